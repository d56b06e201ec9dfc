/* The calendar repeats after an era of 400 years, so only the count of eras can be large. */
#include "compiler/values/literals/calendar.h"

enum { ERA_YEARS = 400, ERA_DAYS = 146097 };

number take_units(arena *scratch, number *amount, int64_t unit) {
    number units = number_floor(scratch, number_divide(scratch, *amount, number_of(unit)));
    *amount = number_subtract(scratch, *amount, number_multiply(scratch, units, number_of(unit)));
    return units;
}

number scaled_plus(arena *scratch, number units, int64_t unit, int64_t rest) {
    return number_add(scratch, number_multiply(scratch, units, number_of(unit)), number_of(rest));
}

/* These two take a year of its era. */
static int month_days(int year, int month) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year == 0);
    return days[month - 1] + (month == 2 && leap);
}

static int days_before_year(int year) {
    return 365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
}

int days_in_month(arena *scratch, number year, int month) {
    take_units(scratch, &year, ERA_YEARS);
    return month_days((int)year.numerator, month);
}

number days_until(arena *scratch, civil_date date) {
    number eras = take_units(scratch, &date.year, ERA_YEARS);
    int year = (int)date.year.numerator;
    while (--date.month)
        date.day += month_days(year, date.month);
    return scaled_plus(scratch, eras, ERA_DAYS, days_before_year(year) + date.day - 1);
}

civil_date date_after(arena *scratch, number days) {
    number eras = take_units(scratch, &days, ERA_DAYS);
    int day = (int)days.numerator;
    int year = day / 366;
    while (days_before_year(year + 1) <= day)
        year++;
    day -= days_before_year(year);
    int month = 1;
    while (month < YEAR_MONTHS && day >= month_days(year, month))
        day -= month_days(year, month++);
    return (civil_date){scaled_plus(scratch, eras, ERA_YEARS, year), month, day + 1};
}

number days_until_month(arena *scratch, number months) {
    number year = take_units(scratch, &months, YEAR_MONTHS);
    return days_until(scratch, (civil_date){year, (int)months.numerator + 1, 1});
}
