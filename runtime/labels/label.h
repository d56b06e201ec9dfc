/* The workspace in which one label is built: a trail of literals, closed under the rules by unit
 * propagation. This makes no choice; a rule that is left with several heads is noted as open.
 *
 * A rule watches one of its triggers, and is looked at only when that one arrives. Labels are always built
 * from nothing, so all workspaces share the watches and none needs to restore them.
 *
 * Each `only` has a rule that an edge triggers too. Labels have many of the first and few of the second, so
 * such a watch never moves: an edge that comes late looks through the watchers of those that lacked one
 * instead. */
#ifndef DLC_RUNTIME_TABLEAU_LABEL_H
#define DLC_RUNTIME_TABLEAU_LABEL_H

#include "runtime/store/store.h"

typedef struct {
    rule_id rule;
    literal other : 31; /* the other trigger, if there are just two */
    bool guarded : 1;   /* that one is an EDGE or LOOP atom, and the watch stays */
} watcher;

typedef VEC(watcher) watchers;

typedef struct {
    store *store;
    theory *theory; /* the store's */
    ids list_of;    /* by literal: its place in `lists`, from 1, once a rule has watched it */
    VEC(watchers) lists;
    uint32_t watched; /* how many rules have a watch */
} rule_index;

/* Why a literal is in the label: not at all (assumed or chosen), an implication, or a rule. */
typedef uint32_t reason;
#define ASSUMED 0U

static inline reason by_implication(literal trigger) {
    return trigger << 1U | 1U;
}

static inline reason by_rule(rule_id rule) {
    return rule << 1U;
}

typedef struct {
    rule_index *index;
    arena *arena;
    ids trail, reasons;
    VEC(uint64_t) members; /* a bit for each literal, to spare the processor's cache */
    ids position;          /* by member: its place in the trail, from 1 */
    uint32_t propagated;   /* how much of the trail */
    ids open;              /* rules that were triggered and had no head in the label */
    ids unguarded;         /* places in the trail whose literal has a rule that lacked its guard */
    ids thresholds;        /* DEGREE literals that are not plain */

    bool reads_ground; /* GROUND heads are looked up, and join the label as assumptions */
    uint32_t forced;   /* if not 0, a lookahead is under way and only this much of the trail is true */

    bool clashed;
    literal clash; /* what could not be added, or 0 if `clash_reason` is a rule without a head left */
    reason clash_reason;
    ids stack;
} label;

/* A point to return to. */
typedef struct {
    uint32_t trail, propagated, open, thresholds;
} label_point;

static inline bool label_has(const label *label, literal subject) {
    return subject / 64 < label->members.count && label->members.items[subject / 64] >> subject % 64 & 1U;
}

/* Whether the literal is in the label, or is the negation of an atom that is not, or is a conjunction or
 * disjunction that such operands make true. */
bool label_grants(const label *label, literal subject);

/* For a literal in a filler's core that neither its parent's restrictions nor its edge put there: the literal
 * of which the parent knows that it is not in its label, or 0. */
literal missing_in_parent(const terms *terms, literal blamed);

/* Starts afresh. False if the assumptions contradict each other outright. */
bool label_start(label *label, id_span assumptions);

/* For a label with an index of its own, in which all is propagated: takes in the rules that others have
 * added. It may miss lemmas that it already triggers, but no unfolding. */
void label_resume(label *label);

/* These are false on a clash. */
bool label_add(label *label, literal subject, reason why);
bool label_propagate(label *label);
bool label_settle(label *label); /* also looks at the open rules again, until nothing changes */

typedef enum { RULE_SATISFIED, RULE_OPEN, RULE_CLASHED } rule_state;

/* Adds a triggered rule's head if only one is left. */
rule_state label_apply(label *label, rule_id id);

label_point label_here(const label *label);
void label_return(label *label, label_point point);

/* In a lookahead every head is added, so that the trail and the open rules grow to all that any choice could
 * reach. It ends with `label_return`. */
void label_begin_lookahead(label *label);
bool label_forces(const label *label, literal subject);

/* Append the assumptions behind the clash, or behind some literals. */
void label_explain_clash(label *label, arena *arena, ids *core);
void label_explain(label *label, id_span literals, arena *arena, ids *core);

/* Appends the literals from which the one at this place in the trail was derived. */
void label_premises(const label *label, uint32_t place, arena *arena, ids *premises);

/* For debug builds: asserts that the trail is a label (see theory.h). */
void label_check(const label *label);

#endif
