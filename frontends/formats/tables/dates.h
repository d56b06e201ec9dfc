/* Dates as spreadsheets show them: `2024-03-05`, `5.3.2024`, `3/5/2024 2:30 PM`, `5 March 2024`. */
#ifndef DLC_FRONTENDS_FORMATS_TABLES_DATES_H
#define DLC_FRONTENDS_FORMATS_TABLES_DATES_H

#include "frontends/formats/tables/sheet.h"

bool looks_like_date(const cell_value *value);

/* In XML Schema's form: `2024-03-05T14:30:00`, or without the time. Fails if the value is no date, or if
 * neither the format nor the rest of its column tells the day from the month. */
const char *date_of_value(const sheet *sheet, column *column, uint32_t value, bool with_time);

#endif
