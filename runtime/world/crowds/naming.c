#include "runtime/world/crowds/crowds.h"

#include <string.h>

enum { NAMING_LIMIT = 4096 }; /* names for visitors, in one question */

/* The names for the visitors that one count of one member sees. */
typedef struct {
    ids nominals;
    literal more; /* the variable that has to be true for there to be others */
} naming;

typedef struct namings {
    pool keys;
    VEC(naming) all;
    uint32_t names;
} namings;

static literal fresh_nominal(world *world) {
    if (++world->new_names > NAMING_LIMIT)
        fail(arena_context(world->arena), STATUS_LIMIT, NOWHERE,
             "the bounds on the neighbours of named individuals need more than %d further names",
             NAMING_LIMIT);
    const char *name = arena_format(world->scratch, "_:(visitor %u)", ++world->namings->names);
    return theory_nominal(world->theory,
                          expr_leaf(&world->theory->kb->exprs, EXPR_INDIVIDUAL, name, strlen(name)));
}

/*  b in R max n C  ->  b in R only (not C or {o1, ..., ok}),  or k < n and there are more
 *  The names are new, so any model can be given them. Z3 is asked to do without more if it can. */
void name_visitors(const view *host, const item *upper) {
    world *world = host->world;
    terms *terms = &world->theory->terms;
    if (!world->namings)
        world->namings = NEW(world->arena, namings);
    uint32_t index = pool_add(world->arena, &world->namings->keys,
                              SPAN_OF(host->id, upper->restriction, upper->edge, upper->filler));
    vec_extend(world->arena, &world->namings->all, index);
    naming *names = &world->namings->all.items[index - 1];
    ids premises = {0};
    premise_in(host, &premises, host->id, upper->restriction);
    uint32_t wanted = names->nominals.count ? 2 * names->nominals.count : 1;
    bool last = upper->alone && number_compare(number_of(wanted), upper->bound) >= 0;
    while (names->nominals.count < wanted && !(last && number_is(upper->bound, names->nominals.count)))
        vec_push(world->arena, &names->nominals, fresh_nominal(world));
    if (!last) {
        names->more = free_variable(world);
        vec_push(world->scratch, &premises, negated(names->more));
        vec_push(world->arena, &world->ground.wished, negated(names->more));
    }
    literal unnamed = term_and(terms, SPAN_OF(upper->filler, negated(term_or(terms, SPAN(names->nominals)))));
    conclude_in(world, &premises, host->id, negated(term_some(terms, upper->edge, unnamed)));
}

/* A question is also one about a new individual, whose links its hosts then count. */
void name_query(world *world) {
    world->wants_name = true;
    world->changes++;
}
