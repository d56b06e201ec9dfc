#include "runtime/model/degrees.h"

#include "runtime/model/walk.h"

#include <stdlib.h>

typedef VEC(const pattern *) pattern_list;

static uint64_t key_of(const pattern *pattern) {
    return pair_key(1, pattern->id);
}

static const pattern *whole_pattern(evaluator *in, expr_id degree) {
    if (!in->patterns)
        in->patterns = patterns_new(in->arena, in->kb, in->axioms);
    return pattern_of(in->patterns, degree, in->where);
}

static int compare_patterns(const void *left, const void *right) {
    uint32_t first = (*(const pattern *const *)left)->id;
    uint32_t second = (*(const pattern *const *)right)->id;
    return (first > second) - (first < second);
}

/* The parts of a degree's pattern that have no column yet, fillers first. */
static pattern_list missing_patterns(evaluator *in, expr_id degree) {
    arena *arena = in->now.tree->arena;
    pattern_list found = {0};
    pattern_list pending = {0};
    map seen = {0};
    vec_push(arena, &pending, whole_pattern(in, degree));
    while (pending.count) {
        const pattern *next = vec_pop(&pending);
        if (!next || map_get(&seen, next->id) || column_find(in, key_of(next)).count)
            continue;
        map_put(arena, &seen, next->id, 1);
        vec_push(arena, &found, next);
        vec_each (conjunct, next->conjuncts)
            vec_push(arena, &pending, conjunct->filler);
    }
    if (found.count)
        qsort(found.items, found.count, sizeof found.items[0], compare_patterns);
    return found;
}

void degree_classes(evaluator *in, expr_id degree, ids *classes) {
    pattern_list parts = missing_patterns(in, degree);
    vec_each (part, parts)
        vec_each (conjunct, (*part)->conjuncts)
            if (!conjunct->filler)
                vec_push(in->now.tree->arena, classes, conjunct->entity);
}

/* Of two NUMBERs, where 0 is none. */
static expr_id greater(const exprs *exprs, expr_id first, expr_id second) {
    if (!first || !second)
        return first ? first : second;
    return number_compare(expr_number(exprs, first), expr_number(exprs, second)) > 0 ? first : second;
}

static id_span best_neighbours(evaluator *in, expr_id role, id_span degrees) {
    unravelling *tree = in->now.tree;
    split_by_parents(in, role, degrees);
    ids best = column_new(in);
    vec_each (state, tree->live)
        for (uint32_t i = 0, count = contact_count(tree, *state); i < count; i++) {
            contact filler = contact_at(tree, *state, i);
            if (link_has(in->links, filler.link, role))
                best.items[*state] =
                    greater(&in->kb->exprs, best.items[*state], column_at(tree, degrees, filler.state));
        }
    return SPAN(best);
}

/* Walks once for each degree that occurs. */
static id_span best_reached(evaluator *in, expr_id role, id_span degrees) {
    unravelling *tree = in->now.tree;
    ids occurring = {0};
    vec_each (state, tree->live)
        set_add(tree->arena, &occurring, column_at(tree, degrees, *state));
    ids best = column_new(in);
    vec_each (degree, occurring) {
        ids goal = column_new(in);
        vec_each (state, tree->live)
            goal.items[*state] = column_at(tree, degrees, *state) == *degree;
        id_span reached = walk_to_goal(tree, role, SPAN(goal), in->where);
        ids better = column_new(in);
        vec_each (state, tree->live)
            better.items[*state] = greater(&in->kb->exprs, column_at(tree, SPAN(best), *state),
                                           reached.items[*state] ? *degree : 0);
        best = better;
    }
    return SPAN(best);
}

static number conjunct_value(evaluator *in, const pattern *whole, const conjunct *part, id_span best,
                             uint32_t state) {
    arena *arena = in->now.tree->arena;
    if (!part->filler)
        return number_of(concept_holds(in, part->entity, state));
    expr_id filler = column_at(in->now.tree, best, state);
    if (!filler)
        return number_of(0);
    number rest = number_subtract(arena, number_of(1), whole->role_base);
    return number_add(arena, whole->role_base,
                      number_multiply(arena, rest, expr_number(&in->kb->exprs, filler)));
}

static void evaluate_pattern(evaluator *in, const pattern *whole) {
    unravelling *tree = in->now.tree;
    id_span *best = NEW_ARRAY(tree->arena, id_span, whole->conjuncts.count);
    for (uint32_t i = 0; i < whole->conjuncts.count; i++) {
        const conjunct *part = &whole->conjuncts.items[i];
        if (!part->filler)
            continue;
        id_span degrees = column_find(in, key_of(part->filler));
        best[i] = links_simple(in->links, part->entity) ? best_neighbours(in, part->entity, degrees)
                                                        : best_reached(in, part->entity, degrees);
    }
    ids column = column_new(in);
    vec_each (state, tree->live) {
        tick(arena_context(tree->arena));
        number degree = whole->base;
        for (uint32_t i = 0; i < whole->conjuncts.count; i++) {
            const conjunct *part = &whole->conjuncts.items[i];
            number value = conjunct_value(in, whole, part, best[i], *state);
            degree = number_add(tree->arena, degree, number_multiply(tree->arena, part->weight, value));
        }
        column.items[*state] = expr_of_number(&in->kb->exprs, degree);
    }
    column_keep(in, key_of(whole), SPAN(column));
}

id_span degree_column(evaluator *in, expr_id degree) {
    pattern_list parts = missing_patterns(in, degree);
    vec_each (part, parts)
        evaluate_pattern(in, *part);
    return column_find(in, key_of(whole_pattern(in, degree)));
}
