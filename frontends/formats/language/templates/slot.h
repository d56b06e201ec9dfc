/* A name or a literal of a template, with the placeholders in its text filled from a row. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_TEMPLATES_SLOT_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_TEMPLATES_SLOT_H

#include "frontends/formats/language/templates/template.h"

/* A fixed text, and then a cell unless `column` is NULL. */
typedef struct {
    slice before;
    column *column;
} piece;

typedef VEC(piece) piece_list;

typedef enum { SORT_TEXT, SORT_NUMBER, SORT_TRUTH, SORT_DATE, SORT_DATE_TIME } literal_sort;

typedef struct {
    table_reading *reading;
    sheet *sheet;
    expr_kind kind; /* CLASS, INDIVIDUAL, IRI or LITERAL */
    piece_list pieces;
    bool is_exact; /* a name that is an IRI, and so no short name or label */

    literal_sort sort;
    expr_id datatype; /* 0 for a number that gets the type which its digits show */
    expr_id language;

    expr_id *made; /* if just one piece has a column: for each of its values, or 0 */
} slot;

/* Empty if the text has no placeholder for a column of the sheet. */
piece_list pieces_of(arena *arena, sheet *sheet, slice written);
void add_pieces(text *out, piece_list pieces, uint32_t row);

/* The slot for a leaf or a literal, or NULL if it is the same in every row. `role` is the property whose
 * value it is, or 0. */
slot *slot_new(table_reading *reading, sheet *sheet, expr_id written, expr_id role);

expr_id slot_make(slot *slot, uint32_t row);

static inline expr_id slot_fill(slot *slot, uint32_t row) {
    expr_id known = slot->made ? slot->made[slot->pieces.items[0].column->cells.items[row]] : 0;
    return known ? known : slot_make(slot, row);
}

/* How a cell's text is looked up: like a word if it could be typed as one, or else like a quoted name. */
written_name name_of_cell(slice cell);

/* literals.c */

void choose_datatype(slot *slot, expr_id written, expr_id role);
expr_id literal_of_cell(const slot *slot, slice text, uint32_t value);

#endif
