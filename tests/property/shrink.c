#include "tests/property/shrink.h"

typedef struct {
    sample *sample;
    exprs *exprs;
    sample_test still_faulty;
    void *data;
} shrinker;

static bool is_concept(const exprs *exprs, expr_id id) {
    expr_kind kind = expr_kind_of(exprs, id);
    if (kind == EXPR_NOT || kind == EXPR_AND || kind == EXPR_OR)
        return is_concept(exprs, expr_argument(exprs, id, 0));
    if (kind == EXPR_ONE_OF)
        return expr_kind_of(exprs, expr_argument(exprs, id, 0)) == EXPR_INDIVIDUAL;
    return kind == EXPR_CLASS || (kind >= EXPR_IMPLIES && kind <= EXPR_GREATER);
}

static bool is_list(expr_kind kind) {
    return kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_PLUS || kind == EXPR_CHAIN;
}

/* The expression with one argument replaced, or left out if `replacement` is 0. */
static expr_id with_argument(exprs *exprs, expr_id id, uint32_t index, expr_id replacement) {
    ids arguments = {0};
    id_span old = expr_arguments(exprs, id);
    for (uint32_t i = 0; i < old.count; i++)
        if (i != index || replacement)
            vec_push(exprs->arena, &arguments, i == index ? replacement : old.items[i]);
    return expr_make(exprs, expr_kind_of(exprs, id), SPAN(arguments));
}

static void add_smaller_numbers(exprs *exprs, expr_id id, ids *smaller) {
    int64_t value = 0;
    if (!number_to_int(expr_number(exprs, id), &value) || value < 1)
        return;
    if (value >= 1000000)
        vec_push(exprs->arena, smaller, expr_of_number(exprs, number_of(value / 100000 + value % 10)));
    else
        vec_push(exprs->arena, smaller, expr_of_number(exprs, number_of(value > 4 ? value / 2 : value - 1)));
}

/* What could stand in an expression's place, the boldest steps first. */
static ids smaller_than(exprs *exprs, expr_id id) {
    ids smaller = {0};
    expr_kind kind = expr_kind_of(exprs, id);
    id_span parts = expr_arguments(exprs, id);
    bool concept = is_concept(exprs, id);
    if (kind == EXPR_NUMBER)
        add_smaller_numbers(exprs, id, &smaller);
    if (concept && id >= FIRST_USER_EXPR)
        ids_append(exprs->arena, &smaller, SPAN_OF(THING, NOTHING));
    bool same_sort = is_list(kind) || kind == EXPR_NOT || kind == EXPR_INVERSE || kind == EXPR_EXCEPT;
    for (uint32_t i = 0; i < parts.count; i++)
        if (same_sort || (concept && is_concept(exprs, parts.items[i])) || (kind == EXPR_TIMES && i))
            vec_push(exprs->arena, &smaller, parts.items[i]);
    for (uint32_t i = 0; i < parts.count; i++)
        if (kind == EXPR_ONE_OF ? parts.count > 1
                                : parts.count > 2 && (is_list(kind) || kind == AXIOM_DIFFERENT))
            vec_push(exprs->arena, &smaller, with_argument(exprs, id, i, 0));
    for (uint32_t i = kind == AXIOM_DISJOINT_UNION; i < parts.count; i++) {
        ids replacements = smaller_than(exprs, parts.items[i]);
        vec_each (replacement, replacements)
            vec_push(exprs->arena, &smaller, with_argument(exprs, id, i, *replacement));
    }
    return smaller;
}

static bool drop_items(shrinker *shrink, ids *list) {
    uint32_t before = list->count;
    for (uint32_t i = list->count; i-- > 0;) {
        ids whole = *list;
        *list = (ids){0};
        ids_append(shrink->exprs->arena, list, (id_span){whole.items, i});
        ids_append(shrink->exprs->arena, list, (id_span){whole.items + i + 1, whole.count - i - 1});
        if (!shrink->still_faulty(shrink->sample, shrink->data))
            *list = whole;
    }
    return list->count < before;
}

/* After a step that works, goes on from the same place among the new steps. */
static bool simplify_item(shrinker *shrink, expr_id *item) {
    expr_id before = *item;
    ids smaller = smaller_than(shrink->exprs, *item);
    for (uint32_t i = 0; i < smaller.count;) {
        expr_id kept = *item;
        *item = smaller.items[i];
        if (shrink->still_faulty(shrink->sample, shrink->data)) {
            smaller = smaller_than(shrink->exprs, *item);
        } else {
            *item = kept;
            i++;
        }
    }
    return *item != before;
}

void shrink_sample(sample *faulty, sample_test still_faulty, void *data) {
    shrinker shrink = {faulty, &faulty->kb->exprs, still_faulty, data};
    for (uint32_t steps = 1; steps;) {
        steps = drop_items(&shrink, &faulty->questions);
        steps += drop_items(&shrink, &faulty->axioms);
        vec_each (question, faulty->questions)
            steps += simplify_item(&shrink, question);
        vec_each (axiom, faulty->axioms)
            steps += simplify_item(&shrink, axiom);
    }
    if (faulty->kb->unique_names) {
        faulty->kb->unique_names = false;
        faulty->kb->unique_names = !still_faulty(faulty, data);
    }
}
