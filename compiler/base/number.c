#include "compiler/base/number.h"

#include "compiler/base/table.h"

#include <gmp.h>
#include <string.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(int64_t), "an inline number is viewed as one limb");

#define INLINE_LIMIT ((int64_t)1 << 62U)

struct big_number {
    mp_size_t numerator_size; /* negative for a negative number, as in GMP */
    mp_size_t denominator_size;
    mp_limb_t limbs[];
};

/* A number as GMP sees it: read-only, and without allocation. */
typedef struct {
    mpq_t value;
    mp_limb_t limbs[2];
} view;

static bool is_big(number value) {
    return value.denominator_less_one < 0;
}

static bool is_small_integer(number value) {
    return value.denominator_less_one == 0;
}

static bool fits(int64_t value) {
    return value > -INLINE_LIMIT && value < INLINE_LIMIT;
}

static mp_size_t magnitude(mp_size_t size) {
    return size < 0 ? -size : size;
}

static mpq_srcptr look(view *view, number value) {
    if (is_big(value)) {
        const struct big_number *big = value.big;
        mpz_roinit_n(mpq_numref(view->value), big->limbs, big->numerator_size);
        mpz_roinit_n(mpq_denref(view->value), big->limbs + magnitude(big->numerator_size),
                     big->denominator_size);
    } else {
        view->limbs[0] = (mp_limb_t)magnitude(value.numerator);
        view->limbs[1] = (mp_limb_t)value.denominator_less_one + 1;
        mpz_roinit_n(mpq_numref(view->value), &view->limbs[0], value.numerator < 0 ? -1 : 1);
        mpz_roinit_n(mpq_denref(view->value), &view->limbs[1], 1);
    }
    return view->value;
}

typedef struct {
    arena *arena;
    mpq_srcptr value;
    number result;
} storing;

static void store_big(void *argument) {
    storing *job = argument;
    mpz_srcptr top = mpq_numref(job->value);
    mpz_srcptr bottom = mpq_denref(job->value);
    size_t limbs = mpz_size(top) + mpz_size(bottom);
    struct big_number *big = arena_alloc(job->arena, 1, sizeof *big + limbs * sizeof(mp_limb_t));
    big->numerator_size = (mp_size_t)mpz_size(top) * mpz_sgn(top);
    big->denominator_size = (mp_size_t)mpz_size(bottom);
    memcpy(big->limbs, mpz_limbs_read(top), mpz_size(top) * sizeof(mp_limb_t));
    memcpy(big->limbs + mpz_size(top), mpz_limbs_read(bottom), mpz_size(bottom) * sizeof(mp_limb_t));
    job->result = (number){.big = big, .denominator_less_one = -1};
}

/* Turns a value in lowest terms into a number, and clears it. */
static number take(arena *arena, mpq_ptr value) {
    storing job = {.arena = arena, .value = value};
    status outcome = STATUS_OK;
    if (mpz_sizeinbase(mpq_numref(value), 2) <= 62 && mpz_sizeinbase(mpq_denref(value), 2) <= 62)
        job.result = (number){.numerator = mpz_get_si(mpq_numref(value)),
                              .denominator_less_one = mpz_get_si(mpq_denref(value)) - 1};
    else
        outcome = guarded(arena_context(arena), store_big, &job);
    mpq_clear(value);
    if (outcome != STATUS_OK)
        fail_again(arena_context(arena));
    return job.result;
}

typedef void operation(mpq_ptr result, mpq_srcptr left, mpq_srcptr right);

static number apply(arena *arena, operation *operate, number left, number right) {
    view left_view;
    view right_view;
    mpq_t result;
    mpq_init(result);
    operate(result, look(&left_view, left), look(&right_view, right));
    return take(arena, result);
}

static size_t count_digits(const char *at, const char *end) {
    size_t count = 0;
    while (at + count < end && at[count] >= '0' && at[count] <= '9')
        count++;
    return count;
}

static number parse_integer(arena *arena, const char *digits, size_t length) {
    if (length <= 18) {
        int64_t value = 0;
        for (size_t i = 0; i < length; i++)
            value = 10 * value + (digits[i] - '0');
        return number_of(value);
    }
    const char *terminated = arena_string(arena, digits, length);
    mpq_t value;
    mpq_init(value);
    mpz_set_str(mpq_numref(value), terminated, 10);
    return take(arena, value);
}

bool number_parse(arena *arena, const char *digits, size_t length, number *result) {
    const char *end = digits + length;
    bool negative = length > 0 && *digits == '-';
    digits += negative;
    size_t whole = count_digits(digits, end);
    if (whole == 0)
        return false;
    number value = parse_integer(arena, digits, whole);
    const char *mark = digits + whole;
    if (mark < end) {
        size_t rest = count_digits(mark + 1, end);
        if (rest == 0 || mark + 1 + rest != end || (*mark != '.' && *mark != '/'))
            return false;
        number second = parse_integer(arena, mark + 1, rest);
        if (*mark == '.')
            value =
                number_add(arena, value,
                           number_divide(arena, second, number_power(arena, number_of(10), (uint32_t)rest)));
        else if (number_sign(second) == 0)
            return false;
        else
            value = number_divide(arena, value, second);
    }
    *result = negative ? number_negate(arena, value) : value;
    return true;
}

const char *number_string(arena *arena, number value) {
    view view;
    mpq_srcptr exact = look(&view, value);
    size_t size = mpz_sizeinbase(mpq_numref(exact), 10) + mpz_sizeinbase(mpq_denref(exact), 10) + 3;
    return mpq_get_str(arena_alloc(arena, size, 1), 10, exact);
}

number number_copy(arena *arena, number value) {
    return is_big(value) ? apply(arena, mpq_add, value, number_of(0)) : value;
}

number number_add(arena *arena, number left, number right) {
    if (is_small_integer(left) && is_small_integer(right) && fits(left.numerator + right.numerator))
        return number_of(left.numerator + right.numerator);
    return apply(arena, mpq_add, left, right);
}

number number_subtract(arena *arena, number left, number right) {
    return number_add(arena, left, number_negate(arena, right));
}

number number_multiply(arena *arena, number left, number right) {
    int64_t product;
    if (is_small_integer(left) && is_small_integer(right) &&
        !__builtin_mul_overflow(left.numerator, right.numerator, &product) && fits(product))
        return number_of(product);
    return apply(arena, mpq_mul, left, right);
}

number number_divide(arena *arena, number left, number right) {
    if (number_sign(right) == 0)
        fail(arena_context(arena), STATUS_BUG, NOWHERE, "division by zero");
    if (is_small_integer(left) && is_small_integer(right) && left.numerator % right.numerator == 0)
        return number_of(left.numerator / right.numerator);
    return apply(arena, mpq_div, left, right);
}

number number_negate(arena *arena, number value) {
    if (is_big(value))
        return apply(arena, mpq_sub, number_of(0), value);
    value.numerator = -value.numerator;
    return value;
}

number number_abs(arena *arena, number value) {
    return number_sign(value) < 0 ? number_negate(arena, value) : value;
}

static void floor_of(mpq_ptr result, mpq_srcptr value, mpq_srcptr unused) {
    (void)unused;
    mpz_fdiv_q(mpq_numref(result), mpq_numref(value), mpq_denref(value));
}

number number_floor(arena *arena, number value) {
    return is_small_integer(value) ? value : apply(arena, floor_of, value, value);
}

number number_ceiling(arena *arena, number value) {
    return number_negate(arena, number_floor(arena, number_negate(arena, value)));
}

static void power_of(mpq_ptr result, mpq_srcptr base, mpq_srcptr exponent) {
    mpz_pow_ui(mpq_numref(result), mpq_numref(base), mpz_get_ui(mpq_numref(exponent)));
    mpz_pow_ui(mpq_denref(result), mpq_denref(base), mpz_get_ui(mpq_numref(exponent)));
}

number number_power(arena *arena, number base, uint32_t exponent) {
    return apply(arena, power_of, base, number_of(exponent));
}

static void denominator_of(mpq_ptr result, mpq_srcptr value, mpq_srcptr unused) {
    (void)unused;
    mpz_set(mpq_numref(result), mpq_denref(value));
}

number number_denominator(arena *arena, number value) {
    return is_big(value) ? apply(arena, denominator_of, value, value)
                         : number_of(value.denominator_less_one + 1);
}

number number_numerator(arena *arena, number value) {
    return is_big(value) ? number_multiply(arena, value, number_denominator(arena, value))
                         : number_of(value.numerator);
}

static void gcd_of(mpq_ptr result, mpq_srcptr left, mpq_srcptr right) {
    mpz_gcd(mpq_numref(result), mpq_numref(left), mpq_numref(right));
    mpz_lcm(mpq_denref(result), mpq_denref(left), mpq_denref(right));
}

number number_gcd(arena *arena, number left, number right) {
    if (number_is(left, 0))
        return number_abs(arena, right);
    return apply(arena, gcd_of, left, right);
}

int number_sign(number value) {
    int64_t top = is_big(value) ? value.big->numerator_size : value.numerator;
    return (top > 0) - (top < 0);
}

int number_compare(number left, number right) {
    if (!is_big(left) && left.denominator_less_one == right.denominator_less_one)
        return (left.numerator > right.numerator) - (left.numerator < right.numerator);
    view left_view;
    view right_view;
    int order = mpq_cmp(look(&left_view, left), look(&right_view, right));
    return (order > 0) - (order < 0);
}

bool number_is(number value, int64_t integer) {
    return is_small_integer(value) && value.numerator == integer;
}

bool number_is_integer(number value) {
    view view;
    return is_big(value) ? mpz_cmp_ui(mpq_denref(look(&view, value)), 1) == 0 : is_small_integer(value);
}

bool number_to_int(number value, int64_t *result) {
    if (is_small_integer(value))
        *result = value.numerator;
    return is_small_integer(value);
}

double number_to_double(number value) {
    view view;
    return mpq_get_d(look(&view, value));
}

uint32_t number_hash(number value) {
    if (!is_big(value))
        return hash_bytes(&value, sizeof value);
    size_t limbs = (size_t)(magnitude(value.big->numerator_size) + value.big->denominator_size);
    return hash_bytes(value.big, sizeof *value.big + limbs * sizeof(mp_limb_t));
}
