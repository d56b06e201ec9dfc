/* The numbers that collide in a justification. Each whole number in a restriction is moved, alone, to the
 * nearest value at which the goal is no longer refuted. That shows by how much the axioms miss each other. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_NUMBERS_H
#define DLC_RUNTIME_TASKS_EXPLAIN_NUMBERS_H

#include "runtime/tasks/explain/trial.h"

typedef struct {
    expr_id restriction; /* a number restriction, a comparison, or an axiom that makes a role functional */
    place where;         /* of its axiom; NOWHERE if it is in the goal */
    bool has_escape;
    number escape; /* with this in place of its number, the goal is not refuted */
} collision;

typedef VEC(collision) collisions;

/* Empty if the refutation does not rest on counting. */
collisions find_collisions(explainer *explainer, premises justification, goal goal);

#endif
