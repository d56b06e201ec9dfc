/* Counting the fillers of a named individual.
 *
 * Each count is a sum over named *candidates*, plus the fillers that are none of them. The present values
 * give the first part, and the driver gets what is left of each restriction, its residual. If that fails, the
 * sums are stated to the ground problem, and Z3 chooses again. */
#ifndef DLC_RUNTIME_ABOX_COUNTS_COUNTS_H
#define DLC_RUNTIME_ABOX_COUNTS_COUNTS_H

#include "runtime/abox/view.h"

/* Gives a representative a node whose fillers, with its neighbours, meet its restrictions. */
void check_counts(const view *view);

/* States the certain upper bounds of a root that its links could overflow. */
void state_caps(abox *abox, individual_id id);

/* Some restrictions of one individual that could share fillers. It lives in the scratch arena. */
typedef struct {
    abox *abox;
    individual_id id;
    ids restrictions;
    items items;
    neighbours candidates; /* with their present roles, which only representatives have; named ones first */
    literal unlisted;      /* holds of the other fillers */
    ids closed;            /* the COUNT terms that surely have no other fillers, as a set */
    id_span firsts;        /* by candidate, once they are needed: that it equals no earlier one */
} tally;

tally tally_of(abox *abox, individual_id id, id_span restrictions, uint32_t group);

/* The candidates' part of a COUNT or a SUM, or the value of a FEATURE. */
summands named_terms(tally *counted, literal quantity);

/* For each of some roots: that it equals none before it. Asking also mends a value that is not true. */
id_span first_statements(abox *abox, id_span roots);

#endif
