/* The bounds of a sum at each of many individuals. */
#ifndef DLC_RUNTIME_TASKS_RANGES_H
#define DLC_RUNTIME_TASKS_RANGES_H

#include "runtime/tasks/bounds.h"

/* For each individual of the set, in its order, what `bounds_of` gives for its nominal. The axioms have a
 * model. */
sum_bounds *bounds_at_each(reasoner *reasoner, expr_id sum, id_span individuals, place where, arena *arena);

#endif
