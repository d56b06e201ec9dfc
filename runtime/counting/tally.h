/* Serving a group of restrictions by atomic decomposition.
 *
 * A tally is the arithmetic of one group. It outlives the expansion and is shared by all labels with that
 * group, along with its last solution and what it has learned of its fillers. */
#ifndef DLC_RUNTIME_COUNTING_TALLY_H
#define DLC_RUNTIME_COUNTING_TALLY_H

#include "runtime/tableau/neighbours.h"

/* Adds the group's fillers, or learns a lemma. */
void tally_fillers(neighbourhood *around, items group);

#endif
