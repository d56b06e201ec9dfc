/* The loop over the checks, and questions. */
#include "runtime/abox/checks.h"
#include "runtime/abox/counts/counts.h"
#include "runtime/abox/evaluation.h"
#include "runtime/abox/told.h"
#include "runtime/abox/types/types.h"

static bool has_news(const abox *abox) {
    return abox->queue.count || abox->new_links.count || abox->regrouped.count || abox->failed.count ||
           abox->contested.count || ground_is_unsolved(abox->ground) || abox->revalued ||
           abox->nominals_met < abox->theory->terms.nominals.count ||
           abox->resets_seen != driver_resets(abox->driver);
}

static void check_individual(abox *abox, individual_id id) {
    if (individual_at(abox, id)->representative != id) {
        hand_over(abox, id);
        return;
    }
    uint64_t violations = abox->violations;
    view now = view_of(abox, id, false);
    check_equality(&now);
    if (abox->violations == violations)
        check_links(&now);
    if (abox->violations == violations)
        check_counts(&now);
}

/* The checks read one state of all nodes and groups, so they wait once that is out of date. */
static void check_individuals(abox *abox) {
    ids batch = abox->unchecked;
    abox->unchecked = (ids){0};
    vec_each (id, batch) {
        uint64_t violations = abox->violations;
        individual *next = individual_at(abox, *id);
        bool waits = next->queued || driver_resets(abox->driver) != abox->resets_seen;
        next->unchecked = false;
        if (next->merged_into != *id)
            continue;
        arena_clear(abox->scratch);
        tick(arena_context(abox->arena));
        if (!waits)
            check_individual(abox, *id);
        if (waits || abox->violations != violations)
            uncheck_individual(abox, *id);
    }
    vec_release(abox->arena, &batch);
}

/* Z3 sees the limits of all that is competed for before it chooses, and not one overflow after another. */
static void state_contested(abox *abox) {

    vec_each (id, abox->contested) {
        arena_clear(abox->scratch);
        if (individual_at(abox, *id)->merged_into == *id)
            adopt_role_caps(abox, *id);
    }
    bool has_new_caps = abox->queue.count;
    while (abox->contested.count && !has_new_caps) {
        individual_id id = vec_pop(&abox->contested);
        individual_at(abox, id)->contested = false;
        arena_clear(abox->scratch);
        if (individual_at(abox, id)->merged_into != id || !individual_at(abox, id)->sure)
            continue;
        state_differences(abox, id);
        state_caps(abox, id);
    }
}

/* A query that fails may do so only under the present values. A guard keeps that to this question. */
static bool solve_query(abox *abox) {
    node_reset_if_stale(abox->driver, abox->query);
    if (driver_solve(abox->driver, abox->query))
        return true;
    ids premises = {0};
    vec_each (blamed, node_at(abox->driver, abox->query)->label)
        if (kind_of(&abox->theory->terms, *blamed) == TERM_GROUND)
            vec_push(abox->scratch, &premises, *blamed);
    if (premises.count == 1) {
        ground_assume(abox->ground, negated(premises.items[0]));
    } else if (premises.count) {
        vec_push(abox->scratch, &premises, ground_unknown(abox->ground, (unknown){0}));
        ground_assume(abox->ground, vec_last(&premises));
        refute(abox, SPAN(premises));
    }
    return premises.count > 0;
}

static bool is_quiet(const abox *abox) {
    return !has_news(abox) && !abox->unchecked.count;
}

/* Runs the first check that is due. False if the question has no model. */
static bool run_checks(abox *abox) {
    uint64_t violations = abox->violations;
    check_individuals(abox);
    arena_clear(abox->scratch);
    if (!has_news(abox) && abox->query && !solve_query(abox))
        return false;
    if (is_quiet(abox) && abox->population)
        check_population(abox);
    if (is_quiet(abox) && abox->violations == violations && driver_has_aliases(abox->driver))
        check_aliases(abox);
    if (is_quiet(abox) && abox->violations == violations && abox->theory->keys.count)
        check_keys(abox);
    return !abox->wants_name;
}

bool settle(abox *abox) {
    for (;;) {
        update_individuals(abox);
        if (ground_is_inconsistent(abox->ground))
            return false;
        if (abox->contested.count) {
            state_contested(abox);
        } else if (ground_is_unsolved(abox->ground) || abox->failed.count) {
            if (!choose_values(abox))
                return false;
        } else if (has_news(abox)) {
            refresh_individuals(abox);
        } else {
            uint64_t state = abox_state(abox);
            uint64_t violations = abox->violations;
            if (!run_checks(abox))
                return false;
            if (is_quiet(abox) && abox->violations == violations)
                return true;
            if (!has_news(abox) && abox->violations != violations && abox_state(abox) == state)
                fail(arena_context(abox->arena), STATUS_BUG, NOWHERE,
                     "a check of the named individuals made no progress");
        }
    }
}

/* Questions */

static expr_id query_name(abox *abox) {
    static const char name[] = "_:(query)";
    return expr_leaf(&abox->theory->kb->exprs, EXPR_INDIVIDUAL, name, sizeof name - 1);
}

bool abox_is_cluttered(const abox *abox) {
    return abox->named_query && abox->had_population;
}

void begin_question(abox *abox) {
    abox->query = abox->sure_witness = 0;
    abox->refinements = 0;
    abox->population_failed = false;
    age_population(abox);
}

literal asked_statement(abox *abox, individual_id id, literal concept) {
    literal known = known_statement(abox, id, concept);
    if (known)
        return known;
    uint32_t before = unknown_count(abox);
    literal made = statement_in(abox, id, concept, false);
    if (affirm_if_new(abox, made, before) && kind_of(&abox->theory->terms, concept) != TERM_NOMINAL)
        meaning_of(abox, made)->asked = true;
    return made;
}

static bool allows(abox *abox, expr_id individual, literal concept) {
    individual_for(abox, individual);
    if (!settle(abox))
        return false;
    abox->subject = individual_for(abox, individual);
    arena_clear(abox->scratch);
    if (view_shows(&(view){.abox = abox}, abox->subject, concept))
        return true;
    if (driver_simplifies(abox->driver) &&
        evaluate_for_certain(abox, abox->subject, concept) == LITERAL_FALSE)
        return false;
    ground_assume(abox->ground, asked_statement(abox, abox->subject, concept));
    bool allowed = settle(abox);
    ground_retire(abox->ground);
    return allowed;
}

bool abox_allows(abox *abox, expr_id individual, literal concept) {
    begin_question(abox);
    return allows(abox, individual, concept);
}

bool abox_satisfiable(abox *abox, literal concept) {
    ids key = {0};
    ids_append(abox->scratch, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, concept));
    ids_sort(&key);
    node_id query = node_for(abox->driver, SPAN(key), 0);
    if (abox->query && abox->query != query &&
        !driver_has_aliases(abox->driver)) /* most are asked only once */
        node_forget(abox->driver, abox->query);
    begin_question(abox);
    abox->query = abox->sure_witness = query;
    bool satisfiable = settle(abox);
    ground_retire(abox->ground);
    if (!abox->wants_name)
        return satisfiable;
    abox->wants_name = false;
    abox->named_query = true;
    abox->query = 0;
    return allows(abox, query_name(abox), concept);
}

node *abox_sure_witness(const abox *abox) {
    return node_at(abox->driver, abox->sure_witness
                                     ? abox->sure_witness
                                     : individual_at(abox, root_of(abox, abox->subject))->sure);
}

individual_id witness_individual(const abox *abox) {
    const node *asked = abox->query ? node_at(abox->driver, abox->query) : NULL;
    if (asked && !asked->alias)
        return NOBODY;
    return representative(abox, asked ? individual_of_nominal(abox, asked->alias) : abox->subject);
}

node *abox_witness(const abox *abox) {
    individual_id named = witness_individual(abox);
    return named == NOBODY ? node_at(abox->driver, abox->query) : node_of(abox, named);
}
