/* Asking many questions of the kind "could these two be one?".
 *
 * Each that disturbs the named individuals leaves unknowns and clauses behind, which slow all later ones. So
 * a probe moves on to a new reasoner now and then, and takes only the lemmas along. */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_PROBE_H
#define DLC_RUNTIME_TASKS_LISTINGS_PROBE_H

#include "runtime/reasoner/reasoner.h"

typedef struct probe probe;

/* It starts with `origin`, which it must not outlive, and adds its work to the counters of that. */
probe *probe_new(arena *arena, reasoner *origin);

bool probe_satisfiable(probe *probe, expr_id concept, place where);

/* Whether the axioms have a model together with some more. That takes a reasoner of its own. */
bool probe_admits(probe *probe, id_span more, place where);

reasoner_counters probe_count(const probe *probe);

#endif
