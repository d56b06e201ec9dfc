/* ORDER BY. Where `<` leaves two terms in no order, this still gives them one. */
#include "frontends/sparql/evaluate/evaluator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    RANK_UNBOUND,
    RANK_BLANK,
    RANK_IRI,
    RANK_MINUS_INFINITY,
    RANK_NUMBER,
    RANK_INFINITY,
    RANK_OTHER, /* plus its sort */
};

static number value_for_order(sparql_evaluator *run, const operand *value) {
    enum { MEAN_MONTH = 2629746 };
    arena *scratch = run->calculator->scratch;
    if (value->sort == OPERAND_DURATION)
        return number_add(scratch, scaled_plus(scratch, value->length.months, MEAN_MONTH, 0),
                          value->length.seconds);
    return value->sort == OPERAND_BOOLEAN ? value->exact : value->time.seconds;
}

order_key order_key_of(sparql_evaluator *run, expr_id term) {
    if (!term || !term_is_literal(run, term))
        return (order_key){!term                      ? RANK_UNBOUND
                           : term_is_blank(run, term) ? RANK_BLANK
                                                      : RANK_IRI,
                           .text = term ? expr_text(run->table, term) : ""};
    operand value = operand_for(run, term);
    order_key key = {RANK_OTHER + value.sort, .text = term_text_of(run, term)};
    if (!is_numeric(&value))
        key.value = number_copy(run->arena, value_for_order(run, &value));
    else if (literal_number(run->facts->datatypes, term, &key.value))
        key.rank = RANK_NUMBER;
    else if (isinf(value.rounded))
        key.rank = value.rounded < 0 ? RANK_MINUS_INFINITY : RANK_INFINITY;
    arena_clear(run->calculator->scratch);
    return key;
}

int compare_order_keys(const order_key *left, const order_key *right) {
    if (left->rank != right->rank)
        return left->rank < right->rank ? -1 : 1;
    int order = number_compare(left->value, right->value);
    return order || left->rank == RANK_NUMBER ? order : strcmp(left->text, right->text);
}

typedef struct {
    const solution_modifiers *modifiers;
    const order_key *keys; /* for each solution, one for each ordering */
} sorting;

static int by_keys(const void *left, const void *right, void *state) {
    const sorting *job = state;
    size_t first = *(const uint32_t *)left;
    size_t second = *(const uint32_t *)right;
    uint32_t count = job->modifiers->order.count;
    for (uint32_t i = 0; i < count; i++) {
        int order = compare_order_keys(&job->keys[first * count + i], &job->keys[second * count + i]);
        if (order)
            return (order < 0) == job->modifiers->order.items[i].descending ? 1 : -1;
    }
    return (first > second) - (first < second);
}

solutions sort_solutions(sparql_evaluator *run, solutions rows, const solution_modifiers *modifiers) {
    arena *scratch = arena_child(run->arena);
    order_key *keys = NEW_ARRAY(scratch, order_key, (size_t)rows.count * modifiers->order.count);
    uint32_t *places = NEW_ARRAY(scratch, uint32_t, rows.count);
    order_key *next = keys;
    for (uint32_t i = 0; i < rows.count; i++) {
        places[i] = i;
        vec_each (ordering, modifiers->order)
            *next++ = order_key_of(run, value_in(run, ordering->key, solution_at(&rows, i)));
    }
    if (rows.count)
        qsort_r(places, rows.count, sizeof *places, by_keys, &(sorting){modifiers, keys});
    solutions sorted = solutions_new(run->arena, run->width);
    for (uint32_t i = 0; i < rows.count; i++)
        add_solution(&sorted, solution_at(&rows, places[i]));
    arena_free(scratch);
    release_solutions(&rows);
    return sorted;
}
