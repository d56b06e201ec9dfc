/* The defined classes of a model's elements, which the checker does not need but a reader does. */
#ifndef DLC_RUNTIME_CHECKER_DERIVE_H
#define DLC_RUNTIME_CHECKER_DERIVE_H

#include "runtime/checker/model.h"

/* Elements times definitions. */
enum { DERIVATION_LIMIT = 200000 };

/* Fills in `derived`, unless the model is past the limit. A definition that the checker cannot evaluate ends
 * the work quietly. */
void derive_classes(arena *arena, kb *kb, axiom_span axioms, model *model);

#endif
