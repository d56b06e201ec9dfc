#include "frontends/formats/tables/dates.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

enum { MONTHS = 12 };

typedef struct {
    int year, month, day;
    bool either_order; /* `day` is the first number and `month` the second, but it may be the reverse */
    int hour, minute, second;
    slice fraction; /* of a second, with its point */
    char zone_sign; /* `Z`, `+`, `-`, or 0 */
    int zone_hour, zone_minute;
} moment;

static bool take_number(const char **at, size_t fewest, size_t most, int *value) {
    size_t digits = strspn(*at, DIGITS);
    if (digits < fewest || digits > most)
        return false;
    *value = (int)strtol(*at, NULL, 10);
    *at += digits;
    return true;
}

static bool take_one_of(const char **at, const char *marks) {
    bool found = **at && strchr(marks, **at);
    *at += found;
    return found;
}

static bool take_gap(const char **at) {
    size_t length = strspn(*at, " ,.-/");
    *at += length;
    return length;
}

/* In English, whole or cut after three letters or more. */
static bool take_month_name(const char **at, int *month) {
    static const char *const names[MONTHS] = {"january",   "february", "march",    "april",
                                              "may",       "june",     "july",     "august",
                                              "september", "october",  "november", "december"};
    size_t length = 0;
    while (isalpha((unsigned char)(*at)[length]))
        length++;
    for (int i = 0; length >= 3 && i < MONTHS; i++)
        if (strncasecmp(*at, names[i], length) == 0) {
            *month = i + 1;
            *at += length;
            return true;
        }
    return false;
}

/* Nobody writes the month first with points between. */
static bool take_date(const char **at, moment *into) {
    if (take_number(at, 4, 4, &into->year))
        return take_one_of(at, "-/.") && take_number(at, 1, 2, &into->month) && take_one_of(at, "-/.") &&
               take_number(at, 1, 2, &into->day);
    if (take_month_name(at, &into->month))
        return take_gap(at) && take_number(at, 1, 2, &into->day) && take_gap(at) &&
               take_number(at, 4, 4, &into->year);
    if (!take_number(at, 1, 2, &into->day))
        return false;
    bool with_points = **at == '.';
    if (!take_gap(at))
        return false;
    if (!take_month_name(at, &into->month)) {
        into->either_order = !with_points;
        if (!take_number(at, 1, 2, &into->month))
            return false;
    }
    return take_gap(at) && take_number(at, 4, 4, &into->year);
}

static bool take_half_of_day(const char **at, moment *into) {
    const char *word = *at + (strncmp(*at, "\u202F", 3) == 0 ? 3 : strspn(*at, " "));
    if (strncasecmp(word, "am", 2) != 0 && strncasecmp(word, "pm", 2) != 0)
        return true;
    bool valid = into->hour >= 1 && into->hour <= 12;
    into->hour = into->hour % 12 + (tolower((unsigned char)*word) == 'p' ? 12 : 0);
    *at = word + 2;
    return valid;
}

static bool take_zone(const char **at, moment *into) {
    *at += strspn(*at, " ");
    into->zone_sign = **at;
    if (!**at || take_one_of(at, "Z"))
        return true;
    if (!take_one_of(at, "+-"))
        return false;
    if (take_number(at, 4, 4, &into->zone_hour)) {
        into->zone_minute = into->zone_hour % 100;
        into->zone_hour /= 100;
        return true;
    }
    return take_number(at, 2, 2, &into->zone_hour) &&
           (!take_one_of(at, ":") || take_number(at, 2, 2, &into->zone_minute));
}

static bool take_time(const char **at, moment *into) {
    take_one_of(at, ",");
    if (!take_one_of(at, "T ") || !take_number(at, 1, 2, &into->hour) || !take_one_of(at, ":") ||
        !take_number(at, 2, 2, &into->minute))
        return false;
    if (take_one_of(at, ":")) {
        if (!take_number(at, 2, 2, &into->second))
            return false;
        size_t digits = **at == '.' ? strspn(*at + 1, DIGITS) : 0;
        into->fraction = (slice){*at, digits ? digits + 1 : 0};
        *at += into->fraction.length;
    }
    return take_half_of_day(at, into) && take_zone(at, into);
}

static bool read_moment(const cell_value *value, moment *into) {
    const char *at = value->text;
    *into = (moment){.fraction = {"", 0}};
    return take_date(&at, into) && (!*at || take_time(&at, into)) && !*at;
}

static bool exists(const moment *read) {
    static const int days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = read->year % 4 == 0 && (read->year % 100 != 0 || read->year % 400 == 0);
    return read->month >= 1 && read->month <= MONTHS && read->day >= 1 &&
           read->day <= days[read->month - 1] + (read->month == 2 && leap) && read->hour < 24 &&
           read->minute < 60 && read->second < 60 && read->zone_minute < 60 &&
           read->zone_hour * 60 + read->zone_minute <= 14 * 60;
}

bool looks_like_date(const cell_value *value) {
    return read_moment(value, &(moment){0});
}

/* The first date with a number above 12 settles its column. */
static void study_column(const sheet *sheet, column *column) {
    column->dates = sheet->format.dates;
    for (uint32_t value = 1; !column->dates && value < column->values.count; value++) {
        moment read;
        if (read_moment(&column->values.items[value], &read) && read.either_order &&
            (read.day > MONTHS || read.month > MONTHS))
            column->dates = read.day > MONTHS ? DATES_DAY_FIRST : DATES_MONTH_FIRST;
    }
    column->knows_dates = true;
}

static moment moment_of_value(const sheet *sheet, column *column, uint32_t value) {
    if (!column->knows_dates)
        study_column(sheet, column);
    moment read;
    if (!read_moment(&column->values.items[value], &read))
        reject_value(
            sheet, column, value,
            "is not a date with a year of four digits, such as 2024-03-05; give the column that format in "
            "the spreadsheet, or list the text under `missing`");
    if (read.either_order && !column->dates && read.day != read.month)
        reject_value(sheet, column, value,
                     "is one date with `dates: day-first`, and another with `dates: month-first`; say which");
    if (read.either_order && column->dates == DATES_MONTH_FIRST) {
        int first = read.day;
        read.day = read.month;
        read.month = first;
    }
    if (!exists(&read))
        reject_value(sheet, column, value, "is not in the calendar%s",
                     !read.either_order                   ? ""
                     : column->dates == DATES_MONTH_FIRST ? " if the column's `dates` are month-first"
                                                          : " if the column's `dates` are day-first");
    return read;
}

const char *date_of_value(const sheet *sheet, column *column, uint32_t value, bool with_time) {
    moment read = moment_of_value(sheet, column, value);
    text out = {.arena = sheet->arena};
    text_format(&out, "%04d-%02d-%02d", read.year, read.month, read.day);
    if (with_time)
        text_format(&out, "T%02d:%02d:%02d%.*s", read.hour, read.minute, read.second,
                    (int)read.fraction.length, read.fraction.bytes);
    else if (read.hour || read.minute || read.second)
        reject_value(sheet, column, value, "has a time of day, which an xsd:date has not");
    if (read.zone_hour || read.zone_minute)
        text_format(&out, "%c%02d:%02d", read.zone_sign, read.zone_hour, read.zone_minute);
    else if (read.zone_sign)
        text_add_char(&out, 'Z');
    return text_string(&out);
}
