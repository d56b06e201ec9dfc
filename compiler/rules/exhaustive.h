/* Rules and keys as all the instances that could matter, for a script, which cannot look at a model.
 *
 * Any individual may be in any concept. But a role has only the pairs that assertions and rules give it,
 * unless something else can add one (see sources.h), and these pairs bound the instances. */
#ifndef DLC_COMPILER_RULES_EXHAUSTIVE_H
#define DLC_COMPILER_RULES_EXHAUSTIVE_H

#include "compiler/syntax/kb.h"

/* Axioms without rules and keys, under which the same of these concepts are satisfiable. It refuses data
 * values that it cannot list, and fails with STATUS_LIMIT if the instances are too many. */
axiom_span ground_exhaustively(arena *arena, kb *kb, axiom_span axioms, id_span concepts, place where);

#endif
