/* Macros are replaced among the tokens, before parsing. An argument or a body of several tokens is put in
 * parentheses, so a parameter may stand for a concept, a role term, a sum, a name or a literal, and the
 * operators around a call never reach into it. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_MACROS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_MACROS_H

#include "frontends/formats/language/document.h"
#include "frontends/formats/language/grammar/lexer.h"

/* The head is `name` or `name(A, B)`. Both snippets are copied. */
void macro_define(document *document, const snippet *head, const snippet *body);

void macros_adopt(document *importing, const document *imported);

bool is_macro_name(const document *document, const char *word);

/* Replaces every call among the tokens. `total` counts the tokens made, across calls of this function. */
void macros_expand(arena *arena, const document *document, token_list *tokens, size_t *total);

/* The nearest macro or function to a word that is neither, as a `suggestion_hint`. */
const char *macros_hint(arena *arena, const document *document, const char *typed);

#endif
