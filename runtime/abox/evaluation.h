/* Concepts evaluated at an individual without a solver: in all models, and in the present one. */
#ifndef DLC_RUNTIME_ABOX_EVALUATION_H
#define DLC_RUNTIME_ABOX_EVALUATION_H

#include "runtime/abox/view.h"

/* LITERAL_TRUE or LITERAL_FALSE where the data settles it, and else 0. Counts and sums are intervals, which
 * are numbers where the fillers are closed and their classes and values are certain. */
literal evaluate_for_certain(abox *abox, individual_id id, literal concept);

/* False only if the individual is outside the concept in the model that the settled ABox describes. */
bool might_be_in(abox *abox, individual_id id, literal concept);

/* Whether every edge that makes the first role term true makes the second true. */
bool edge_includes(abox *abox, literal narrow, literal wide);

/* Whether a sure view's neighbour counts among those that are known to differ from each other. */
typedef struct {
    uint32_t taken;
    uint32_t group; /* that they are all in, from 1 */
} distinct_count;

bool count_if_distinct(const abox *abox, distinct_count *so_far, individual_id next);

/* Whether the certain links fill a certain cap that covers the COUNT, so that it has no other fillers. */
bool is_capped(const view *sure, literal count);

#endif
