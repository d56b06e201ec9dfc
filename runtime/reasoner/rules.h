/* Questions about axioms among which are SWRL rules.
 *
 * They go to a reasoner of their own, which has ground instances in the place of the rules (see
 * compiler/rules/grounding.h). Its "unsatisfiable" is final. Its model counts only if it breaks no rule;
 * otherwise there are more instances, a new reasoner, and the question is asked again. */
#ifndef DLC_RUNTIME_REASONER_RULES_H
#define DLC_RUNTIME_REASONER_RULES_H

#include "runtime/reasoner/reasoner.h"

typedef struct rule_layer rule_layer;

/* NULL if the axioms have no rule. It refuses a rule that is not safe. */
rule_layer *rule_layer_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options);

/* Each does what the function of that name does for a reasoner. */
bool rule_layer_satisfiable(rule_layer *layer, expr_id concept, place where);
model *rule_layer_model(rule_layer *layer, arena *arena);
bool rule_layer_classes(rule_layer *layer, arena *arena, ids *certain, ids *possible);
ids rule_layer_members(rule_layer *layer, expr_id concept, id_span individuals, place where, arena *arena);

/* Its work, added to `total`. */
reasoner_counters rule_layer_count(const rule_layer *layer, reasoner_counters total);

#endif
