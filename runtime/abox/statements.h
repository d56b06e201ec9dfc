/* Statements about individuals, and clauses over them. Each function takes any individual of a merger. A
 * statement that is certain comes back as LITERAL_TRUE or LITERAL_FALSE. */
#ifndef DLC_RUNTIME_ABOX_STATEMENTS_H
#define DLC_RUNTIME_ABOX_STATEMENTS_H

#include "runtime/abox/individuals.h"

meaning *meaning_of(abox *abox, literal unknown);

/* What follows from a root's facts. */
id_span certain_literals(const abox *abox, individual_id id);

/* LITERAL_TRUE or LITERAL_FALSE if facts, names or values plainly settle it, and else 0. */
literal certainty(const abox *abox, individual_id id, literal concept);

/* The same, or the statement if there is one already. */
literal known_statement(const abox *abox, individual_id id, literal concept);

/* A new statement starts with the value that the individual's label gives it, or else with `at_first`. */
literal statement_in(abox *abox, individual_id id, literal concept, bool at_first);
literal statement_link(abox *abox, individual_id subject, role_id role, individual_id object);
literal statement_same(abox *abox, individual_id first, individual_id second);

void add_membership(abox *abox, individual_id id, membership added);

/* How many unknowns there are. If that has not changed since `before`, a statement is not new. */
static inline uint32_t unknown_count(const abox *abox) {
    return abox->store->truth.count;
}

/* Makes a statement true without Z3 if it is new, since nothing else can have read its value. */
bool affirm_if_new(abox *abox, literal statement, uint32_t before);

/* The key of a root's facts, and that of a representative with all that is said of its names. */
ids sure_key(const abox *abox, individual_id id, arena *arena);
ids present_key(const abox *abox, individual_id id, arena *arena);

/* Appends the equalities that make an individual the same as its representative. */
void premise_same(abox *abox, ids *premises, individual_id id);

/* Appends the statements that put a literal in a representative's key. False if none does. */
bool premise_key(abox *abox, ids *premises, individual_id id, literal in_key);

/* Appends the statements of the key that propagation alone leads from to the concept, or returns false. */
bool premise_by_propagation(abox *abox, ids *premises, individual_id id, literal concept);

/* Appends statements that hold now, and that put a representative in a concept of its label. */
void premise_in(abox *abox, ids *premises, individual_id id, literal concept);

/* Adds a constraint, and counts it as a change if the present values violate it. */
void require(abox *abox, constraint wanted);

/* Records that the premises, which hold now, cannot all hold; or that they imply what does not hold now. */
void refute(abox *abox, id_span premises);
void imply(abox *abox, ids *premises, literal conclusion);
void conclude_in(abox *abox, ids *premises, individual_id id, literal concept);
void conclude_link(abox *abox, ids *premises, individual_id subject, role_id role, individual_id object);

#endif
