/* The values of rdf:XMLLiteral. */
#ifndef DLC_COMPILER_VALUES_LITERALS_XML_H
#define DLC_COMPILER_VALUES_LITERALS_XML_H

#include "compiler/base/arena.h"

/* The exclusive canonical form, with comments, of some XML content; NULL if it has none. */
const char *canonical_xml(arena *scratch, const char *content);

#endif
