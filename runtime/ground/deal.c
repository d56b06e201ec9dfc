#include "runtime/ground/deal.h"

#include "runtime/ground/state.h"

/* Each hand settles a total or uses up the slack of a rule, so more than a few for each is no progress. */
enum { HANDS_PER_PART = 4 };

typedef struct {
    ground *ground;
    arena *arena;
    dealing left;
    formula *rounded_up; /* by total */
} dealer;

static number rule_value(arena *arena, const hand_rule *rule, const number *amounts, number holders) {
    number value = number_multiply(arena, rule->constant, holders);
    vec_each (part, rule->sum)
        value = number_add(arena, value, number_multiply(arena, part->factor, amounts[part->quantity]));
    return value;
}

/* How many holders get more than `least`. */
static number surplus(const dealer *job, uint32_t total, number least) {
    return number_subtract(job->arena, job->left.totals.items[total],
                           number_multiply(job->arena, least, job->left.holders));
}

/* The hand meets the rule, and leaves the others enough to meet it on average. */
static formula rule_formula(const dealer *job, const hand_rule *rule, const number *least) {
    formulas *out = job->ground->formulas;
    ids parts = {0};
    vec_push(job->arena, &parts, formula_number(out, rule_value(job->arena, rule, least, number_of(1))));
    vec_each (part, rule->sum)
        if (number_sign(surplus(job, part->quantity, least[part->quantity])))
            vec_push(job->arena, &parts, formula_scale(out, part->factor, job->rounded_up[part->quantity]));
    formula slack = formula_sum(out, SPAN(parts));
    number all = rule_value(job->arena, rule, job->left.totals.items, job->left.holders);
    vec_release(job->arena, &parts);
    return formula_and(out, SPAN_OF(formula_at_most(out, formula_integer(out, 0), slack),
                                    formula_at_most(out, slack, formula_number(out, all))));
}

static bool choose_amounts(const dealer *job, number *amounts) {
    formulas *out = job->ground->formulas;
    ids facts = {0};
    ids open = {0};
    for (uint32_t i = 0; i < job->left.totals.count; i++) {
        amounts[i] =
            number_floor(job->arena, number_divide(job->arena, job->left.totals.items[i], job->left.holders));
        if (!number_sign(surplus(job, i, amounts[i])))
            continue;
        vec_push(job->arena, &open, i);
        vec_push(job->arena, &facts, formula_at_most(out, formula_integer(out, 0), job->rounded_up[i]));
        vec_push(job->arena, &facts, formula_at_most(out, job->rounded_up[i], formula_integer(out, 1)));
    }
    vec_each (rule, job->left.rules)
        vec_push(job->arena, &facts, rule_formula(job, rule, amounts));
    formula all = formula_and(out, SPAN(facts));
    if (all == ALWAYS || all == NEVER)
        return all == ALWAYS;
    solver *solver = open_shared_solver(job->ground);
    solver_assert(solver, all);
    bool found = solver_check(solver, (id_span){0});
    for (uint32_t i = 0; found && i < open.count; i++)
        amounts[open.items[i]] = number_add(job->arena, amounts[open.items[i]],
                                            solver_value(solver, job->rounded_up[open.items[i]], job->arena));
    solver_pop(solver);
    return found;
}

static void lower_to(number *most, number limit) {
    if (number_compare(limit, *most) < 0)
        *most = limit;
}

/* As many as leave the rest within the same roundings, and able to meet each rule. */
static number most_holders(const dealer *job, const number *amounts) {
    arena *arena = job->arena;
    number most = job->left.holders;
    for (uint32_t i = 0; i < job->left.totals.count; i++) {
        number over = surplus(job, i, amounts[i]);
        lower_to(&most, number_subtract(arena, job->left.holders, number_abs(arena, over)));
    }
    vec_each (rule, job->left.rules) {
        number slack = rule_value(arena, rule, amounts, number_of(1));
        number all = rule_value(arena, rule, job->left.totals.items, job->left.holders);
        if (number_sign(slack) > 0)
            lower_to(&most, number_floor(arena, number_divide(arena, all, slack)));
    }
    return most;
}

bool deal(ground *ground, dealing task, arena *arena, hands *dealt) {
    uint32_t width = task.totals.count;
    dealer job = {ground, arena, task, NEW_ARRAY(arena, formula, width)};
    job.left.totals.items = arena_copy(arena, task.totals.items, width, sizeof(number));
    for (uint32_t i = 0; i < width; i++)
        if (number_sign(task.totals.items[i]))
            job.rounded_up[i] = formula_variable(ground->formulas, SORT_INT, "rounded up");
    for (uint64_t turns = HANDS_PER_PART * ((uint64_t)width + task.rules.count + 1);
         turns && number_sign(job.left.holders); turns--) {
        hand next = {.amounts = NEW_ARRAY(arena, number, width)};
        if (!choose_amounts(&job, next.amounts))
            return false;
        next.holders = most_holders(&job, next.amounts);
        vec_push(arena, dealt, next);
        job.left.holders = number_subtract(arena, job.left.holders, next.holders);
        for (uint32_t i = 0; i < width; i++)
            job.left.totals.items[i] = number_subtract(arena, job.left.totals.items[i],
                                                       number_multiply(arena, next.holders, next.amounts[i]));
    }
    return !number_sign(job.left.holders);
}
