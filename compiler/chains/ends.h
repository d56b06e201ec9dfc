/* Counted chains that start at an individual, as ordinary number restrictions. A new role t leads from the
 * individual to just the ends of the chain:
 *
 *     a Type (r o s) min 1000000      becomes      a Type t min 1000000
 *                                                  a Type t only (inverse s some (inverse r value a))
 *                                                  a Type r only (s only (inverse t value a))
 *
 * The levels of the chain are then elements that an individual's bounds cap, and are counted by type. */
#ifndef DLC_COMPILER_CHAINS_ENDS_H
#define DLC_COMPILER_CHAINS_ENDS_H

#include "compiler/syntax/kb.h"

typedef struct {
    axiom_list axioms; /* consistent exactly if the concept is satisfiable under the given ones */
    expr_id start;     /* the new individual that is in the concept */
    ids roles;         /* the new ones, as a set */
} chain_ends;

/* Chains inside fillers and general axioms stay as they are. */
chain_ends name_chain_ends(arena *arena, kb *kb, axiom_span axioms, expr_id concept, place where);

#endif
