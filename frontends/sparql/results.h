/* The results of a query, in the formats of the W3C. */
#ifndef DLC_FRONTENDS_SPARQL_RESULTS_H
#define DLC_FRONTENDS_SPARQL_RESULTS_H

#include "compiler/base/text.h"
#include "frontends/sparql/evaluate/evaluate.h"

typedef enum {
    RESULTS_NONE,
    RESULTS_XML,
    RESULTS_JSON, /* on one line, without its end */
    RESULTS_CSV,
    RESULTS_TSV,
    RESULTS_TRIPLES, /* N-Triples, which is also Turtle */
    RESULTS_RDF_XML,
} results_format;

/* By a name or a file ending, among those that suit the form. */
results_format results_format_named(query_form form, const char *name);

void write_results(text *out, const exprs *table, const sparql_result *result, results_format format);

#endif
