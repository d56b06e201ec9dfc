/* From an RDF graph to OWL 2 axioms, after the W3C's "Mapping to RDF Graphs", with the habits of OWL 1. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_MAPPING_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_MAPPING_H

#include "frontends/formats/owl/rdf/graph.h"

typedef struct mapping mapping;

typedef struct {
    mapping *const *items;
    uint32_t count;
} mapping_span;

/* Reads the ontology's IRIs, its imports and its declarations, which other documents may rely on. */
mapping *map_header(graph *graph);

/* Reads all else, of graphs that belong to one knowledge base. It needs the declarations of the imported
 * documents. Each triple ends up in an axiom, or says nothing logical, or is an error, or is noted among the
 * omissions of `root`. */
void map_axioms(mapping_span graphs, document *root);

#endif
