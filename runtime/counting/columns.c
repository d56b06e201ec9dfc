/* Column generation. Write the restrictions as rows `a . counts >= b`. If no fractional mix of the known
 * types meets them, then by Farkas's lemma there are weights y >= 0 with `y . b > 0` under which no known
 * type is worth more than 0. Z3 finds such weights, and then a type that is worth more. If there is none, the
 * weights refute the group; if there are no weights, whole numbers of the known types may well serve it. */
#include "runtime/counting/rows.h"
#include "runtime/counting/space.h"

#include <stdlib.h>

typedef struct {
    rows rows;
    formula *weights; /* by row: a variable */
} weighting;

static formula is_worthless(decomposition *parts, weighting all, const type *known) {
    counting *counting = parts->counting;
    formulas *out = counting->encoding->formulas;
    ids worth = {0};
    for (uint32_t r = 0; r < all.rows.count; r++) {
        number gain = number_of(0);
        for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++)
            if (known->in[i])
                gain = number_add(counting->scratch, gain, all.rows.items[r].factors[i]);
        vec_push(counting->scratch, &worth, formula_scale(out, gain, all.weights[r]));
    }
    return formula_at_most(out, formula_sum(out, SPAN(worth)), formula_integer(out, 0));
}

/* What each qualifier is worth under the weights in the solver's model. Appends the rows that count. */
static number *read_prices(decomposition *parts, weighting all, solver *weights, ids *weighty) {
    arena *arena = parts->counting->scratch;
    number *prices = NEW_ARRAY(arena, number, parts->problem.qualifiers.count);
    for (uint32_t r = 0; r < all.rows.count; r++) {
        number weight = solver_value(weights, all.weights[r], arena);
        if (number_sign(weight) == 0)
            continue;
        vec_push(arena, weighty, all.rows.items[r].restriction);
        for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++)
            prices[i] =
                number_add(arena, prices[i], number_multiply(arena, weight, all.rows.items[r].factors[i]));
    }
    return prices;
}

static number worth_of(const decomposition *parts, const number *prices, const type *subject) {
    number worth = number_of(0);
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++)
        if (subject->in[i])
            worth = number_add(parts->counting->scratch, worth, prices[i]);
    return worth;
}

static int by_magnitude_falling(const void *left, const void *right, void *magnitudes) {
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    int order = number_compare(((const number *)magnitudes)[second], ((const number *)magnitudes)[first]);
    return order ? order : (first > second) - (first < second);
}

/* Asks for the side of each qualifier that its price rewards, the dearest first. That takes no arithmetic. */
static bool find_rewarded(type_space *space, const number *prices, type *found) {
    const decomposition *parts = space->parts;
    arena *arena = parts->counting->scratch;
    number *magnitudes = NEW_ARRAY(arena, number, parts->problem.qualifiers.count);
    ids wishes = {0};
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        magnitudes[i] = number_sign(prices[i]) < 0 ? number_negate(arena, prices[i]) : prices[i];
        if (number_sign(prices[i]))
            vec_push(arena, &wishes, i);
    }
    if (!wishes.count)
        return false;
    qsort_r(wishes.items, wishes.count, sizeof(uint32_t), by_magnitude_falling, magnitudes);
    vec_each (wish, wishes)
        *wish = number_sign(prices[*wish]) > 0
                    ? space->members[*wish]
                    : formula_not(parts->counting->encoding->formulas, space->members[*wish]);
    return space_find_most(space, (id_span){0}, SPAN(wishes), found) &&
           number_sign(worth_of(parts, prices, found)) > 0;
}

/* Finds a type that is worth more than 0, and then tries a few times for one that is worth twice as much:
 * types that barely count make for many rounds, each with a denser problem. */
static bool find_worthwhile(type_space *space, const number *prices, type *found) {
    const decomposition *parts = space->parts;
    arena *arena = parts->counting->scratch;
    formulas *out = parts->counting->encoding->formulas;
    ids summands = {0};
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++)
        vec_push(arena, &summands,
                 formula_if(out, space->members[i], formula_number(out, prices[i]), formula_integer(out, 0)));
    formula worth = formula_sum(out, SPAN(summands));
    number beaten = number_of(0);
    uint32_t tries = 0;
    for (; tries < parts->counting->store->tuning.pricing_tries &&
           space_find(space, formula_less(out, formula_number(out, beaten), worth), found);
         tries++)
        beaten = number_multiply(arena, worth_of(parts, prices, found), number_of(2));
    return tries > 0;
}

/* The parent and the node itself are to blame only where their other side is worth more. */
static void blame_neighbours(const decomposition *parts, const number *prices, ids *core) {
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        const qualifier *next = &parts->problem.qualifiers.items[i];
        int sign = number_sign(prices[i]);
        if (next->parent && sign == (next->has_parent ? -1 : 1))
            vec_push(parts->counting->scratch, core, with_sign(next->parent, next->has_parent));
        if (next->self && sign == (next->has_self ? -1 : 1))
            vec_push(parts->counting->scratch, core, with_sign(next->self, next->has_self));
    }
}

typedef enum { REFUTED, MET_BY_FRACTIONS, CUT_SHORT } progress;

/* Adds types for these restrictions, until `most` are known. */
static progress add_columns(decomposition *parts, id_span restrictions, uint32_t most, ids *core) {
    counting *counting = parts->counting;
    formulas *out = counting->encoding->formulas;
    solver *weights = solver_new(counting->encoding->backend);
    weighting all = {.rows = rows_of(parts, restrictions)};
    all.weights = NEW_ARRAY(counting->scratch, formula, all.rows.count);
    ids demand = {0};
    for (uint32_t r = 0; r < all.rows.count; r++) {
        all.weights[r] = formula_variable(out, SORT_REAL, "weight");
        solver_assert(weights, formula_at_most(out, formula_integer(out, 0), all.weights[r]));
        vec_push(counting->scratch, &demand, formula_scale(out, all.rows.items[r].bound, all.weights[r]));
    }
    solver_assert(weights, formula_at_most(out, formula_integer(out, 1), formula_sum(out, SPAN(demand))));
    vec_each (known, parts->known)
        solver_assert(weights, is_worthless(parts, all, known));
    type_space space;
    space_open(&space, parts);
    bool refuted = false;
    while (!refuted && parts->known.count < most && solver_check(weights, (id_span){0})) {
        type next;
        ids weighty = {0};
        const number *prices = read_prices(parts, all, weights, &weighty);
        refuted = !find_rewarded(&space, prices, &next) && !find_worthwhile(&space, prices, &next);
        if (refuted) {
            ids_append(counting->scratch, core, SPAN(weighty));
            blame_neighbours(parts, prices, core);
            space_conditions(&space, core);
        } else {
            improve_type(&space, &next);
            vec_push(counting->arena, &parts->known, next);
            counting->store->counters.regions++;
            solver_assert(weights, is_worthless(parts, all, &next));
        }
    }
    space_close(&space);
    solver_free(weights);
    return refuted ? REFUTED : parts->known.count < most ? MET_BY_FRACTIONS : CUT_SHORT;
}

bool columns_refute(decomposition *parts, id_span some, ids *core) {
    uint32_t most = parts->known.count + parts->counting->store->tuning.brief_columns;
    return add_columns(parts, some, most, core) == REFUTED;
}

outcome generate_columns(decomposition *parts, bool briefly, ids *core) {
    uint32_t most = briefly ? parts->known.count + parts->counting->store->tuning.brief_columns : UINT32_MAX;
    progress reached = add_columns(parts, SPAN(parts->problem.restrictions), most, core);
    if (reached != MET_BY_FRACTIONS)
        return reached == REFUTED ? IMPOSSIBLE : UNDECIDED;
    parts->columns_failed = !combine_known_types(parts, NULL);
    return parts->columns_failed ? UNDECIDED : FOUND;
}
