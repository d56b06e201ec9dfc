/* The groups of a hierarchy that cannot overlap with something: disjoint classes and properties, and the
 * subclasses of C, which clash with `not C`.
 *
 * No model shows that two things cannot meet, and a model in which they are apart shows nothing. So they are
 * tested in batches: one element that is in a hundred classes settles all their pairs. A batch doubles while
 * that is easy, and is halved when it is unsatisfiable. */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_CLASHES_H
#define DLC_RUNTIME_TASKS_LISTINGS_CLASHES_H

#include "runtime/tasks/listings/state.h"

typedef struct {
    listings *lists;
    probe *probe;
    const taxonomy *hierarchy;
    place where;

    /* A concept that is satisfiable exactly if all these can overlap. */
    expr_id (*overlap)(listings *lists, id_span members, arena *arena);
    expr_kind told_by; /* the kind of axiom that lists members which clash */
    uint32_t most;     /* in one batch, or 0 for any number */

    /* Class -> `{a}`, if it is a list of names with a. That is far easier to test, and so is tried first. */
    map examples;
} clash_search;

/* A selection of the groups that clash with a subject, which must not be empty. `overlapping` has the groups
 * that are known not to, with all above them; it is changed. `above` has those that hold the subject. */
bool *find_clashes(clash_search search, expr_id subject, const bool *above, bool *overlapping, arena *arena);

/* By group, the most general ones that clash with it, apart from the bottom group. `like_parent` may
 * select groups that have one parent, and are known to clash with just what that does. */
const ids *find_all_clashes(clash_search search, const bool *like_parent, arena *arena);

#endif
