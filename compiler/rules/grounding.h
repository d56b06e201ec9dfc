/* Replaces rules by as few of their ground instances as will do.
 *
 * Forward chaining from the assertions finds the instances whose bodies are certain. The others are added
 * when a model breaks them. All instances follow from the rules, so what they refute is refuted; and a model
 * that breaks none is a model of the rules. */
#ifndef DLC_COMPILER_RULES_GROUNDING_H
#define DLC_COMPILER_RULES_GROUNDING_H

#include "compiler/syntax/kb.h"

typedef struct grounding grounding;

bool has_rules(const exprs *table, axiom_span axioms);

/* Refuses a rule that is not safe. It starts with no instances. */
grounding *grounding_new(arena *arena, kb *kb, axiom_span axioms);

/* The axioms that are no rules, and then the instances so far; valid until more are added. */
axiom_span grounding_axioms(const grounding *grounding);

/* The individuals that the rules range over, as a set. */
id_span grounding_individuals(const grounding *grounding);

/* Whether a class or a role was made up for the instances. */
bool grounding_owns(const grounding *grounding, expr_id entity);

/* Adds the instances whose bodies are certain. It refuses rules that compute values without end. */
void ground_forwards(grounding *grounding);

/* What a model says of the individuals. Each of its elements goes by one of its names. */
typedef struct {
    const map *aliases; /* individual -> that name */
    void *state;

    /* Pairs of a subject and its filler or canonical literal; of a concept, each member and 0. */
    id_span (*extension)(void *state, expr_id predicate, bool is_role, place where);
} named_model;

typedef struct {
    const axiom *rule; /* one that the model breaks, or NULL */

    /* Assertions of the data values that it breaks rules with, where they are not certain; and one such rule.
     * The next model may pick other values, so these instances alone need not lead to an end. */
    axiom_list choices;
    const axiom *choosing_rule;
} breach;

/* After `ground_forwards`: adds the instances that the model breaks, and some that the next is likely to. */
breach ground_against(grounding *grounding, named_model model, arena *arena);

#endif
