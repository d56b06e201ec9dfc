/* Minimal automata for the roles that many chains lead to.
 *
 * Unfolding `R only C` chain by chain (see roles.h) walks through an automaton with many states that say the
 * same: under the Relation Ontology, one `in_taxon only C` puts 150 literals in a label. So that automaton is
 * made deterministic and minimal, once for each role. With a filler C, a state q is a mark, which means that
 * every path that q accepts ends in C:
 *
 *     R only C  ->  start(C)
 *     q(C)  ->  C                            if q accepts the empty path
 *     q(C)  ->  p(C)                         if q accepts all that p does
 *     q(C)  ->  (S or T or ...) only p(C)    if each of these roles leads from q to p
 *
 * The last needs no unfolding along chains, because the automaton has all of them. */
#ifndef DLC_COMPILER_NORMAL_AUTOMATA_H
#define DLC_COMPILER_NORMAL_AUTOMATA_H

#include "compiler/normal/roles.h"

typedef struct automata automata;

/* A role keeps to its chains if they unfold into fewer literals than `least_size`. */
automata *automata_new(roles *box, uint32_t least_size);

/* As `roles_unfold_only`. */
void automata_unfold_only(automata *all, role_id role, literal filler);

/* Adds the rules of a mark, if it is a state. */
void automata_unfold_mark(automata *all, literal mark);

#endif
