/* The named individuals in one model. What is false of an individual there is not entailed, so one model
 * spares most of the tests that would fail. */
#ifndef DLC_RUNTIME_REASONER_SNAPSHOT_H
#define DLC_RUNTIME_REASONER_SNAPSHOT_H

#include "runtime/reasoner/reasoner.h"

typedef struct snapshot snapshot;

/* Fails with STATUS_INCONSISTENT if there is no model. */
snapshot *snapshot_new(reasoner *reasoner, place where, arena *arena);

/* False only if the individual is outside the concept in this model. */
bool snapshot_allows(snapshot *snapshot, expr_id individual, expr_id concept);

/* Its value of a DEGREE in this model; 1 if the model does not have it. */
number snapshot_degree(snapshot *snapshot, expr_id individual, expr_id degree);

#endif
