/* Saturation. Facts come first, then the edges to unnamed fillers, whose cores those facts narrow, and last
 * the chains, which can make an edge of every pair. It stops as soon as it has the fact that was asked for.
 */
#include "runtime/prover/horn.h"

/* The bound on the work, in attempts to add a fact. */
enum { LEAST_WORK = 200000, WORK_PER_AXIOM = 600 };

/* For one claim: the disjunctions that are taken apart, and how many of them within each other. */
enum { MOST_CASES = 40, MOST_SPLITS = 3 };

horn *horn_new(arena *arena, notebook *book, axiom_span axioms) {
    horn *made = NEW(arena, horn);
    *made = (horn){.arena = arena,
                   .book = book,
                   .index = horn_index_new(arena, book->meanings, axioms),
                   .most_work = LEAST_WORK + (uint64_t)WORK_PER_AXIOM * axioms.count};
    return made;
}

static exprs *table_of(const horn *state) {
    return state->book->meanings->table;
}

static expr_id role_of_fact(const horn *state, fact_id id) {
    return role_of_restriction(table_of(state), fact_at(state, id)->concept);
}

static bool is_named(const horn *state, context_id context) {
    return context_at(state, context)->individual;
}

/* Returns the fact, or the earlier one that says the same. */
static fact_id add_fact(horn *state, horn_fact fact) {
    fact_id known = find_fact(state, fact.context, fact.concept);
    state->work++;
    tick(arena_context(state->arena));
    if (known)
        return known;
    vec_push(state->arena, &state->facts, fact);
    map_put(state->arena, &state->fact_of, pair_key(fact.context, fact.concept), state->facts.count);
    return state->facts.count;
}

static void conclude(horn *state, fact_id from, expr_id concept, horn_reason reason, fact_id second) {
    add_fact(state, (horn_fact){concept, fact_at(state, from)->context, reason, from, .second = second});
}

static context_id context_for(horn *state, expr_id core) {
    context_id id = map_get(&state->context_of, core);
    if (id)
        return id;
    vec_push(state->arena, &state->contexts,
             (horn_context){.core = core, .individual = expr_sole_member(table_of(state), core)});
    id = state->contexts.count;
    map_put(state->arena, &state->context_of, core, id);
    context_at(state, id)->own = add_fact(state, (horn_fact){core, id, .reason = HORN_CORE});
    add_fact(state, (horn_fact){THING, id, .reason = HORN_CORE});
    return id;
}

static void load_assertions(horn *state, expr_id individual) {
    meanings *in = state->book->meanings;
    vec_each (axiom, multimap_get(&state->index->assertions, individual)) {
        expr_id body = state->index->axioms.items[*axiom - 1].body;
        statement said = statement_of(in, body);
        if (expr_kind_of(in->table, body) == AXIOM_SAME)
            said.subject = individual;
        context_id subject = context_for(state, EXPR(in->table, EXPR_ONE_OF, said.subject));
        if (said.subject == individual)
            add_fact(state, (horn_fact){said.concept, subject, HORN_AXIOM, .axiom = *axiom});
    }
}

/* Edges */

static bool is_only(const exprs *table, expr_id concept) {
    return expr_kind_of(table, concept) == EXPR_NOT &&
           expr_kind_of(table, expr_argument(table, concept, 0)) == EXPR_SOME &&
           is_named_role(table, role_of_restriction(table, concept)) &&
           !expr_is_data_role(table, role_of_restriction(table, concept));
}

static expr_id filler_of_only(const horn *state, fact_id only) {
    const exprs *table = table_of(state);
    return plain_not(state->book->meanings,
                     expr_argument(table, expr_argument(table, fact_at(state, only)->concept, 0), 1));
}

static void tally_edge(horn *state, fact_id edge, expr_id bound, axiom_id apart) {
    horn_fact some = *fact_at(state, edge);
    uint32_t key = pool_add(state->arena, &state->tally_keys, SPAN_OF(some.context, bound, apart));
    id_span counted = multimap_get(&state->tallies, key);
    if (find_fact(state, some.context, bound))
        return;
    vec_each (other, counted)
        if (fact_at(state, *other)->target == some.target)
            return;
    multimap_add(state->arena, &state->tallies, key, edge);
    if (number_is(expr_number(table_of(state), expr_argument(table_of(state), bound, 1)), counted.count + 1))
        add_fact(state, (horn_fact){bound, some.context, HORN_COUNTED, .second = key, .axiom = apart});
}

static void count_edge(horn *state, fact_id edge, expr_id bound) {
    context_id target = fact_at(state, edge)->target;
    expr_id filler =
        target && is_named(state, fact_at(state, edge)->context) ? context_at(state, target)->individual : 0;
    if (filler && state->book->meanings->kb->unique_names && !expr_is_anonymous(table_of(state), filler) &&
        set_has(SPAN(state->book->named), filler))
        tally_edge(state, edge, bound, 0);
    vec_each (axiom, multimap_get(&state->index->differences, filler))
        tally_edge(state, edge, bound, *axiom);
}

static void lift(horn *state, fact_id edge, expr_id filler, fact_id offer) {
    vec_each (super, roles_above(state->index, role_of_fact(state, edge))) {
        expr_id some = map_get(&state->index->somes, pair_key(*super, filler));
        if (some)
            conclude(state, edge, some, HORN_LIFTED, offer);
        vec_each (bound, some ? multimap_get(&state->index->bounds, some) : (id_span){0})
            count_edge(state, edge, *bound);
    }
}

static void take_offer(horn *state, fact_id edge, fact_id offer) {
    expr_id concept = fact_at(state, offer)->concept;
    state->work++;
    lift(state, edge, concept, offer);
    if (concept == NOTHING)
        conclude(state, edge, NOTHING, HORN_RETURNED, offer);
    if (is_only(table_of(state), concept) &&
        role_is_within(state->index, role_of_fact(state, edge),
                       plain_role(state->book->meanings, role_of_fact(state, offer), true)))
        conclude(state, edge, filler_of_only(state, offer), HORN_RETURNED, offer);
}

static void push_only(horn *state, fact_id edge, fact_id only) {
    context_id target = fact_at(state, edge)->target;
    if (is_named(state, target) &&
        role_is_within(state->index, role_of_fact(state, edge), role_of_fact(state, only)))
        add_fact(state, (horn_fact){filler_of_only(state, only), target, HORN_PUSHED, edge, .second = only});
}

static void link_individuals(horn *state, fact_id edge) {
    meanings *in = state->book->meanings;
    horn_fact forth = *fact_at(state, edge);
    expr_id role = role_of_fact(state, edge);
    vec_each (only, context_at(state, forth.context)->onlys)
        push_only(state, edge, *only);
    vec_each (super, roles_above(state->index, role))
        vec_each (index, multimap_get(&state->index->ranges, *super)) {
            horn_rule range = state->index->rules.items[*index];
            add_fact(state,
                     (horn_fact){range.consequence, forth.target, HORN_PUSHED, edge, .axiom = range.axiom});
        }
    expr_id back = plain_some(in, plain_role(in, role, true), context_at(state, forth.context)->core);
    if (is_named_role(in->table, role))
        add_fact(state, (horn_fact){back, forth.target, HORN_MIRRORED, .first = edge});
}

static bool is_in_chain(horn *state, fact_id edge, const map *place) {
    vec_each (super, roles_above(state->index, role_of_fact(state, edge)))
        if (map_get(place, *super))
            return true;
    return false;
}

static void make_edge(horn *state, fact_id edge) {
    horn_fact some = *fact_at(state, edge);
    if (some.target || some.concept == NOTHING)
        return;
    context_id target = context_for(state, expr_argument(table_of(state), some.concept, 1));
    fact_at(state, edge)->target = target;
    vec_push(state->arena, &context_at(state, target)->incoming, edge);
    vec_push(state->arena, &context_at(state, some.context)->outgoing, edge);
    vec_each (offer, context_at(state, target)->offers)
        take_offer(state, edge, *offer);
    if (is_named(state, some.context) && is_named(state, target))
        link_individuals(state, edge);
    if (is_in_chain(state, edge, &state->index->firsts) || is_in_chain(state, edge, &state->index->seconds))
        vec_push(state->arena, &state->composable, edge);
}

void narrowings_of(horn *state, fact_id some, fact_id limit, arena *arena, ids *onlys, ids *ranges) {
    expr_id role = role_of_fact(state, some);
    vec_each (only, context_at(state, fact_at(state, some)->context)->onlys)
        if (*only < limit && role_is_within(state->index, role, role_of_fact(state, *only)))
            vec_push(arena, onlys, *only);
    vec_each (super, roles_above(state->index, role))
        ids_append(arena, ranges, multimap_get(&state->index->ranges, *super));
}

static void ask_for_edge(horn *state, fact_id some) {
    vec_push(state->arena, &context_at(state, fact_at(state, some)->context)->somes, some);
    vec_push(state->arena, &state->waiting, some);
}

static void give_filler(horn *state, fact_id some) {
    meanings *in = state->book->meanings;
    horn_fact made = {.context = fact_at(state, some)->context, .reason = HORN_NARROWED, .first = some};
    ids onlys = {0}, ranges = {0}, parts = {0};
    narrowings_of(state, some, UINT32_MAX, state->arena, &onlys, &ranges);
    vec_push(state->arena, &parts, expr_argument(in->table, fact_at(state, some)->concept, 1));
    vec_each (only, onlys)
        vec_push(state->arena, &parts, filler_of_only(state, *only));
    vec_each (range, ranges)
        vec_push(state->arena, &parts, state->index->rules.items[*range].consequence);
    made.concept = plain_some(in, role_of_fact(state, some), plain_and(in, SPAN(parts)));
    state->work += parts.count;
    vec_release(state->arena, &onlys);
    vec_release(state->arena, &ranges);
    vec_release(state->arena, &parts);
    make_edge(state, add_fact(state, made));
}

/* Chains */

static void compose_as(horn *state, fact_id first, fact_id second, expr_id start, expr_id next) {
    meanings *in = state->book->meanings;
    expr_id chain = map_get(&state->index->chains, pair_key(start, next));
    if (!chain)
        return;
    context_id source = fact_at(state, first)->context, middle = fact_at(state, first)->target;
    horn_context end = *context_at(state, fact_at(state, second)->target);
    expr_id whole = plain_some(in, chain, end.core), inner = plain_some(in, next, end.core);
    fact_id made = find_fact(state, source, whole);
    if (!made) {
        made = add_fact(state, (horn_fact){inner, middle, HORN_LIFTED, second, .second = end.own});
        made = add_fact(
            state, (horn_fact){plain_some(in, start, inner), source, HORN_LIFTED, first, .second = made});
        made = add_fact(state, (horn_fact){whole, source, HORN_CHAINED, .first = made});
    }
    if (fact_at(state, made)->target)
        return;
    make_edge(state, made);
    if (!end.individual)
        ask_for_edge(state, made);
}

static void compose(horn *state, fact_id first, fact_id second) {
    state->work++;
    vec_each (start, roles_above(state->index, role_of_fact(state, first)))
        if (map_get(&state->index->firsts, *start))
            vec_each (next, roles_above(state->index, role_of_fact(state, second)))
                compose_as(state, first, second, *start, *next);
}

static void extend_chains(horn *state, fact_id edge) {
    context_id source = fact_at(state, edge)->context, target = fact_at(state, edge)->target;
    uint32_t after =
        is_in_chain(state, edge, &state->index->firsts) ? context_at(state, target)->outgoing.count : 0;
    uint32_t before =
        is_in_chain(state, edge, &state->index->seconds) ? context_at(state, source)->incoming.count : 0;
    for (uint32_t i = 0; i < after; i++)
        compose(state, edge, context_at(state, target)->outgoing.items[i]);
    for (uint32_t i = 0; i < before; i++)
        compose(state, context_at(state, source)->incoming.items[i], edge);
}

/* Facts */

static void take_some(horn *state, fact_id id) {
    horn_fact some = *fact_at(state, id);
    expr_id role = role_of_fact(state, id), filler = expr_argument(table_of(state), some.concept, 1);
    if (!is_named_role(table_of(state), role))
        return;
    if (expr_is_data_role(table_of(state), role)) {
        lift(state, id, THING, 0);
        lift(state, id, filler, 0);
    } else if (expr_sole_member(table_of(state), filler)) {
        make_edge(state, id);
    } else {
        ask_for_edge(state, id);
    }
}

static void take_only(horn *state, fact_id only) {
    horn_context *here = context_at(state, fact_at(state, only)->context);
    vec_push(state->arena, &here->onlys, only);
    vec_each (some, here->somes)
        if (role_is_within(state->index, role_of_fact(state, *some), role_of_fact(state, only)))
            vec_push(state->arena, &state->waiting, *some);
    vec_each (edge, here->individual ? here->outgoing : (ids){0})
        push_only(state, *edge, only);
}

static bool is_disjunction(const exprs *table, expr_id plain) {
    expr_kind kind = expr_kind_of(table, plain);
    return kind == EXPR_ONE_OF ||
           (kind == EXPR_NOT && expr_kind_of(table, expr_argument(table, plain, 0)) == EXPR_AND);
}

/* A `some` that was put together from an edge needs no edge of its own. */
static void take_apart(horn *state, fact_id id) {
    horn_fact fact = *fact_at(state, id);
    expr_kind kind = expr_kind_of(table_of(state), fact.concept);
    expr_id implied = kind == EXPR_AT_LEAST ? some_under_bound(state->book->meanings, fact.concept) : 0;
    if (kind == EXPR_AND)
        vec_each (part, expr_arguments(table_of(state), fact.concept))
            conclude(state, id, *part, HORN_BOOLEAN, 0);
    else if (implied)
        conclude(state, id, implied, HORN_BOOLEAN, 0);
    else if (kind == EXPR_SOME && fact.reason != HORN_LIFTED && fact.reason < HORN_NARROWED)
        take_some(state, id);
    else if (is_only(table_of(state), fact.concept))
        take_only(state, id);
    else if (is_disjunction(table_of(state), fact.concept))
        vec_push(state->arena, &context_at(state, fact.context)->disjunctions, id);
}

static void apply_rules(horn *state, fact_id id) {
    horn_fact fact = *fact_at(state, id);
    vec_each (index, multimap_get(&state->index->rules_of, fact.concept)) {
        horn_rule rule = state->index->rules.items[*index];
        id_span parts =
            rule.reason == HORN_CONJUNCTS ? expr_arguments(table_of(state), rule.consequence) : (id_span){0};
        uint32_t found = 0;
        while (found < parts.count && find_fact(state, fact.context, parts.items[found]))
            found++;
        if (found == parts.count)
            add_fact(state,
                     (horn_fact){rule.consequence, fact.context, rule.reason, id, .axiom = rule.axiom});
    }
}

static void find_clashes(horn *state, fact_id id) {
    horn_fact fact = *fact_at(state, id);
    expr_id opposite = map_get(&state->negation_of, fact.concept);
    if (expr_kind_of(table_of(state), fact.concept) == EXPR_NOT) {
        opposite = expr_argument(table_of(state), fact.concept, 0);
        map_put(state->arena, &state->negation_of, opposite, fact.concept);
    }
    if (opposite && find_fact(state, fact.context, opposite))
        conclude(state, id, NOTHING, HORN_BOOLEAN, find_fact(state, fact.context, opposite));
    vec_each (axiom, multimap_get(&state->index->disjoint, fact.concept)) {
        fact_id other = map_get(&state->first_members, pair_key(fact.context, *axiom));
        if (other)
            add_fact(state, (horn_fact){NOTHING, fact.context, HORN_BOOLEAN, id, other, .axiom = *axiom});
        else
            map_put(state->arena, &state->first_members, pair_key(fact.context, *axiom), id);
    }
}

static void process(horn *state, fact_id id) {
    horn_fact fact = *fact_at(state, id);
    if (id == context_at(state, fact.context)->own && is_named(state, fact.context))
        load_assertions(state, context_at(state, fact.context)->individual);
    take_apart(state, id);
    apply_rules(state, id);
    find_clashes(state, id);
    if (fact.concept != NOTHING && !map_get(&state->index->fillers, fact.concept) &&
        !is_only(table_of(state), fact.concept))
        return;
    vec_push(state->arena, &context_at(state, fact.context)->offers, id);
    vec_each (edge, context_at(state, fact.context)->incoming)
        take_offer(state, *edge, id);
}

/* False if there is nothing more to do. Chains have half of the work, so that they leave some for the rest.
 */
static bool advance(horn *state) {
    if (state->work > state->most_work)
        return false;
    if (state->processed < state->facts.count)
        process(state, ++state->processed);
    else if (state->waiting.count)
        give_filler(state, vec_pop(&state->waiting));
    else if (state->composed < state->composable.count && state->work < state->most_work / 2)
        extend_chains(state, state->composable.items[state->composed++]);
    else
        return false;
    return true;
}

/* A `some` that is wanted only now has missed the edges that were there before. */
static void look_along_edges(horn *state, context_id context, expr_id some) {
    expr_id role = expr_argument(table_of(state), some, 0), filler = expr_argument(table_of(state), some, 1);
    vec_each (edge, context_at(state, context)->outgoing) {
        fact_id offer = find_fact(state, fact_at(state, *edge)->target, filler);
        if (offer && role_is_within(state->index, role_of_fact(state, *edge), role))
            conclude(state, *edge, some, HORN_LIFTED, offer);
    }
}

fact_id settling_fact(const horn *state, expr_id core, expr_id concept, fact_id limit) {
    context_id context = map_get(&state->context_of, core);
    fact_id found = find_fact(state, context, concept), clash = find_fact(state, context, NOTHING);
    return found && found < limit ? found : clash < limit ? clash : 0;
}

/* Cases */

ids case_cores(horn *state, fact_id disjunction, arena *arena) {
    meanings *in = state->book->meanings;
    horn_fact fact = *fact_at(state, disjunction);
    expr_id shared = is_named(state, fact.context) ? THING : context_at(state, fact.context)->core;
    ids cores = {0};
    if (expr_kind_of(in->table, fact.concept) == EXPR_ONE_OF)
        vec_each (member, expr_arguments(in->table, fact.concept))
            vec_push(arena, &cores, EXPR(in->table, EXPR_ONE_OF, *member));
    else
        vec_each (part, expr_arguments(in->table, expr_argument(in->table, fact.concept, 0)))
            vec_push(arena, &cores, plain_and(in, SPAN_OF(shared, plain_not(in, *part))));
    return cores;
}

static bool is_open(horn *state, fact_id disjunction) {
    horn_fact fact = *fact_at(state, disjunction);
    if (expr_kind_of(table_of(state), fact.concept) == EXPR_ONE_OF)
        return !set_has(expr_arguments(table_of(state), fact.concept),
                        context_at(state, fact.context)->individual);
    vec_each (part, expr_arguments(table_of(state), expr_argument(table_of(state), fact.concept, 0)))
        if (find_fact(state, fact.context, plain_not(state->book->meanings, *part)))
            return false;
    return true;
}

static fact_id derive(horn *state, expr_id core, expr_id concept, uint32_t splits);

static bool holds_in_all_cases(horn *state, fact_id disjunction, expr_id concept, uint32_t splits) {
    ids cores = case_cores(state, disjunction, state->arena);
    bool holds = true;
    vec_each (core, cores)
        holds = holds && derive(state, *core, concept, splits);
    vec_release(state->arena, &cores);
    return holds;
}

static fact_id derive(horn *state, expr_id core, expr_id concept, uint32_t splits) {
    context_id context = context_for(state, core);
    if (expr_kind_of(table_of(state), concept) == EXPR_SOME)
        look_along_edges(state, context, concept);
    for (bool goes_on = true; goes_on && !settling_fact(state, core, concept, UINT32_MAX);)
        goes_on = advance(state);
    for (uint32_t i = 0; splits && state->cases_left && i < context_at(state, context)->disjunctions.count &&
                         !settling_fact(state, core, concept, UINT32_MAX);
         i++) {
        fact_id next = context_at(state, context)->disjunctions.items[i];
        if (!is_open(state, next))
            continue;
        state->cases_left--;
        if (holds_in_all_cases(state, next, concept, splits - 1))
            conclude(state, next, concept, HORN_CASES, 0);
    }
    return settling_fact(state, core, concept, UINT32_MAX);
}

fact_id horn_derive(horn *state, expr_id core, expr_id concept) {
    horn_want(state->index, concept);
    state->cases_left = MOST_CASES;
    fact_id found = 0;
    for (uint32_t splits = 1; !found && splits <= MOST_SPLITS; splits++)
        found = derive(state, core, concept, splits);
    return found;
}
