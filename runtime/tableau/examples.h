/* Taking over another node's label. The cache knows only equal keys, so under transitive roles a search may
 * go through exponentially many sets of `only`s, although one element that has them all would serve for each.
 * If a node starts from such a larger label, all its fillers are already in the cache.
 *
 * With inverse roles, many elements ask for the same filler, each with a few `only`s of its own. Those nodes
 * are *relatives*. The axioms often give one of them all that another is asked for, and then it serves as it
 * is. Where a family keeps growing, one node is asked for all that the others were, and it serves if that
 * does no harm. */
#ifndef DLC_RUNTIME_TABLEAU_EXAMPLES_H
#define DLC_RUNTIME_TABLEAU_EXAMPLES_H

#include "runtime/tableau/driver.h"

typedef struct {
    ids nodes;
    node_id widest; /* the latest whose key is a union of keys */
} family;

/* Looking is paid for from a credit, which grows a little with each new node and much with each example
 * taken. */
typedef struct {
    ids nodes; /* that the present search has labelled without an example */
    uint64_t credit;
    uint64_t taken; /* the counter of examples, when it was last read */
    map family_of;  /* lower bound -> index in `families`, from 1 */
    VEC(family) families;
} examples;

/* For a new node: the label of an earlier one that has all of its key, or an empty span. */
id_span find_example(driver *driver, examples *known, node_id id);

/* After it has got a label. */
void offer_example(driver *driver, examples *known, node_id id);

/* For a lower bound that shares its fillers with no other restriction, and a key that has no node: a relative
 * whose own key entails this one, and whose claims the label under expansion grants. Or 0. */
node_id find_relative(driver *driver, literal restriction, id_span key, uint32_t depth);

/* The node's key must be what the restriction and some `only`s ask for, with no refused claim. */
void offer_relative(driver *driver, literal restriction, node_id id);

#endif
