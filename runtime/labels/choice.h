/* Completing a label. Z3 makes the choices, and the label keeps only those that an open rule needs. */
#ifndef DLC_RUNTIME_LABELS_CHOICE_H
#define DLC_RUNTIME_LABELS_CHOICE_H

#include "runtime/labels/levels.h"

/* Nodes at one depth tend to need the same rules, so each depth has a solver, up to this many. */
enum { SLICE_COUNT = 32 };

typedef struct {
    encoding *encoding;
    bool simplify;
    bool first_try;  /* the key has had no label yet */
    id_span example; /* if it is not empty: the label of another node, which has all of the key */
    slice slices[SLICE_COUNT];
    levels levels;
    ids last_choice; /* by rule: the head that Z3 last chose */
} chooser;

/* Builds a label from the key, of which the first `*certain` literals follow from the key alone. If there is
 * none, appends to `core` the key's literals and the GROUND literals that are to blame. */
bool choose_label(chooser *chooser, label *label, id_span key, uint32_t depth, uint32_t *certain,
                  arena *arena, ids *core);

#endif
