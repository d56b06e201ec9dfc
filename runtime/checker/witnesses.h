/* What else a model shows, once the checker has accepted it. One model can be the witness for many claims. */
#ifndef DLC_RUNTIME_CHECKER_WITNESSES_H
#define DLC_RUNTIME_CHECKER_WITNESSES_H

#include "runtime/checker/model.h"

/* Calls `take` with all the classes of the model's witness, as a set, and likewise for each of its fillers.
 */
void classes_around_witness(arena *arena, kb *kb, axiom_span axioms, const model *model,
                            void (*take)(void *target, id_span classes), void *target);

typedef struct {
    expr_id individual, concept;
    bool holds;
} membership;

typedef VEC(membership) memberships;

/* Sets `holds` for those that hold in the model. What the checker cannot evaluate ends the work quietly. */
void find_memberships(arena *arena, kb *kb, axiom_span axioms, const model *model, memberships all);

#endif
