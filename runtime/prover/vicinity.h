/* The axioms around the individuals of a claim. A module has every assertion, but a claim about one record
 * seldom needs another record, and its proof should not cost more for their number. */
#ifndef DLC_RUNTIME_PROVER_VICINITY_H
#define DLC_RUNTIME_PROVER_VICINITY_H

#include "runtime/tasks/explain/trial.h"

typedef struct vicinity vicinity;

vicinity *vicinity_new(arena *arena, explainer *explainer);

/* A selection that refutes the goal, the likeliest axioms first. False if the goal needs a large part of the
 * assertions, or any while it names no individual. */
bool select_vicinity(vicinity *around, goal goal, arena *arena, ids *selection);

#endif
