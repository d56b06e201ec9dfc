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
            number_multiply(parts->arena, next->factor, filler->limits[index_of(parts, next->term)]));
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

static solver *take_solver(notebook *book) {
    solver *taken = book->spare ? book->spare : solver_new(book->backend);
    book->spare = NULL;
    solver_push(taken);
    return taken;
}

static void return_solver(notebook *book, solver *taken) {
    solver_pop(taken);
    if (book->spare)
        solver_free(book->spare);
    book->spare = taken;
}

static bool solve_sizes(group *parts) {
    formulas *out = parts->work->book->formulas;
    solver *solver = take_solver(parts->work->book);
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
    return_solver(parts->work->book, solver);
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
    for (uint32_t i = 0; i < scales->weights.count; i++) {
        number loss = number_negate(parts->arena, gain_of(parts, &parts->rows.items[i], filler));
        vec_push(parts->arena, &losses, formula_scale(scales->out, loss, scales->weights.items[i]));
    }
    solver_assert(scales->solver, is_above_zero(scales->out, SPAN(losses), false));
}

/* With `open`, the weights may leave the rows just met, as long as they reward what that column only comes
 * near to. */
static weighing start_weighing(group *parts, const column *open, uint32_t index) {
    formulas *out = parts->work->book->formulas;
    weighing scales = {.parts = parts, .out = out, .solver = take_solver(parts->work->book)};
    number direction = number_of(open ? number_compare(open->limits[index], open->parts[index]) : 0);
    ids demand = {0}, margin = {0};
    vec_each (next, parts->rows) {
        formula weight = formula_variable(out, SORT_REAL, "weight");
        solver_assert(scales.solver, is_above_zero(out, SPAN_OF(weight), false));
        vec_push(parts->arena, &scales.weights, weight);
        vec_push(parts->arena, &demand,
                 formula_scale(out, number_negate(parts->arena, next->sum.constant), weight));
        if (!open)
            ids_append(parts->arena, &margin,
                       SPAN_OF(vec_last(&demand), formula_scale(out, number_of(next->strict), weight)));
        vec_each (part, next->sum.terms)
            if (open && part->term == parts->qualifiers.items[index].term)
                vec_push(parts->arena, &margin,
                         formula_scale(out, number_multiply(parts->arena, direction, part->factor), weight));
    }
    solver_assert(scales.solver, is_above_zero(out, SPAN(demand), false));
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
    for (uint32_t i = 0; i < scales->weights.count; i++) {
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

/* The range of a summed feature can end only at a number that the premises mention, or beside one. */
static ids round_values(group *parts) {
    attempt *work = parts->work;
    ids values = {0};
    vec_push(parts->arena, &values, expr_of_number(work->table, number_of(0)));
    vec_each (mentioned, work->expressions) {
        for (int sign = -1; sign <= 1 && expr_kind_of(work->table, *mentioned) == EXPR_NUMBER; sign += 2) {
            number value =
                number_multiply(parts->arena, number_of(sign), expr_number(work->table, *mentioned));
            number below = number_subtract(parts->arena, number_ceiling(parts->arena, value), number_of(1));
            number above = number_add(parts->arena, number_floor(parts->arena, value), number_of(1));
            ids_append(parts->arena, &values,
                       SPAN_OF(expr_of_number(work->table, value), expr_of_number(work->table, below),
                               expr_of_number(work->table, above)));
        }
    }
    ids_sort(&values);
    return values;
}

static formula has_round_values(group *parts, ids values) {
    attempt *work = parts->work;
    formulas *out = work->book->formulas;
    ids all = {0};
    vec_each (next, parts->qualifiers) {
        formula part = scene_part(parts->stage->scene, next->term, ELEMENT, FILLER);
        ids cases = {0};
        vec_each (value, expr_kind_of(work->table, next->term) == EXPR_SUM ? values : (ids){0})
            vec_push(parts->arena, &cases,
                     formula_equal(out, part, formula_number(out, expr_number(work->table, *value))));
        vec_push(parts->arena, &all, cases.count ? formula_or(out, SPAN(cases)) : ALWAYS);
    }
    return formula_and(out, SPAN(all));
}

/* Where no round value gains anything, the range is open: the column stands for its end. */
static void go_to_limits(group *parts, plain_sum losses, ids values, column *found) {
    found->limits = arena_copy(parts->arena, found->parts, parts->qualifiers.count, sizeof(number));
    vec_each (loss, losses.terms) {
        uint32_t index = index_of(parts, loss->term);
        int direction = -number_sign(loss->factor);
        bool moved = false;
        vec_each (value, found->in[index] && expr_kind_of(parts->work->table, loss->term) == EXPR_SUM
                             ? values
                             : (ids){0}) {
            number next = expr_number(parts->work->table, *value);
            if (number_compare(next, found->parts[index]) * direction < 0 ||
                (moved && number_compare(next, found->limits[index]) * direction > 0))
                continue;
            found->limits[index] = next;
            moved = true;
        }
    }
}

static formula loss_of_filler(group *parts, plain_sum losses) {
    formulas *out = parts->work->book->formulas;
    ids summands = {0};
    vec_each (next, losses.terms)
        vec_push(
            parts->arena, &summands,
            formula_scale(out, next->factor, scene_part(parts->stage->scene, next->term, ELEMENT, FILLER)));
    return formula_sum(out, SPAN(summands));
}

/* A filler that is worth more than 0, and if one is found soon, much more. */
static bool find_worthwhile(group *parts, plain_sum losses, column *found) {
    formulas *out = parts->work->book->formulas;
    ids values = parts->has_sums ? round_values(parts) : (ids){0};
    formula loss = loss_of_filler(parts, losses), round = has_round_values(parts, values);
    formula gains = formula_less(out, loss, formula_integer(out, 0));
    if (!ask_for_filler(parts, SPAN_OF(gains, round), false)) {
        if (!parts->has_sums || !ask_for_filler(parts, SPAN_OF(gains), false))
            return false;
        *found = column_in_model(parts);
        go_to_limits(parts, losses, values, found);
        return true;
    }
    for (int tries = 0;; tries++) {
        *found = column_in_model(parts);
        number twice = number_multiply(parts->arena, stage_amount(parts->stage, loss), number_of(2));
        if (tries == DOUBLINGS ||
            !ask_for_filler(parts, SPAN_OF(formula_less(out, loss, formula_number(out, twice)), round),
                            false))
            return true;
    }
}

/* After no filler was found to be worth more than 0: whether each of this term's is worth less. */
static bool learn_if_strict(group *parts, plain_sum losses, expr_id term) {
    formulas *out = parts->work->book->formulas;
    formula loss = loss_of_filler(parts, losses), zero = formula_integer(out, 0);
    formula even = formula_and(out, SPAN_OF(scene_member(parts->stage->scene, term, ELEMENT, FILLER),
                                            formula_at_most(out, loss, zero)));
    return !ask_for_filler(parts, SPAN_OF(formula_or(out, SPAN_OF(formula_less(out, loss, zero), even))),
                           false) &&
           learn_strict_sum(parts, losses, term);
}

/* Whether a lemma was added. */
static bool refute_by_weights(group *parts, const column *open, uint32_t index) {
    weighing scales = start_weighing(parts, open, index);
    uint32_t most = parts->has_sums ? MOST_COLUMNS_WITH_SUMS : MOST_COLUMNS;
    bool refuted = false;
    while (!is_exhausted(parts->work) && parts->columns.count < most &&
           solver_check(scales.solver, (id_span){0})) {
        plain_sum losses = read_losses(&scales);
        column next;
        if (!find_worthwhile(parts, losses, &next)) {
            refuted = open ? learn_if_strict(parts, losses, parts->qualifiers.items[index].term)
                           : learn_sum(parts, losses);
            break;
        }
        vec_push(parts->arena, &parts->columns, next);
        make_worthless(&scales, &next);
    }
    return_solver(parts->work->book, scales.solver);
    return refuted;
}

/* The rows without a sum come first, since each further column for a sum may only be a little better. */
static bool refute_counts(group *parts) {
    group counts = *parts;
    counts.rows = (rows){0};
    counts.columns.items = NULL;
    counts.columns.count = counts.columns.capacity = 0;
    counts.has_sums = false;
    vec_each (next, parts->rows) {
        bool has_sum = false;
        vec_each (part, next->sum.terms)
            has_sum |= expr_kind_of(parts->work->table, part->term) == EXPR_SUM;
        if (!has_sum)
            vec_push(parts->arena, &counts.rows, *next);
    }
    counts.assumed = (ids){0};
    return refute_by_weights(&counts, NULL, 0);
}

static bool refute_limits(group *parts) {
    for (uint32_t i = 0, count = parts->columns.count; i < count; i++) {
        column open = parts->columns.items[i];
        for (uint32_t index = 0; number_sign(open.size) && index < parts->qualifiers.count; index++)
            if (number_compare(open.limits[index], open.parts[index]) &&
                refute_by_weights(parts, &open, index))
                return true;
    }
    return false;
}

bool find_sizes(group *parts) {
    bool solved = meets_rows(parts);
    if (!solved && ((parts->has_sums && refute_counts(parts)) || refute_by_weights(parts, NULL, 0)))
        return false;
    if (solved || solve_sizes(parts) || parts->has_sums)
        return !parts->has_sums || !refute_limits(parts);
    expr_id equations = list_all_types(parts);
    return solve_sizes(parts) || !equations || !learn_equations(parts, equations);
}
