/* A cluster as Z3 sees it. A Boolean that is counted is an integer from 0 to 1, and a clause over such
 * integers is an inequality, so that the simplex method sees all that bears on a sum. */
#include "runtime/ground/state.h"

formula amount_formula(ground *ground, literal subject) {
    unknown_state *state = state_of(ground, subject);
    if (!state->amount)
        state->amount =
            formula_variable(ground->formulas, state->sort == GROUND_RATIONAL ? SORT_REAL : SORT_INT, NULL);
    return state->amount;
}

static formula boolean_formula(ground *ground, literal subject) {
    unknown_state *state = state_of(ground, subject);
    if (!state->truth)
        state->truth = formula_variable(ground->formulas, SORT_BOOL, NULL);
    return is_negative(subject) ? formula_not(ground->formulas, state->truth) : state->truth;
}

static formula truth_formula(ground *ground, literal subject) {
    formulas *out = ground->formulas;
    if (!state_of(ground, subject)->counted)
        return boolean_formula(ground, subject);
    formula absent = formula_at_most(out, amount_formula(ground, subject), formula_integer(out, 0));
    return is_negative(subject) ? absent : formula_not(out, absent);
}

void declare_unknown(ground *ground, solver *solver, literal subject, number copies) {
    formulas *out = ground->formulas;
    const unknown_state *state = state_of(ground, subject);
    if (state->counted && state->sort <= GROUND_NATURAL)
        solver_assert(solver, formula_at_most(out, formula_integer(out, 0), amount_formula(ground, subject)));
    if (state->counted && state->sort == GROUND_BOOLEAN)
        solver_assert(solver,
                      formula_at_most(out, amount_formula(ground, subject), formula_number(out, copies)));
    if (state->fixed)
        solver_assert(solver, truth_formula(ground, state->fixed));
}

static formula sum_formula(ground *ground, const row *subject) {
    formulas *out = ground->formulas;
    ids parts = {0};
    vec_each (part, subject->sum) {
        formula amount = state_of(ground, part->quantity)->counted
                             ? amount_formula(ground, part->quantity)
                             : formula_indicator(out, boolean_formula(ground, part->quantity));
        vec_push(ground->scratch, &parts, formula_scale(out, part->factor, amount));
    }
    formula least = formula_number(out, number_negate(ground->scratch, subject->constant));
    formula sum = formula_sum(out, SPAN(parts));
    vec_release(ground->scratch, &parts);
    return subject->strict ? formula_less(out, least, sum) : formula_at_most(out, least, sum);
}

static bool all_counted(const ground *ground, id_span literals) {
    vec_each (next, literals)
        if (!state_of(ground, *next)->counted)
            return false;
    return true;
}

formula row_formula(ground *ground, const row *subject) {
    if (!subject->sum.count && all_counted(ground, subject->premises)) {
        row linear = clause_as_sum(ground, subject, ground->scratch);
        return sum_formula(ground, &linear);
    }
    ids cases = {0};
    vec_each (premise, subject->premises)
        vec_push(ground->scratch, &cases, truth_formula(ground, negated(*premise)));
    if (subject->sum.count)
        vec_push(ground->scratch, &cases, sum_formula(ground, subject));
    formula either = formula_or(ground->formulas, SPAN(cases));
    vec_release(ground->scratch, &cases);
    return either;
}

/* Z3 takes only Boolean variables as assumptions. */
static formula assumption_for(ground *ground, solver *solver, literal wanted) {
    formula proxy = boolean_formula(ground, wanted);
    if (state_of(ground, wanted)->counted)
        solver_assert(solver, formula_implies(ground->formulas, proxy, truth_formula(ground, wanted)));
    return proxy;
}

static bool is_wanted(const ground *ground, literal subject, urgency level) {
    return state_of(ground, subject)->wanted == subject && state_of(ground, subject)->urgency == level;
}

/* Takes the wishes of a conflict out of `asked`, or else one preference. False if it has neither. */
static bool give_way(ground *ground, ids *asked, ids *proxies, id_span core) {
    bool *blamed = NEW_ARRAY(ground->scratch, bool, asked->count);
    bool has_wish = false;
    for (uint32_t i = 0; i < asked->count; i++) {
        blamed[i] = set_has(core, proxies->items[i]);
        has_wish |= blamed[i] && is_wanted(ground, asked->items[i], WISHED);
        if (blamed[i] && core.count == 1)
            vec_push(ground->arena, &ground->units, negated(asked->items[i]));
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < asked->count; i++) {
        literal next = asked->items[i];
        bool yields =
            has_wish ? is_wanted(ground, next, WISHED) : kept == i && !is_wanted(ground, next, ASSUMED_TRUE);
        if (!blamed[i] || !yields) {
            proxies->items[kept] = proxies->items[i];
            asked->items[kept++] = next;
        } else if (has_wish) {
            state_of(ground, next)->wanted = 0;
            state_of(ground, next)->urgency = UNWANTED;
        }
    }
    arena_release(ground->scratch, blamed, asked->count);
    bool gave = kept < asked->count;
    asked->count = proxies->count = kept;
    return gave;
}

bool check_cluster(ground *ground, const cluster *asked, solver *solver) {
    ids wanted = {0};
    ids proxies = {0};
    vec_each (next, asked->unknowns) {
        const unknown_state *state = state_of(ground, *next);
        literal sign = state->wanted ? state->wanted : state->preferred;
        if (!sign || state->fixed)
            continue;
        vec_push(ground->scratch, &wanted, sign);
        vec_push(ground->scratch, &proxies, assumption_for(ground, solver, sign));
    }
    ids core = {0};
    while (!solver_check(solver, SPAN(proxies))) {
        core.count = 0;
        solver_core(solver, ground->scratch, &core);
        ids_sort(&core);
        ground->inconsistent |= !core.count;
        if (!give_way(ground, &wanted, &proxies, SPAN(core)))
            return false;
    }
    return true;
}

void read_unknown(ground *ground, solver *solver, literal subject) {
    unknown_state *state = state_of(ground, subject);
    if (!state->counted) {
        assign_truth(ground, with_sign(subject, solver_truth(solver, boolean_formula(ground, subject))));
        return;
    }
    number value = solver_value(solver, amount_formula(ground, subject), ground->scratch);
    if (state->sort == GROUND_BOOLEAN) {
        assign_truth(ground, with_sign(subject, number_sign(value) > 0));
    } else if (number_compare(value, state->value) != 0) {
        state->value = number_copy(ground->arena, value);
        vec_push(ground->arena, &ground->changed, subject);
    }
}
