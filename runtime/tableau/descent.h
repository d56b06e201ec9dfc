/* Labels for classes, each built on that of a superclass. Walking down a tree of told subclasses, a class
 * then costs only what it adds.
 *
 * That takes a *plain* label: one that needs no choice, and whose restrictions are `some`s that no `only` or
 * upper bound of the label meets. Such a filler is the same wherever it is needed. The driver solves it, and
 * its claims join the label. The label and those fillers are then a model in which all follows from the
 * class, so the classes in the label are exactly its subsumers. */
#ifndef DLC_RUNTIME_TABLEAU_DESCENT_H
#define DLC_RUNTIME_TABLEAU_DESCENT_H

#include "runtime/tableau/driver.h"

typedef struct descent descent;

/* A label with a literal that `barred` maps to anything does not count as plain. */
descent *descent_new(arena *arena, driver *driver, const map *barred);

/* `parents` has a superclass, or THING, for each class, and no cycle; it is the same in all calls. Returns
 * false if the class has no plain label. Otherwise `*classes` are those in it until the next call, and the
 * first `*inherited` are those in its parent's. The axioms must have a model and no nominal. */
bool descend_to(descent *descent, const expr_id *parents, expr_id class, id_span *classes,
                uint32_t *inherited);

#endif
