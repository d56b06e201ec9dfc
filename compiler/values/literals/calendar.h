/* The proleptic Gregorian calendar with a year 0. Days and months are counted from the start of that year. */
#ifndef DLC_COMPILER_VALUES_LITERALS_CALENDAR_H
#define DLC_COMPILER_VALUES_LITERALS_CALENDAR_H

#include "compiler/base/number.h"

enum { DAY = 86400, YEAR_MONTHS = 12 };

typedef struct {
    number year;
    int month, day; /* from 1 */
} civil_date;

int days_in_month(arena *scratch, number year, int month);
number days_until(arena *scratch, civil_date date);
civil_date date_after(arena *scratch, number days);
number days_until_month(arena *scratch, number months);

/* Takes the whole units out of `amount`, and leaves the rest, which is not negative. */
number take_units(arena *scratch, number *amount, int64_t unit);

/* units * unit + rest */
number scaled_plus(arena *scratch, number units, int64_t unit, int64_t rest);

#endif
