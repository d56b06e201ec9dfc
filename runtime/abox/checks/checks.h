/* What the members' nodes must agree on before they make one model. A check that finds a violation records a
 * fact, a ground clause or a rule that every model satisfies and that the present state breaks. */
#ifndef DLC_RUNTIME_ABOX_CHECKS_CHECKS_H
#define DLC_RUNTIME_ABOX_CHECKS_CHECKS_H

#include "runtime/abox/view.h"

/* equality.c: a member hands all that is said of it to the first member that it is the same as. */
member_id first_named(const view *view);
void check_equality(const view *view);

/* links.c: `only`, `at most 1`, domains and role axioms hold along links. */
void check_links(const view *view);

/* counts.c: upper bounds hold with the named fillers counted. */
void check_counts(view *view);

/* aliases.c: a filler with a nominal in its label agrees with that member. Covers all that the members and
 * the world's query reach. */
void check_aliases(world *world);

/* keys.c: members that share the values of a key are the same. */
void check_keys(world *world);

#endif
