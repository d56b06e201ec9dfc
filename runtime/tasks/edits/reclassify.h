/* The class hierarchy after an edit. Only the classes that it reaches are classified again, over their
 * module. */
#ifndef DLC_RUNTIME_TASKS_EDITS_RECLASSIFY_H
#define DLC_RUNTIME_TASKS_EDITS_RECLASSIFY_H

#include "runtime/tasks/classify.h"
#include "runtime/tasks/edits/index.h"

typedef struct {
    kb *kb;
    axiom_span axioms;       /* after the edit */
    id_span edited;          /* the bodies of all that was added or removed */
    const edit_index *index; /* of those axioms */
    const taxonomy *before;
    reasoner_options options;

    reasoner_counters work; /* set by the call */
} reclassification;

/* The hierarchy that `classify` would give, or NULL if the edit reaches too far for this to be faster. Fails
 * with STATUS_INCONSISTENT if it finds that there is no model; assertions that the index skips are the
 * caller's to check. */
taxonomy *reclassify(reclassification *job, arena *arena);

#endif
