/* An individual's upper bounds also count its *predecessors*, the unnamed elements that have it as a filler.
 * Their number follows from the counts along the paths that lead to them. If they do not fit, whole types are
 * counted (see types/), or the predecessors get names. */
#ifndef DLC_RUNTIME_ABOX_PREDECESSORS_H
#define DLC_RUNTIME_ABOX_PREDECESSORS_H

#include "runtime/abox/view.h"

typedef struct {
    view *host;
    const item *upper; /* which counts it */
    node_id node;
    id_span roles; /* by which it is the host's filler */
} predecessor;

typedef VEC(predecessor) predecessors;

void check_predecessors(abox *abox, predecessors all);

/* naming.c: nominal introduction. It is complete, but its cost grows with the names that a model needs. */
void name_predecessors(const view *host, const item *upper);

/* aggregates.c: the values that an unnamed element gives its fillers with nominals are those individuals'. */
void check_aggregate(abox *abox, node_id id, const filler *alias);

/* aliases.c: adds a rule that speaks of the ground problem, and has a node that breaks it solved again. */
void amend(abox *abox, node_id id, id_span triggers, id_span heads);

#endif
