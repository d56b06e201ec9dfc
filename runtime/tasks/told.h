/* Classes that need no model of their own. If all that the axioms say of the members of A is `A SubClassOf
 * B`, then any member of B in a model can be made one of A too. So A has the subsumers of B, and itself. A
 * long chain of such classes is then placed in linear time. */
#ifndef DLC_RUNTIME_TASKS_TOLD_H
#define DLC_RUNTIME_TASKS_TOLD_H

#include "compiler/syntax/kb.h"

typedef struct {
    expr_id class, parent; /* the parent is THING if there is no axiom */
} told_class;

typedef VEC(told_class) told_classes;

/* Those among the classes, each after its parent. */
told_classes find_told_classes(const kb *kb, axiom_span axioms, id_span classes, arena *arena);

#endif
