/* Clauses, written as rules: when a label has all the triggers, it needs one of the heads.
 *
 * Every rule is true of every element in every model (once the compiler's marks are given their intended
 * meaning), so axioms and learned lemmas are read alike. A rule with one trigger and one head is kept apart,
 * as an implication. */
#ifndef DLC_COMPILER_NORMAL_RULES_H
#define DLC_COMPILER_NORMAL_RULES_H

#include "compiler/normal/terms.h"

typedef uint32_t rule_id; /* from 1 */

typedef struct {
    id_span triggers, heads; /* sets; there is always a trigger */
} rule;

/* Names a rule of either kind. */
typedef uint64_t rule_key;

static inline rule_key implication_key(literal trigger, literal head) {
    return pair_key(trigger, head);
}

static inline rule_key clause_key(rule_id id) {
    return pair_key(0, id);
}

/* The rules of a frozen theory. */
typedef struct {
    uint32_t literals;
    const uint32_t *starts; /* by literal, and one more: where its implications begin in `heads` */
    const literal *heads;
    pool clauses;
} packed_rules;

typedef struct {
    terms *terms;
    packed_rules shared;
    arena *list_arena;
    ids list_of; /* by literal: its index in `lists`, from 1, once it has an implication that is not shared */
    VEC(ids) lists; /* all of a literal's implications, the shared ones first */
    pool
        clauses; /* numbered after the shared ones; each is the number of triggers, the triggers, the heads */
    ids triggers, heads;
    rule_key latest;
    map *sources;    /* if not NULL: rule_key -> the `source` at the time that the rule was added, unless 0 */
    uint32_t source; /* the axiom that is being absorbed, from 1 */
} rules;

void rules_init(rules *store, terms *terms, packed_rules shared);

/* Moves all rules to `shared`. */
void rules_pack(rules *store);

/* Adds a rule, and returns false if it was known or trivial. Without triggers it holds of every object.
 * Among several heads a negated atom becomes a trigger, since the atom is false unless the label has it. */
bool rules_add(rules *store, id_span triggers, id_span heads);

/* The same, with the heads left as they are. */
bool rules_add_verbatim(rules *store, id_span triggers, id_span heads);

/* Adds an implication without looking whether it is known. */
void rules_imply(rules *store, literal trigger, literal head);

/* Valid until the next addition. */
static inline id_span rules_implied(const rules *store, literal trigger) {
    if (trigger < store->list_of.count && store->list_of.items[trigger])
        return SPAN(store->lists.items[store->list_of.items[trigger] - 1]);
    if (trigger >= store->shared.literals)
        return (id_span){0};
    const uint32_t *start = &store->shared.starts[trigger];
    return (id_span){store->shared.heads + start[0], start[1] - start[0]};
}

static inline uint32_t rules_count(const rules *store) {
    return store->shared.clauses.sequences.count + store->clauses.sequences.count;
}

static inline rule rules_get(const rules *store, rule_id id) {
    uint32_t shared = store->shared.clauses.sequences.count;
    id_span clause =
        id <= shared ? pool_get(&store->shared.clauses, id) : pool_get(&store->clauses, id - shared);
    uint32_t triggers = clause.items[0];
    return (rule){{clause.items + 1, triggers}, {clause.items + 1 + triggers, clause.count - 1 - triggers}};
}

#endif
