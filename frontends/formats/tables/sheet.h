/* The wanted columns of a CSV or TSV file.
 *
 *     Transcripts, spring term        above the header: skipped
 *     Student ID;Course;Grade         the header: the first row that has all the wanted names
 *     007;CS101;1,7
 *     007;MA200;2,0
 *
 * A column holds each different text once, and for each row the number of its text: `Student ID` has the
 * one value `007`, and the cells 1, 1. So whatever a cell means is worked out once for each value. */
#ifndef DLC_FRONTENDS_FORMATS_TABLES_SHEET_H
#define DLC_FRONTENDS_FORMATS_TABLES_SHEET_H

#include "compiler/base/table.h"
#include "compiler/base/text.h"
#include "frontends/formats/text/slice.h"

typedef enum { DATES_OPEN, DATES_DAY_FIRST, DATES_MONTH_FIRST } date_order;

/* What the user has stated about a file. What is zeroed is found from the content. */
typedef struct {
    char separator;
    char decimal; /* `.` or `,` */
    date_order dates;
    uint32_t header; /* a row's number */
    bool has_footer;
    uint32_t footer;           /* rows at the end that are not data */
    VEC(const char *) missing; /* texts that count as an empty cell */
} sheet_format;

typedef struct {
    const char *text; /* terminated */
    uint32_t length;
    uint32_t line; /* of the first row that has it */
} cell_value;

typedef struct {
    const char *name;    /* as it was asked for */
    const char *heading; /* as the header has it */
    place asked;
    uint32_t position;      /* in a row, from 0 */
    VEC(cell_value) values; /* the first is that of an empty cell */
    table index;
    ids cells;

    /* How the column writes numbers and dates, once that has been worked out. */
    bool knows_decimal, knows_dates;
    char decimal;
    date_order dates;
} column;

typedef struct {
    arena *arena;
    const source *source;
    sheet_format format;
    VEC(column) columns;
    ids lines;     /* for each row of data, where it starts */
    ids continued; /* the lines that start inside a cell */
} sheet;

/* Decodes a file as `source_decode` does, or from the named encoding if that is not NULL. */
const source *sheet_decode(arena *arena, source raw, const char *encoding);

/* Before reading: asks for a column, and gives its index. */
uint32_t sheet_column(sheet *sheet, slice name, place asked);

column *sheet_find_column(const sheet *sheet, slice name); /* or NULL */

void sheet_read(sheet *sheet);

/* The number that a spreadsheet shows beside the row that starts on this line. */
uint32_t row_number(id_span continued, uint32_t line);

/* Messages about a value, at its first cell. They start with the row, the column and the value. */
_Noreturn void reject_value(const sheet *sheet, const column *column, uint32_t value, const char *format, ...)
    PRINTF_LIKE(4);
void warn_of_value(const sheet *sheet, const column *column, uint32_t value, const char *format, ...)
    PRINTF_LIKE(4);

#endif
