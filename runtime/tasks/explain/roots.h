/* Root causes, after Kalyanpur, Parsia, Sirin and Hendler. An unsatisfiable class is derived when one of its
 * justifications strictly includes one of another class. The others are roots, and are the ones to repair. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_ROOTS_H
#define DLC_RUNTIME_TASKS_EXPLAIN_ROOTS_H

#include "runtime/tasks/explain/justify.h"

typedef struct {
    expr_id class;
    ids justification; /* it includes no smaller one of another class */
} root_cause;

typedef VEC(root_cause) root_causes;

/* Takes the set of all unsatisfiable classes. There is a root if there is a class. */
root_causes find_roots(explainer *explainer, id_span unsatisfiable);

#endif
