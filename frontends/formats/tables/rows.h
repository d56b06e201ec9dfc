/* Splits a text into rows of cells. libcsv does the splitting, and this keeps track of where each row is. */
#ifndef DLC_FRONTENDS_FORMATS_TABLES_ROWS_H
#define DLC_FRONTENDS_FORMATS_TABLES_ROWS_H

#include "compiler/base/vec.h"
#include "frontends/formats/text/slice.h"

typedef struct row_reader row_reader;

typedef struct {
    uint32_t line, last_line; /* they differ if a quoted cell has a line break */
    uint32_t count;           /* of cells; an empty line has none */
    uint32_t filled;          /* of cells that are not empty */

    /* If the text is not CSV from here on: why, and where. */
    const char *fault;
    size_t fault_offset;
} row;

row_reader *row_reader_new(arena *arena, const source *source, char separator);

/* The next row, or NULL after the last one or a fault. It lasts, with its cells, until the next call. */
const row *next_row(row_reader *reader);

/* A cell of that row, without its quotes and the white space around it. It is empty past the row's end. */
slice row_cell(const row_reader *reader, uint32_t index);

/* Where a cell of the row on this line starts. This scans the source, so it is for messages. */
place cell_place(arena *arena, const source *source, char separator, uint32_t line, uint32_t index);

#endif
