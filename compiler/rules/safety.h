/* Which rules can be decided.
 *
 * A variable for individuals ranges over those that the axioms name, so it is always safe. A variable for
 * data ranges over all values, so the body must supply it: as the value of a data property, or else as the
 * result of a built-in whose other arguments are supplied. */
#ifndef DLC_COMPILER_RULES_SAFETY_H
#define DLC_COMPILER_RULES_SAFETY_H

#include "compiler/syntax/kb.h"
#include "compiler/values/functions/order.h"

/* Why the rule cannot be decided, or NULL. */
const char *rule_objection(arena *arena, const kb *kb, expr_id rule);

/* Fails with STATUS_REFUSED if there is an objection. */
void require_safe_rule(arena *arena, const kb *kb, axiom rule);

/* The individuals that rules range over, as a set. */
ids rule_individuals(arena *arena, const kb *kb, axiom_span axioms);

#endif
