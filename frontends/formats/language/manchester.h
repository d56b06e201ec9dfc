/* Ontology documents in OWL 2's Manchester syntax. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_MANCHESTER_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_MANCHESTER_H

#include "frontends/formats/language/document.h"

/* Reads `into->source`. */
void read_manchester(document *into, importer imports);

#endif
