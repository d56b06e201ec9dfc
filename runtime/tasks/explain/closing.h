/* Whether a goal is open only because a list is: which names, if they were closed, would refute it. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_CLOSING_H
#define DLC_RUNTIME_TASKS_EXPLAIN_CLOSING_H

#include "compiler/syntax/closure.h"
#include "runtime/tasks/explain/trial.h"

/* A few roles and classes of which something is asserted, and whose closure refutes the goal without making
 * the axioms inconsistent. Only the names nearest to the goal are tried, so none found is no proof that there
 * are none. */
ids names_to_close(explainer *explainer, closed_names closed, goal goal);

#endif
