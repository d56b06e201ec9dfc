/* Writing a knowledge base, with all that it imported, as one document. */
#ifndef DLC_FRONTENDS_FORMATS_WRITE_H
#define DLC_FRONTENDS_FORMATS_WRITE_H

#include "compiler/base/text.h"
#include "frontends/formats/format.h"
#include "frontends/formats/language/document.h"

/* Appends the document's axioms, and then `extra`, to `out`. An axiom that the format cannot say is refused
 * at its place, and a format that cannot be written is bad input. */
void write_document(text *out, document *document, axiom_span extra, file_format format);

#endif
