/* The classes that subsume a concept. One model of it shows which are certain and which are possible, and
 * only the latter are tested. */
#ifndef DLC_RUNTIME_TASKS_SUBSUMERS_H
#define DLC_RUNTIME_TASKS_SUBSUMERS_H

#include "runtime/reasoner/reasoner.h"

typedef struct subsumers {
    expr_id concept;
    bool satisfiable;
    id_span known, possible; /* sets of classes, without THING */
    id_span all;             /* once it is `done` */
    atomic_bool done;

    /* A class that adds only itself to a parent's subsumers has no sets. Its subsumers are the `depth`
     * classes on the way up to `root`, and root's. */
    uint32_t depth;
    const struct subsumers *parent, *root;
} subsumers;

typedef struct {
    id_span classes;
    subsumers **of_class; /* by expr_id */
} class_table;

/* Fills in all but `all`, and that too if nothing is left to test. */
void bracket_subsumers(const class_table *table, subsumers *found, reasoner *reasoner, arena *arena);

/* For axioms that have a model. Fills in all, or else only `parent`; false if the class needs a model of its
 * own. See `reasoner_descend`. */
bool inherit_subsumers(const class_table *table, subsumers *found, const descent_route *route,
                       reasoner *reasoner, arena *arena);

/* Needs every class's `known`. */
void settle_subsumers(const class_table *table, subsumers *found, reasoner *reasoner, arena *arena);

/* The most specific among a set of classes that has all their subsumers, one for each group of equivalents.
 */
ids most_specific(const class_table *table, id_span classes, uint32_t *marks, uint32_t mark, arena *arena);

#endif
