/* The driver: counterexample-guided tableau over a graph of nodes, with global caching.
 *
 * A node stands for every element that has its *key*, a set of literals. Solving it gives a label, and for
 * the label's restrictions a list of fillers, each a count of some other node. A node that has no label
 * fails with a core, from which each parent learns a lemma and is solved again.
 *
 * Invariant: a solved node that is not dirty agrees with the present state of all its fillers' nodes. So when
 * the agenda is empty, the solved nodes under a pinned one unravel into a model, whatever cycles they form,
 * and nothing ever has to be withdrawn. */
#ifndef DLC_RUNTIME_TABLEAU_DRIVER_H
#define DLC_RUNTIME_TABLEAU_DRIVER_H

#include "runtime/labels/slice.h"
#include "runtime/store/valuation.h"

typedef uint32_t node_id; /* from 1 */

/* What a node's label needs of the parent. */
typedef struct {
    literal wanted;
    bool certain; /* it follows from the key */
} claim;

/* A bundle of fillers that are alike. */
typedef struct {
    number count;
    valuation values;
} bundle;

typedef struct {
    node_id node;
    literal reason;       /* one restriction that it is there for */
    const bundle *bundle; /* may be NULL for a single filler */
} filler;

typedef VEC(filler) fillers;

typedef enum { NODE_UNSOLVED, NODE_SOLVED, NODE_FAILED } node_state;

typedef struct node {
    uint8_t state;
    bool dirty;        /* it has to be expanded before it is relied on */
    bool sorted;       /* both parts of the label are sets */
    bool observed;     /* parents read its label, and must hear of every change */
    bool early;        /* it was labelled before its turn, when a parent may not yet have been listening */
    bool reads_ground; /* its label or core has GROUND literals */
    bool has_lone_fillers; /* they were found for this label, and each serves one lower bound and nothing else
                            */
    uint32_t queued, users, depth;
    uint32_t epoch;   /* the driver's, when it was last expanded */
    uint32_t version; /* counts its labels and lists of fillers */

    ids label; /* of a failed node, the core */
    uint32_t certain;
    literal alias;   /* a nominal that makes it a named individual, whose own node stands in for it */
    uint32_t widens; /* in `role_sets`: the edge's roles, if the node added to those that it was given */
    VEC(claim) claims;
    fillers fillers;
    const valuation *values;
    ids parents;
    uint32_t mark; /* for traversals */
} node;

typedef struct driver driver;

driver *driver_new(arena *arena, store *store, reasoner_options options);

store *driver_store(const driver *driver);
theory *driver_theory(const driver *driver); /* the store's */
encoding *driver_encoding(driver *driver);   /* its solvers' variables, for others to share */
bool driver_simplifies(const driver *driver);

/* Nodes are numbered from 1 to this. */
uint32_t driver_node_count(const driver *driver);

/* How often `node_reset` has been called. Nothing else changes a node once the agenda has been empty. */
uint64_t driver_resets(const driver *driver);

/* Whether any node so far has had an alias, and whether any has had a sum, a minimum or a maximum. */
bool driver_has_aliases(const driver *driver);
bool driver_has_aggregates(const driver *driver);

/* Whether propagation alone leads from the key to the literal. If so, appends the part of the key it needs.
 */
bool driver_propagates(driver *driver, id_span key, literal wanted, arena *arena, ids *core);

node_id node_for(driver *driver, id_span key, uint32_t depth); /* the key is a set */

node *node_at(const driver *driver, node_id id);
id_span node_key(const driver *driver, node_id id);

static inline bool filler_has_values(const filler *filler) {
    return filler->bundle && filler->bundle->values.count;
}

static inline number filler_count(const filler *filler) {
    return filler->bundle ? filler->bundle->count : number_of(1);
}

/* Expands until the node has failed or has a model. */
bool driver_solve(driver *driver, node_id root);

/* Forgets a node's label or failure, after a change to a GROUND literal or a rule BY_INDIVIDUALS. */
void node_reset(driver *driver, node_id id);

/* Frees the label and fillers of a solved node that is no filler. The lemmas make it quick to solve again. */
void node_forget(driver *driver, node_id id);

/* Resets the node if it relied on a GROUND literal that is no longer true. */
bool node_reset_if_stale(driver *driver, node_id id);

/* What a solved node's label has, what follows from its key, and what is true of its element as far as the
 * label and the falsehood of absent atoms show. */
bool node_has(node *node, literal subject);
bool node_entails(node *node, literal subject);
bool node_satisfies(const driver *driver, node *node, literal subject);

/* The label, or only what follows from the key. It stays in place until the node is expanded again. */
id_span node_literals(node *node, bool only_certain);

/* The roles of the edge from a solved node's parent, as a set. */
ids node_edge(const driver *driver, const node *node, arena *arena);

/* The roles by which its parent is a filler of it, as a set. */
ids node_edge_back(const driver *driver, const node *node, arena *arena);

#endif
