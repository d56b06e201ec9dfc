/* The questions that rules cannot affect, told by locality (see fragment/locality.h) and without a model.
 *
 * Both tests keep one growing signature, so over all the questions that pass they read each axiom once. They
 * may say no where yes is true. */
#ifndef DLC_COMPILER_RULES_REACH_H
#define DLC_COMPILER_RULES_REACH_H

#include "compiler/syntax/kb.h"

typedef struct rule_reach rule_reach;

rule_reach *rule_reach_new(arena *arena, const kb *kb, axiom_span axioms);

/* No rule is in the module of the concept and the assertions. So a model of the other axioms becomes one of
 * the rules too, when the names outside that module are emptied. */
bool rules_are_dormant(rule_reach *reach, expr_id concept);

/* No individual, and no unknown datatype or literal, is in the module of the concept alone. So a member can
 * stand beside any model of the rules, with no link to it. */
bool keeps_off_individuals(rule_reach *reach, expr_id concept);

/* Whether the axioms are without the top role, which would see what stands beside a model. */
bool allows_union(const rule_reach *reach);

#endif
