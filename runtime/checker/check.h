/* The model checker: evaluates the user's own axioms on the unravelling of a model, which may be infinite.
 * It calls no solver and shares no code with the normal form or the driver, so a model that it accepts is
 * independent evidence for a "satisfiable" answer. */
#ifndef DLC_RUNTIME_CHECKER_CHECK_H
#define DLC_RUNTIME_CHECKER_CHECK_H

#include "runtime/checker/model.h"

typedef struct {
    const char *reason; /* names the element, unescaped; NULL if there is no fault */
    const axiom *axiom; /* the one that fails; NULL if it is the concept, the names or the structure */
    uint32_t element;   /* where it fails */
} model_fault;

/* Why the graph breaks the rules in model.h, or NULL if it keeps them. */
const char *model_defect(arena *arena, const kb *kb, const model *model);

/* The first fault, if the model does not satisfy the axioms or its witness is not in its concept. The
 * checker never guesses: what it cannot evaluate, such as a count over a transitive role, is refused. */
model_fault check_model(arena *arena, kb *kb, axiom_span axioms, const model *model);

#endif
