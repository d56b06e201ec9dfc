/* Fillers that take no choice: each lower bound gets witnesses of its own, merged only where `at most 1`
 * forces it. */
#ifndef DLC_RUNTIME_TABLEAU_WITNESSES_H
#define DLC_RUNTIME_TABLEAU_WITNESSES_H

#include "runtime/tableau/neighbours.h"

/* Adds the group's fillers, or learns a lemma. False if the witnesses might break an upper bound, or the
 * group has a restriction that is no bound on one count. */
bool find_witnesses(neighbourhood *around, items group);

#endif
