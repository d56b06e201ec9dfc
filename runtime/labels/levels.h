/* Thresholds inside a label's choice. Z3 picks a number for each level (see threshold.h), and the label then
 * gets the restrictions that say no more of each level than the threshold needs. Those restrictions are made
 * on demand, so only the levels that are tried ever become terms. */
#ifndef DLC_RUNTIME_LABELS_LEVELS_H
#define DLC_RUNTIME_LABELS_LEVELS_H

#include "runtime/labels/slice.h"

typedef struct {
    uint32_t few;    /* up to this many levels need no strides */
    map by_conjunct; /* (role, filler pattern) -> index in `all`, from 1 */
    VEC(struct level *) all;
    map chosen_classes; /* class -> whether Z3 made it true last time */
} levels;

/* Extends a lookahead by all that its thresholds could need, and propagates. */
void levels_look_ahead(levels *levels, encoding *encoding, label *label);

/* After `slice_load`: ties the thresholds of the lookahead and the known restrictions to the levels. */
void levels_load(levels *levels, slice *slice, const label *label);

/* After a satisfiable check. A lemma rules out one level and all beyond it, and Z3 tends to try the very
 * next one; this asks for ever longer strides instead. It leaves the solver with a model. */
void levels_stride(levels *levels, slice *slice, id_span thresholds, arena *scratch);

/* Adds to the label what makes the threshold true in the solver's model, or without a slice with the levels
 * that Z3 chose last time. False if that fails. */
bool levels_justify(levels *levels, encoding *encoding, slice *slice, label *label, literal threshold);

#endif
