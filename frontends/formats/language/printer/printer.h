/* The printer serves two readers. A message is read against the document that it is about. A YAML file is
 * read with nothing but itself, so there the printer uses no labels or macros and relies only on what is
 * declared. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_PRINTER_PRINTER_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_PRINTER_PRINTER_H

#include "frontends/formats/language/print.h"

typedef struct {
    text *out;
    document *document;
    const char *home;    /* the namespace that the reader will give to a new name, or NULL */
    const map *declared; /* for a file, the entities that it declares; NULL for a message */
} printer;

void print_with(printer *w, expr_id id);
void print_annotations(printer *w, id_span annotations);

/* rules.c */

void print_rule(printer *w, expr_id body_list, expr_id head_list);

/* leaves.c */

/* With a mark, as in `DataProperty(age)`, where the reader could not tell the kind. */
void print_entity(printer *w, expr_id entity);
void print_marked(printer *w, expr_id entity);
void print_name(printer *w, expr_id entity);
void print_exact_name(printer *w, expr_id entity); /* a prefixed name or an IRI */
void print_word(printer *w, const char *word);     /* in quotes, if it needs them */
void print_literal(printer *w, expr_id literal);
void print_number(printer *w, number value);
bool is_printable_prefix(const prefix *declared);

#endif
