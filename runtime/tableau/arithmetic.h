/* Fillers that take arithmetic: a group of restrictions goes to runtime/counting, and each type of its
 * solution becomes a node. */
#ifndef DLC_RUNTIME_TABLEAU_ARITHMETIC_H
#define DLC_RUNTIME_TABLEAU_ARITHMETIC_H

#include "runtime/tableau/neighbours.h"

/* Adds the group's fillers, or learns a lemma. */
void count_fillers(neighbourhood *around, items group);

#endif
