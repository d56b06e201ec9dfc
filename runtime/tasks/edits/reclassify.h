/* The class hierarchy after an edit. Only the classes that it reaches are classified again, over their
 * module. */
#ifndef DLC_RUNTIME_TASKS_EDITS_RECLASSIFY_H
#define DLC_RUNTIME_TASKS_EDITS_RECLASSIFY_H

#include "runtime/tasks/classify.h"

typedef struct {
    kb *kb;
    axiom_span axioms; /* after the edit */
    id_span edited;    /* the bodies of all that was added or removed */
    const taxonomy *before;
    reasoner_options options;

    /* Set by the call. */
    bool unchecked; /* the assertions were left aside, and an addition may have made them inconsistent */
    reasoner_counters work;
} reclassification;

/* The hierarchy that `classify` would give, or NULL if the edit reaches too far for this to be faster. Fails
 * with STATUS_INCONSISTENT if it finds that there is no model. */
taxonomy *reclassify(reclassification *job, arena *arena);

#endif
