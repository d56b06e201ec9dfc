#include "runtime/checker/degrees.h"

#include "runtime/checker/walk.h"

/* A degree's concept and measure. */
typedef struct {
    shape_id whole;
    const measure *measure;
} grading;

static grading grading_of(evaluator *in, expr_id degree) {
    if (!in->shapes)
        in->shapes = shapes_new(in->arena, in->kb, in->axioms);
    id_span parts = expr_arguments(&in->kb->exprs, degree);
    const measure *measure = kb_measure(in->kb, parts.count > 1 ? parts.items[1] : 0);
    if (!measure)
        cannot_evaluate(in, "a measure that is not declared");
    return (grading){shape_of(in->shapes, expr_argument(&in->kb->exprs, degree, 0), in->where), measure};
}

static uint64_t key_of(const measure *measure, shape_id shape) {
    return pair_key(1 + measure->name, shape);
}

/* The shapes in a degree that have no column yet, fillers first. */
static ids missing_shapes(evaluator *in, grading graded) {
    arena *arena = in->now.tree->arena;
    ids found = {0};
    ids pending = {0};
    map seen = {0};
    vec_push(arena, &pending, graded.whole);
    while (pending.count) {
        shape_id next = vec_pop(&pending);
        if (!next || map_get(&seen, next) || column_find(in, key_of(graded.measure, next)).count)
            continue;
        map_put(arena, &seen, next, 1);
        vec_push(arena, &found, next);
        for (uint32_t i = 0; i < shape_size(in->shapes, next); i++)
            vec_push(arena, &pending, shape_trait(in->shapes, next, i).filler);
    }
    ids_sort(&found);
    return found;
}

void degree_classes(evaluator *in, expr_id degree, ids *classes) {
    ids shapes = missing_shapes(in, grading_of(in, degree));
    vec_each (shape, shapes)
        for (uint32_t i = 0; i < shape_size(in->shapes, *shape); i++)
            if (!shape_trait(in->shapes, *shape, i).filler)
                vec_push(in->now.tree->arena, classes, shape_trait(in->shapes, *shape, i).entity);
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
            if (!link_has(in->links, filler.link, role))
                continue;
            for (uint32_t other = 1; filler.far && other < filler.far->count; other++)
                if (column_at(tree, degrees, filler.far->items[other].element) !=
                    column_at(tree, degrees, filler.state))
                    depends_on_wiring(in);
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
                                           reaches_goal(in, reached, *state) ? *degree : 0);
        best = better;
    }
    return SPAN(best);
}

static number trait_value(evaluator *in, const measure *measure, trait part, id_span best, uint32_t state) {
    arena *arena = in->now.tree->arena;
    if (!part.filler)
        return number_of(concept_holds(in, part.entity, state));
    expr_id filler = column_at(in->now.tree, best, state);
    if (!filler)
        return number_of(0);
    number rest = number_subtract(arena, number_of(1), measure->role_base);
    return number_add(arena, measure->role_base,
                      number_multiply(arena, rest, expr_number(&in->kb->exprs, filler)));
}

static number weight_of(const measure *measure, expr_id entity) {
    vec_each (listed, measure->weights)
        if (listed->entity == entity)
            return listed->weight;
    return number_of(1);
}

static void evaluate_shape(evaluator *in, const measure *measure, shape_id shape) {
    unravelling *tree = in->now.tree;
    uint32_t size = shape_size(in->shapes, shape);
    id_span *best = NEW_ARRAY(tree->arena, id_span, size);
    for (uint32_t i = 0; i < size; i++) {
        trait part = shape_trait(in->shapes, shape, i);
        if (!part.filler)
            continue;
        id_span degrees = column_find(in, key_of(measure, part.filler));
        best[i] = links_simple(in->links, part.entity) ? best_neighbours(in, part.entity, degrees)
                                                       : best_reached(in, part.entity, degrees);
    }
    ids column = column_new(in);
    vec_each (state, tree->live) {
        tick(arena_context(tree->arena));
        number met = {0}, possible = {0};
        for (uint32_t i = 0; i < size; i++) {
            trait part = shape_trait(in->shapes, shape, i);
            number weight = weight_of(measure, part.entity);
            number value = trait_value(in, measure, part, best[i], *state);
            met = number_add(tree->arena, met, number_multiply(tree->arena, weight, value));
            possible = number_add(tree->arena, possible, weight);
        }
        number mean = number_sign(possible) ? number_divide(tree->arena, met, possible) : number_of(1);
        column.items[*state] = expr_of_number(&in->kb->exprs, mean);
    }
    column_keep(in, key_of(measure, shape), SPAN(column));
}

id_span degree_column(evaluator *in, expr_id degree) {
    unravelling *tree = in->now.tree;
    grading graded = grading_of(in, degree);
    ids shapes = missing_shapes(in, graded);
    vec_each (shape, shapes)
        evaluate_shape(in, graded.measure, *shape);
    id_span means = column_find(in, key_of(graded.measure, graded.whole));
    if (graded.measure->connector != CONNECTOR_AVERAGE)
        return means;
    ids raised = column_new(in);
    vec_each (state, tree->live) {
        number mean = expr_number(&in->kb->exprs, column_at(tree, means, *state));
        number sum = number_add(tree->arena, mean, number_of(1));
        raised.items[*state] = expr_of_number(&in->kb->exprs, number_divide(tree->arena, sum, number_of(2)));
    }
    return SPAN(raised);
}
