#include "runtime/abox/crowds/crowds.h"

#include <string.h>

enum { NAMING_LIMIT = 4096 }; /* names for visitors, in one question */

typedef struct namings {
    pool keys;
    VEC(ids) all; /* by key: the nominals for the visitors that one count of one member sees */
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
    ids *names = &world->namings->all.items[index - 1];
    ids premises = {0};
    premise_in(host, &premises, host->id, upper->restriction);
    uint32_t wanted = names->count ? 2 * names->count : 1;
    bool last = upper->alone && number_compare(number_of(wanted), upper->bound) >= 0;
    while (names->count < wanted && !(last && number_is(upper->bound, names->count)))
        vec_push(world->arena, names, fresh_nominal(world));
    if (!last) {
        literal more = free_variable(world);
        vec_push(world->scratch, &premises, negated(more));
        vec_push(world->arena, &world->ground.wished, negated(more));
    }
    literal unnamed = term_and(terms, SPAN_OF(upper->filler, negated(term_or(terms, SPAN(*names)))));
    conclude_in(world, &premises, host->id, negated(term_some(terms, upper->edge, unnamed)));
}

/* A question is also one about a new individual, whose links its hosts then count. */
void name_query(world *world) {
    world->wants_name = true;
    world->changes++;
}
