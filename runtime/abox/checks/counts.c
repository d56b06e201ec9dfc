/* Keeping a member's census up to date, and learning from a census that its node cannot meet. */
#include "runtime/abox/census.h"
#include "runtime/abox/checks/checks.h"

/* Fillers that may be the same take a variable for each pair, so one formula covers no more than this many,
 * or as few as it needs.
 */
enum { MERGEABLE_FILLERS = 24 };

static bool reaches_neighbour(const view *view, const item *upper) {
    vec_each (next, view->neighbours)
        if (edge_touches(&view->world->theory->terms, upper->edge, next->roles))
            return true;
    return false;
}

static bool has_room(const view *view) {
    real_fillers fillers = {0};
    vec_each (next, view->restrictions) {
        if (!next->upper || !reaches_neighbour(view, next))
            continue;
        if (!fillers.fillers.count)
            fillers = fillers_of_node(view->node, view->world->scratch);
        if (!next->alone || number_compare(counted_fillers(view, fillers, next), next->bound) > 0)
            return false;
    }
    return true;
}

static void watch_roles(world *world, census *taken, literal edge) {
    if (kind_of(&world->theory->terms, edge) == TERM_EDGE)
        set_add(world->arena, &taken->aspects, positive(edge));
    else if (kind_of(&world->theory->terms, edge) == TERM_AND)
        vec_each (operand, operands_of(&world->theory->terms, edge))
            watch_roles(world, taken, *operand);
}

/* Appends the tightest of the bounds that assertions put on a member's own feature. */
static void add_personal_bounds(world *world, member_id id, literal feature, ids *comparisons) {
    const linears *table = &world->theory->linears;
    ids sides[2] = {0}; /* the lower bounds, and the upper */
    vec_each (next, node_literals(node_of(world, id), false))
        if (is_personal_comparison(table, *next, feature))
            vec_push(world->scratch, &sides[is_negative(*next)], positive(*next));
    for (int upper = 0; upper < 2; upper++) {
        sort_comparisons(table, sides[upper]);
        if (sides[upper].count)
            vec_push(world->scratch, comparisons, sides[upper].items[upper ? 0 : sides[upper].count - 1]);
    }
}

static void watch_item(const view *view, census *taken, const item *watched) {
    world *world = view->world;
    terms *terms = &world->theory->terms;
    watch_roles(world, taken, watched->edge);
    set_add(world->arena, &taken->aspects, term_make(terms, TERM_COUNT, watched->edge, watched->filler));
    ids features = {0};
    aggregated_features(&world->theory->linears, watched->restriction, world->scratch, &features);
    vec_each (feature, features) {
        ids comparisons = common_comparisons(&world->theory->linears, *feature, world->scratch);
        vec_each (next, view->neighbours)
            if (view_leads(view, next, watched->edge))
                add_personal_bounds(world, next->id, *feature, &comparisons);
        vec_each (comparison, comparisons)
            set_add(world->arena, &taken->aspects, term_make(terms, TERM_COUNT, watched->edge, *comparison));
    }
}

/* The aspects only ever grow: by each group that has a stand-in, or an upper bound on a named filler. */
static void add_aspects(view *view, census *taken) {
    items *all = &view->restrictions;
    form_groups(&view->world->theory->terms, all);
    bool *concerned = NEW_ARRAY(view->world->scratch, bool, all->count);
    vec_each (next, *all)
        concerned[next->group] |=
            set_has(SPAN(taken->bounds), next->restriction) || (next->upper && reaches_neighbour(view, next));
    vec_each (next, *all)
        if (concerned[next->group] && next->edge && !set_has(SPAN(taken->bounds), next->restriction))
            watch_item(view, taken, next);
}

/* That the member's node has no model with `least[i]` fillers of each type. */
typedef struct {
    const view *view;
    ids key; /* without the bounds */
    named_types types;
    uint32_t *least;
    node_id node;
} overload;

static overload overload_by(const view *view, ids key, id_span aspects) {
    overload made = {view, key, .types = sort_neighbours(view, aspects)};
    made.least = NEW_ARRAY(view->world->scratch, uint32_t, made.types.count);
    for (uint32_t i = 0; i < made.types.count; i++)
        made.least[i] = made.types.items[i].members.count;
    return made;
}

static ids bounds_of(const overload *load) {
    ids bounds = {0};
    for (uint32_t i = 0; i < load->types.count; i++)
        if (load->least[i])
            set_add(load->view->world->scratch, &bounds,
                    type_bound(load->view->world, &load->types.items[i], load->least[i]));
    return bounds;
}

static bool fails(overload *load) {
    world *world = load->view->world;
    ids key = bounds_of(load);
    ids_append(world->scratch, &key, SPAN(load->key));
    ids_sort(&key);
    node_id id = node_for(world->driver, SPAN(key), 0);
    if (driver_solve(world->driver, id))
        return false;
    load->node = id;
    return true;
}

/* Coarser types and smaller numbers make a stronger clause. */
static void generalise(overload *load, id_span aspects) {
    world *world = load->view->world;
    ids kept = {0};
    ids_append(world->scratch, &kept, aspects);
    for (uint32_t i = kept.count; i-- > 0;) {
        literal dropped = kept.items[i];
        kept.items[i] = LITERAL_TRUE;
        overload coarser = overload_by(load->view, load->key, SPAN(kept));
        if (fails(&coarser))
            *load = coarser;
        else
            kept.items[i] = dropped;
    }
    for (uint32_t i = 0; i < load->types.count; i++) {
        uint32_t failing = load->least[i];
        for (uint32_t untried = 0; untried < failing;) {
            load->least[i] = untried ? untried + (failing - untried) / 2 : 0;
            if (fails(load))
                failing = load->least[i];
            else
                untried = load->least[i] + 1;
        }
        load->least[i] = failing;
    }
}

typedef ids candidate; /* the statements that a filler is of the type, and differs from the earlier ones */

typedef VEC(candidate) candidates;

static candidate candidate_of(const view *view, const neighbour *subject, const named_type *type,
                              id_span earlier) {
    world *world = view->world;
    candidate made = {0};
    premise_edge(view, &made, subject, type->edge);
    vec_each (part, conjuncts_of(&world->theory->terms, &type->filler))
        vec_push(world->scratch, &made,
                 statement_in(world, subject->id, *part, view_shows(view, subject->id, *part)));
    if (earlier.count >= MERGEABLE_FILLERS)
        vec_push(world->scratch, &made, statement_distinct(world, subject->id, earlier));
    else
        vec_each (other, earlier)
            vec_push(world->scratch, &made, negated(statement_same(world, *other, subject->id)));
    return made;
}

/* The fillers of the type, and then others that might come to be of it. */
static candidates candidates_for(const view *view, const named_type *type, uint32_t least) {
    world *world = view->world;
    ids taken = {0};
    VEC(const neighbour *) order = {0};
    vec_each (next, type->members) {
        vec_push(world->scratch, &order, *next);
        vec_push(world->scratch, &taken, (*next)->id);
    }
    ids_sort(&taken);
    vec_each (next, view->neighbours)
        if (type->filler != LITERAL_TRUE && view_leads(view, next, type->edge) &&
            !set_has(SPAN(taken), next->id))
            vec_push(world->scratch, &order, next);
    bool apart = false;
    vec_each (group, member_at(world, order.count ? order.items[0]->id : view->id)->apart) {
        bool common = true;
        vec_each (next, order)
            common = common && set_has(SPAN(member_at(world, (*next)->id)->apart), *group);
        apart |= common;
    }
    candidates all = {0};
    uint32_t most = apart ? order.count : least > MERGEABLE_FILLERS ? least : MERGEABLE_FILLERS;
    member_id *earlier =
        NEW_ARRAY(least > MERGEABLE_FILLERS && !apart ? world->arena : world->scratch, member_id, most);
    for (uint32_t i = 0; i < order.count && i < most; i++) {
        vec_push(world->scratch, &all,
                 candidate_of(view, order.items[i], type, (id_span){earlier, apart ? 0 : i}));
        earlier[i] = order.items[i]->id;
    }
    return all;
}

/* Appends the variables among the premises, and gives their conjunction. */
static formula conjunction(world *world, id_span premises, ids *variables) {
    ids parts = {0};
    vec_each (premise, premises) {
        vec_push(world->scratch, &parts, encode_literal(driver_encoding(world->driver), *premise));
        if (positive(*premise) != LITERAL_TRUE)
            vec_push(world->scratch, variables, *premise);
    }
    return formula_and(driver_encoding(world->driver)->formulas, SPAN(parts));
}

/*  the key's statements  ->  for some type, fewer than `least` different candidates are of it */
static void rule_out(const overload *load) {
    const view *view = load->view;
    world *world = view->world;
    formulas *out = driver_encoding(world->driver)->formulas;
    ids premises = {0};
    ids bounds = bounds_of(load);
    vec_each (blamed, node_at(world->driver, load->node)->label)
        if (set_has(SPAN(load->key), *blamed) || !set_has(SPAN(bounds), *blamed))
            vec_push(world->scratch, &premises, key_statement(world, view->id, *blamed));
    ids variables = {0};
    ids reached = {0};
    for (uint32_t i = 0; i < load->types.count; i++) {
        candidates all =
            load->least[i] ? candidates_for(view, &load->types.items[i], load->least[i]) : (candidates){0};
        ids indicators = {0};
        vec_each (next, all) {
            if (all.count == load->least[i])
                ids_append(world->scratch, &premises, SPAN(*next));
            else
                vec_push(world->scratch, &indicators,
                         formula_indicator(out, conjunction(world, SPAN(*next), &variables)));
        }
        if (indicators.count)
            vec_push(world->scratch, &reached,
                     formula_at_most(out, formula_integer(out, load->least[i]),
                                     formula_sum(out, SPAN(indicators))));
    }
    if (!variables.count) {
        refute(world, SPAN(premises));
        return;
    }
    vec_push(world->scratch, &reached, conjunction(world, SPAN(premises), &variables));
    ground_require(&world->ground, formula_not(out, formula_and(out, SPAN(reached))), SPAN(variables));
    world->changes++;
    world->violations++;
}

void check_counts(view *view) {
    world *world = view->world;
    member *subject = member_at(world, view->id);
    if (!subject->census && has_room(view))
        return;
    if (!subject->census)
        subject->census = NEW(world->arena, census);
    census *taken = subject->census;
    add_aspects(view, taken);
    add_self(view);
    overload load = overload_by(view, (ids){0}, SPAN(taken->aspects));
    load.key = member_key(world, view->id, false, world->scratch);
    ids bounds = bounds_of(&load);
    if (bounds.count == taken->bounds.count && set_includes(SPAN(bounds), SPAN(taken->bounds)))
        return;
    if (fails(&load)) {
        generalise(&load, SPAN(taken->aspects));
        rule_out(&load);
        dismiss_guests(world, view->id);
        return;
    }
    taken->bounds.count = 0;
    ids_append(world->arena, &taken->bounds, SPAN(bounds));
    enqueue_member(world, view->id);
    world->violations++;
}
