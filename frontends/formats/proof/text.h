/* A proof as text, in the names of a document. docs/proofs.md defines the format. */
#ifndef DLC_FRONTENDS_FORMATS_PROOF_TEXT_H
#define DLC_FRONTENDS_FORMATS_PROOF_TEXT_H

#include "compiler/base/text.h"
#include "frontends/formats/language/document.h"
#include "runtime/checker/proof/proof.h"

#define PROOF_HEADING "dlc-proof"
enum { PROOF_VERSION = 1 };

void write_proof(text *out, document *document, const proof *proof);

/* Whether a file starts as a proof does. */
bool is_proof(const source *file);

/* A malformed proof is bad input. Whether its lines follow is for the checker to say. */
proof *read_proof(arena *arena, document *document, const source *file);

#endif
