/* The parts of a YAML document that have a file of their own. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_SECTIONS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_SECTIONS_H

#include "frontends/formats/language/yaml/fields.h"

typedef struct {
    const node *declarations, *labels, *annotations, *roles, *tbox, *abox, *rules;
    /* A refused axiom ends the reading, unless it becomes the document's `refusal`, or else an omission. */
    bool refusal_expected, skips_refused;
    node_span tables; /* they are only studied */
} axiom_sections;

/* Adds the axioms in the order of their places. */
void read_axiom_sections(parser *p, const axiom_sections *sections);

/* Reads the tables' templates without their rows, so that a trial learns from them. */
void study_tables(parser *p, node_span tables);

/* Adds the axioms of the tables' rows. */
void read_tables(parser *p, node_span tables, importer files);

void read_closed(parser *p, const node *names);

/* Axioms may name measures, and measures name the axioms' entities, so they are read in two steps. */
void declare_measures(parser *p, const node *measures);
void read_measures(parser *p, const node *measures);
const char *connector_name(connector connector);

/* The query's strings are made in `arena`. */
query read_query_node(parser *p, arena *arena, const node *mapping);

/* Whether a query in the list has `expect: refused`. */
bool expects_refusal(parser *p, const node *queries);

#endif
