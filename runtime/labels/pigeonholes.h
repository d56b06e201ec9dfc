/* Counting the heads of clauses. "Each of 20 guests takes one of 19 seats, and no two share one" is out of
 * reach of clause learning, but plain as a sum. Literals that exclude each other pairwise are a *clique*.
 * Read as 0 or 1, those of a clique add up to at most 1, and those of a clause to at least 1. See Biere, Le
 * Berre, Lonca and Manthey, "Detecting Cardinality Constraints in CNF". */
#ifndef DLC_RUNTIME_LABELS_PIGEONHOLES_H
#define DLC_RUNTIME_LABELS_PIGEONHOLES_H

#include "runtime/labels/slice.h"

/* Whether Z3 finds no numbers for these sums, so that the slice has no model under its assumptions. */
bool has_too_few_holes(const slice *slice, arena *arena);

#endif
