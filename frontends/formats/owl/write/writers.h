/* The writers of OWL's syntaxes. They take axioms that have been translated and prepared. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_WRITE_WRITERS_H
#define DLC_FRONTENDS_FORMATS_OWL_WRITE_WRITERS_H

#include "frontends/formats/format.h"
#include "frontends/formats/language/document.h"
#include "frontends/formats/owl/iri.h"

#define ASCII_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    text *out;
    arena *scratch;
    document *document;
    exprs *table;
    axiom_span axioms;

    VEC(prefix) prefixes; /* those that every syntax accepts; names and namespaces are each distinct */
    exprs seen;           /* their names as TEXT, and their namespaces as IRI */
    map prefix_numbers;   /* from 1, by namespace */
    const char **names;   /* what `name_of` gave, by expression */
    uint32_t anonymous_count;
} owl_writer;

/* Axioms that mean the same and use only OWL 2's constructs. What OWL cannot say is refused. */
axiom_list translate_to_owl(arena *scratch, document *document, axiom_span axioms);

/* The same axioms, after a declaration for each entity that lacks one. What `format` cannot hold is refused.
 */
axiom_list prepare_axioms(arena *scratch, document *document, axiom_span axioms, file_format format);

/* Why an expression's own triples would be misread, or NULL. `written` is not 0 for what the document has. */
const char *rdf_obstacle(exprs *table, id_span written, expr_id id);

/* The data property with the IRI of an object property, or the other way round; or 0. */
expr_id role_namesake(const exprs *table, expr_id role);

_Noreturn void refuse_axiom(arena *scratch, document *document, axiom refused, const char *reason);

/* Call it once the fields down to `axioms` are set. Without `abbreviate` there are no prefixes. */
void writer_start(owl_writer *writer, bool abbreviate);

/* The IRI of an entity's text, escaped as an IRI. */
const char *writer_iri(owl_writer *writer, const char *name);

/* The prefix of a namespace, or NULL; and one that is made up if need be. */
const char *writer_prefix(const owl_writer *writer, slice space);
const char *writer_ensure_prefix(owl_writer *writer, slice space);

/* `prefix:local` or `<IRI>`, as both Functional syntax and Turtle have them. */
const char *abbreviate_iri(owl_writer *writer, const char *iri);

/* The same for an entity, or `_:a1` for an anonymous individual. */
const char *name_of(owl_writer *writer, expr_id entity);

/* Where the end of an IRI that can be an XML name starts, or NULL if it has no such end. */
const char *xml_local_name(const char *iri);

typedef struct {
    slice lexical;
    expr_id datatype;     /* 0 for a string, with or without a language */
    const char *language; /* or NULL */
} literal_parts;

literal_parts parts_of_literal(const exprs *table, expr_id literal);

/* ` name="value"` */
void add_xml_attribute(text *out, const char *name, const char *value);

void write_functional(owl_writer *writer);
void write_owl_xml(owl_writer *writer);
void write_rdf_xml(owl_writer *writer);
void write_turtle(owl_writer *writer);
void write_ntriples(owl_writer *writer);

#endif
