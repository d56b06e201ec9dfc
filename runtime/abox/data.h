/* Concrete values for data fillers. One element's values differ wherever its node relies on that. */
#ifndef DLC_RUNTIME_ABOX_DATA_H
#define DLC_RUNTIME_ABOX_DATA_H

#include "runtime/abox/individuals.h"

typedef struct {
    node_id node; /* of the filler, which has the roles */
    expr_id value;
} datum;

typedef VEC(datum) data_values;

/* Hands out values. With keys, it avoids those that an earlier element has, as far as it can. */
typedef struct {
    abox *abox;
    arena *arena;
    map used;
    map stock_of; /* node -> index in `stocks`, from 1 */
    VEC(struct stock *) stocks;
} dispenser;

data_values dispense(dispenser *from, node *owner);

/* Appends all that the values of a node's elements depend on. */
void describe_data(abox *abox, node *owner, ids *description);

/* The values of every individual, by id; none for one that is no representative. */
data_values *dispense_to_individuals(dispenser *from);

#endif
