/* The parts of a YAML document that have a file of their own. */
#ifndef DLC_FRONTENDS_LANGUAGE_YAML_SECTIONS_H
#define DLC_FRONTENDS_LANGUAGE_YAML_SECTIONS_H

#include "frontends/language/yaml/fields.h"

/* Axioms may name measures, and measures name the axioms' entities, so they are read in two steps. */
void declare_measures(parser *p, const node *measures);
void read_measures(parser *p, const node *measures);
const char *connector_name(connector connector);

/* The query's strings are made in `arena`. */
query read_query_node(parser *p, arena *arena, const node *mapping);

/* Whether a query in the list has `expect: refused`. */
bool expects_refusal(parser *p, const node *queries);

#endif
