#include "compiler/formula.h"

#include <string.h>

static formula append(formulas *table, formula_node node) {
    tick(arena_context(table->arena));
    vec_push(table->arena, &table->all, node);
    return table->all.count - 1;
}

formulas *formulas_new(arena *arena) {
    formulas *table = NEW(arena, formulas);
    table->arena = arena;
    vec_extend(arena, &table->all, 1);
    append(table, (formula_node){.kind = FORMULA_TRUE});
    append(table, (formula_node){.kind = FORMULA_FALSE});
    return table;
}

static formula make(formulas *table, formula_kind kind, formula_sort sort, id_span arguments) {
    uint32_t hash = hash_ids(kind, arguments);
    table_each_match (slot, &table->index, hash) {
        const formula_node *known = formula_get(table, slot->id);
        if (known->kind == kind && known->count == arguments.count &&
            memcmp(known->arguments, arguments.items, arguments.count * sizeof(formula)) == 0)
            return slot->id;
    }
    formula id = append(table, (formula_node){(uint8_t)kind, (uint8_t)sort, arguments.count,
                                              .arguments = ids_copy(table->arena, arguments).items});
    table_add(table->arena, &table->index, hash, id);
    return id;
}

static formula make_arithmetic(formulas *table, formula_kind kind, id_span arguments) {
    formula_sort sort = SORT_INT;
    vec_each (argument, arguments)
        if (formula_get(table, *argument)->sort == SORT_REAL)
            sort = SORT_REAL;
    return make(table, kind, sort, arguments);
}

static const number *constant(const formulas *table, formula id) {
    return formula_get(table, id)->kind == FORMULA_NUMBER ? formula_get(table, id)->value : NULL;
}

static formula truth(bool value) {
    return value ? ALWAYS : NEVER;
}

formula formula_variable(formulas *table, formula_sort sort, const char *name) {
    const char *copy = name ? arena_string(table->arena, name, strlen(name)) : NULL;
    return append(table, (formula_node){.kind = FORMULA_VARIABLE, .sort = (uint8_t)sort, .name = copy});
}

formula formula_number(formulas *table, number value) {
    uint32_t hash = number_hash(value);
    table_each_match (slot, &table->index, hash)
        if (constant(table, slot->id) && number_compare(*constant(table, slot->id), value) == 0)
            return slot->id;
    number *copy = NEW(table->arena, number);
    *copy = number_copy(table->arena, value);
    uint8_t sort = number_is_integer(value) ? SORT_INT : SORT_REAL;
    formula id = append(table, (formula_node){.kind = FORMULA_NUMBER, .sort = sort, .value = copy});
    table_add(table->arena, &table->index, hash, id);
    return id;
}

formula formula_integer(formulas *table, int64_t value) {
    return formula_number(table, number_of(value));
}

formula formula_not(formulas *table, formula operand) {
    if (operand == ALWAYS || operand == NEVER)
        return truth(operand == NEVER);
    if (formula_get(table, operand)->kind == FORMULA_NOT)
        return formula_get(table, operand)->arguments[0];
    return make(table, FORMULA_NOT, SORT_BOOL, SPAN_OF(operand));
}

static formula connect(formulas *table, formula_kind kind, formula neutral, id_span operands) {
    ids *kept = &table->scratch;
    kept->count = 0;
    vec_each (operand, operands) {
        if (*operand == truth(neutral == NEVER))
            return *operand;
        if (*operand != neutral)
            vec_push(table->arena, kept, *operand);
    }
    if (kept->count <= 1)
        return kept->count ? kept->items[0] : neutral;
    return make(table, kind, SORT_BOOL, SPAN(*kept));
}

formula formula_and(formulas *table, id_span operands) {
    return connect(table, FORMULA_AND, ALWAYS, operands);
}

formula formula_or(formulas *table, id_span operands) {
    return connect(table, FORMULA_OR, NEVER, operands);
}

formula formula_implies(formulas *table, formula condition, formula consequence) {
    return formula_or(table, SPAN_OF(formula_not(table, condition), consequence));
}

formula formula_if(formulas *table, formula condition, formula then, formula otherwise) {
    if (condition == ALWAYS || then == otherwise)
        return then;
    if (condition == NEVER)
        return otherwise;
    return make_arithmetic(table, FORMULA_IF, SPAN_OF(condition, then, otherwise));
}

formula formula_indicator(formulas *table, formula condition) {
    formula one = formula_integer(table, 1);
    return formula_if(table, condition, one, formula_integer(table, 0));
}

formula formula_sum(formulas *table, id_span operands) {
    ids *kept = &table->scratch;
    kept->count = 0;
    number total = number_of(0);
    vec_each (operand, operands) {
        if (constant(table, *operand))
            total = number_add(table->arena, total, *constant(table, *operand));
        else
            vec_push(table->arena, kept, *operand);
    }
    if (!kept->count || !number_is(total, 0))
        vec_push(table->arena, kept, formula_number(table, total));
    return kept->count == 1 ? kept->items[0] : make_arithmetic(table, FORMULA_SUM, SPAN(*kept));
}

formula formula_scale(formulas *table, number factor, formula operand) {
    if (number_is(factor, 1))
        return operand;
    if (number_is(factor, 0))
        return formula_integer(table, 0);
    if (constant(table, operand))
        return formula_number(table, number_multiply(table->arena, factor, *constant(table, operand)));
    return make_arithmetic(table, FORMULA_SCALE, SPAN_OF(formula_number(table, factor), operand));
}

formula formula_at_most(formulas *table, formula left, formula right) {
    if (constant(table, left) && constant(table, right))
        return truth(number_compare(*constant(table, left), *constant(table, right)) <= 0);
    return left == right ? ALWAYS : make(table, FORMULA_AT_MOST, SORT_BOOL, SPAN_OF(left, right));
}

formula formula_less(formulas *table, formula left, formula right) {
    return formula_not(table, formula_at_most(table, right, left));
}

formula formula_equal(formulas *table, formula left, formula right) {
    if (left == right || (constant(table, left) && constant(table, right)))
        return truth(left == right);
    if (left == ALWAYS || left == NEVER)
        return left == ALWAYS ? right : formula_not(table, right);
    if (right == ALWAYS || right == NEVER)
        return right == ALWAYS ? left : formula_not(table, left);
    return make(table, FORMULA_EQUAL, SORT_BOOL, SPAN_OF(left, right));
}
