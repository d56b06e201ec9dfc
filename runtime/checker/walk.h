/* Walks along roles that are not simple. */
#ifndef DLC_RUNTIME_CHECKER_WALK_H
#define DLC_RUNTIME_CHECKER_WALK_H

#include "runtime/checker/states.h"

enum { REACHES_IF_SO_WIRED = 2 }; /* some wirings of the matchings might, and some might not */

/* The column of whether an instance has a `role`-filler for which the column `goal` is not 0. Splits the
 * states as far as that needs. */
id_span walk_to_goal(unravelling *tree, expr_id role, id_span goal, place where);

/* The distinct ends of a chain of simple roles from an instance. False if they cannot be told apart, because
 * the chain climbs out of a tree or may come back into the one where it started. */
bool walk_to_ends(unravelling *tree, expr_id chain, uint32_t state, contacts *ends);

#endif
