/* Arithmetic, casts, and the parts of dates. The calculator knows only values, so the types of SPARQL's
 * results are kept here. */
#include "compiler/values/builtin.h"
#include "compiler/values/literals/numerals.h"
#include "frontends/sparql/evaluate/evaluator.h"

#include <string.h>
#include <time.h>

/* A quotient of decimals that does not end is rounded to so many places. */
enum { QUOTIENT_PLACES = 24 };

typedef enum { TYPE_INTEGER, TYPE_DECIMAL, TYPE_RATIONAL } exact_type;

static literal_syntax syntax_of(const char *datatype) {
    const builtin *type = builtin_named(datatype);
    return type ? type->syntax : SYNTAX_OPEN;
}

static exact_type type_of(const sparql_evaluator *run, expr_id literal) {
    literal_syntax syntax = syntax_of(datatype_of(run, literal));
    return syntax == SYNTAX_INTEGER ? TYPE_INTEGER : syntax == SYNTAX_DECIMAL ? TYPE_DECIMAL : TYPE_RATIONAL;
}

expr_id integer_term(sparql_evaluator *run, number value) {
    return typed_literal(run->table, number_string(run->calculator->scratch, value), XSD_NAMESPACE "integer");
}

static expr_id decimal_term(sparql_evaluator *run, number value) {
    arena *scratch = run->calculator->scratch;
    if (rational_space(scratch, value) == SPACE_FRACTION) {
        number scale = number_power(scratch, number_of(10), QUOTIENT_PLACES);
        value = number_divide(scratch, rounded_number(scratch, number_multiply(scratch, value, scale), 'e'),
                              scale);
    }
    return typed_literal(
        run->table,
        arena_format(scratch, "%s%s", decimal_string(scratch, value), number_is_integer(value) ? ".0" : ""),
        XSD_NAMESPACE "decimal");
}

static expr_id number_term(sparql_evaluator *run, operand value, exact_type type) {
    value.literal = 0;
    if (value.sort != OPERAND_RATIONAL || type == TYPE_RATIONAL)
        return value.sort ? operand_literal(run->calculator, &value) : 0;
    return type == TYPE_INTEGER ? integer_term(run, value.exact) : decimal_term(run, value.exact);
}

expr_id arithmetic(sparql_evaluator *run, sparql_operator op, const expr_id *terms) {
    static const char variants[] = {
        [OP_ADD] = '+',   [OP_SUBTRACT] = '-', [OP_MULTIPLY] = '*', [OP_DIVIDE] = '/', [OP_PLUS] = '+',
        [OP_MINUS] = '-', [OP_ABS] = '|',      [OP_ROUND] = '~',    [OP_CEIL] = '^',   [OP_FLOOR] = 'v'};
    operand inputs[2];
    call job = {run->calculator, run->calculator->scratch, variants[op], inputs, op <= OP_DIVIDE ? 2 : 1};
    exact_type type = op == OP_DIVIDE ? TYPE_DECIMAL : TYPE_INTEGER;
    for (uint32_t i = 0; i < job.count; i++) {
        inputs[i] = operand_for(run, terms[i]);
        if (!is_numeric(&inputs[i]))
            return 0;
        type = type_of(run, terms[i]) > type ? type_of(run, terms[i]) : type;
    }
    return number_term(run,
                       (op <= OP_DIVIDE ? combine_numbers
                        : op <= OP_ABS  ? sign_number
                                        : round_number)(&job),
                       type);
}

/* Casts */

/* The lexical form that a number or a truth has in another of those types, or NULL. */
static const char *converted(sparql_evaluator *run, literal_syntax syntax, expr_id term, operand value) {
    arena *scratch = run->calculator->scratch;
    bool rounded = value.sort == OPERAND_FLOAT || value.sort == OPERAND_DOUBLE;
    if (syntax == SYNTAX_BOOLEAN)
        return (rounded ? value.rounded < 0 || value.rounded > 0 : number_sign(value.exact)) ? "true"
                                                                                             : "false";
    if (rounded && (syntax == SYNTAX_FLOAT || syntax == SYNTAX_DOUBLE))
        return value.text;
    if (rounded && !literal_number(run->facts->datatypes, term, &value.exact))
        return NULL;
    if (syntax == SYNTAX_INTEGER)
        return number_string(
            scratch, (number_sign(value.exact) < 0 ? number_ceiling : number_floor)(scratch, value.exact));
    return term_text_of(run, decimal_term(run, value.exact));
}

expr_id cast_term(sparql_evaluator *run, const char *datatype, expr_id term) {
    literal_syntax syntax = syntax_of(datatype);
    operand value = operand_for(run, term);
    const char *lexical = term_text_of(run, term);
    if (syntax <= SYNTAX_BOOLEAN && (is_numeric(&value) || value.sort == OPERAND_BOOLEAN))
        lexical = converted(run, syntax, term, value);
    else if (syntax == SYNTAX_DATE && value.sort == OPERAND_DATE_TIME)
        lexical = time_string(run->calculator->scratch, SPACE_DATE, value.time);
    else if (syntax == SYNTAX_INSTANT && value.sort == OPERAND_DATE)
        lexical = time_string(run->calculator->scratch, SPACE_LOCAL_INSTANT, value.time);
    else if (syntax != SYNTAX_STRING && syntax != SYNTAX_URI && !term_is_literal(run, term))
        return 0;
    expr_id cast = lexical ? typed_literal(run->table, lexical, datatype) : 0;
    value = cast ? operand_for(run, cast) : NO_OPERAND;
    if (!value.sort)
        return 0;
    return syntax == SYNTAX_DECIMAL ? decimal_term(run, value.exact)
                                    : typed_literal(run->table, value.text, datatype);
}

/* Dates */

static expr_id present_time(sparql_evaluator *run) {
    arena *scratch = run->calculator->scratch;
    if (!run->now) {
        number epoch = days_until(scratch, (civil_date){number_of(1970), 1, 1});
        moment now = {scaled_plus(scratch, epoch, DAY, time(NULL)), true, 0};
        run->now = typed_literal(run->table, time_string(scratch, SPACE_ZONED_INSTANT, now),
                                 XSD_NAMESPACE "dateTime");
    }
    return run->now;
}

static expr_id zone_of(sparql_evaluator *run, sparql_operator op, const operand *value) {
    if (op == OP_TZ)
        return string_term(run,
                           !value->time.zoned   ? ""
                           : value->time.offset ? strchr(value->text, '\0') - strlen("+00:00")
                                                : "Z",
                           0);
    duration offset = {.seconds = number_of(60 * value->time.offset)};
    return value->time.zoned ? typed_literal(run->table, duration_string(run->calculator->scratch, offset),
                                             XSD_NAMESPACE "dayTimeDuration")
                             : 0;
}

expr_id time_function(sparql_evaluator *run, sparql_operator op, const expr_id *terms) {
    arena *scratch = run->calculator->scratch;
    if (op == OP_NOW)
        return present_time(run);
    operand value = operand_for(run, terms[0]);
    bool fits = value.sort == OPERAND_DATE_TIME ||
                (value.sort == OPERAND_DATE && (op <= OP_DAY || op > OP_SECONDS)) ||
                (value.sort == OPERAND_TIME && op > OP_DAY);
    if (!fits || op > OP_SECONDS)
        return fits ? zone_of(run, op, &value) : 0;
    number seconds = number_add(scratch, value.time.seconds, number_of(60 * value.time.offset));
    civil_date date = date_after(scratch, take_units(scratch, &seconds, DAY));
    number hours = take_units(scratch, &seconds, 3600);
    number minutes = take_units(scratch, &seconds, 60);
    const number parts[] = {date.year, number_of(date.month), number_of(date.day), hours, minutes};
    return op == OP_SECONDS ? decimal_term(run, seconds) : integer_term(run, parts[op - OP_YEAR]);
}
