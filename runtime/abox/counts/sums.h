/* What the files of this folder share. */
#ifndef DLC_RUNTIME_ABOX_COUNTS_SUMS_H
#define DLC_RUNTIME_ABOX_COUNTS_SUMS_H

#include "runtime/abox/counts/counts.h"
#include "runtime/abox/features.h"

typedef VEC(tally) tallies;

/* tally.c */

tallies tallies_of(abox *abox, individual_id id, id_span restrictions);
bool is_candidate(const tally *counted, individual_id id);

/* The COUNT that a quantity ranges over; 0 for a feature. */
literal count_under(const terms *terms, literal quantity);
bool counts_data(const theory *theory, literal count);

/* sums.c */

/* That each candidate is a filler in the COUNT, and equals no earlier one. */
ids filler_statements(tally *counted, literal count);

/* Adds each restriction as a constraint, under the statement that the individual is in it. */
void state_sums(tally *counted);

/* regions.c: what can be said of the unlisted fillers' part of some quantities. */

typedef struct {
    summands terms; /* of a COUNT or a SUM; for an extreme, the values that it ranges over */
    ids conditions; /* for an extreme: that there is a filler with each value */
} unlisted_part;

const unlisted_part *unlisted_parts(const tally *counted, id_span quantities); /* by quantity */

#endif
