/* The infimum and supremum of a linear term over all models. */
#ifndef DLC_RUNTIME_TASKS_BOUNDS_H
#define DLC_RUNTIME_TASKS_BOUNDS_H

#include "runtime/reasoner/reasoner.h"

typedef struct {
    int infinite; /* -1 for `-inf`, 1 for `inf`, or else 0 */
    number value;
    bool attained;
} extremum;

typedef struct {
    bool empty; /* no model has a member of the concept at which the sum has a value */
    extremum min, max;
} sum_bounds;

/* Over the members of `concept`; for an individual, pass its ONE_OF. Fails with STATUS_INCONSISTENT if the
 * axioms have no model, and with STATUS_LIMIT if a bound cannot be proved. */
sum_bounds bounds_of(reasoner *reasoner, expr_id sum, expr_id concept, place where, arena *arena);

#endif
