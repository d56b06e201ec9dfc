/* Sums, minima and maxima of a feature over fillers.
 *
 * A filler's own value is only ever compared with numbers. Those comparisons are qualifiers too, so each type
 * has an interval of values, all of which suit its fillers alike, and n fillers have a sum between n times
 * each end. */
#ifndef DLC_RUNTIME_COUNTING_AGGREGATES_H
#define DLC_RUNTIME_COUNTING_AGGREGATES_H

#include "runtime/counting/decomposition.h"

typedef struct aggregation aggregation;

/* The comparisons of a feature with numbers that may matter to the fillers of the qualifiers so far, weakest
 * first. */
ids ordered_comparisons(const theory *theory, const counting_problem *problem, literal feature, arena *arena);

/* Puts a formula for each aggregate in `quantities`, given the sizes of the known types. */
aggregation *aggregate(decomposition *parts, solver *solver, const formula *sizes, map *quantities);

/* After a satisfiable check: values for the fillers of one known type. */
valuation aggregated_values(const aggregation *totals, uint32_t type, number size);

#endif
