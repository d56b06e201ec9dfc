/* Taking over another node's label. The cache knows only equal keys, so under transitive roles a search may
 * go through exponentially many sets of `only`s, although one element that has them all would serve for each.
 * If a node starts from such a larger label, all its fillers are already in the cache. */
#ifndef DLC_RUNTIME_TABLEAU_EXAMPLES_H
#define DLC_RUNTIME_TABLEAU_EXAMPLES_H

#include "runtime/tableau/driver.h"

/* Looking is paid for from a credit, which grows a little with each new node and much with each example
 * taken. */
typedef struct {
    ids nodes; /* that the present search has labelled without an example */
    uint64_t credit;
    uint64_t taken; /* the counter of examples, when it was last read */
} examples;

/* For a new node: the label of an earlier one that has all of its key, or an empty span. */
id_span find_example(driver *driver, examples *known, node_id id);

/* After it has got a label. */
void offer_example(driver *driver, examples *known, node_id id);

#endif
