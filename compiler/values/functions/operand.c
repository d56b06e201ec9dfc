#include "compiler/values/functions/operand.h"

#include "compiler/values/literals/value.h"

#include <math.h>
#include <string.h>

enum { LONGEST_RESULT = 1000000 };

static const struct {
    const char *datatype;
    operand_sort sort;
} sorts[] = {
    {XSD_NAMESPACE "integer", OPERAND_RATIONAL},   {XSD_NAMESPACE "decimal", OPERAND_RATIONAL},
    {OWL_NAMESPACE "rational", OPERAND_RATIONAL},  {OWL_NAMESPACE "real", OPERAND_RATIONAL},
    {XSD_NAMESPACE "float", OPERAND_FLOAT},        {XSD_NAMESPACE "double", OPERAND_DOUBLE},
    {XSD_NAMESPACE "boolean", OPERAND_BOOLEAN},    {XSD_NAMESPACE "string", OPERAND_STRING},
    {XSD_NAMESPACE "anyURI", OPERAND_STRING},      {RDF_NAMESPACE "PlainLiteral", OPERAND_STRING},
    {XSD_NAMESPACE "dateTime", OPERAND_DATE_TIME}, {XSD_NAMESPACE "date", OPERAND_DATE},
    {XSD_NAMESPACE "time", OPERAND_TIME},          {XSD_NAMESPACE "duration", OPERAND_DURATION},
};

void cannot_compute(const calculator *calculator, const char *reason) {
    fail(kb_context(calculator->kb), STATUS_REFUSED, calculator->where,
         "the built-in %s cannot be decided: %s", calculator->name, reason);
}

static double read_rounded(calculator *calculator, const operand *value) {
    number exact;
    double size = literal_number(calculator->map, value->literal, &exact) ? fabs(number_to_double(exact))
                  : strstr(value->text, "INF")                            ? INFINITY
                                                                          : NAN;
    return value->text[0] == '-' ? -size : size;
}

static bool read_operand(calculator *calculator, operand *value) {
    switch (value->sort) {
    case OPERAND_RATIONAL:
        return literal_number(calculator->map, value->literal, &value->exact);
    case OPERAND_FLOAT:
    case OPERAND_DOUBLE:
        value->rounded = read_rounded(calculator, value);
        return true;
    case OPERAND_BOOLEAN:
        value->exact = number_of(!strcmp(value->text, "true"));
        return true;
    case OPERAND_DATE_TIME:
    case OPERAND_DATE:
    case OPERAND_TIME:
        return read_time(calculator->scratch, space_of_moment(value->sort), value->text, &value->time);
    case OPERAND_DURATION:
        return read_duration(calculator->scratch, value->text, &value->length);
    default:
        return true;
    }
}

operand operand_of(calculator *calculator, expr_id literal) {
    const exprs *table = &calculator->kb->exprs;
    literal = canonical_literal(calculator->map, literal, calculator->where);
    id_span parts = expr_arguments(table, literal);
    const char *datatype = expr_text(table, expr_argument(table, literal, 1));
    operand value = {.sort = OPERAND_OTHER,
                     .literal = literal,
                     .text = expr_text(table, expr_argument(table, literal, 0)),
                     .language = parts.count > 2 ? parts.items[2] : 0};
    for (size_t i = 0; i < COUNT_OF(sorts) && value.sort == OPERAND_OTHER; i++)
        if (!strcmp(datatype, sorts[i].datatype))
            value.sort = sorts[i].sort;
    if (!literal_is_known(calculator->map, literal, calculator->where) || !read_operand(calculator, &value))
        cannot_compute(calculator,
                       arena_format(calculator->scratch, "it cannot compute with \"%.200s\"^^<%s>",
                                    value.text, datatype));
    return value;
}

static const char *lexical_form(arena *scratch, const operand *value) {
    switch (value->sort) {
    case OPERAND_RATIONAL:
        return number_string(scratch, value->exact);
    case OPERAND_BOOLEAN:
        return number_sign(value->exact) ? "true" : "false";
    case OPERAND_STRING:
        return value->text;
    case OPERAND_DURATION:
        return duration_string(scratch, value->length);
    default:
        return time_string(scratch, space_of_moment(value->sort), value->time);
    }
}

expr_id operand_literal(calculator *calculator, const operand *value) {
    exprs *table = &calculator->kb->exprs;
    if (value->literal)
        return value->literal;
    if (value->sort == OPERAND_FLOAT || value->sort == OPERAND_DOUBLE)
        return rounded_literal(table, calculator->scratch, value);
    const char *lexical = lexical_form(calculator->scratch, value);
    if (strlen(lexical) > LONGEST_RESULT)
        cannot_compute(calculator, "its result has more than a million characters");
    if (value->sort == OPERAND_RATIONAL)
        return number_literal(calculator->map, value->exact);
    size_t row = 0;
    while (sorts[row].sort != value->sort)
        row++;
    return canonical_literal(calculator->map, typed_literal(table, lexical, sorts[row].datatype),
                             calculator->where);
}

/* Order */

static order order_of(int difference) {
    return difference < 0 ? ORDER_LESS : difference > 0 ? ORDER_GREATER : ORDER_EQUAL;
}

static order number_order(arena *scratch, const operand *left, const operand *right) {
    operand_sort sort = left->sort > right->sort ? left->sort : right->sort;
    if (sort == OPERAND_RATIONAL)
        return order_of(number_compare(left->exact, right->exact));
    double first = promoted(scratch, left, sort).rounded;
    double second = promoted(scratch, right, sort).rounded;
    return isnan(first) || isnan(second) ? ORDER_NONE : order_of((first > second) - (first < second));
}

/* A moment without a time zone is before one with a zone only if it is so in every zone, as in OWL. */
static order moment_order(arena *scratch, moment left, moment right) {
    number gap = number_subtract(scratch, left.seconds, right.seconds);
    if (left.zoned != right.zoned && number_compare(number_abs(scratch, gap), number_of(WIDEST_ZONE)) <= 0)
        return ORDER_NONE;
    return order_of(number_sign(gap));
}

static order duration_order(arena *scratch, duration left, duration right) {
    int difference;
    return compare_durations(scratch, left, right, &difference) ? order_of(difference) : ORDER_NONE;
}

order operand_order(arena *scratch, const operand *left, const operand *right) {
    if (is_numeric(left) && is_numeric(right))
        return number_order(scratch, left, right);
    if (left->sort != right->sort || left->language != right->language)
        return ORDER_NONE;
    switch (left->sort) {
    case OPERAND_BOOLEAN:
        return order_of(number_compare(left->exact, right->exact));
    case OPERAND_STRING:
        return order_of(strcmp(left->text, right->text));
    case OPERAND_DATE_TIME:
    case OPERAND_DATE:
    case OPERAND_TIME:
        return moment_order(scratch, left->time, right->time);
    case OPERAND_DURATION:
        return duration_order(scratch, left->length, right->length);
    default:
        return ORDER_NONE;
    }
}

bool operands_equal(arena *scratch, const operand *left, const operand *right) {
    return left->sort == OPERAND_OTHER ? left->literal == right->literal
                                       : operand_order(scratch, left, right) == ORDER_EQUAL;
}
