/* The order of values, as the facets `minInclusive` and its three kin see it. */
#ifndef DLC_COMPILER_VALUES_ORDER_H
#define DLC_COMPILER_VALUES_ORDER_H

#include "compiler/values/builtin.h"

typedef struct {
    const data_value *value;
    bool from_below, strict;
} order_bound;

/* The positions of a part whose values meet a bound of the same primitive datatype. */
line positions_within(const workshop *shop, const set_part *part, order_bound bound);

#endif
