/* What the cmocka tests of the readers and writers share: a document goes in as text, and text comes out. */
#ifndef DLC_TESTS_OWL_READING_H
#define DLC_TESTS_OWL_READING_H

#include "compiler/base/text.h"
#include "frontends/formats/format.h"
#include "frontends/formats/load.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Each start fills one line. Names are in dlc's own namespace, so they come out as `:name`. */
#define TURTLE                                                                                               \
    "@prefix : <urn:dlc:names#> . @prefix owl: <" OWL_NAMESPACE "> . @prefix rdf: <" RDF_NAMESPACE "> . "    \
    "@prefix rdfs: <" RDFS_NAMESPACE "> . @prefix xsd: <" XSD_NAMESPACE "> .\n"
#define FUNCTIONAL(axioms) "Prefix(:=<urn:dlc:names#>) Ontology(\n" axioms ")"
#define RDF_ROOT                                                                                             \
    "<rdf:RDF xmlns='urn:dlc:names#' xmlns:rdf='" RDF_NAMESPACE "' xmlns:rdfs='" RDFS_NAMESPACE "' "         \
    "xmlns:owl='" OWL_NAMESPACE "'>\n"
#define RDF_XML(nodes) RDF_ROOT nodes "</rdf:RDF>"
#define OWL_XML(axioms) "<Ontology xmlns='" OWL_NAMESPACE "'>\n" axioms "</Ontology>"

typedef struct {
    context context;
    arena *arena;
    load_options options;   /* no files are read */
    const char *conclusion; /* if set, its axioms are shown instead of the document's */
    file_format through;    /* if set, the document is first written in this format and read again */
    text notes;
} reading;

int reading_set_up(void **state);
int reading_tear_down(void **state);
#define READING_TEST(name) cmocka_unit_test_setup_teardown(name, reading_set_up, reading_tear_down)

/* A line for each warning, each omission and each axiom but the declarations, the axioms in Functional
 * syntax. A failure is `error LINE:COLUMN: MESSAGE`, `refused ...` or `limit ...`. */
const char *outcome_of(reading *in, const char *input);

#define assert_reads(state, input, expected) assert_string_equal(outcome_of(*(state), input), expected)
#define assert_outcome_has(state, input, part)                                                               \
    assert_string_equal(part_or_whole(outcome_of(*(state), input), part), part)

const char *part_or_whole(const char *whole, const char *part);

/* `before`, then `open` so many times, `middle`, `close` as often, and `after`. */
const char *nested(reading *in, const char *before, const char *open, const char *middle, const char *close,
                   const char *after, unsigned times);

#endif
