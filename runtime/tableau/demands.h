/* What a label demands of the fillers for some lower bounds, and the lemmas that it learns from them. */
#ifndef DLC_RUNTIME_TABLEAU_DEMANDS_H
#define DLC_RUNTIME_TABLEAU_DEMANDS_H

#include "runtime/tableau/child.h"

/* Lower bounds that one bundle of fillers serves. */
typedef struct witness {
    VEC(const item *) members;
    ids merged_by; /* the `at most 1` that force the members together */
    number count;
    node_id id;
    node *child;
} witness;

/* Whether an `only` of the label may bear on the fillers of this lower bound. */
bool meets_an_only(neighbourhood *around, const item *lower);

/* The key of the witness's fillers, in the scratch arena. */
ids demanded_key(neighbourhood *around, const witness *witness);

/* Learns that the restrictions behind some literals of that key imply `consequence`. */
void learn_from(neighbourhood *around, const witness *witness, id_span blamed, literal consequence);

/* Learns the claims of the witness's node that follow from its key and that the label lacks. False if there
 * are none. */
bool learn_claims(neighbourhood *around, const witness *witness, id_span key);

#endif
