#include "compiler/values/numbers/numeric.h"

#include "compiler/values/literals/numerals.h"
#include "compiler/values/map.h"

#include <string.h>

static const value_space float_spaces[] = {SPACE_FLOAT, SPACE_DOUBLE};

static bool is_float_space(uint32_t space) {
    return space == SPACE_FLOAT || space == SPACE_DOUBLE;
}

/* The ranks of the finite floats. */
static line finite_ranks(arena *arena, value_space space) {
    number top = infinity_rank(arena, space);
    return line_of_integers(arena, number_negate(arena, top), number_subtract(arena, top, number_of(1)));
}

static bool number_of_value(arena *arena, const data_value *value, number *result) {
    if (value->space <= SPACE_FRACTION)
        *result = value->position;
    else if (is_float_space(value->space) && line_has(finite_ranks(arena, value->space), value->position))
        *result = float_number(arena, value->space, value->position);
    else
        return false;
    return true;
}

bool literal_number(datatypes *map, expr_id literal, number *value) {
    return number_of_value(map->shop.arena, value_of(map, literal, NOWHERE), value);
}

/* The rank of the first float beyond a cut, which may be that of infinity. */
static number first_rank_beyond(arena *arena, value_space space, cut bound) {
    number high = infinity_rank(arena, space);
    number low = number_negate(arena, high);
    while (number_compare(low, high) < 0) {
        number middle = number_floor(arena, number_divide(arena, number_add(arena, low, high), number_of(2)));
        if (number_compare(float_number(arena, space, middle), bound.at) >= bound.after)
            high = middle;
        else
            low = number_add(arena, middle, number_of(1));
    }
    return low;
}

/* Ranges */

expr_id datatype_named(datatypes *map, const char *iri) {
    return expr_leaf(&map->shop.kb->exprs, EXPR_DATATYPE, iri, strlen(iri));
}

static expr_id facet_of(exprs *table, const char *iri, expr_id literal) {
    return EXPR(table, EXPR_FACET, expr_leaf(table, EXPR_IRI, iri, strlen(iri)), literal);
}

static expr_id floats_beyond(datatypes *map, value_space space, const cut *bound) {
    exprs *table = &map->shop.kb->exprs;
    arena *scratch = map->shop.scratch;
    number top = infinity_rank(scratch, space);
    number first = bound ? first_rank_beyond(scratch, space, *bound) : number_negate(scratch, top);
    expr_id least =
        facet_of(table, XSD_NAMESPACE "minInclusive", literal_at(table, scratch, space, first, 0));
    expr_id infinity = literal_at(table, scratch, space, top, 0);
    expr_id finite = facet_of(table, XSD_NAMESPACE "maxExclusive", infinity);
    arena_clear(scratch);
    return EXPR(table, EXPR_RESTRICTED, expr_argument(table, infinity, 1), least, finite);
}

static expr_id with_floats(datatypes *map, expr_id reals, const cut *bound) {
    expr_id floats = floats_beyond(map, SPACE_FLOAT, bound);
    return EXPR(&map->shop.kb->exprs, EXPR_OR, reals, floats, floats_beyond(map, SPACE_DOUBLE, bound));
}

expr_id numeric_range(datatypes *map) {
    return with_floats(map, datatype_named(map, OWL_NAMESPACE "real"), NULL);
}

expr_id numeric_range_from(datatypes *map, number bound, bool strict) {
    exprs *table = &map->shop.kb->exprs;
    expr_id least = facet_of(table, strict ? XSD_NAMESPACE "minExclusive" : XSD_NAMESPACE "minInclusive",
                             number_literal(map, bound));
    expr_id reals = EXPR(table, EXPR_RESTRICTED, datatype_named(map, OWL_NAMESPACE "real"), least);
    return with_floats(map, reals, &(cut){bound, strict});
}

/* Members */

/* Of the two zeros, the positive one comes first. */
static expr_id float_with_number(datatypes *map, const value_set *set, value_space space, number value) {
    arena *scratch = arena_child(map->shop.arena);
    line finite = finite_ranks(scratch, space);
    expr_id found = 0;
    for (number rank =
             number_subtract(scratch, first_rank_beyond(scratch, space, (cut){value, true}), number_of(1));
         !found && line_has(finite, rank) && number_compare(float_number(scratch, space, rank), value) == 0;
         rank = number_subtract(scratch, rank, number_of(1))) {
        expr_id literal = literal_at(&map->shop.kb->exprs, scratch, space, rank, 0);
        found = values_contain(map, set, literal) ? literal : 0;
    }
    arena_free(scratch);
    return found;
}

expr_id literal_with_number(datatypes *map, const value_set *set, number value) {
    expr_id found = number_literal(map, value);
    if (values_contain(map, set, found))
        return found;
    found = 0;
    for (size_t i = COUNT_OF(float_spaces); i-- > 0 && !found;)
        found = float_with_number(map, set, float_spaces[i], value);
    return found;
}

/* Hulls */

/* Newton's method, on the square of a natural number. */
static number whole_root(arena *arena, number square) {
    number root = square;
    while (number_compare(number_multiply(arena, root, root), square) > 0) {
        number twice = number_add(arena, root, number_divide(arena, square, root));
        root = number_floor(arena, number_divide(arena, twice, number_of(2)));
    }
    return root;
}

/* The cut among the numbers for an end of an interval of positions. */
static cut end_among_numbers(arena *arena, value_space space, cut end, bool is_high) {
    if (space == SPACE_IRRATIONAL) {
        number root =
            number_divide(arena, whole_root(arena, number_abs(arena, number_numerator(arena, end.at))),
                          whole_root(arena, number_denominator(arena, end.at)));
        return (cut){number_sign(end.at) < 0 ? number_negate(arena, root) : root, !is_high};
    }
    if (!space_is_discrete(space))
        return end;
    number at = number_subtract(arena, end.at, number_of(is_high));
    return (cut){space == SPACE_INTEGER ? at : float_number(arena, space, at), is_high};
}

static line point_line(arena *arena, number at) {
    cut ends[] = {{at, false}, {at, true}};
    return (line){arena_copy(arena, ends, 2, sizeof(cut)), 2, false};
}

static line space_positions(arena *arena, const value_set *set, value_space space) {
    line positions = {0};
    vec_each (part, set->parts)
        if (part->space == space)
            positions = part->positions;
    if (set->complemented)
        positions = line_complement(positions);
    return is_float_space(space) ? line_combine(arena, positions, finite_ranks(arena, space), KEEP_BOTH)
                                 : positions;
}

/* By halves, like a long enumeration. */
static line points_line(arena *arena, const number *points, uint32_t count) {
    if (count <= 1)
        return count ? point_line(arena, *points) : (line){0};
    line left = points_line(arena, points, count / 2);
    return line_combine(arena, left, points_line(arena, points + count / 2, count - count / 2), KEEP_EITHER);
}

typedef VEC(number) numbers;

/* The hull of one space, without the set's exceptions. Appends the ends of its intervals. */
static line space_hull(arena *arena, const value_set *set, value_space space, numbers *ends) {
    line positions = space_positions(arena, set, space);
    line hull = {0};
    for (uint32_t i = 0; i < line_intervals(positions); i++) {
        interval run = line_interval(positions, i);
        line from[] = {WHOLE_LINE, {0}};
        for (int is_high = 0; is_high < 2; is_high++) {
            const cut *end = is_high ? run.high : run.low;
            if (!end)
                continue;
            from[is_high] = line_above(arena, end_among_numbers(arena, space, *end, is_high));
            vec_push(arena, ends, from[is_high].cuts[0].at);
        }
        hull = line_combine(arena, hull, line_combine(arena, from[0], from[1], KEEP_DIFFERENCE), KEEP_EITHER);
    }
    return hull;
}

line numeric_hull(datatypes *map, const value_set *set, arena *arena) {
    line hull = {0};
    numbers ends = {0};
    for (value_space space = SPACE_INTEGER; space <= SPACE_DOUBLE; space++)
        hull = line_combine(arena, hull, space_hull(arena, set, space, &ends), KEEP_EITHER);
    vec_each (value, set->exceptions) {
        number at;
        if (number_of_value(arena, *value, &at))
            vec_push(arena, &ends, at);
        else if ((*value)->space == SPACE_IRRATIONAL)
            return WHOLE_LINE;
    }
    numbers sorted[2] = {0}; /* by whether they are a member's */
    vec_each (end, ends) {
        numbers *side = &sorted[literal_with_number(map, set, *end) != 0];
        vec_push(arena, side, *end);
    }
    hull = line_combine(arena, hull, points_line(arena, sorted[true].items, sorted[true].count), KEEP_EITHER);
    return line_combine(arena, hull, points_line(arena, sorted[false].items, sorted[false].count),
                        KEEP_DIFFERENCE);
}

bool has_floats(const value_set *set, arena *arena) {
    vec_each (value, set->exceptions)
        if (is_float_space((*value)->space))
            return true;
    return !line_empty(space_positions(arena, set, SPACE_FLOAT)) ||
           !line_empty(space_positions(arena, set, SPACE_DOUBLE));
}

bool tells_floats_apart(const value_set *set) {
    if (set->unknown)
        return tells_floats_apart(set->branches[false]) || tells_floats_apart(set->branches[true]);
    vec_each (part, set->parts)
        if (part->space >= SPACE_DECIMAL && part->space <= SPACE_DOUBLE)
            return true;
    return false;
}
