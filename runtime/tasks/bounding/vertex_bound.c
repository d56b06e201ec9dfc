#include "runtime/tasks/bounding/vertex_bound.h"

#include "compiler/syntax/sum.h"
#include "compiler/values/numbers/numeric.h"
#include "compiler/values/numbers/properties.h"

#include <float.h>
#include <string.h>

enum {
    MOST_DIGITS = 5000,   /* of a number that is put to the solver */
    GIVE_UP_DIGITS = 40,  /* of the numbers of a bound with an obstacle */
    PINNED_SLACK = 65536, /* in an entangled model, pinned fillers allowed for each that the axioms demand */
};

/* What the axioms and the question hold. The *size* of a row is the sum of its numbers, made whole. */
typedef struct {
    arena *arena;
    const exprs *table;
    number cardinalities; /* their sum */
    number row_size;      /* the largest */
    number cut_size;      /* the same, of the comparisons of one feature with a number */
    uint32_t rows, individuals, longest_chain;
    ids sources, aggregates, linked_individuals, ranges;
    bool nominals, inverses, counts_values, reads_values, ruled_values;
} survey;

static void raise_to(number *most, number value) {
    if (number_compare(value, *most) > 0)
        *most = value;
}

static number size_of_row(arena *arena, written_sum row) {
    number unit = row.constant;
    number total = number_abs(arena, row.constant);
    vec_each (part, row.terms) {
        unit = number_gcd(arena, unit, part->factor);
        total = number_add(arena, total, number_abs(arena, part->factor));
    }
    return number_sign(total) ? number_divide(arena, total, number_abs(arena, unit)) : total;
}

static void note_cardinality(survey *seen, number bound) {
    number room =
        number_add(seen->arena, number_ceiling(seen->arena, number_abs(seen->arena, bound)), number_of(1));
    seen->cardinalities = number_add(seen->arena, seen->cardinalities, room);
}

static void note_terms(survey *seen, written_sum row) {
    vec_each (part, row.terms) {
        expr_id source = term_source(seen->table, part->term);
        if (source) {
            set_add(seen->arena, &seen->sources, source);
            seen->reads_values |= expr_kind_of(seen->table, source) == EXPR_DATA_ROLE;
        } else if (expr_kind_of(seen->table, part->term) != EXPR_DEGREE) {
            seen->counts_values |= expr_is_data_role(seen->table, expr_argument(seen->table, part->term, 0));
        }
        if (source && source != part->term)
            set_add(seen->arena, &seen->aggregates, part->term);
    }
}

static void note_comparison(survey *seen, written_sum row) {
    expr_kind alone = row.terms.count == 1 ? expr_kind_of(seen->table, row.terms.items[0].term) : EXPR_NONE;
    if (!row.terms.count || alone == EXPR_DEGREE)
        return;
    if (alone == EXPR_COUNT) {
        if (number_sign(row.terms.items[0].factor))
            note_cardinality(seen, number_divide(seen->arena, row.constant, row.terms.items[0].factor));
        return;
    }
    note_terms(seen, row);
    number size = size_of_row(seen->arena, row);
    seen->rows += alone != EXPR_FEATURE && alone != EXPR_DATA_ROLE;
    raise_to(alone && term_source(seen->table, row.terms.items[0].term) ? &seen->cut_size : &seen->row_size,
             size);
}

/* For an expression whose first argument is a role and whose `filler` is a concept or an individual, or else
 * a data range or a literal. Returns whether it is the former. */
static bool note_filler(survey *seen, id_span arguments, uint32_t filler) {
    bool data = expr_is_data_role(seen->table, arguments.items[0]);
    if (data)
        vec_push(seen->arena, &seen->ranges, arguments.items[filler]);
    return !data;
}

static void note_expression(survey *seen, expr_id id) {
    id_span arguments = expr_arguments(seen->table, id);
    expr_kind kind = expr_kind_of(seen->table, id);
    switch (kind) {
    case EXPR_INDIVIDUAL:
        seen->individuals++;
        break;
    case EXPR_ONE_OF:
        seen->nominals |= arguments.count && expr_kind_of(seen->table, arguments.items[0]) == EXPR_INDIVIDUAL;
        break;
    case EXPR_VALUE:
        seen->nominals |= note_filler(seen, arguments, 1);
        break;
    case EXPR_MIN:
    case EXPR_MAX:
    case EXPR_EXACTLY:
        note_cardinality(seen, expr_number(seen->table, arguments.items[2]));
        note_filler(seen, arguments, 1);
        break;
    case EXPR_MOST:
        seen->rows++;
        seen->counts_values |= !note_filler(seen, arguments, 1);
        break;
    case EXPR_SOME:
    case EXPR_ONLY:
    case EXPR_COUNT:
    case EXPR_SHARE:
    case AXIOM_RANGE:
        note_filler(seen, arguments, 1);
        break;
    case AXIOM_RELATED:
    case AXIOM_UNRELATED:
        if (expr_kind_of(seen->table, arguments.items[2]) == EXPR_VARIABLE) /* an atom of a rule */
            *(expr_is_data_role(seen->table, arguments.items[0]) ? &seen->ruled_values : &seen->nominals) =
                true;
        else if (expr_kind_of(seen->table, arguments.items[1]) == EXPR_VARIABLE)
            seen->nominals |= note_filler(seen, arguments, 2);
        else if (note_filler(seen, arguments, 2))
            ids_append(seen->arena, &seen->linked_individuals,
                       SPAN_OF(arguments.items[1], arguments.items[2]));
        break;
    case EXPR_CHAIN:
        seen->longest_chain = arguments.count > seen->longest_chain ? arguments.count : seen->longest_chain;
        break;
    default:
        seen->inverses |= kind == EXPR_INVERSE || kind == AXIOM_INVERSE_ROLES || kind == AXIOM_SYMMETRIC ||
                          kind == AXIOM_INVERSE_FUNCTIONAL;
        if (kind == AXIOM_FUNCTIONAL || kind == AXIOM_INVERSE_FUNCTIONAL)
            note_cardinality(seen, number_of(1));
        if (kind_is_comparison(kind))
            note_comparison(seen, flat_comparison(seen->arena, seen->table, id));
    }
}

static survey survey_of(arena *arena, const kb *kb, axiom_span axioms, expr_id sum, expr_id concept) {
    const exprs *table = &kb->exprs;
    survey seen = {.arena = arena, .table = table, .row_size = number_of(3), .cut_size = number_of(1)};
    map visited = {0};
    ids found = {0};
    vec_each (next, axioms)
        if (kind_is_logical_axiom(expr_kind_of(table, next->body)))
            expr_collect(table, next->body, arena, &visited, &found);
    expr_collect(table, sum, arena, &visited, &found);
    /* To ask about individuals is to assert something of one, which needs no nominal. */
    id_span conjuncts =
        expr_kind_of(table, concept) == EXPR_AND ? expr_arguments(table, concept) : (id_span){&concept, 1};
    vec_each (conjunct, conjuncts) {
        id_span asked = expr_kind_of(table, *conjunct) == EXPR_ONE_OF ? expr_arguments(table, *conjunct)
                                                                      : (id_span){conjunct, 1};
        vec_each (next, asked)
            expr_collect(table, *next, arena, &visited, &found);
    }
    vec_each (next, found)
        note_expression(&seen, *next);
    ids_sort(&seen.ranges);
    ids_sort(&seen.linked_individuals);
    return seen;
}

/* Data values */

/* Values cannot be copied where the data ranges leave only finitely many that are alike. */
static number pinned_values(survey *seen, datatypes *map) {
    arena *arena = seen->arena;
    number pinned = number_of(0);
    VEC(const value_set *) infinite = {0};
    vec_push(arena, &infinite, values_of(map, ANY_LITERAL, NOWHERE));
    vec_each (range, seen->ranges) {
        const value_set *inside = values_of(map, *range, NOWHERE);
        const value_set *sides[] = {inside, values_complement(arena, inside)};
        __typeof__(infinite) coarser = infinite;
        infinite = (__typeof__(infinite)){0};
        for (uint32_t i = 0; i < 2 * coarser.count; i++) {
            const value_set *cell = values_intersect(arena, coarser.items[i / 2], sides[i % 2]);
            number size;
            if (values_size(arena, cell, &size))
                pinned = number_add(arena, pinned, size);
            else
                vec_push(arena, &infinite, cell);
        }
    }
    return pinned;
}

/* Floats are finitely many, so a bound may lie at any one of them, unless a decimal can always take its
 * place. Gives the largest numerator times the largest denominator among those that matter. */
static number float_size(const survey *seen, datatypes *map) {
    enum { DOUBLE_BITS = DBL_MAX_EXP + DBL_MANT_DIG - DBL_MIN_EXP };
    bool possible = false;
    bool forced = false;
    vec_each (source, seen->sources)
        possible = possible || (expr_kind_of(seen->table, *source) == EXPR_DATA_ROLE &&
                                has_floats(stated_values(map, *source), seen->arena));
    vec_each (range, seen->ranges)
        forced = forced || tells_floats_apart(values_of(map, *range, NOWHERE));
    return number_power(seen->arena, number_of(2), possible && forced ? DOUBLE_BITS : 0);
}

/* A data range compares a value with the ends of its intervals. */
static void note_range_ends(survey *seen, datatypes *map) {
    arena *arena = seen->arena;
    vec_each (range, seen->ranges) {
        line numbers = numeric_hull(map, values_of(map, *range, NOWHERE), arena);
        for (uint32_t i = 0; i < numbers.count; i++) {
            written_summand value = {number_of(1), 0};
            raise_to(&seen->cut_size, size_of_row(arena, (written_sum){{&value, 1, 1}, numbers.cuts[i].at}));
        }
    }
}

/* The bound */

/* base ^ exponent, unless that is too large to work with. */
static number power_within(arena *arena, vertex_bound *limits, number base, uint64_t exponent) {
    if (!limits->obstacle && exponent * strlen(number_string(arena, base)) > MOST_DIGITS)
        limits->obstacle = "the knowledge base has too many comparisons";
    return limits->obstacle ? number_of(1) : number_power(arena, base, (uint32_t)exponent);
}

/* Above every determinant of the system, times the greatest entry and the number of rows. */
static number determinant_bound(const survey *seen, vertex_bound *limits) {
    arena *arena = seen->arena;
    bool aggregated = seen->aggregates.count;
    uint64_t rows = 1 + (uint64_t)seen->rows + seen->sources.count + seen->aggregates.count;
    if (aggregated) /* it ties the systems of named individuals together */
        rows *= 1 + (uint64_t)seen->linked_individuals.count;
    number cuts = power_within(arena, limits, seen->cut_size, aggregated ? seen->sources.count : 1);
    number entry = number_multiply(arena, seen->row_size, cuts);
    return power_within(arena, limits, number_multiply(arena, entry, number_of(2 * (int64_t)rows)), rows + 1);
}

static uint32_t steps_of(const exprs *table, written_sum sum) {
    uint32_t most = 1;
    vec_each (part, sum.terms) {
        id_span arguments = expr_arguments(table, part->term);
        if (arguments.count && expr_kind_of(table, arguments.items[0]) == EXPR_CHAIN)
            most += expr_arguments(table, arguments.items[0]).count - 1;
    }
    return most;
}

static const char *obstacle_of(const survey *seen, bool is_ratio, uint32_t steps) {
    if (seen->ruled_values && (seen->counts_values || seen->reads_values))
        return "a rule has a variable for data values";
    if (seen->nominals && seen->aggregates.count)
        return "aggregates may reach nominals";
    if (seen->nominals && seen->inverses && is_ratio)
        return "it is a ratio, and there are nominals and inverse roles";
    if (steps > 1 && (seen->rows || (seen->nominals && seen->inverses)))
        return "it counts over a chain, beside other arithmetic or inverse roles";
    return NULL;
}

vertex_bound vertex_bound_of(arena *arena, kb *kb, axiom_span axioms, expr_id sum, expr_id concept) {
    survey seen = survey_of(arena, kb, axioms, sum, concept);
    written_sum objective = flat_sum(arena, &kb->exprs, sum);
    objective.constant = number_of(0);
    note_terms(&seen, objective);
    raise_to(&seen.row_size, size_of_row(arena, objective));
    expr_kind first =
        objective.terms.count ? expr_kind_of(&kb->exprs, objective.terms.items[0].term) : EXPR_NONE;
    bool is_ratio = first == EXPR_SHARE || first == EXPR_AVERAGE;
    uint32_t steps = steps_of(&kb->exprs, objective);
    vertex_bound limits = {.obstacle = obstacle_of(&seen, is_ratio, steps),
                           .entangled = seen.nominals && seen.inverses,
                           .only_cardinalities = !seen.rows};

    datatypes *map = datatypes_new(arena, kb, axioms);
    if (seen.reads_values)
        note_range_ends(&seen, map);
    /* A float is a constant of the system, which enters a determinant once. In an aggregate it is a factor.
     */
    number floats = float_size(&seen, map);
    if (seen.aggregates.count)
        raise_to(&seen.cut_size, floats);
    number demanded =
        number_add(arena, seen.cardinalities, seen.counts_values ? pinned_values(&seen, map) : number_of(0));
    int64_t times =
        (int64_t)(seen.individuals + 1) * (seen.longest_chain + 1) * (limits.entangled ? PINNED_SLACK : 1);
    limits.pinned = number_multiply(arena, number_add(arena, demanded, number_of(2)), number_of(times));

    number one_step = number_multiply(arena, limits.pinned, determinant_bound(&seen, &limits));
    one_step = number_multiply(arena, one_step, floats);
    limits.reach = power_within(arena, &limits, one_step, steps);
    /* A ratio is greatest at a vertex of the integer points or along a ray, and divides by a count there. */
    limits.denominator = power_within(arena, &limits, one_step, is_ratio ? 3 : 1);
    if (limits.obstacle)
        limits.reach = limits.denominator = number_power(arena, number_of(10), GIVE_UP_DIGITS);
    return limits;
}

/* By element: whether it is unique or leads to a unique one. */
static const bool *anchored_elements(arena *arena, const model *model) {
    bool *anchored = NEW_ARRAY(arena, bool, model->elements.count);
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = model->elements.count; i-- > 0;) {
            tick(arena_context(arena));
            bool found = model->elements.items[i].unique;
            vec_each (edge, model->elements.items[i].edges)
                found = found || anchored[edge->target];
            grew = grew || found != anchored[i];
            anchored[i] = found;
        }
    }
    return anchored;
}

/* Without comparisons of two quantities, a count above all cardinalities may rise even if the copies reach
 * individuals: whatever counts them there is above all cardinalities too. */
bool vertex_bound_covers(arena *arena, const vertex_bound *limits, const model *model) {
    const bool *anchored = anchored_elements(arena, model);
    number pinned = number_of(0);
    vec_each (source, model->elements)
        vec_each (edge, source->edges) {
            if (source == &model->elements.items[model->witness]) {
                bool beyond = limits->only_cardinalities && !model->elements.items[edge->target].unique &&
                              number_compare(edge->count, limits->pinned) > 0;
                if (anchored[edge->target] && !beyond)
                    pinned = number_add(arena, pinned, edge->count);
            } else if (edge->target == model->witness) {
                if (!source->unique)
                    return false;
                pinned = number_add(arena, pinned, number_add(arena, source->twins, number_of(1)));
            }
        }
    return number_compare(pinned, limits->pinned) < 0;
}
