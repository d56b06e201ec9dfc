/* The classes as a tree of told subclasses, and those in it that need no model of their own. If all that the
 * axioms say of the members of A is `A SubClassOf B`, then any member of B in a model can be made one of A
 * too. So A has the subsumers of B, and itself. A long chain of such classes is then placed in linear time.
 */
#ifndef DLC_RUNTIME_TASKS_TOLD_H
#define DLC_RUNTIME_TASKS_TOLD_H

#include "compiler/syntax/kb.h"

typedef struct {
    ids order;               /* THING and the classes, depth first */
    const expr_id *parents;  /* by class: one that an axiom puts it under, or THING */
    const bool *needs_model; /* by class */
} told_tree;

told_tree find_told_tree(const kb *kb, axiom_span axioms, id_span classes, arena *arena);

#endif
