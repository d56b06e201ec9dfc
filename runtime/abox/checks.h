/* What the individuals' nodes must agree on before they make one model. A check that finds a violation
 * records a fact, a constraint or a rule that every model satisfies and that the present state breaks. */
#ifndef DLC_RUNTIME_ABOX_CHECKS_H
#define DLC_RUNTIME_ABOX_CHECKS_H

#include "runtime/abox/view.h"

/* nodes.c: gives each individual whose key has changed its node; solves the nodes again after a reset; and
 * has the ground problem choose new values, which is false if it has none for the question. */
void update_individuals(abox *abox);
void refresh_individuals(abox *abox);
bool choose_values(abox *abox);
void adopt_node(abox *abox, individual_id id, node_id found);

/* merging.c: true if the sure view has merged the individual with another; and the representatives. */
bool merge_certain_names(const view *view);
void regroup_individuals(abox *abox);

/* equality.c: a representative has the links and values of all its names, and its nominals are those names.
 */
void hand_over(abox *abox, individual_id id);
void check_equality(const view *view);
void state_differences(abox *abox, individual_id id);

/* links.c: `only`, `at most 1`, domains and role axioms hold along links. */
void check_links(const view *view);

/* aliases.c: a filler with a nominal in its label agrees with that individual. Covers all that the
 * individuals and the question reach. */
void check_aliases(abox *abox);

/* keys.c: individuals that share the values of a key are the same. */
void check_keys(abox *abox);

/* extract.c: those of the roles that the user has names for, as expressions. */
ids role_names(abox *abox, id_span roles, arena *arena);

/* abox.c: brings all checks to pass. False if there is no model of the question's assumptions. */
bool settle(abox *abox);
void begin_question(abox *abox);

/* The representative that the last question found, or NOBODY for an unnamed element. */
individual_id witness_individual(const abox *abox);

/* A statement that a question is about to want. It is true now if it is new. */
literal asked_statement(abox *abox, individual_id id, literal concept);

#endif
