/* What the readers of OWL's syntaxes share: one document on its way into a knowledge base. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_READ_READER_H
#define DLC_FRONTENDS_FORMATS_OWL_READ_READER_H

#include "frontends/formats/language/document.h"
#include "frontends/formats/limits.h"
#include "frontends/formats/owl/iri.h"
#include "frontends/formats/repair/tally.h"
#include "frontends/formats/text/source.h"

typedef struct {
    document *document;
    arena *scratch;   /* holds all that is not in the document */
    const char *base; /* the file's own IRI, for relative ones */
    tally *warnings;
    bool skip_unsupported;
    reading_threads threads;
    bool header_only; /* the reader may stop once it knows the ontology's IRIs */

    document *omitted_from; /* the document, or one that imports it */
    exprs *table;
    locator at;
    exprs labels;  /* of anonymous individuals, as this document has them */
    map anonymous; /* label -> INDIVIDUAL */
    text expanded, bare;
} owl_reader;

/* Call it once the fields down to `header_only` are set. */
void reader_start(owl_reader *reader);

void read_functional(owl_reader *reader);
void read_owl_xml(owl_reader *reader);

static inline context *reader_context(const owl_reader *reader) {
    return arena_context(reader->scratch);
}

#define reader_fail(reader, where, ...) fail(reader_context(reader), STATUS_BAD_INPUT, where, __VA_ARGS__)

#define SEVERAL_DATA_ROLES                                                                                   \
    "a restriction on several data properties needs a data range that OWL 2 does not have"

/* Leaves something out under --skip-unsupported, and otherwise fails with `status`. */
void reader_omit(owl_reader *reader, status status, place where, const char *what);

/* Leaves out something that has no meaning in OWL 2, unless the reading is strict. `kind` is a constant. */
void reader_leave_out(owl_reader *reader, const char *kind, place where, const char *what);

/* A copy that lasts as long as the document. */
const char *reader_keep(owl_reader *reader, slice text);

void reader_import(owl_reader *reader, slice iri, place where);
void reader_add_prefix(owl_reader *reader, slice name, slice iri);

/* The IRI of `prefix:local`, valid until the next call; its bytes are NULL for an undeclared prefix. */
slice reader_expand(owl_reader *reader, slice name);

/* For an undeclared prefix: gives the IRI if the prefix is one that everyone knows, and otherwise fails. */
slice reader_expand_undeclared(owl_reader *reader, slice name, place where);

expr_id reader_entity(owl_reader *reader, expr_kind kind, slice iri);

/* The anonymous individual with this label in this document, which no other document shares. */
expr_id reader_anonymous(owl_reader *reader, slice label);

/* `datatype` and `language` may be empty. Equal literals get one form however their type is spelled. */
expr_id reader_literal(owl_reader *reader, slice lexical, slice datatype, slice language);

/* For Functional syntax and RDF, where "text@en"^^rdf:PlainLiteral carries its language in its text. */
expr_id reader_typed_literal(owl_reader *reader, slice lexical, slice datatype);

/* A cardinality, or 0 if the text is not a whole number. */
expr_id reader_cardinality(owl_reader *reader, slice digits, place where);

void reader_annotate_ontology(owl_reader *reader, expr_id annotation);
void reader_add_axiom(owl_reader *reader, expr_id body, id_span annotations, place where);

#endif
