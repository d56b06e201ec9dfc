#include "compiler/values/literals/duration.h"

#include "compiler/base/text.h"
#include "compiler/values/literals/calendar.h"
#include "compiler/values/literals/numerals.h"

#include <string.h>

/* Two units of months, and then four of seconds. `T` stands before the last three. */
enum { FIRST_OF_SECONDS = 2, FIRST_OF_CLOCK = 3, UNIT_COUNT = 6 };
static const char unit_letters[] = "YMDHMS";
static const int64_t unit_sizes[] = {YEAR_MONTHS, 1, DAY, 3600, 60, 1};

static number *total_for(duration *length, int unit) {
    return unit < FIRST_OF_SECONDS ? &length->months : &length->seconds;
}

/* Reads those of the units that are there. False if there is none. */
static bool read_units(arena *scratch, const char **at, int first, int end, duration *length) {
    const char *start = *at;
    for (int unit = first; unit < end; unit++) {
        size_t size = strspn(*at, unit == UNIT_COUNT - 1 ? "0123456789." : "0123456789");
        number amount;
        if ((*at)[size] != unit_letters[unit] ||
            !read_rational(scratch, arena_string(scratch, *at, size), SYNTAX_DECIMAL, &amount))
            continue;
        number *total = total_for(length, unit);
        *total = number_add(scratch, *total, scaled_plus(scratch, amount, unit_sizes[unit], 0));
        *at += size + 1;
    }
    return *at != start;
}

bool read_duration(arena *scratch, const char *lexical, duration *length) {
    bool negative = *lexical == '-';
    const char *at = lexical + negative;
    *length = (duration){0};
    if (*at++ != 'P')
        return false;
    bool filled = read_units(scratch, &at, 0, FIRST_OF_CLOCK, length);
    if (*at == 'T') {
        at++;
        filled = read_units(scratch, &at, FIRST_OF_CLOCK, UNIT_COUNT, length);
    }
    if (negative)
        *length = (duration){number_negate(scratch, length->months), number_negate(scratch, length->seconds)};
    return filled && !*at;
}

const char *duration_string(arena *scratch, duration length) {
    int sign = number_sign(length.months) + number_sign(length.seconds);
    if (!sign)
        return "PT0S";
    text out = {.arena = scratch};
    text_add(&out, sign < 0 ? "-P" : "P");
    length = (duration){number_abs(scratch, length.months), number_abs(scratch, length.seconds)};
    for (int unit = 0; unit < UNIT_COUNT; unit++) {
        if (unit == FIRST_OF_CLOCK && number_sign(length.seconds))
            text_add_char(&out, 'T');
        number *total = total_for(&length, unit);
        number amount = unit == UNIT_COUNT - 1 ? *total : take_units(scratch, total, unit_sizes[unit]);
        if (number_sign(amount))
            text_format(&out, "%s%c", decimal_string(scratch, amount), unit_letters[unit]);
    }
    return text_string(&out);
}

number duration_position(arena *scratch, duration length) {
    number scale = number_add(scratch, number_of(1), number_abs(scratch, length.seconds));
    return number_add(scratch, length.months, number_divide(scratch, length.seconds, scale));
}

duration duration_at(arena *scratch, number position) {
    number months = (number_sign(position) < 0 ? number_ceiling : number_floor)(scratch, position);
    number rest = number_subtract(scratch, position, months);
    number scale = number_subtract(scratch, number_of(1), number_abs(scratch, rest));
    return (duration){months, number_divide(scratch, rest, scale)};
}

void seconds_to_match(arena *scratch, number months, duration length, number *least, number *most) {
    static const int64_t starts[] = {1696 * YEAR_MONTHS + 8, 1697 * YEAR_MONTHS + 1, 1903 * YEAR_MONTHS + 2,
                                     1903 * YEAR_MONTHS + 6};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        number goal = days_until_month(scratch, number_add(scratch, number_of(starts[i]), length.months));
        number reached = days_until_month(scratch, number_add(scratch, number_of(starts[i]), months));
        number days = number_subtract(scratch, goal, reached);
        number seconds = number_add(scratch, scaled_plus(scratch, days, DAY, 0), length.seconds);
        if (!i || number_compare(seconds, *least) < 0)
            *least = seconds;
        if (!i || number_compare(seconds, *most) > 0)
            *most = seconds;
    }
}

bool compare_durations(arena *scratch, duration left, duration right, int *order) {
    number least;
    number most;
    seconds_to_match(scratch, left.months, right, &least, &most);
    *order = number_sign(number_subtract(scratch, left.seconds, least));
    return *order == number_sign(number_subtract(scratch, left.seconds, most));
}
