/* What an edit can reach.
 *
 * Remove `Cat SubClassOf Pet` beside `Kitten SubClassOf Cat` and `Pet SubClassOf Animal`. If Cat and Kitten
 * are empty, the edited axiom holds, and so does every axiom that mentions either. Emptying them therefore
 * turns any model of the axioms before the edit into one of those after it, and the reverse. So all that is
 * entailed in other names stays as it was. Cuenca Grau, Halaschek-Wiener and Kazakov use locality so in
 * "History matters: incremental ontology reasoning using modules"; here the names are found backwards from
 * the edit, and no module is kept for each class. */
#ifndef DLC_RUNTIME_TASKS_EDITS_REACH_H
#define DLC_RUNTIME_TASKS_EDITS_REACH_H

#include "runtime/tasks/edits/index.h"

/* If the index skips the assertions, this holds only while the axioms are consistent. */
typedef struct {
    bool bounded; /* if not, anything may have changed */
    map names;    /* the classes and roles to empty */
} edit_reach;

/* The index is of the axioms before the edit or after it. `edited` has the bodies of all that it added or
 * removed. */
edit_reach reach_of_edit(const edit_index *index, id_span edited, arena *arena);

#endif
