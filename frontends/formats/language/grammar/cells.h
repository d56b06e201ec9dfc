/* A template is an axiom with placeholders for the cells of a row: `$id credits ${credit points}`.
 *
 * A placeholder is lexed as part of a name, and the parser mostly leaves it in that name's text, so one
 * reading serves all rows. Only a number and a property's name can change how the rest is read. For those the
 * parser asks for the cell. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_CELLS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_CELLS_H

#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/text/slice.h"

typedef struct {
    size_t start, end;
    slice column; /* empty for `$$`, which stands for `$` */
} placeholder;

/* Finds the first one that starts at `from` or later. */
bool find_placeholder(slice text, size_t from, placeholder *found);

typedef struct cell_source {
    void *state;
    number (*number)(void *state, slice column);
    written_name (*name)(void *state, written_name with_placeholders);
} cell_source;

/* Like `parser_start`. */
void parser_start_template(parser *p, const snippet *text);

/* Whether the token is one placeholder and no more; whether it has any. */
bool is_cell(const token *at);
bool has_cells(const parser *p, const token *at);

expr_id read_number_cell(parser *p);

#endif
