#include "compiler/values/functions/operand.h"
#include "compiler/values/literals/value.h"

#include <string.h>

/* Which arguments a built-in can compute. */
typedef enum {
    TEST,      /* none: `apply` takes them all and gives a Boolean */
    FUNCTION,  /* the first, from the others */
    GENERATOR, /* the same, but `list` gives any number of results */
    MUTUAL,    /* either of two, from the other */
    STRUCTURE, /* the first from the others by `apply`, or those from the first by `list` */
} mode;

struct built_in {
    const char *iri;
    mode mode;
    uint32_t least, most; /* arguments */
    int variant;
    operand (*apply)(const call *call);
    operands (*list)(const call *call);
};

static operand compare(const call *call) {
    const operand *sides = call->inputs;
    if (call->variant == EXPR_UNEQUAL)
        return boolean_operand(!operands_equal(call->scratch, &sides[0], &sides[1]));
    order found = operand_order(call->scratch, &sides[0], &sides[1]);
    bool or_equal = call->variant == EXPR_AT_MOST || call->variant == EXPR_AT_LEAST;
    return boolean_operand(found == (call->variant < EXPR_EQUAL ? ORDER_LESS : ORDER_GREATER) ||
                           (or_equal && operands_equal(call->scratch, &sides[0], &sides[1])));
}

static operand identity(const call *call) {
    return call->inputs[0];
}

static operand negation(const call *call) {
    return call->inputs[0].sort == OPERAND_BOOLEAN ? boolean_operand(!number_sign(call->inputs[0].exact))
                                                   : NO_OPERAND;
}

#define ANY UINT32_MAX
#define ROW(name, mode, least, most, variant, apply)                                                         \
    { SWRLB_NAMESPACE name, mode, least, most, variant, apply, NULL }
#define PARTS(name, least, most, variant, stem)                                                              \
    { SWRLB_NAMESPACE name, STRUCTURE, least, most, variant, join_##stem, split_##stem }
#define TIMED(name, most, left, symbol, right, apply)                                                        \
    ROW(name, FUNCTION, 3, most, SIGNATURE(left, symbol, right), apply)

/* The comparisons come first, in the order of their kinds. */
static const built_in built_ins[] = {
    ROW("lessThan", TEST, 2, 2, EXPR_LESS, compare),
    ROW("lessThanOrEqual", TEST, 2, 2, EXPR_AT_MOST, compare),
    ROW("equal", MUTUAL, 2, 2, EXPR_EQUAL, identity),
    ROW("notEqual", TEST, 2, 2, EXPR_UNEQUAL, compare),
    ROW("greaterThanOrEqual", TEST, 2, 2, EXPR_AT_LEAST, compare),
    ROW("greaterThan", TEST, 2, 2, EXPR_GREATER, compare),
    ROW("booleanNot", MUTUAL, 2, 2, 0, negation),

    ROW("add", FUNCTION, 2, ANY, '+', combine_numbers),
    ROW("subtract", FUNCTION, 3, 3, '-', combine_numbers),
    ROW("multiply", FUNCTION, 2, ANY, '*', combine_numbers),
    ROW("divide", FUNCTION, 3, 3, '/', combine_numbers),
    ROW("integerDivide", FUNCTION, 3, 3, 'q', combine_numbers),
    ROW("mod", FUNCTION, 3, 3, '%', combine_numbers),
    ROW("pow", FUNCTION, 3, 3, 0, raise_number),
    ROW("unaryPlus", FUNCTION, 2, 2, '+', sign_number),
    ROW("unaryMinus", FUNCTION, 2, 2, '-', sign_number),
    ROW("abs", FUNCTION, 2, 2, '|', sign_number),
    ROW("ceiling", FUNCTION, 2, 2, '^', round_number),
    ROW("floor", FUNCTION, 2, 2, 'v', round_number),
    ROW("round", FUNCTION, 2, 2, '~', round_number),
    ROW("roundHalfToEven", FUNCTION, 2, 3, 'e', round_number),
    ROW("sin", FUNCTION, 2, 2, 's', trigonometry),
    ROW("cos", FUNCTION, 2, 2, 'c', trigonometry),
    ROW("tan", FUNCTION, 2, 2, 't', trigonometry),

    ROW("stringEqualIgnoreCase", TEST, 2, 2, '=', test_strings),
    ROW("contains", TEST, 2, 2, 'c', test_strings),
    ROW("containsIgnoreCase", TEST, 2, 2, 'C', test_strings),
    ROW("startsWith", TEST, 2, 2, 's', test_strings),
    ROW("endsWith", TEST, 2, 2, 'e', test_strings),
    ROW("stringConcat", FUNCTION, 1, ANY, 0, concatenate),
    ROW("substring", FUNCTION, 3, 4, 0, substring),
    ROW("stringLength", FUNCTION, 2, 2, 0, string_length),
    ROW("normalizeSpace", FUNCTION, 2, 2, 0, normalize_space),
    ROW("upperCase", FUNCTION, 2, 2, 'u', change_case),
    ROW("lowerCase", FUNCTION, 2, 2, 'l', change_case),
    ROW("translate", FUNCTION, 4, 4, 0, translate_characters),
    ROW("substringBefore", FUNCTION, 3, 3, 'b', split_string),
    ROW("substringAfter", FUNCTION, 3, 3, 'a', split_string),
    ROW("matches", TEST, 2, 3, 0, pattern_matches),
    ROW("replace", FUNCTION, 4, 5, 0, pattern_replace),
    {SWRLB_NAMESPACE "tokenize", GENERATOR, 3, 4, 0, NULL, pattern_tokenize},
    ROW("resolveURI", FUNCTION, 3, 3, 0, resolve_uri),
    PARTS("anyURI", 7, 7, 0, uri),

    PARTS("dateTime", 7, 8, OPERAND_DATE_TIME, moment),
    PARTS("date", 4, 5, OPERAND_DATE, moment),
    PARTS("time", 4, 5, OPERAND_TIME, moment),
    PARTS("yearMonthDuration", 3, 3, 'Y', duration),
    PARTS("dayTimeDuration", 5, 5, 'D', duration),
    TIMED("addYearMonthDurations", ANY, 'Y', '+', 'Y', combine_durations),
    TIMED("subtractYearMonthDurations", 3, 'Y', '-', 'Y', combine_durations),
    TIMED("multiplyYearMonthDuration", 3, 'Y', '*', 'n', combine_durations),
    TIMED("divideYearMonthDuration", 3, 'Y', '/', 'n', combine_durations),
    TIMED("divideYearMonthDurations", 3, 'Y', '/', 'n', combine_durations),
    TIMED("addDayTimeDurations", ANY, 'D', '+', 'D', combine_durations),
    TIMED("subtractDayTimeDurations", 3, 'D', '-', 'D', combine_durations),
    TIMED("multiplyDayTimeDuration", 3, 'D', '*', 'n', combine_durations),
    TIMED("multiplyDayTimeDurations", 3, 'D', '*', 'n', combine_durations),
    TIMED("divideDayTimeDuration", 3, 'D', '/', 'n', combine_durations),
    TIMED("subtractDates", 3, 'd', '-', 'd', subtract_moments),
    TIMED("subtractTimes", 3, 't', '-', 't', subtract_moments),
    TIMED("subtractDateTimesYieldingDayTimeDuration", 3, 'm', '-', 'm', subtract_moments),
    TIMED("subtractDateTimesYieldingYearMonthDuration", 3, 'm', 'y', 'm', subtract_moments),
    TIMED("addYearMonthDurationToDateTime", 3, 'm', '+', 'Y', shift_moment),
    TIMED("addDayTimeDurationToDateTime", 3, 'm', '+', 'D', shift_moment),
    TIMED("subtractYearMonthDurationFromDateTime", 3, 'm', '-', 'Y', shift_moment),
    TIMED("subtractDayTimeDurationFromDateTime", 3, 'm', '-', 'D', shift_moment),
    TIMED("addYearMonthDurationToDate", 3, 'd', '+', 'Y', shift_moment),
    TIMED("addDayTimeDurationToDate", 3, 'd', '+', 'D', shift_moment),
    TIMED("subtractYearMonthDurationFromDate", 3, 'd', '-', 'Y', shift_moment),
    TIMED("subtractDayTimeDurationFromDate", 3, 'd', '-', 'D', shift_moment),
    TIMED("addDayTimeDurationToTime", 3, 't', '+', 'D', shift_moment),
    TIMED("subtractDayTimeDurationFromTime", 3, 't', '-', 'D', shift_moment),
};

const built_in *built_in_named(const char *iri) {
    for (size_t i = 0; i < COUNT_OF(built_ins); i++)
        if (!strcmp(iri, built_ins[i].iri))
            return &built_ins[i];
    return NULL;
}

bool built_in_takes(const built_in *relation, uint32_t argument_count) {
    return argument_count >= relation->least && argument_count <= relation->most;
}

expr_kind built_in_comparison(const built_in *relation) {
    return relation && relation - built_ins <= EXPR_GREATER - EXPR_LESS ? (expr_kind)relation->variant
                                                                        : EXPR_NONE;
}

const char *comparison_built_in(expr_kind comparison) {
    return built_ins[comparison - EXPR_LESS].iri;
}

static bool rest_is_known(id_span arguments) {
    for (uint32_t i = 1; i < arguments.count; i++)
        if (!arguments.items[i])
            return false;
    return true;
}

bool built_in_ready(const built_in *relation, id_span arguments) {
    if (relation->mode == TEST)
        return arguments.items[0] && rest_is_known(arguments);
    return rest_is_known(arguments) || (relation->mode >= MUTUAL && arguments.items[0]);
}

calculator *built_in_calculator(arena *arena, kb *kb, datatypes *map) {
    calculator *made = NEW(arena, calculator);
    *made = (calculator){.arena = arena, .scratch = arena_child(arena), .kb = kb, .map = map};
    return made;
}

/* Solving */

typedef struct {
    calculator *calculator;
    id_span arguments;
    const operand *values; /* of the arguments; OPERAND_NONE for one that is to be computed */
    arena *arena;
    ids *solutions;
} problem;

/* Adds a solution if `results` agree with the arguments from `first` on. */
static bool offer(const problem *asked, uint32_t first, const operand *results, uint32_t count) {
    uint32_t end = first + count < asked->arguments.count ? first + count : asked->arguments.count;
    for (uint32_t i = first; i < end; i++)
        if (!results[i - first].sort ||
            (asked->values[i].sort &&
             !operands_equal(asked->calculator->scratch, &asked->values[i], &results[i - first])))
            return false;
    for (uint32_t i = 0; i < asked->arguments.count; i++)
        vec_push(asked->arena, asked->solutions,
                 asked->values[i].sort ? asked->arguments.items[i]
                                       : operand_literal(asked->calculator, &results[i - first]));
    return true;
}

/* The first argument from the others. */
static bool solve_forwards(const problem *asked, const built_in *relation) {
    calculator *calculator = asked->calculator;
    call from_rest = {calculator, calculator->scratch, relation->variant, asked->values + 1,
                      asked->arguments.count - 1};
    if (relation->mode != GENERATOR) {
        operand result = relation->apply(&from_rest);
        return offer(asked, 0, &result, 1);
    }
    operands results = relation->list(&from_rest);
    vec_each (result, results)
        offer(asked, 0, result, 1);
    return true;
}

static void solve_backwards(const problem *asked, const built_in *relation) {
    call from_first = {asked->calculator, asked->calculator->scratch, relation->variant, asked->values, 1};
    if (relation->mode == MUTUAL) {
        operand result = relation->apply(&from_first);
        offer(asked, 1, &result, 1);
        return;
    }
    operands parts = relation->list(&from_first);
    if (parts.count)
        offer(asked, 1, parts.items, parts.count);
}

static void begin(calculator *calculator, const char *iri, place where) {
    arena_clear(calculator->scratch);
    calculator->name = iri + strlen(SWRLB_NAMESPACE);
    calculator->where = where;
}

void built_in_solve(calculator *calculator, const built_in *relation, id_span arguments, place where,
                    arena *arena, ids *solutions) {
    begin(calculator, relation->iri, where);
    operand *values = NEW_ARRAY(calculator->scratch, operand, arguments.count);
    for (uint32_t i = 0; i < arguments.count; i++)
        values[i] = arguments.items[i] ? operand_of(calculator, arguments.items[i]) : NO_OPERAND;
    problem asked = {calculator, arguments, values, arena, solutions};
    if (relation->mode == TEST) {
        call all = {calculator, calculator->scratch, relation->variant, values, arguments.count};
        if (number_sign(relation->apply(&all).exact))
            ids_append(arena, solutions, arguments);
        return;
    }
    bool solved = rest_is_known(arguments) && solve_forwards(&asked, relation);
    if (!solved && relation->mode >= MUTUAL && arguments.items[0])
        solve_backwards(&asked, relation);
}

/* Comparisons as data ranges */

static expr_id named(exprs *table, expr_kind kind, const char *iri) {
    return expr_leaf(table, kind, iri, strlen(iri));
}

static expr_id bounded(exprs *table, const char *datatype, expr_kind comparison, expr_id bound) {
    const char *lower =
        comparison == EXPR_GREATER ? XSD_NAMESPACE "minExclusive" : XSD_NAMESPACE "minInclusive";
    const char *upper = comparison == EXPR_LESS ? XSD_NAMESPACE "maxExclusive" : XSD_NAMESPACE "maxInclusive";
    expr_id parts[3] = {named(table, EXPR_DATATYPE, datatype)};
    uint32_t count = 1;
    if (comparison >= EXPR_EQUAL)
        parts[count++] = EXPR(table, EXPR_FACET, named(table, EXPR_IRI, lower), bound);
    if (comparison <= EXPR_EQUAL)
        parts[count++] = EXPR(table, EXPR_FACET, named(table, EXPR_IRI, upper), bound);
    return expr_make(table, EXPR_RESTRICTED, (id_span){parts, count});
}

static expr_id bounded_rounded(calculator *calculator, operand_sort sort, expr_kind comparison,
                               const operand *bound) {
    operand rounded = promoted(calculator->scratch, bound, sort);
    return bounded(&calculator->kb->exprs,
                   sort == OPERAND_FLOAT ? XSD_NAMESPACE "float" : XSD_NAMESPACE "double", comparison,
                   operand_literal(calculator, &rounded));
}

expr_id comparison_range(calculator *calculator, expr_kind comparison, expr_id literal, place where) {
    exprs *table = &calculator->kb->exprs;
    if (comparison == EXPR_UNEQUAL) {
        expr_id equal = comparison_range(calculator, EXPR_EQUAL, literal, where);
        return equal ? EXPR(table, EXPR_NOT, equal) : 0;
    }
    begin(calculator, comparison_built_in(comparison), where);
    operand bound = operand_of(calculator, literal);
    if (bound.sort == OPERAND_RATIONAL) {
        expr_id reals = bounded(table, OWL_NAMESPACE "real", comparison, bound.literal);
        expr_id floats = bounded_rounded(calculator, OPERAND_FLOAT, comparison, &bound);
        return EXPR(table, EXPR_OR, reals, floats,
                    bounded_rounded(calculator, OPERAND_DOUBLE, comparison, &bound));
    }
    if (bound.sort == OPERAND_DATE_TIME || bound.sort == OPERAND_DATE)
        return bounded(table, time_datatype(space_of_moment(bound.sort)), comparison, bound.literal);
    if (comparison == EXPR_EQUAL && bound.sort == OPERAND_STRING && !bound.language) {
        expr_id string = typed_literal(table, bound.text, XSD_NAMESPACE "string");
        return EXPR(table, EXPR_ONE_OF, string, typed_literal(table, bound.text, XSD_NAMESPACE "anyURI"));
    }
    bool is_unique =
        bound.sort == OPERAND_BOOLEAN || bound.sort == OPERAND_STRING || bound.sort == OPERAND_OTHER;
    return comparison == EXPR_EQUAL && is_unique ? EXPR(table, EXPR_ONE_OF, bound.literal) : 0;
}
