#include "compiler/values/literals/numerals.h"

#include "compiler/base/text.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* Enough places for any decimal with this denominator, as each of its digits adds under four factors 2. */
static uint32_t places_for(arena *scratch, number value) {
    return 4 * (uint32_t)strlen(number_string(scratch, number_denominator(scratch, value)));
}

static number shifted(arena *scratch, number value, uint32_t places) {
    return number_multiply(scratch, value, number_power(scratch, number_of(10), places));
}

value_space rational_space(arena *scratch, number value) {
    if (number_is_integer(value))
        return SPACE_INTEGER;
    return number_is_integer(shifted(scratch, value, places_for(scratch, value))) ? SPACE_DECIMAL
                                                                                  : SPACE_FRACTION;
}

const char *decimal_string(arena *scratch, number value) {
    if (number_is_integer(value))
        return number_string(scratch, value);
    number size = number_abs(scratch, value);
    number whole = number_floor(scratch, size);
    number one_and_rest = number_add(scratch, number_subtract(scratch, size, whole), number_of(1));
    const char *rest = number_string(scratch, shifted(scratch, one_and_rest, places_for(scratch, value))) + 1;
    size_t length = strlen(rest);
    while (rest[length - 1] == '0')
        length--;
    return arena_format(scratch, "%s%s.%.*s", number_sign(value) < 0 ? "-" : "",
                        number_string(scratch, whole), (int)length, rest);
}

/* `[+-]digits[.digits]`, with a digit on at least one side of the point. */
typedef struct {
    const char *digits; /* with a minus sign, and without the point */
    size_t places;
    const char *rest;
} mantissa;

static bool read_mantissa(arena *scratch, const char *at, bool with_point, mantissa *found) {
    text digits = {.arena = scratch};
    if (*at == '-')
        text_add_char(&digits, '-');
    at += *at == '-' || *at == '+';
    size_t whole = strspn(at, DIGITS);
    text_add_bytes(&digits, at, whole);
    at += whole;
    found->places = 0;
    if (with_point && *at == '.') {
        found->places = strspn(++at, DIGITS);
        text_add_bytes(&digits, at, found->places);
    }
    found->digits = text_string(&digits);
    found->rest = at + found->places;
    return whole + found->places > 0;
}

bool read_rational(arena *scratch, const char *lexical, literal_syntax syntax, number *value) {
    mantissa top;
    if (!read_mantissa(scratch, lexical, syntax != SYNTAX_INTEGER, &top))
        return false;
    if (*top.rest && (*top.rest != '/' || syntax != SYNTAX_RATIONAL || strchr(lexical, '.')))
        return false;
    const char *plain = *top.rest ? arena_format(scratch, "%s%s", top.digits, top.rest) : top.digits;
    if (!number_parse(scratch, plain, strlen(plain), value))
        return false;
    if (top.places)
        *value = number_divide(scratch, *value, shifted(scratch, number_of(1), (uint32_t)top.places));
    return true;
}

bool read_root(arena *scratch, const char *lexical, number *position) {
    bool negative = *lexical == '-';
    const char *inner = lexical + negative;
    size_t length = strlen(inner);
    if (strncmp(inner, "sqrt(", 5) || inner[length - 1] != ')' ||
        !number_parse(scratch, inner + 5, length - 6, position) || number_sign(*position) <= 0)
        return false;
    number bottom = number_denominator(scratch, *position);
    uint32_t twos = 0;
    for (; number_is_integer(bottom = number_divide(scratch, bottom, number_of(2))); twos++)
        tick(arena_context(scratch));
    if (negative)
        *position = number_negate(scratch, *position);
    return twos % 2;
}

const char *root_string(arena *scratch, number position) {
    return arena_format(scratch, "%ssqrt(%s)", number_sign(position) < 0 ? "-" : "",
                        number_string(scratch, number_abs(scratch, position)));
}

/* Apart from the sign, floats are in the order of their bits. */
static int64_t float_rank(value_space space, double value) {
    union {
        float single;
        int32_t single_bits;
        double wide;
        int64_t wide_bits;
    } view = {.wide = fabs(value)};
    if (space == SPACE_FLOAT)
        view.single = (float)fabs(value);
    int64_t bits = space == SPACE_FLOAT ? view.single_bits : view.wide_bits;
    return signbit(value) ? -bits - 1 : bits;
}

static double ranked_float(arena *scratch, value_space space, number wide_rank) {
    int64_t rank = strtoll(number_string(scratch, wide_rank), NULL, 10);
    int64_t bits = rank < 0 ? -(rank + 1) : rank;
    int32_t single_bits = (int32_t)bits;
    float single;
    double wide;
    memcpy(&single, &single_bits, sizeof single);
    memcpy(&wide, &bits, sizeof wide);
    return copysign(space == SPACE_FLOAT ? single : wide, rank < 0 ? -1 : 1);
}

static number wide_number(arena *scratch, int64_t value) {
    return number_add(scratch, number_multiply(scratch, number_of(value / 4), number_of(4)),
                      number_of(value % 4));
}

number infinity_rank(arena *scratch, value_space space) {
    return wide_number(scratch, float_rank(space, INFINITY));
}

/* The C library sees no decimal point, so its locale does not matter. */
static bool parse_float(arena *scratch, const char *lexical, value_space space, double *value) {
    mantissa digits;
    mantissa exponent = {.digits = "0", .rest = ""};
    if (!read_mantissa(scratch, lexical, true, &digits))
        return false;
    if (*digits.rest && (!strchr("eE", *digits.rest) ||
                         !read_mantissa(scratch, digits.rest + 1, false, &exponent) || *exponent.rest))
        return false;
    long long power = strtoll(exponent.digits, NULL, 10);
    const char *plain = arena_format(scratch, "%se%lld", digits.digits,
                                     power < INT64_MIN / 2 ? power : power - (long long)digits.places);
    *value = space == SPACE_FLOAT ? strtof(plain, NULL) : strtod(plain, NULL);
    return true;
}

bool read_float(arena *scratch, const char *lexical, value_space space, number *rank) {
    double value = *lexical == '-' ? -INFINITY : INFINITY;
    bool is_nan = !strcmp(lexical, "NaN");
    bool is_infinite = !strcmp(lexical + (*lexical == '-' || *lexical == '+'), "INF");
    if (!is_nan && !is_infinite && !parse_float(scratch, lexical, space, &value))
        return false;
    *rank = wide_number(scratch, float_rank(space, value) + is_nan);
    return true;
}

/* As XML Schema writes it: `-1.25E-3`. */
static const char *scientific(arena *scratch, double value, int places) {
    const char *printed = arena_format(scratch, "%.*e", places, fabs(value));
    const char *exponent = strchr(printed, 'e');
    return arena_format(scratch, "%s%c.%.*sE%ld", signbit(value) ? "-" : "", *printed, places,
                        exponent - places, strtol(exponent + 1, NULL, 10));
}

const char *float_string(arena *scratch, value_space space, number rank) {
    double value = ranked_float(scratch, space, rank);
    if (!isfinite(value))
        return isnan(value) ? "NaN" : value < 0 ? "-INF" : "INF";
    for (int places = 1;; places++) {
        const char *shortest = scientific(scratch, value, places);
        double read_back;
        if (parse_float(scratch, shortest, space, &read_back) && read_back == value)
            return shortest;
    }
}

number float_number(arena *scratch, value_space space, number rank) {
    int exponent;
    double fraction = frexp(ranked_float(scratch, space, rank), &exponent);
    number digits = number_of((int64_t)ldexp(fraction, DBL_MANT_DIG));
    exponent -= DBL_MANT_DIG;
    number power = number_power(scratch, number_of(2), (uint32_t)abs(exponent));
    return (exponent < 0 ? number_divide : number_multiply)(scratch, digits, power);
}
