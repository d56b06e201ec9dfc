/* Numbers as spreadsheets show them: `1,234.5`, `1.234,5`, `12,5 %`, `(40)`, `1.2E+03`, `€ 9.99`. */
#ifndef DLC_FRONTENDS_FORMATS_TABLES_NUMBERS_H
#define DLC_FRONTENDS_FORMATS_TABLES_NUMBERS_H

#include "compiler/base/number.h"
#include "frontends/formats/tables/sheet.h"

/* Whether it is one with either decimal mark. `007` is not: it is an identifier. */
bool looks_like_number(const sheet *sheet, const cell_value *value);

/* Fails if the value is none, or if neither the format nor the rest of its column tells which it is. */
number number_of_value(const sheet *sheet, column *column, uint32_t value);

/* `-12.5`. Unless `exact` is then set, the digits have no end, and are rounded after 15 significant ones. */
const char *decimal_digits(arena *arena, number value, bool *exact);

#endif
