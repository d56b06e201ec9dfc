/* Rational numbers are computed with exactly. Once a float or a double takes part, the other operand is
 * rounded to that type, and the arithmetic is IEEE 754's. */
#include "compiler/values/functions/operand.h"
#include "compiler/values/literals/numerals.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_POWER = 1000000 }; /* in digits */

static value_space space_of(operand_sort sort) {
    return sort == OPERAND_FLOAT ? SPACE_FLOAT : SPACE_DOUBLE;
}

static operand rounded_operand(operand_sort sort, double value) {
    return (operand){.sort = sort, .rounded = sort == OPERAND_FLOAT ? (float)value : value};
}

/* The bits of the absolute value, which grow with it. */
static uint64_t bits_of(operand_sort sort, double value) {
    union {
        float value;
        uint32_t bits;
    } narrow = {fabsf((float)value)};
    union {
        double value;
        uint64_t bits;
    } wide = {fabs(value)};
    return sort == OPERAND_FLOAT ? narrow.bits : wide.bits;
}

static number rank_of(arena *scratch, operand_sort sort, double value) {
    if (isnan(value))
        return number_add(scratch, infinity_rank(scratch, space_of(sort)), number_of(1));
    uint64_t bits = bits_of(sort, value);
    number rank = number_add(scratch, number_multiply(scratch, number_of((int64_t)(bits / 4)), number_of(4)),
                             number_of((int64_t)(bits % 4)));
    return signbit(value) ? number_subtract(scratch, number_of(-1), rank) : rank;
}

expr_id rounded_literal(exprs *table, arena *scratch, const operand *value) {
    return literal_at(table, scratch, space_of(value->sort), rank_of(scratch, value->sort, value->rounded),
                      0);
}

/* Infinity counts as the power of 2 after the largest value, so that rounding reaches it as IEEE 754 says. */
static number exact_value(arena *scratch, operand_sort sort, double size) {
    return isinf(size)
               ? number_power(scratch, number_of(2), sort == OPERAND_FLOAT ? FLT_MAX_EXP : DBL_MAX_EXP)
               : float_number(scratch, space_of(sort), rank_of(scratch, sort, size));
}

/* Steps from an estimate to the nearest value, and of two such to the even one. */
static double nearest(arena *scratch, operand_sort sort, number value) {
    number size = number_abs(scratch, value);
    double best = rounded_operand(sort, number_to_double(size)).rounded;
    for (;;) {
        number gap = number_subtract(scratch, size, exact_value(scratch, sort, best));
        float towards = number_sign(gap) > 0 ? INFINITY : 0;
        double next = sort == OPERAND_FLOAT ? nextafterf((float)best, towards) : nextafter(best, towards);
        number next_gap = number_subtract(scratch, size, exact_value(scratch, sort, next));
        int closer = number_compare(number_abs(scratch, gap), number_abs(scratch, next_gap));
        if (closer < 0 || (closer == 0 && bits_of(sort, best) % 2 == 0))
            return number_sign(value) < 0 ? -best : best;
        best = next;
    }
}

operand promoted(arena *scratch, const operand *value, operand_sort sort) {
    if (sort == OPERAND_RATIONAL)
        return rational_operand(value->exact);
    return rounded_operand(sort, value->sort == OPERAND_RATIONAL ? nearest(scratch, sort, value->exact)
                                                                 : value->rounded);
}

/* The sort that all the inputs are promoted to, or OPERAND_NONE if one is no number. */
static operand_sort common_sort(const call *call) {
    operand_sort sort = OPERAND_RATIONAL;
    for (uint32_t i = 0; i < call->count; i++) {
        if (!is_numeric(&call->inputs[i]))
            return OPERAND_NONE;
        sort = call->inputs[i].sort > sort ? call->inputs[i].sort : sort;
    }
    return sort;
}

static number truncated(arena *scratch, number value) {
    return number_sign(value) < 0 ? number_ceiling(scratch, value) : number_floor(scratch, value);
}

static operand combine_exact(arena *scratch, int symbol, number left, number right) {
    if (symbol == '+' || symbol == '-')
        return rational_operand((symbol == '+' ? number_add : number_subtract)(scratch, left, right));
    if (symbol == '*')
        return rational_operand(number_multiply(scratch, left, right));
    if (!number_sign(right))
        return NO_OPERAND;
    number quotient = number_divide(scratch, left, right);
    if (symbol != '%')
        return rational_operand(symbol == '/' ? quotient : truncated(scratch, quotient));
    return rational_operand(
        number_subtract(scratch, left, number_multiply(scratch, truncated(scratch, quotient), right)));
}

static operand combine_rounded(arena *scratch, int symbol, operand_sort sort, double left, double right) {
    if (symbol == '+' || symbol == '-')
        return rounded_operand(sort, symbol == '+' ? left + right : left - right);
    if (symbol == '*' || symbol == '%')
        return rounded_operand(sort, symbol == '*' ? left * right : fmod(left, right));
    operand quotient = rounded_operand(sort, left / right);
    if (symbol == '/')
        return quotient;
    return isfinite(quotient.rounded) ? rational_operand(exact_value(scratch, sort, trunc(quotient.rounded)))
                                      : NO_OPERAND;
}

operand combine_numbers(const call *call) {
    operand_sort sort = common_sort(call);
    operand total = sort ? promoted(call->scratch, &call->inputs[0], sort) : NO_OPERAND;
    for (uint32_t i = 1; i < call->count && total.sort; i++) {
        operand next = promoted(call->scratch, &call->inputs[i], sort);
        total = sort == OPERAND_RATIONAL
                    ? combine_exact(call->scratch, call->variant, total.exact, next.exact)
                    : combine_rounded(call->scratch, call->variant, sort, total.rounded, next.rounded);
    }
    return total;
}

operand sign_number(const call *call) {
    const operand *value = call->inputs;
    if (!is_numeric(value))
        return NO_OPERAND;
    bool negative = value->sort == OPERAND_RATIONAL ? number_sign(value->exact) < 0 : signbit(value->rounded);
    if (call->variant == '+' || (call->variant == '|' && !negative))
        return *value;
    return value->sort == OPERAND_RATIONAL ? rational_operand(number_negate(call->scratch, value->exact))
                                           : rounded_operand(value->sort, -value->rounded);
}

number rounded_number(arena *scratch, number value, int direction) {
    if (direction == '^' || direction == 'v')
        return (direction == '^' ? number_ceiling : number_floor)(scratch, value);
    number raised = number_add(scratch, value, number_divide(scratch, number_of(1), number_of(2)));
    bool odd_tie =
        number_is_integer(raised) && !number_is_integer(number_divide(scratch, raised, number_of(2)));
    return number_subtract(scratch, number_floor(scratch, raised), number_of(direction == 'e' && odd_tie));
}

/* False if the base is 0 and the exponent negative. */
static bool whole_power(const call *call, number base, number exponent, number *power) {
    arena *scratch = call->scratch;
    int64_t times;
    if (!number_to_int(exponent, &times) ||
        llabs(times) > LARGEST_POWER / (int64_t)strlen(number_string(scratch, base)))
        cannot_compute(call->calculator, "its result has more than a million characters");
    if (times < 0 && !number_sign(base))
        return false;
    *power = number_power(scratch, times < 0 ? number_divide(scratch, number_of(1), base) : base,
                          (uint32_t)llabs(times));
    return true;
}

static bool is_whole(const operand *value) {
    return value->sort == OPERAND_RATIONAL && number_is_integer(value->exact);
}

/* A second input is the number of decimals to keep. */
operand round_number(const call *call) {
    arena *scratch = call->scratch;
    const operand *value = call->inputs;
    number scale = number_of(1);
    if (!is_numeric(value) || (call->count > 1 && !is_whole(&value[1])))
        return NO_OPERAND;
    if (value->sort != OPERAND_RATIONAL && !isfinite(value->rounded))
        return *value;
    if (call->count > 1)
        whole_power(call, number_of(10), value[1].exact, &scale);
    number exact =
        value->sort == OPERAND_RATIONAL ? value->exact : exact_value(scratch, value->sort, value->rounded);
    number whole = rounded_number(scratch, number_multiply(scratch, exact, scale), call->variant);
    operand result = rational_operand(number_divide(scratch, whole, scale));
    result = promoted(scratch, &result, value->sort);
    result.rounded = copysign(result.rounded, value->rounded);
    return result;
}

static double double_input(const call *call, uint32_t index) {
    return promoted(call->scratch, &call->inputs[index], OPERAND_DOUBLE).rounded;
}

operand raise_number(const call *call) {
    operand_sort sort = common_sort(call);
    number power;
    if (!sort)
        return NO_OPERAND;
    if (sort == OPERAND_RATIONAL && is_whole(&call->inputs[1]))
        return whole_power(call, call->inputs[0].exact, call->inputs[1].exact, &power)
                   ? rational_operand(power)
                   : NO_OPERAND;
    return rounded_operand(sort == OPERAND_FLOAT ? sort : OPERAND_DOUBLE,
                           pow(double_input(call, 0), double_input(call, 1)));
}

operand trigonometry(const call *call) {
    if (!common_sort(call))
        return NO_OPERAND;
    double (*function)(double) = call->variant == 's' ? sin : call->variant == 'c' ? cos : tan;
    return rounded_operand(OPERAND_DOUBLE, function(double_input(call, 0)));
}
