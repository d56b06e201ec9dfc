/* The logical axioms by the names in them, kept up to date from edit to edit. */
#ifndef DLC_RUNTIME_TASKS_EDITS_INDEX_H
#define DLC_RUNTIME_TASKS_EDITS_INDEX_H

#include "compiler/fragment/extractor.h"

typedef struct {
    expr_id body;
    uint32_t slot; /* 1 + its index in `axioms`, or 0 */
} followed_axiom;

typedef struct {
    arena *arena;
    kb *kb;
    VEC(followed_axiom) followed; /* all the axioms as they last were */

    bool skips_assertions; /* the terminology stands alone, so only that is indexed */
    uint32_t assertions;

    axiom_list axioms; /* one that has been removed is replaced by `blank`, which says nothing */
    expr_id blank;
    uint32_t blanks;
    module_finder *modules;
} edit_index;

edit_index *edit_index_new(arena *arena, kb *kb, axiom_span axioms);

/* False if they differ so much that a new index is better. This one is then of no more use. */
bool edit_index_follow(edit_index *index, axiom_span axioms);

#endif
