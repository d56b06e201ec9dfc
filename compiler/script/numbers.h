/* Arithmetic on data properties, in a script.
 *
 * Each property that is added up becomes a feature, as in values/numbers/relax.h. That loses nothing if its
 * values are all the integers, all the decimals or all the rational numbers of some intervals, and no axiom
 * tells apart two values with one number. Any other case is refused. */
#ifndef DLC_COMPILER_SCRIPT_NUMBERS_H
#define DLC_COMPILER_SCRIPT_NUMBERS_H

#include "compiler/facts.h"
#include "compiler/syntax/kb.h"

/* Rewrites the axioms and the concepts, if they have such arithmetic. Gives the set of those new features
 * whose values must be decimal. */
ids properties_to_features(arena *arena, kb *kb, axiom_span *axioms, ids *concepts, place where);

/* Adds the facts that these real variables are decimal numbers, when all other facts are there. */
void require_decimals(script *target, id_span variables);

#endif
