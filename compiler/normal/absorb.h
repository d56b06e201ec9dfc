/* Absorption: turning a general axiom into a rule that only some labels trigger.
 *
 * A *sign* of a literal is an atom that the rules put in the label of every element where the literal is
 * true. It is exact when it also implies the literal. An exact sign replaces its literal on the left of an
 * axiom; any other only guards the disjunction that remains. */
#ifndef DLC_COMPILER_NORMAL_ABSORB_H
#define DLC_COMPILER_NORMAL_ABSORB_H

#include "compiler/normal/theory.h"

/* Adds `sub SubClassOf super`. */
void absorb(theory *theory, literal sub, literal super);

/* LITERAL_TRUE if there is none. Making a sign adds rules, so all are made before any label is. */
literal sign_of(theory *theory, literal subject);
bool has_exact_sign(theory *theory, literal subject);

/* Decides which `A EquivalentTo C` stay definitions, which unfold lazily in both directions and need no
 * absorption. Those are the acyclic ones whose C has no exact sign and whose A has no other axiom. Returns,
 * for each axiom, whether it is such a definition. */
bool *choose_definitions(theory *theory, arena *arena);

#endif
