/* An ontology as RDF, after the W3C's "Mapping to RDF Graphs", in the shape that Turtle and RDF/XML give it:
 * resources with their properties. A resource with a name is described once, at the top, and is elsewhere
 * only mentioned. One without a name is the object of one property, and is described there. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_WRITE_RESOURCES_H
#define DLC_FRONTENDS_FORMATS_OWL_WRITE_RESOURCES_H

#include "frontends/formats/owl/write/writers.h"

typedef struct resource resource;

typedef struct {
    resource *predicate, *object;
} property;

typedef VEC(resource *) resource_list;

struct resource {
    const char *name; /* as `name_of` gives it, or NULL */
    const char *iri;  /* or NULL */
    expr_id literal;  /* or 0 */
    VEC(property) properties;
    resource_list members; /* of a list, which has neither a name nor properties */
    bool is_listed;
};

/* How much a syntax can say without naming blank nodes. */
typedef enum { NEST_NOTHING, NEST_ALL_BUT_LITERAL_LISTS, NEST_ALL } nesting;

/* The resources at the top. */
resource_list describe_ontology(owl_writer *writer, nesting nesting);

#endif
