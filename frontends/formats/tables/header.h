/* Finds a sheet's header row and its separator. */
#ifndef DLC_FRONTENDS_FORMATS_TABLES_HEADER_H
#define DLC_FRONTENDS_FORMATS_TABLES_HEADER_H

#include "frontends/formats/tables/rows.h"
#include "frontends/formats/tables/sheet.h"

typedef struct {
    row_reader *reader; /* has just read the header */
    uint32_t width;     /* in cells */
} header;

/* Sets the separator, and each column's heading and position. */
header find_header(sheet *sheet);

/* Appends a text without what people take for no difference: letter case and full-width forms, and if it is
 * a heading, also spaces, `_` and `-`. */
void add_folded(text *out, slice written, bool is_heading);

#endif
