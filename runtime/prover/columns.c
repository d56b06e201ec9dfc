/* Column generation. Where no mix of the known columns meets the rows, Motzkin's theorem gives weights for
 * the rows under which no known column has any worth. If no filler at all has, that is a lemma of summation.
 */
#include "runtime/prover/group.h"

enum { MOST_COLUMNS = 3000, MOST_COLUMNS_WITH_SUMS = 120, DOUBLINGS = 3 };

static uint32_t index_of(const group *parts, expr_id term) {
    uint32_t index = 0;
    while (parts->qualifiers.items[index].term != term)
        index++;
    return index;
}

static number gain_of(const group *parts, const row *subject, const column *filler) {
    number gain = number_of(0);
    vec_each (next, subject->sum.terms)
        gain = number_add(
            parts->arena, gain,
            number_multiply(parts->arena, next->factor, filler->parts[index_of(parts, next->term)]));
    return gain;
}

static bool meets_rows(const group *parts) {
    vec_each (next, parts->rows) {
        number total = next->sum.constant;
        vec_each (filler, parts->columns)
            total = number_add(parts->arena, total,
                               number_multiply(parts->arena, filler->size, gain_of(parts, next, filler)));
        if (number_sign(total) < next->strict)
            return false;
    }
    return true;
}

static formula is_above_zero(formulas *out, id_span summands, bool strictly) {
    formula sum = formula_sum(out, summands), zero = formula_integer(out, 0);
    return strictly ? formula_less(out, zero, sum) : formula_at_most(out, zero, sum);
}

static bool solve_sizes(group *parts) {
    formulas *out = parts->work->book->formulas;
    solver *solver = solver_new(parts->work->book->backend);
    ids sizes = {0}, summands = {0};
    for (uint32_t i = 0; i < parts->columns.count; i++) {
        vec_push(parts->arena, &sizes, formula_variable(out, SORT_INT, "size"));
        solver_assert(solver, is_above_zero(out, SPAN_OF(sizes.items[i]), false));
    }
    vec_each (next, parts->rows) {
        summands.count = 0;
        vec_push(parts->arena, &summands, formula_number(out, next->sum.constant));
        for (uint32_t i = 0; i < sizes.count; i++)
            vec_push(parts->arena, &summands,
                     formula_scale(out, gain_of(parts, next, &parts->columns.items[i]), sizes.items[i]));
        solver_assert(solver, is_above_zero(out, SPAN(summands), next->strict));
    }
    bool solved = solver_check(solver, (id_span){0});
    for (uint32_t i = 0; i < sizes.count; i++)
        parts->columns.items[i].size =
            solved ? solver_value(solver, sizes.items[i], parts->arena) : number_of(1);
    solver_free(solver);
    return solved;
}

/* Weights */

typedef struct {
    group *parts;
    formulas *out;
    solver *solver;
    ids weights; /* by row */
} weighing;

static void make_worthless(weighing *scales, const column *filler) {
    group *parts = scales->parts;
    ids losses = {0};
    for (uint32_t i = 0; i < parts->rows.count; i++) {
        number loss = number_negate(parts->arena, gain_of(parts, &parts->rows.items[i], filler));
        vec_push(parts->arena, &losses, formula_scale(scales->out, loss, scales->weights.items[i]));
    }
    solver_assert(scales->solver, is_above_zero(scales->out, SPAN(losses), false));
}

static weighing start_weighing(group *parts) {
    formulas *out = parts->work->book->formulas;
    weighing scales = {.parts = parts, .out = out, .solver = solver_new(parts->work->book->backend)};
    ids demand = {0}, margin = {0};
    vec_each (next, parts->rows) {
        formula weight = formula_variable(out, SORT_REAL, "weight");
        solver_assert(scales.solver, is_above_zero(out, SPAN_OF(weight), false));
        vec_push(parts->arena, &scales.weights, weight);
        vec_push(parts->arena, &demand,
                 formula_scale(out, number_negate(parts->arena, next->sum.constant), weight));
        if (next->strict)
            vec_push(parts->arena, &margin, weight);
    }
    solver_assert(scales.solver, margin.count ? is_above_zero(out, SPAN(demand), false) : ALWAYS);
    ids_append(parts->arena, &margin, SPAN(demand));
    vec_push(parts->arena, &margin, formula_integer(out, -1));
    solver_assert(scales.solver, is_above_zero(out, SPAN(margin), false));
    vec_each (filler, parts->columns)
        make_worthless(&scales, filler);
    return scales;
}

/* What a filler loses by being in each qualifier, in coprime whole numbers. */
static plain_sum read_losses(weighing *scales) {
    group *parts = scales->parts;
    arena *arena = parts->arena;
    number *prices = NEW_ARRAY(arena, number, parts->qualifiers.count), unit = number_of(0);
    for (uint32_t i = 0; i < parts->rows.count; i++) {
        number weight = solver_value(scales->solver, scales->weights.items[i], arena);
        vec_each (next, parts->rows.items[i].sum.terms) {
            number *price = &prices[index_of(parts, next->term)];
            *price = number_subtract(arena, *price, number_multiply(arena, weight, next->factor));
        }
    }
    plain_sum losses = {0};
    for (uint32_t i = 0; i < parts->qualifiers.count; i++)
        unit = number_gcd(arena, unit, prices[i]);
    for (uint32_t i = 0; i < parts->qualifiers.count; i++)
        if (number_sign(prices[i]))
            vec_push(arena, &losses.terms,
                     (weighted){number_divide(arena, prices[i], unit), parts->qualifiers.items[i].term});
    return losses;
}

/* That each summed feature has a value that the premises mention, or one beside it: the best filler has such
 * a value, unless its range is open. */
static formula has_round_values(group *parts) {
    attempt *work = parts->work;
    formulas *out = work->book->formulas;
    ids all = {0};
    vec_each (next, parts->qualifiers) {
        if (expr_kind_of(work->table, next->term) != EXPR_SUM)
            continue;
        formula part = scene_part(parts->stage->scene, next->term, ELEMENT, FILLER);
        ids cases = {0};
        vec_push(parts->arena, &cases, formula_equal(out, part, formula_integer(out, 0)));
        vec_each (mentioned, work->expressions) {
            if (expr_kind_of(work->table, *mentioned) != EXPR_NUMBER)
                continue;
            for (int i = 0; i < 6; i++) {
                number value =
                    number_add(parts->arena, number_floor(parts->arena, expr_number(work->table, *mentioned)),
                               number_of(i / 2 - 1));
                value = i / 2 == 1 ? expr_number(work->table, *mentioned) : value;
                vec_push(
                    parts->arena, &cases,
                    formula_equal(out, part,
                                  formula_number(out, i % 2 ? number_negate(parts->arena, value) : value)));
            }
        }
        vec_push(parts->arena, &all, formula_or(out, SPAN(cases)));
    }
    return formula_and(out, SPAN(all));
}

/* A filler that is worth more than 0, and if one is found soon, much more. */
static bool find_worthwhile(group *parts, plain_sum losses, column *found) {
    formulas *out = parts->work->book->formulas;
    ids summands = {0};
    vec_each (next, losses.terms)
        vec_push(
            parts->arena, &summands,
            formula_scale(out, next->factor, scene_part(parts->stage->scene, next->term, ELEMENT, FILLER)));
    formula loss = formula_sum(out, SPAN(summands));
    formula round = parts->has_sums ? has_round_values(parts) : ALWAYS;
    formula gains = formula_less(out, loss, formula_integer(out, 0));
    if (round == ALWAYS || !ask_for_filler(parts, SPAN_OF(gains, round), false)) {
        if (!ask_for_filler(parts, SPAN_OF(gains), false))
            return false;
    }
    for (int tries = 0;; tries++) {
        *found = column_in_model(parts);
        number twice = number_multiply(parts->arena, stage_amount(parts->stage, loss), number_of(2));
        if (tries == DOUBLINGS ||
            !ask_for_filler(parts, SPAN_OF(formula_less(out, loss, formula_number(out, twice))), false))
            return true;
    }
}

typedef enum { MIXED, REFUTED, UNDECIDED } outcome;

static outcome generate_columns(group *parts) {
    weighing scales = start_weighing(parts);
    outcome result = MIXED;
    while (result == MIXED && solver_check(scales.solver, (id_span){0})) {
        plain_sum losses = read_losses(&scales);
        column next;
        if (is_exhausted(parts->work) ||
            parts->columns.count >= (parts->has_sums ? MOST_COLUMNS_WITH_SUMS : MOST_COLUMNS)) {
            result = UNDECIDED;
        } else if (!find_worthwhile(parts, losses, &next)) {
            result = learn_sum(parts, losses) ? REFUTED : UNDECIDED;
        } else {
            vec_push(parts->arena, &parts->columns, next);
            make_worthless(&scales, &next);
        }
    }
    solver_free(scales.solver);
    return result;
}

bool find_sizes(group *parts) {
    if (meets_rows(parts))
        return true;
    if (generate_columns(parts) == REFUTED)
        return false;
    if (solve_sizes(parts) || parts->has_sums)
        return true;
    expr_id equations = list_all_types(parts);
    return solve_sizes(parts) || !equations || !learn_equations(parts, equations);
}
