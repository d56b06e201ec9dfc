/* Degrees as sums. A degree in D takes finitely many values v1 < v2 < ..., so the best degree of an r-filler
 * is the sum of the steps from each to the next, over those for which `r some degree(D) >= v` holds. */
#include "runtime/checker/proof/plain.h"
#include "runtime/checker/shapes.h"

#include <stdlib.h>

enum { MOST_DEGREES = 5000 };

typedef struct {
    plain_sum parts;
    ids values; /* the NUMBERs that it can be, least first */
} grade;

struct grades {
    shape_table *shapes;
    map concepts; /* by shape */
    map known;    /* measure and shape -> index in `all`, from 1 */
    VEC(grade) all;
};

static shape_id shape_in(meanings *in, expr_id degree) {
    if (!in->grades) {
        in->grades = NEW(in->arena, struct grades);
        in->grades->shapes = shapes_new(in->arena, in->kb, AXIOMS(in->kb->axioms));
    }
    return shape_of(in->grades->shapes, expr_argument(in->table, degree, 0), NOWHERE);
}

static expr_id concept_of(meanings *in, shape_id shape) {
    struct grades *all = in->grades;
    if (map_get(&all->concepts, shape))
        return map_get(&all->concepts, shape);
    ids parts = {0};
    for (uint32_t i = 0; i < shape_size(all->shapes, shape); i++) {
        trait next = shape_trait(all->shapes, shape, i);
        vec_push(in->arena, &parts,
                 next.filler ? EXPR(in->table, EXPR_SOME, next.entity, concept_of(in, next.filler))
                             : next.entity);
    }
    expr_id concept = plain_and(in, SPAN(parts));
    map_put(in->arena, &all->concepts, shape, concept);
    return concept;
}

static const measure *measure_in(const meanings *in, expr_id degree) {
    id_span parts = expr_arguments(in->table, degree);
    const measure *found = kb_measure(in->kb, parts.count > 1 ? parts.items[1] : 0);
    if (!found)
        fail(kb_context(in->kb), STATUS_BAD_INPUT, NOWHERE, "a degree has a measure that is not declared");
    return found;
}

static expr_id degree_term_of(meanings *in, const measure *measure, shape_id shape) {
    expr_id parts[] = {concept_of(in, shape), measure->name};
    return expr_make(in->table, EXPR_DEGREE, (id_span){parts, measure->name ? 2 : 1});
}

expr_id plain_degree(meanings *in, expr_id degree) {
    return degree_term_of(in, measure_in(in, degree), shape_in(in, degree));
}

static number entity_weight(const measure *measure, expr_id entity) {
    uint32_t at = 0;
    while (at < measure->weights.count && measure->weights.items[at].entity != entity)
        at++;
    return at < measure->weights.count ? measure->weights.items[at].weight : number_of(1);
}

/* What the measure's connector makes of a mean. */
static number connected(arena *arena, const measure *measure, number mean) {
    if (measure->connector != CONNECTOR_AVERAGE)
        return mean;
    return number_divide(arena, number_add(arena, mean, number_of(1)), number_of(2));
}

static int by_value(const void *left, const void *right, void *table) {
    return number_compare(expr_number(table, *(const expr_id *)left),
                          expr_number(table, *(const expr_id *)right));
}

/* Appends each of the first `count` values with the gain added. */
static void add_gain(meanings *in, ids *values, uint32_t count, number gain) {
    for (uint32_t i = 0; i < count; i++) {
        number value = number_add(in->arena, expr_number(in->table, values->items[i]), gain);
        vec_push(in->arena, values, expr_of_number(in->table, value));
    }
}

static grade grade_of(meanings *in, const measure *measure, shape_id shape);

static void add_trait(meanings *in, const measure *measure, trait part, number weight, grade *whole) {
    arena *arena = in->arena;
    uint32_t count = whole->values.count;
    if (!part.filler) {
        vec_push(arena, &whole->parts.terms, (weighted){weight, plain_concept(in, part.entity)});
        add_gain(in, &whole->values, count, weight);
        return;
    }
    ids levels = grade_of(in, measure, part.filler).values;
    number reached = number_of(0), span = number_subtract(arena, number_of(1), measure->role_base);
    vec_each (level, levels) {
        number value = expr_number(in->table, *level);
        number gain = number_multiply(
            arena, weight, number_add(arena, measure->role_base, number_multiply(arena, span, value)));
        expr_id filler =
            level == levels.items
                ? THING
                : plain_concept(in, EXPR(in->table, EXPR_AT_LEAST, degree_term_of(in, measure, part.filler),
                                         expr_of_number(in->table, connected(arena, measure, value))));
        vec_push(arena, &whole->parts.terms,
                 (weighted){number_subtract(arena, gain, reached),
                            plain_some(in, plain_role(in, part.entity, false), filler)});
        add_gain(in, &whole->values, count, gain);
        reached = gain;
    }
}

/* The weighted mean, before the connector. It is 1 if nothing has weight. */
static grade grade_of(meanings *in, const measure *measure, shape_id shape) {
    struct grades *all = in->grades;
    uint32_t known = map_get(&all->known, pair_key(measure->name, shape));
    if (known)
        return all->all.items[known - 1];
    number total = number_of(0);
    for (uint32_t i = 0; i < shape_size(all->shapes, shape); i++)
        total =
            number_add(in->arena, total, entity_weight(measure, shape_trait(all->shapes, shape, i).entity));
    grade made = {.parts.constant = number_of(!number_sign(total))};
    vec_push(in->arena, &made.values, expr_of_number(in->table, made.parts.constant));
    for (uint32_t i = 0; number_sign(total) && i < shape_size(all->shapes, shape); i++) {
        trait next = shape_trait(all->shapes, shape, i);
        add_trait(in, measure, next, number_divide(in->arena, entity_weight(measure, next.entity), total),
                  &made);
        ids_sort(&made.values);
        if (made.values.count > MOST_DEGREES)
            fail(kb_context(in->kb), STATUS_REFUSED, NOWHERE,
                 "a proof cannot speak of a degree that takes more than %d values", MOST_DEGREES);
    }
    qsort_r(made.values.items, made.values.count, sizeof(expr_id), by_value, in->table);
    vec_push(in->arena, &all->all, made);
    map_put(in->arena, &all->known, pair_key(measure->name, shape), all->all.count);
    return made;
}

plain_sum degree_parts(meanings *in, expr_id degree) {
    const measure *measure = measure_in(in, degree);
    plain_sum mean = grade_of(in, measure, shape_in(in, degree)).parts;
    if (measure->connector != CONNECTOR_AVERAGE)
        return mean;
    plain_sum raised = {.constant = connected(in->arena, measure, mean.constant)};
    vec_each (part, mean.terms)
        vec_push(in->arena, &raised.terms,
                 (weighted){number_divide(in->arena, part->factor, number_of(2)), part->term});
    return raised;
}
