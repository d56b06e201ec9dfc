/* Restrictions that have only counts, as rows `factors . counts >= bound` in whole numbers. The counts are
 * those of the decomposed fillers: what the parent and the node itself add is taken off the bound. */
#ifndef DLC_RUNTIME_COUNTING_ROWS_H
#define DLC_RUNTIME_COUNTING_ROWS_H

#include "runtime/counting/decomposition.h"

typedef struct {
    literal restriction;
    number *factors; /* by qualifier */
    number bound;
} row;

typedef VEC(row) rows;

/* In the scratch arena. */
rows rows_of(decomposition *parts, id_span restrictions);

#endif
