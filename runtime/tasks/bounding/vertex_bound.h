/* How far a finite bound on a sum can lie, and how fine it can be. This is what lets a finite number of
 * satisfiability tests prove a bound of `inf`, or one that no model attains.
 *
 * Take an element of a model. Some of its fillers are *pinned*: they have a name, or an upper bound counts
 * them. Any other can be copied at will. Hold the pinned fillers and the truth of every concept fixed; what
 * is left is a linear system in the numbers of copies and the features, with one row for each comparison.
 * By Cramer's rule its vertices have small numerators and denominators, however many columns it has. So a
 * value beyond all vertices lies on a ray, along which the sum grows without end. */
#ifndef DLC_RUNTIME_TASKS_BOUNDING_VERTEX_BOUND_H
#define DLC_RUNTIME_TASKS_BOUNDING_VERTEX_BOUND_H

#include "runtime/checker/model.h"

/* Values are those of the sum without its constant, divided by the greatest common divisor of its factors. */
typedef struct {
    number reach;       /* a finite bound is at most this large */
    number denominator; /* and has at most this denominator */

    /* Why the argument does not apply, or NULL. If it is set, the numbers only say where to give up. */
    const char *obstacle;

    /* With nominals and inverse roles, a copy may break a bound at a distant individual. Then `reach` holds
     * only for the models that `vertex_bound_covers` accepts. */
    bool entangled;
    bool only_cardinalities; /* no comparison has two quantities */
    number pinned;
} vertex_bound;

vertex_bound vertex_bound_of(arena *arena, kb *kb, axiom_span axioms, expr_id sum, expr_id concept);

/* Whether the model's witness has few enough fillers that cannot be copied. */
bool vertex_bound_covers(arena *arena, const vertex_bound *limits, const model *model);

#endif
