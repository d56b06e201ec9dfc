/* Clauses, written as rules: when a label has all the triggers, it needs one of the heads.
 *
 * Every rule is true of every element in every model (once the compiler's marks are given their intended
 * meaning), so axioms and learned lemmas share one store. A rule with one trigger and one head is kept apart,
 * as an implication. */
#ifndef DLC_COMPILER_NORMAL_RULES_H
#define DLC_COMPILER_NORMAL_RULES_H

#include "compiler/normal/terms.h"

typedef uint32_t rule_id; /* from 1 */

typedef struct {
    id_span triggers, heads; /* sets; there is always a trigger */
} rule;

typedef struct {
    terms *terms;
    VEC(ids) implied; /* by literal */
    pool clauses;     /* each is the number of triggers, the triggers, the heads */
    ids triggers, heads;
} rules;

/* Adds a rule, and returns false if it was known or trivial. Without triggers it holds of every object.
 * Among several heads a negated atom becomes a trigger, since the atom is false unless the label has it. */
bool rules_add(rules *store, id_span triggers, id_span heads);

/* The same, with the heads left as they are. */
bool rules_add_verbatim(rules *store, id_span triggers, id_span heads);

/* Adds an implication without looking whether it is known. */
void rules_imply(rules *store, literal trigger, literal head);

/* Valid until the next addition. */
static inline id_span rules_implied(const rules *store, literal trigger) {
    return trigger < store->implied.count ? SPAN(store->implied.items[trigger]) : (id_span){0};
}

static inline uint32_t rules_count(const rules *store) {
    return store->clauses.sequences.count;
}

static inline rule rules_get(const rules *store, rule_id id) {
    id_span clause = pool_get(&store->clauses, id);
    uint32_t triggers = clause.items[0];
    return (rule){{clause.items + 1, triggers}, {clause.items + 1 + triggers, clause.count - 1 - triggers}};
}

#endif
