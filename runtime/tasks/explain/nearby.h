/* In a large table, a student's courses lead to every other student's rows, and all are as near to the goal
 * as those courses' own facts. This puts the likely ones first. The order costs or saves time, and no more.
 */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_NEARBY_H
#define DLC_RUNTIME_TASKS_EXPLAIN_NEARBY_H

#include "runtime/tasks/explain/trial.h"

/* First the general axioms, and what is asserted of the goal's individuals and of their fillers; then the
 * other assertions; last the domains that list individuals. A short module stays as it is. */
void put_nearby_first(const explainer *explainer, goal goal, ids module, arena *arena);

#endif
