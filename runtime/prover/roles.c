/* Chains and transitivity. `t only C` gets a lemma for each chain that leads to t, which is one move of t's
 * automaton. Where a chain starts with t itself, the automaton has a state that no `only` describes: having
 * been reached from an element in `t only C`. That is the concept `inverse t some (t only C)`. */
#include "runtime/prover/group.h"

static expr_id inverse_of(attempt *work, expr_id role) {
    return plain_role(work->meanings, role, true);
}

static void include(attempt *work, expr_id sub, expr_id super) {
    for (int backwards = 0; backwards < 2; backwards++) {
        expr_id pair[] = {plain_role(work->meanings, sub, backwards),
                          plain_role(work->meanings, super, backwards)};
        if (expr_kind_of(work->table, pair[0]) == EXPR_CHAIN)
            vec_push(work->arena, &work->chains, ids_copy(work->arena, (id_span){pair, 2}));
        else
            multimap_add(work->arena, &work->supers, pair[0], pair[1]);
    }
}

void note_role_axiom(attempt *work, expr_id axiom) {
    expr_kind kind = expr_kind_of(work->table, axiom);
    id_span sides = expr_arguments(work->table, axiom);
    const expr_id *side = sides.items;
    if (kind == AXIOM_SUBROLE)
        include(work, side[0], side[1]);
    if (kind == AXIOM_TRANSITIVE)
        include(work, EXPR(work->table, EXPR_CHAIN, side[0], side[0]), side[0]);
    if (kind == AXIOM_SYMMETRIC)
        include(work, side[0], inverse_of(work, side[0]));
    for (uint32_t i = 0; (kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_INVERSE_ROLES) && i < sides.count;
         i++) {
        expr_id next = side[(i + 1) % sides.count];
        include(work, side[i], kind == AXIOM_INVERSE_ROLES ? inverse_of(work, next) : next);
    }
}

bool contains_chain(const attempt *work, expr_id role) {
    bool found = expr_kind_of(work->table, role) == EXPR_CHAIN;
    vec_each (operand, expr_arguments(work->table, role))
        found = found || contains_chain(work, *operand);
    return found;
}

static bool implies(const attempt *work, expr_id sub, expr_id super) {
    ids reached = {0};
    bool found = sub == super;
    vec_push(work->arena, &reached, sub);
    for (uint32_t i = 0; !found && i < reached.count; i++)
        vec_each (next, multimap_get(&work->supers, reached.items[i])) {
            uint32_t at = 0;
            while (at < reached.count && reached.items[at] != *next)
                at++;
            if (at == reached.count)
                vec_push(work->arena, &reached, *next);
            found |= *next == super;
        }
    vec_release(work->arena, &reached);
    return found;
}

static bool are_equivalent(const attempt *work, expr_id first, expr_id second) {
    return implies(work, first, second) && implies(work, second, first);
}

bool needs_unfolding(const attempt *work, expr_id some, bool holds) {
    expr_id role = role_of_term(work, some);
    if (map_get(&work->unfolded, some))
        return false;
    bool needs = expr_kind_of(work->table, role) == EXPR_CHAIN ||
                 (!holds && role != TOP_ROLE && work->with_self && implies(work, TOP_ROLE, role));
    vec_each (chain, work->chains)
        needs = needs || (!holds && role != TOP_ROLE && implies(work, chain->items[1], role));
    return needs;
}

static void add_consequence(attempt *work, expr_id concept, expr_id consequence) {
    multimap_add(work->arena, &work->consequences, concept, consequence);
    if (work->with_self)
        note_mentions(work, consequence);
}

static void unfold_chain(attempt *work, expr_id some) {
    expr_id steps = unfolded_chain(work->meanings, some);
    if (!steps || map_get(&work->unfolded, some))
        return;
    map_put(work->arena, &work->unfolded, some, 1);
    expr_id equivalence = EXPR(work->table, AXIOM_EQUIVALENT, worded_concept(work->book, some),
                               worded_concept(work->book, steps));
    add_premise(work, note_given(work->book, BY_CHAIN, equivalence, 0), PREMISE_LEMMA);
    add_consequence(work, some, steps);
    add_consequence(work, plain_not(work->meanings, some), plain_not(work->meanings, steps));
}

/* Proves that the concept gives `role only not filler`. */
static void pass_along(attempt *work, expr_id concept, expr_id role, expr_id filler) {
    if (!learn_exclusion(work, role, filler, SPAN_OF(concept)))
        return;
    add_consequence(work, concept, plain_not(work->meanings, plain_some(work->meanings, role, filler)));
    unfold_chain(work, plain_some(work->meanings, role, filler));
}

static expr_id after_first(attempt *work, expr_id chain) {
    id_span steps = expr_arguments(work->table, chain);
    return plain_role(work->meanings,
                      expr_make(work->table, EXPR_CHAIN, (id_span){steps.items + 1, steps.count - 1}), false);
}

static void go_through_state(attempt *work, expr_id some, id_span chains) {
    meanings *in = work->meanings;
    expr_id role = role_of_term(work, some), start = plain_not(in, some), back = inverse_of(work, role);
    expr_id state = plain_some(in, back, start), outside = plain_not(in, state);
    map_put(work->arena, &work->states, state, role);
    pass_along(work, start, role, outside);
    if (learn_exclusion(work, back, start, SPAN_OF(filler_of_term(work, some))))
        add_consequence(work, state, plain_not(in, filler_of_term(work, some)));
    vec_each (chain, chains) {
        expr_id further = after_first(work, *chain), way_back = inverse_of(work, *chain);
        expr_id first_back = inverse_of(work, expr_argument(work->table, *chain, 0));
        expr_id reached = plain_some(in, first_back, start);
        if (reached != state) {
            learn_exclusion(work, back, start, SPAN_OF(plain_not(in, reached)));
            map_put(work->arena, &work->states, reached, role);
        }
        learn_exclusion(work, way_back, start, SPAN_OF(outside));
        unfold_chain(work, plain_some(in, way_back, start));
        unfold_chain(work, plain_some(in, inverse_of(work, further), reached));
        pass_along(work, reached, further, outside);
        add_consequence(work, state, reached);
    }
}

void forbid_empty_chains(attempt *work) {
    vec_each (pair, work->chains)
        if (implies(work, pair->items[1], BOTTOM_ROLE) &&
            learn_exclusion(work, pair->items[0], THING, (id_span){0}))
            vec_push(work->arena, &work->global_cuts, plain_some(work->meanings, pair->items[0], THING));
}

void unfold_along_chains(attempt *work, expr_id some) {
    expr_id role = role_of_term(work, some), filler = filler_of_term(work, some),
            only = plain_not(work->meanings, some);
    unfold_chain(work, some);
    if (map_get(&work->unfolded, some))
        return;
    map_put(work->arena, &work->unfolded, some, 1);
    work->changes++;
    ids others = {0}, continuations = {0};
    bool needs_state = false;
    if (implies(work, TOP_ROLE, role))
        pass_along(work, only, TOP_ROLE, filler);
    vec_each (pair, work->chains) {
        id_span steps = expr_arguments(work->table, pair->items[0]);
        if (!implies(work, pair->items[1], role))
            continue;
        if (!implies(work, role, pair->items[1]) || !are_equivalent(work, steps.items[0], role)) {
            set_add(work->arena, &others, pair->items[implies(work, role, pair->items[1]) ? 0 : 1]);
            continue;
        }
        needs_state |= !are_equivalent(work, after_first(work, pair->items[0]), role);
        set_add(work->arena, &continuations, pair->items[0]);
    }
    expr_id state_role = map_get(&work->states, plain_not(work->meanings, filler));
    bool at_state = state_role && are_equivalent(work, state_role, role);
    if (needs_state && !at_state) {
        go_through_state(work, some, SPAN(continuations));
        return;
    }
    bool repeats = expr_kind_of(work->table, filler) == EXPR_SOME &&
                   are_equivalent(work, role_of_term(work, filler), role);
    if (continuations.count && !at_state && !repeats)
        set_add(work->arena, &others, continuations.items[0]);
    vec_each (other, others)
        pass_along(work, only, *other, filler);
}
