/* Reading a SPARQL 1.1 query. */
#ifndef DLC_FRONTENDS_SPARQL_READ_READ_H
#define DLC_FRONTENDS_SPARQL_READ_READ_H

#include "frontends/formats/language/document.h"
#include "frontends/sparql/algebra.h"

/* The document's prefixes need no declaration. What is malformed is bad input, and what is not supported is
 * refused by name. */
const sparql_query *read_sparql(arena *arena, document *document, const signature *names, const source *text);

#endif
