/* The driver's insides. Private to this folder. */
#ifndef DLC_RUNTIME_TABLEAU_STATE_H
#define DLC_RUNTIME_TABLEAU_STATE_H

#include "runtime/counting/counting.h"
#include "runtime/store/derivation.h"
#include "runtime/store/log.h"
#include "runtime/tableau/examples.h"

struct driver {
    arena *arena;
    arena *scratch; /* cleared before each expansion */
    store *store;
    theory *theory; /* the store's */
    rule_index index;
    encoding encoding;
    chooser chooser;
    label label, side_label; /* the node under expansion, and a filler of it */

    pool keys;
    VEC(node *) nodes;
    ids agenda;
    examples examples;
    uint32_t marks;
    uint64_t resets;
    bool has_aliases;
    uint32_t epoch; /* how often the agenda has been empty, before there were aliases */

    pool role_sets;
    map widened; /* restriction -> in `role_sets`, the roles that its fillers' edges were seen to have */
    ids demand_of, passage_of; /* by literal; see demands.c */
    map bearings;              /* likewise */
    ids onlys_of;              /* by role term; see neighbours.c */
    ids plain_filler;          /* by SOME term: the node of a filler that nothing else demands anything of */
    pool range_sets;
    VEC(const value_set *) common_values; /* of each of those */
    map bundle_of;                        /* a number's formula -> index in `bundles`, from 1 */
    VEC(const bundle *) bundles;
    counting *counting;
    uint32_t unchecked; /* expansions since `check_graph` last looked */
};

/* Whether nothing can change the node any more. */
static inline bool node_is_final(const driver *driver, const node *node) {
    return !node->dirty && node->epoch < driver->epoch;
}

/* Gives an unsolved node its label, or fails it, without looking at its fillers. */
void node_label(driver *driver, node_id id, label *workspace);

/* Has the nodes that use this one expanded again, if its new label or failure concerns them. */
void node_wake_parents(driver *driver, node_id id);

/* For debug builds, when the agenda is empty: asserts the invariant of driver.h, now and then if the graph is
 * large. */
void check_graph(driver *driver);

#endif
