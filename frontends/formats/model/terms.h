/* Expressions in a model's JSON. Each is an array of an operator and its arguments, and an entity goes by its
 * full IRI, so that a file means the same whatever prefixes and labels the knowledge base has:
 *
 *     ["min", ["inverse", ["role", "child"]], ["class", "Adult"], ["number", "2"]] */
#ifndef DLC_FRONTENDS_FORMATS_MODEL_TERMS_H
#define DLC_FRONTENDS_FORMATS_MODEL_TERMS_H

#include "compiler/base/text.h"
#include "compiler/syntax/kb.h"

#include <jansson.h>

typedef enum { TERM_CONCEPT = 'C', TERM_LITERAL = 'l', TERM_DATATYPE = 'd', TERM_RANGE = 'D' } term_sort;

/* Appends a leaf's text as a JSON string. */
void write_json_leaf(text *out, const exprs *exprs, expr_id leaf);

void write_json_term(text *out, const exprs *exprs, expr_id term);

/* 0 unless the value is a well-formed term of that sort. */
expr_id read_json_term(kb *kb, arena *scratch, const json_t *value, term_sort sort);

/* Reads an exact number from a string such as "-2/3", or from a JSON integer. */
bool read_json_number(arena *arena, const json_t *value, number *result);

#endif
