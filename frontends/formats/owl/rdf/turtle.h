/* What the two halves of the Turtle reader share: turtle_terms.c reads words, and turtle.c statements. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_TURTLE_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_TURTLE_H

#include "frontends/formats/owl/rdf/graph.h"

typedef struct {
    graph *graph;
    owl_reader *reader;
    const char *at, *end; /* between tokens, `at` is at the start of the next one */
    const char *base;
    bool has_directives;
    uint32_t depth; /* of the open brackets */
    text lexical, unescaped, resolved;
    const char *syntax; /* for messages; NULL for Turtle. SPARQL has the same words. */
} turtle;

place turtle_place(turtle *in, const char *at);
_Noreturn void turtle_fail_expecting(turtle *in, const char *wanted);

/* Moves to the first token at or after `at`. */
void turtle_move_to(turtle *in, const char *at);

/* The next token if it is a word without a colon, such as `a`, `true` or `PREFIX`; otherwise empty. */
slice turtle_keyword(const turtle *in);

/* The name that a directive declares, without its colon. */
slice turtle_prefix_name(turtle *in);

/* An IRI in angle brackets, resolved; valid until the next one is read. */
slice turtle_full_iri(turtle *in);

/* These give 0, and read nothing, if no such term is next. */
term_id turtle_iri(turtle *in);
term_id turtle_resource(turtle *in); /* an IRI, or a blank node with a label */
term_id turtle_literal(turtle *in);

#endif
