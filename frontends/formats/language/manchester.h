/* Ontology documents in OWL 2's Manchester syntax. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_MANCHESTER_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_MANCHESTER_H

#include "frontends/formats/language/document.h"

/* Reads `into->source`. A rule is refused, or with `skip_unsupported` noted among the omissions. */
void read_manchester(document *into, importer imports, bool skip_unsupported);

#endif
