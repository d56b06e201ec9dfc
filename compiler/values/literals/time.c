#include "compiler/values/literals/time.h"

#include "compiler/base/text.h"
#include "compiler/values/literals/numerals.h"

#include <stdlib.h>
#include <string.h>

enum { LEAP_YEAR = 1972, WIDEST_OFFSET = WIDEST_ZONE / 60 };

typedef struct {
    const char *datatype;
    bool year, month, day, clock;
} time_form;

/* In the order of the spaces. */
static const time_form forms[] = {
    {XSD_NAMESPACE "dateTime", true, true, true, true},
    {XSD_NAMESPACE "time", false, false, false, true},
    {XSD_NAMESPACE "date", true, true, true, false},
    {XSD_NAMESPACE "gYearMonth", true, true, false, false},
    {XSD_NAMESPACE "gYear", true, false, false, false},
    {XSD_NAMESPACE "gMonthDay", false, true, true, false},
    {XSD_NAMESPACE "gDay", false, false, true, false},
    {XSD_NAMESPACE "gMonth", false, true, false, false},
};

static const time_form *form_of(uint32_t space) {
    return &forms[(space - SPACE_LOCAL_INSTANT) / 2];
}

const char *time_datatype(uint32_t space) {
    return form_of(space)->datatype;
}

/* Reading */

/* Reads a mark, unless that is 0, and two digits that lie within bounds. */
static bool read_field(const char **at, char mark, int least, int most, int *value) {
    if (mark && *(*at)++ != mark)
        return false;
    if (strspn(*at, "0123456789") != 2)
        return false;
    *value = 10 * ((*at)[0] - '0') + (*at)[1] - '0';
    *at += 2;
    return *value >= least && *value <= most;
}

static bool read_year(arena *scratch, const char **at, number *year) {
    const char *start = *at;
    bool negative = *start == '-';
    size_t digits = strspn(start + negative, "0123456789");
    *at += negative + digits;
    return digits >= 4 && (digits == 4 || start[negative] != '0') &&
           number_parse(scratch, start, negative + digits, year);
}

/* A hyphen stands for a missing year or month. */
static bool read_date(arena *scratch, const time_form *form, const char **at, number *days) {
    civil_date date = {number_of(LEAP_YEAR), 1, 1};
    if (form->year ? !read_year(scratch, at, &date.year) : *(*at)++ != '-')
        return false;
    if (form->month ? !read_field(at, '-', 1, YEAR_MONTHS, &date.month) : form->day && *(*at)++ != '-')
        return false;
    if (form->day && !read_field(at, '-', 1, days_in_month(scratch, date.year, date.month), &date.day))
        return false;
    *days = days_until(scratch, date);
    return true;
}

static bool read_clock(arena *scratch, char mark, const char **at, number *seconds) {
    int hour;
    int minute;
    int second;
    if (!read_field(at, mark, 0, 24, &hour) || !read_field(at, ':', 0, 59, &minute) ||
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
    return !*at && abs(time->offset) <= WIDEST_OFFSET;
}

bool read_time(arena *scratch, uint32_t space, const char *lexical, moment *time) {
    const time_form *form = form_of(space);
    number days = number_of(0);
    number clock = number_of(0);
    bool dated = !space_is_clock(space);
    if ((dated && !read_date(scratch, form, &lexical, &days)) ||
        (form->clock && !read_clock(scratch, dated ? 'T' : '\0', &lexical, &clock)) ||
        !read_zone(lexical, time))
        return false;
    if (!dated)
        take_units(scratch, &clock, DAY); /* 24:00:00 is 00:00:00 */
    time->seconds = number_add(scratch, scaled_plus(scratch, days, DAY, -60 * time->offset), clock);
    return true;
}

/* Writing */

static number local_seconds(arena *scratch, moment time) {
    return number_add(scratch, time.seconds, number_of(60 * time.offset));
}

static void add_date(text *out, const time_form *form, civil_date date) {
    const char *digits = number_string(out->arena, number_abs(out->arena, date.year));
    if (form->year)
        text_format(out, "%s%.*s%s", number_sign(date.year) < 0 ? "-" : "",
                    strlen(digits) < 4 ? 4 - (int)strlen(digits) : 0, "000", digits);
    else
        text_add(out, form->month ? "-" : "--");
    if (form->month)
        text_format(out, "-%02d", date.month);
    if (form->day)
        text_format(out, "-%02d", date.day);
}

const char *time_string(arena *scratch, uint32_t space, moment time) {
    const time_form *form = form_of(space);
    text out = {.arena = scratch};
    number seconds = local_seconds(scratch, time);
    number days = take_units(scratch, &seconds, DAY);
    int minutes = (int)take_units(scratch, &seconds, 60).numerator;
    if (!space_is_clock(space))
        add_date(&out, form, date_after(scratch, days));
    if (form->clock)
        text_format(&out, "%s%02d:%02d:%s%s", form->day ? "T" : "", minutes / 60, minutes % 60,
                    number_compare(seconds, number_of(10)) < 0 ? "0" : "", decimal_string(scratch, seconds));
    if (time.offset)
        text_format(&out, "%c%02d:%02d", time.offset < 0 ? '-' : '+', abs(time.offset) / 60,
                    abs(time.offset) % 60);
    else if (time.zoned)
        text_add_char(&out, 'Z');
    return text_string(&out);
}

/* Positions */

number period_start(arena *scratch, uint32_t space, number index) {
    const time_form *form = form_of(space);
    if (!form->day)
        index = days_until_month(scratch, scaled_plus(scratch, index, form->month ? 1 : YEAR_MONTHS, 0));
    return scaled_plus(scratch, index, DAY, 0);
}

number period_around(arena *scratch, uint32_t space, number seconds) {
    const time_form *form = form_of(space);
    number days = take_units(scratch, &seconds, DAY);
    if (form->day)
        return days;
    civil_date date = date_after(scratch, days);
    return form->month ? scaled_plus(scratch, date.year, YEAR_MONTHS, date.month - 1) : date.year;
}

number time_position(arena *scratch, uint32_t space, moment time) {
    if (space_is_clock(space))
        return number_add(scratch, local_seconds(scratch, time), number_of((int64_t)time.offset * DAY));
    if (!space_is_period(space))
        return time.seconds;
    number index = period_around(scratch, space, local_seconds(scratch, time));
    return time.zoned ? scaled_plus(scratch, index, ZONE_COUNT, WIDEST_OFFSET - time.offset) : index;
}

moment time_at(arena *scratch, uint32_t space, number position) {
    moment time = {position, .zoned = space_is_zoned(space)};
    if (space_is_clock(space)) {
        time.offset = (int)take_units(scratch, &time.seconds, DAY).numerator;
    } else if (space_is_period(space)) {
        number index = time.zoned ? take_units(scratch, &position, ZONE_COUNT) : position;
        time.offset = time.zoned ? WIDEST_OFFSET - (int)position.numerator : 0;
        time.seconds = period_start(scratch, space, index);
    }
    time.seconds = number_subtract(scratch, time.seconds, number_of(60 * time.offset));
    return time;
}

bool time_extent(arena *scratch, uint32_t space, number *first, number *end) {
    const time_form *form = form_of(space);
    if (form->year)
        return false;
    if (form->clock) {
        int64_t widest = space_is_zoned(space) ? WIDEST_OFFSET : 0;
        *first = number_of(-widest * DAY);
        *end = number_of((widest + 1) * DAY);
        return true;
    }
    number *ends[] = {first, end};
    for (int i = 0; i < 2; i++) {
        number months = number_of(LEAP_YEAR * YEAR_MONTHS + i * (form->month ? YEAR_MONTHS : 1));
        number index = form->day ? days_until_month(scratch, months) : months;
        *ends[i] = scaled_plus(scratch, index, space_is_zoned(space) ? ZONE_COUNT : 1, 0);
    }
    return true;
}
