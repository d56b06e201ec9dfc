/* The numbers in a model: counts, features, data values and aggregates, and the comparisons between them. */
#ifndef DLC_RUNTIME_CHECKER_AMOUNTS_H
#define DLC_RUNTIME_CHECKER_AMOUNTS_H

#include "runtime/checker/truth.h"

/* Compares a prepared COUNT with a number, as OWL's restrictions do: it may be infinite. */
bool count_compares(evaluator *in, expr_id count, expr_kind comparison, number bound, uint32_t state);

bool comparison_is_true(evaluator *in, expr_id prepared_comparison, uint32_t state);

#endif
