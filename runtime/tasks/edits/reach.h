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

#include "compiler/fragment/extractor.h"

typedef struct {
    bool bounded; /* if not, anything may have changed */
    map names;    /* the classes and roles to empty */

    /* If `skips_assertions`, the terminology stands alone, and all this holds only while the axioms are
     * consistent. */
    bool skips_assertions, has_assertions;
    axiom_list axioms; /* the logical ones that were looked at */
    module_finder *modules;
} edit_reach;

/* `axioms` are those before the edit or after it, and `edited` the bodies of all that it added or removed. */
edit_reach reach_of_edit(const kb *kb, axiom_span axioms, id_span edited, arena *arena);

#endif
