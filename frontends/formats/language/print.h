/* Writes expressions in dlc's language. The text is one line without control characters, and reading it
 * against the same document gives the same expression. An entity goes by its label, its short name, a
 * prefixed name or its IRI: the first that means nothing else. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_PRINT_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_PRINT_H

#include "compiler/base/text.h"
#include "frontends/formats/language/document.h"

/* Takes anything: an entity, literal, concept, role term, data range, sum or axiom. */
void print_expr(text *out, document *document, expr_id id);
const char *expr_string(arena *arena, document *document, expr_id id);

#endif
