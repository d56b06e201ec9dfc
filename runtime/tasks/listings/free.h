/* Classes that ask nothing of their members but to be in the one class above them.
 *
 * If all that the axioms say against being a Poodle is `Poodle SubClassOf Dog`, then any Dog of any model can
 * be made a Poodle. So Poodle is disjoint from just what Dog is, and needs no test. */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_FREE_H
#define DLC_RUNTIME_TASKS_LISTINGS_FREE_H

#include "runtime/tasks/listings/state.h"

/* A selection of their groups. */
const bool *select_free_subclasses(listings *lists, const taxonomy *classes, arena *arena);

#endif
