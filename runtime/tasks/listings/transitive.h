/* A small automaton for the paths of a transitive role.
 *
 * With `parent o sibling o child` below the transitive `relative`, and each of its three steps as well, that
 * chain adds no pair. Leaving such chains out can turn hundreds of stages into two. */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_TRANSITIVE_H
#define DLC_RUNTIME_TASKS_LISTINGS_TRANSITIVE_H

#include "runtime/checker/paths.h"

/* It has the same paths as that of `paths_of_role`, and for any other role it is that. */
path_automaton short_paths(arena *arena, exprs *table, link_table *links, direction role);

#endif
