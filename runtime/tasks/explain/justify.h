/* Justifications: minimal sets of the user's axioms that refute a goal. One is found by Junker's QuickXplain,
 * and further ones by Reiter's hitting-set tree. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_JUSTIFY_H
#define DLC_RUNTIME_TASKS_EXPLAIN_JUSTIFY_H

#include "runtime/tasks/explain/trial.h"

typedef VEC(ids) selections; /* each is a set */

/* Up to `wanted` justifications of a goal that all the axioms together are known to refute. */
selections justify(explainer *explainer, goal goal, uint32_t wanted);

/* One justification within a selection that refutes the goal. */
ids minimize(explainer *explainer, id_span selection, goal goal);

/* Starts at the goal's names, and then has each axiom after those that make it bear on the goal. */
void put_in_reading_order(const explainer *explainer, axiom_list *axioms, goal goal);

#endif
