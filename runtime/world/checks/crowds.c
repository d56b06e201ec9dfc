#include "runtime/world/checks/crowds.h"

#include <string.h>

enum { NAMING_LIMIT = 4096 }; /* names for visitors, in all */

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

void note_visitor(crowds *all, const view *host, node_id id, id_span back) {
    driver *driver = all->world->driver;
    vec_each (upper, host->restrictions)
        if (upper->upper && edge_holds(&driver->theory->terms, upper->edge, back) &&
            !node_satisfies(driver, node_at(driver, id), negated(upper->filler)))
            vec_push(all->world->scratch, &all->visitors, (visitor){host, upper, id});
}

void note_origin(crowds *all, node_id parent, const real_filler *filler) {
    vec_push(all->world->scratch, &all->origins, (origin){parent, *filler});
}

/* How many elements each anonymous node stands for. One that still waits for a parent is under a cycle. */
typedef struct {
    number *instances;
    uint32_t *waiting;
    ids reached;
} population;

static population count_instances(const crowds *all) {
    world *world = all->world;
    driver *driver = world->driver;
    arena *arena = world->scratch;
    uint32_t size = driver->nodes.count + 1;
    population found = {NEW_ARRAY(arena, number, size), .waiting = NEW_ARRAY(arena, uint32_t, size)};
    bool *met = NEW_ARRAY(arena, bool, size);
    ids stack = {0};
    vec_each (next, all->origins) {
        node_id id = next->filler.filler->node;
        found.instances[id] = number_add(arena, found.instances[id], real_count(arena, &next->filler));
        vec_push(arena, &stack, id);
    }
    if (world->query) {
        found.instances[world->query] = number_of(1);
        vec_push(arena, &stack, world->query);
    }
    while (stack.count) {
        node_id id = vec_pop(&stack);
        if (met[id])
            continue;
        met[id] = true;
        vec_push(arena, &found.reached, id);
        vec_each (next, node_at(driver, id)->fillers) {
            found.waiting[next->node]++;
            vec_push(arena, &stack, next->node);
        }
    }
    vec_each (id, found.reached)
        if (!found.waiting[*id])
            vec_push(arena, &stack, *id);
    while (stack.count) {
        node_id id = vec_pop(&stack);
        vec_each (next, node_at(driver, id)->fillers) {
            number added = number_multiply(arena, found.instances[id], filler_count(next));
            found.instances[next->node] = number_add(arena, found.instances[next->node], added);
            if (--found.waiting[next->node] == 0)
                vec_push(arena, &stack, next->node);
        }
    }
    return found;
}

static bool has_room(const visitor *first, const population *counted, id_span visiting) {
    arena *arena = first->host->world->scratch;
    if (!first->upper->alone)
        return false;
    number total = counted_fillers(first->host, fillers_of_member(first->host), first->upper);
    vec_each (id, visiting) {
        if (counted->waiting[*id])
            return false;
        total = number_add(arena, total, counted->instances[*id]);
    }
    return number_compare(total, first->upper->bound) <= 0;
}

/*  b in R max n C  ->  nothing has more than n fillers in `C and inverse R value b` */
static bool cap_fillers(const visitor *first, node_id id, id_span visiting) {
    world *world = first->host->world;
    terms *terms = &world->theory->terms;
    node *parent = node_at(world->driver, id);
    number total = number_of(0);
    ids edges = {0};
    literal reason = 0;
    vec_each (next, parent->fillers) {
        if (!set_has(visiting, next->node))
            continue;
        ids roles = node_edge(world->driver, node_at(world->driver, next->node), world->scratch);
        vec_each (role, roles)
            vec_push(world->scratch, &edges, term_edge(terms, *role));
        total = number_add(world->scratch, total, filler_count(next));
        reason = next->reason;
    }
    const item *upper = first->upper;
    if (!upper->alone || number_compare(total, upper->bound) <= 0)
        return false;
    literal visits = term_some(terms, edge_inverse(terms, upper->edge), nominal_of(world, first->host->id));
    literal cap = linear_at_most(&world->theory->linears, term_or(terms, SPAN(edges)),
                                 term_and(terms, SPAN_OF(upper->filler, visits)),
                                 number_copy(world->arena, upper->bound));
    if (node_has(parent, cap))
        return false;
    literal bounded = statement_in(world, first->host->id, upper->restriction, true);
    rules_add(&world->theory->rules, SPAN_OF(reason), SPAN_OF(negated(bounded), cap));
    node_reset(world->driver, id);
    return true;
}

static literal fresh_nominal(world *world) {
    if (++world->namings->names > NAMING_LIMIT)
        fail(arena_context(world->arena), STATUS_LIMIT, NOWHERE,
             "the bounds on the neighbours of named individuals need more than %d further names",
             NAMING_LIMIT);
    const char *name = arena_format(world->scratch, "_:(visitor %u)", world->namings->names);
    return theory_nominal(world->theory,
                          expr_leaf(&world->theory->kb->exprs, EXPR_INDIVIDUAL, name, strlen(name)));
}

/*  b in R max n C  ->  b in R only (not C or {o1, ..., ok}),  or k < n and there are more
 *  The names are new, so any model can be given them. Z3 is asked to do without more if it can. */
static void name_visitors(const visitor *first) {
    world *world = first->host->world;
    terms *terms = &world->theory->terms;
    const item *upper = first->upper;
    if (!world->namings)
        world->namings = NEW(world->arena, namings);
    uint32_t index = pool_add(world->arena, &world->namings->keys,
                              SPAN_OF(first->host->id, upper->restriction, upper->edge, upper->filler));
    vec_extend(world->arena, &world->namings->all, index);
    naming *names = &world->namings->all.items[index - 1];
    ids premises = {0};
    premise_in(first->host, &premises, first->host->id, upper->restriction);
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
    conclude_in(world, &premises, first->host->id, negated(term_some(terms, upper->edge, unnamed)));
}

static void relieve(const crowds *all, const population *counted, const visitor *first, id_span visiting) {
    bool capped = false;
    vec_each (id, counted->reached)
        capped |= cap_fillers(first, *id, visiting);
    vec_each (next, all->origins)
        capped = capped ||
                 (set_has(visiting, next->filler.filler->node) && cap_fillers(first, next->parent, visiting));
    if (!capped)
        name_visitors(first);
    all->world->violations++;
}

void check_crowds(crowds *all) {
    population counted = count_instances(all);
    for (uint32_t i = 0; i < all->visitors.count; i++) {
        visitor first = all->visitors.items[i];
        ids visiting = {0};
        vec_each (next, all->visitors)
            if (first.upper && next->upper == first.upper) {
                set_add(all->world->scratch, &visiting, next->node);
                next->upper = NULL;
            }
        if (visiting.count && !has_room(&first, &counted, SPAN(visiting))) {
            relieve(all, &counted, &first, SPAN(visiting));
            return;
        }
    }
}
