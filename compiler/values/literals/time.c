/* The calendar repeats after an era of 400 years, so only the count of eras can be large. */
#include "compiler/values/literals/time.h"

#include "compiler/values/literals/numerals.h"

#include <stdlib.h>
#include <string.h>

enum { DAY = 86400, ERA_YEARS = 400, ERA_DAYS = 146097 };

static int month_days(int year, int month) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year == 0);
    return days[month - 1] + (month == 2 && leap);
}

static int days_before_year(int year) {
    return 365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
}

/* Takes the whole units out of `amount`, and leaves the rest, which is not negative. */
static number take_units(arena *scratch, number *amount, int64_t unit) {
    number units = number_floor(scratch, number_divide(scratch, *amount, number_of(unit)));
    *amount = number_subtract(scratch, *amount, number_multiply(scratch, units, number_of(unit)));
    return units;
}

static number scaled_plus(arena *scratch, number units, int64_t unit, int64_t rest) {
    return number_add(scratch, number_multiply(scratch, units, number_of(unit)), number_of(rest));
}

/* Reads a mark and two digits that lie within bounds. */
static bool read_field(const char **at, char mark, int least, int most, int *value) {
    if (**at != mark || strspn(*at + 1, "0123456789") != 2)
        return false;
    *value = 10 * ((*at)[1] - '0') + (*at)[2] - '0';
    *at += 3;
    return *value >= least && *value <= most;
}

static bool read_date(arena *scratch, const char **at, number *days) {
    bool negative = **at == '-';
    size_t digits = strspn(*at + negative, "0123456789");
    number years;
    if (digits < 4 || (digits > 4 && (*at)[negative] == '0') ||
        !number_parse(scratch, *at, negative + digits, &years))
        return false;
    *at += negative + digits;
    number eras = take_units(scratch, &years, ERA_YEARS);
    int year = (int)years.numerator;
    int month;
    int day;
    if (!read_field(at, '-', 1, 12, &month) || !read_field(at, '-', 1, month_days(year, month), &day))
        return false;
    while (--month)
        day += month_days(year, month);
    *days = scaled_plus(scratch, eras, ERA_DAYS, days_before_year(year) + day - 1);
    return true;
}

static bool read_clock(arena *scratch, const char **at, number *seconds) {
    int hour;
    int minute;
    int second;
    if (!read_field(at, 'T', 0, 24, &hour) || !read_field(at, ':', 0, 59, &minute) ||
        !read_field(at, ':', 0, 59, &second))
        return false;
    size_t fraction = **at == '.' ? 1 + strspn(*at + 1, "0123456789") : 0;
    if (!number_parse(scratch, *at - 2, 2 + fraction, seconds))
        return false;
    *at += fraction;
    *seconds = number_add(scratch, *seconds, number_of(3600 * hour + 60 * minute));
    return number_compare(*seconds, number_of(DAY)) <= 0;
}

static bool read_zone(const char *at, moment *time) {
    time->zoned = *at;
    time->offset = 0;
    if (!*at || !strcmp(at, "Z"))
        return true;
    bool west = *at == '-';
    int hours;
    int minutes;
    if (!read_field(&at, west ? '-' : '+', 0, 14, &hours) || !read_field(&at, ':', 0, 59, &minutes))
        return false;
    time->offset = (60 * hours + minutes) * (west ? -1 : 1);
    return !*at && 60 * abs(time->offset) <= WIDEST_ZONE;
}

bool read_time(arena *scratch, const char *lexical, moment *time) {
    number days;
    number clock;
    if (!read_date(scratch, &lexical, &days) || !read_clock(scratch, &lexical, &clock) ||
        !read_zone(lexical, time))
        return false;
    time->seconds = number_add(scratch, scaled_plus(scratch, days, DAY, -60 * time->offset), clock);
    return true;
}

static const char *date_string(arena *scratch, number days) {
    number eras = take_units(scratch, &days, ERA_DAYS);
    int day = (int)days.numerator;
    int year = day / 366;
    while (days_before_year(year + 1) <= day)
        year++;
    day -= days_before_year(year);
    int month = 1;
    while (day >= month_days(year, month))
        day -= month_days(year, month++);
    number years = scaled_plus(scratch, eras, ERA_YEARS, year);
    const char *digits = number_string(scratch, number_abs(scratch, years));
    return arena_format(scratch, "%s%.*s%s-%02d-%02d", number_sign(years) < 0 ? "-" : "",
                        strlen(digits) < 4 ? 4 - (int)strlen(digits) : 0, "000", digits, month, day + 1);
}

const char *time_string(arena *scratch, moment time) {
    number seconds = number_add(scratch, time.seconds, number_of(60 * time.offset));
    const char *date = date_string(scratch, take_units(scratch, &seconds, DAY));
    int minutes = (int)take_units(scratch, &seconds, 60).numerator;
    const char *zone = time.zoned ? "Z" : "";
    if (time.offset)
        zone = arena_format(scratch, "%c%02d:%02d", time.offset < 0 ? '-' : '+', abs(time.offset) / 60,
                            abs(time.offset) % 60);
    return arena_format(scratch, "%sT%02d:%02d:%s%s%s", date, minutes / 60, minutes % 60,
                        number_compare(seconds, number_of(10)) < 0 ? "0" : "",
                        decimal_string(scratch, seconds), zone);
}
