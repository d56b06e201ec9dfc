/* What --skip-unsupported does to a knowledge base that has been read. */
#ifndef DLC_FRONTENDS_FORMATS_REPAIR_SKIP_H
#define DLC_FRONTENDS_FORMATS_REPAIR_SKIP_H

#include "frontends/formats/language/document.h"

/* Leaves out axioms until the compiler takes the rest, and notes each among the omissions. Their entities
 * stay declared. Of axioms that cannot be used together, the later goes; but the hierarchy of roles comes
 * first, so a role stays transitive and its cardinality goes. */
void skip_unusable_axioms(document *document);

#endif
