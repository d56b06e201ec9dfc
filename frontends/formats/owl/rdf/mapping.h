/* From an RDF graph to OWL 2 axioms, after the W3C's "Mapping to RDF Graphs", with the habits of OWL 1. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_MAPPING_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_MAPPING_H

#include "frontends/formats/owl/rdf/graph.h"

typedef struct mapping mapping;

/* Reads the ontology's IRIs, its imports and its declarations, which other documents may rely on. */
mapping *map_header(graph *graph);

/* Reads all else. It needs the declarations of the imported documents. Each triple ends up in an axiom, or is
 * an error, or is noted among the omissions of `root`. */
void map_axioms(mapping *map, document *root);

#endif
