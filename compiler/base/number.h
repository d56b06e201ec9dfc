/* Exact rational numbers of any size, as immutable values.
 *
 * A number whose lowest terms fit in 62 bits is held inline; any other points to GMP limbs in the arena that
 * made it. Each value has one form, and a zeroed number is 0. */
#ifndef DLC_COMPILER_BASE_NUMBER_H
#define DLC_COMPILER_BASE_NUMBER_H

#include "compiler/base/arena.h"

typedef struct {
    union {
        int64_t numerator;
        const struct big_number *big;
    };
    int64_t denominator_less_one; /* -1 marks a big number */
} number;

/* For magnitudes below 2^62. */
static inline number number_of(int64_t value) {
    return (number){.numerator = value};
}

/* Reads `12`, `-0.8` or `2/3`, and nothing else. False if it is malformed or divides by zero. */
bool number_parse(arena *arena, const char *digits, size_t length, number *result);
const char *number_string(arena *arena, number value); /* `12` or `-2/3` */
number number_copy(arena *arena, number value);

number number_add(arena *arena, number left, number right);
number number_subtract(arena *arena, number left, number right);
number number_multiply(arena *arena, number left, number right);
number number_divide(arena *arena, number left, number right); /* `right` is not 0 */
number number_negate(arena *arena, number value);
number number_abs(arena *arena, number value);
number number_floor(arena *arena, number value);
number number_ceiling(arena *arena, number value);
number number_power(arena *arena, number base, uint32_t exponent);
number number_numerator(arena *arena, number value);
number number_denominator(arena *arena, number value);

/* The greatest number of which both are whole multiples; 0 only if both are 0. */
number number_gcd(arena *arena, number left, number right);

int number_sign(number value);
int number_compare(number left, number right);
bool number_is(number value, int64_t integer);
bool number_is_integer(number value);
bool number_to_int(number value, int64_t *result); /* false unless it is an inline integer */
double number_to_double(number value);             /* approximate: for display and heuristics */
uint32_t number_hash(number value);

#endif
