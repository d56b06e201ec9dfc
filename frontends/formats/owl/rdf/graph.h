/* An RDF graph: triples in the order of the document, each with its place, and chained by subject. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_GRAPH_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_GRAPH_H

#include "frontends/formats/owl/rdf/vocabulary.h"
#include "frontends/formats/owl/read/reader.h"

typedef enum { TERM_IRI, TERM_BLANK, TERM_LITERAL } term_kind;

/* Equal IRIs are one term, and so are equal blank node labels. Equal literals need not be. */
typedef struct {
    const char *text; /* an IRI, or a label; NULL for a literal and for a blank node without a label */
    uint32_t length;
    term_kind kind;
    expr_id literal;
    uint32_t first, last; /* the triples that it is the subject of */
} term;

typedef struct {
    term_id subject, predicate, object;
    uint32_t next; /* with the same subject, or 0 */
    uint32_t line, column;
    expr_id axiom; /* what the mapping made of it */
    bool used;     /* the mapping has dealt with it */
} triple;

typedef struct {
    owl_reader *reader;
    VEC(term) terms;     /* from 1 */
    VEC(triple) triples; /* from 1 */
    table index;
} graph;

graph *graph_new(owl_reader *reader);
term_id graph_iri(graph *graph, slice iri);
term_id graph_find_iri(const graph *graph, slice iri); /* or 0 */
term_id graph_labelled_blank(graph *graph, slice label);
term_id graph_blank(graph *graph);
term_id graph_literal(graph *graph, expr_id literal);
void graph_add(graph *graph, term_id subject, term_id predicate, term_id object, place where);

/* Drops the triples from this index on. It takes time for each triple of their subjects. */
void graph_truncate(graph *graph, uint32_t count);

void read_rdf_xml(graph *graph);
void read_turtle(graph *graph); /* also N-Triples, TriG and N-Quads */

static inline const term *graph_term(const graph *graph, term_id id) {
    return &graph->terms.items[id];
}

static inline bool is_iri(const graph *graph, term_id id) {
    return graph_term(graph, id)->kind == TERM_IRI;
}

static inline bool is_blank(const graph *graph, term_id id) {
    return graph_term(graph, id)->kind == TERM_BLANK;
}

static inline bool is_literal(const graph *graph, term_id id) {
    return graph_term(graph, id)->kind == TERM_LITERAL;
}

static inline slice term_text(const graph *graph, term_id id) {
    return (slice){graph_term(graph, id)->text, graph_term(graph, id)->length};
}

static inline bool term_is_in(const graph *graph, term_id id, const char *space) {
    return is_iri(graph, id) && slice_starts(term_text(graph, id), space);
}

static inline place triple_place(const graph *graph, const triple *at) {
    return (place){graph->reader->document->source, at->line, at->column};
}

static inline triple *graph_triple(const graph *graph, uint32_t index) {
    return index ? &graph->triples.items[index] : NULL;
}

#define each_triple(at, graph)                                                                               \
    for (triple * (at) = (graph)->triples.items + 1; (at) < (graph)->triples.items + (graph)->triples.count; \
         (at)++)

#define each_triple_of(at, graph, subject)                                                                   \
    for (triple * (at) = graph_triple(graph, graph_term(graph, subject)->first); (at);                       \
         (at) = graph_triple(graph, (at)->next))

/* The first triple with this subject and predicate, or NULL; and its object, or 0. */
triple *graph_find(const graph *graph, term_id subject, term_id predicate);
term_id graph_value(const graph *graph, term_id subject, term_id predicate);

/* For messages, much as Turtle has them. */
const char *term_string(const graph *graph, term_id id);
const char *triple_string(const graph *graph, const triple *at);

#endif
