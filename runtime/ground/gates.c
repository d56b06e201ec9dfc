/* Unknowns that are defined by others. */
#include "runtime/ground/state.h"

enum { DEFINES_AND, DEFINES_AT_LEAST, DEFINES_ABOVE, DEFINES_IF, DEFINES_LEAST, DEFINES_GREATEST };

typedef struct {
    id_span conditions;
    summands values;
} definition;

static void inherit(const ground *ground, literal operand, unknown *made) {
    if (positive(operand) == LITERAL_TRUE)
        return;
    const unknown_state *state = state_of(ground, operand);
    made->temporary |= state->temporary;
    if (!made->owners[0]) {
        made->owners[0] = state->owners[0];
        made->owners[1] = state->owners[1];
    }
}

/* The unknown with this definition. `*is_new` tells whether its constraints are still to be added. */
static literal define(ground *ground, uint32_t kind, definition given, unknown made, bool *is_new) {
    ids form = {0};
    ids_append(ground->scratch, &form, SPAN_OF(kind, given.conditions.count));
    ids_append(ground->scratch, &form, given.conditions);
    vec_each (condition, given.conditions)
        inherit(ground, *condition, &made);
    vec_each (value, given.values) {
        ids_append(ground->scratch, &form, SPAN_OF(value->quantity, number_id(ground, value->factor)));
        inherit(ground, value->quantity, &made);
    }
    uint32_t id = pool_add(ground->arena, &ground->definitions, SPAN(form));
    vec_release(ground->scratch, &form);
    *is_new = id > ground->defined.count;
    if (*is_new)
        vec_push(ground->arena, &ground->defined, ground_unknown(ground, made));
    return ground->defined.items[id - 1];
}

/* The operands are counted like the result, so that the simplex method sees how they bound it. */
literal ground_and(ground *ground, id_span operands) {
    ids open = {0};
    bool holds = true;
    vec_each (operand, operands) {
        literal left = ground_resolved(ground, *operand);
        if (left == LITERAL_FALSE)
            return left;
        if (left != LITERAL_TRUE)
            vec_push(ground->scratch, &open, left);
        holds = holds && ground_holds(ground, left);
    }
    if (open.count <= 1)
        return open.count ? open.items[0] : LITERAL_TRUE;
    bool is_new;
    literal all = define(ground, DEFINES_AND, (definition){.conditions = SPAN(open)}, (unknown){0}, &is_new);
    if (!is_new)
        return all;
    ground_set(ground, with_sign(all, holds));
    vec_each (operand, open) {
        count_unknown(ground, *operand);
        ground_refute(ground, SPAN_OF(all, negated(*operand)));
    }
    vec_push(ground->scratch, &open, negated(all));
    ground_refute(ground, SPAN(open));
    return all;
}

literal ground_at_least(ground *ground, summands sum, bool strict) {
    row plain;
    if (!normal_row(ground, (constraint){{0}, sum, .strict = strict}, ground->scratch, &plain))
        return LITERAL_TRUE;
    if (!plain.sum.count)
        return plain.premises.count ? negated(plain.premises.items[0]) : LITERAL_FALSE;
    bool is_new;
    literal holds = define(ground, strict ? DEFINES_ABOVE : DEFINES_AT_LEAST, (definition){.values = sum},
                           (unknown){0}, &is_new);
    if (!is_new)
        return holds;
    ground_set(ground, with_sign(holds, !row_is_violated(ground, &plain)));
    summands opposite = {0};
    add_scaled(ground->scratch, &opposite, number_of(-1), sum);
    ground_require(ground, (constraint){SPAN_OF(holds), sum, .strict = strict});
    ground_require(ground, (constraint){SPAN_OF(negated(holds)), opposite, .strict = !strict});
    return holds;
}

void ground_order(ground *ground, id_span premises, summand lesser, summand greater) {
    summand parts[] = {greater, {number_negate(ground->scratch, lesser.factor), lesser.quantity}};
    ground_require(ground, (constraint){premises, .sum = {parts, 2, 2}});
}

void ground_equate(ground *ground, id_span premises, summand first, summand second) {
    ground_order(ground, premises, first, second);
    ground_order(ground, premises, second, first);
}

summand ground_if(ground *ground, literal condition, summand value) {
    condition = ground_resolved(ground, condition);
    if (positive(condition) == LITERAL_TRUE)
        return condition == LITERAL_TRUE ? value : constant_term(number_of(0));
    if (value.quantity == LITERAL_TRUE)
        return (summand){value.factor, condition};
    const unknown_state *state = state_of(ground, value.quantity);
    unknown wanted = {state->sort, .value = ground_holds(ground, condition) ? state->value : number_of(0)};
    summand whole = {number_of(1), value.quantity};
    bool is_new;
    summand made = {number_of(1), define(ground, DEFINES_IF, (definition){SPAN_OF(condition), {&whole, 1, 1}},
                                         wanted, &is_new)};
    if (is_new) {
        ground_equate(ground, SPAN_OF(condition), made, whole);
        ground_equate(ground, SPAN_OF(negated(condition)), made, constant_term(number_of(0)));
        if (wanted.sort == GROUND_NATURAL)
            ground_order(ground, (id_span){0}, made, whole);
    }
    return (summand){value.factor, made.quantity};
}

/* The extreme bounds each value that is present, and one of them reaches it. */
summand ground_extreme(ground *ground, int sign, id_span conditions, summands values) {
    bool is_new;
    summand extreme = {number_of(1),
                       define(ground, sign < 0 ? DEFINES_LEAST : DEFINES_GREATEST,
                              (definition){conditions, values}, (unknown){.sort = GROUND_RATIONAL}, &is_new)};
    if (!is_new)
        return extreme;
    ids absent = {0};
    ids unreached = {0};
    for (uint32_t i = 0; i < conditions.count; i++) {
        summand value = values.items[i];
        literal reaches = ground_unknown(ground, (unknown){0});
        ground_order(ground, SPAN_OF(conditions.items[i]), sign < 0 ? extreme : value,
                     sign < 0 ? value : extreme);
        ground_equate(ground, SPAN_OF(reaches), extreme, value);
        ground_refute(ground, SPAN_OF(reaches, negated(conditions.items[i])));
        vec_push(ground->scratch, &absent, negated(conditions.items[i]));
        vec_push(ground->scratch, &unreached, negated(reaches));
    }
    literal none = ground_and(ground, SPAN(absent));
    ground_equate(ground, SPAN_OF(none), extreme, constant_term(number_of(0)));
    vec_push(ground->scratch, &unreached, negated(none));
    ground_refute(ground, SPAN(unreached));
    return extreme;
}
