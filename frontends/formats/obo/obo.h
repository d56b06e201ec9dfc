/* The OBO flat file format, by the mapping in "OBO Flat File Format 1.4 Syntax and Semantics". Where that is
 * silent or a draft, the reader follows the OWL API, which made the OWL editions of most OBO ontologies. */
#ifndef DLC_FRONTENDS_FORMATS_OBO_OBO_H
#define DLC_FRONTENDS_FORMATS_OBO_OBO_H

#include "frontends/formats/owl/read/reader.h"

bool looks_like_obo(const char *text);

/* The imports are loaded after the header, since they may define the relations that the frames use. */
void read_obo(owl_reader *reader, importer imports);

#endif
