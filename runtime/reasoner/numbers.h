/* Questions that do arithmetic on data properties.
 *
 * They go to a reasoner of their own, with features in the place of the properties (see relax.h). Its
 * "unsatisfiable" is final. Its model counts only once each value has become a literal and the checker has
 * accepted the result; failing that, values on a grid are tried, and then the answer is unknown. */
#ifndef DLC_RUNTIME_REASONER_NUMBERS_H
#define DLC_RUNTIME_REASONER_NUMBERS_H

#include "runtime/reasoner/reasoner.h"

typedef struct data_arithmetic data_arithmetic;

data_arithmetic *data_arithmetic_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options);

/* Whether the axioms or the concept have such arithmetic. Without it, the next two are not to be called. */
bool data_arithmetic_applies(data_arithmetic *numbers, expr_id concept);

bool data_arithmetic_satisfiable(data_arithmetic *numbers, expr_id concept, place where);

/* See `reasoner_evident_members`. */
ids data_arithmetic_members(data_arithmetic *numbers, expr_id concept, id_span individuals, place where,
                            arena *arena, ids *undecided);

/* The model behind the last "satisfiable". */
model *data_arithmetic_model(data_arithmetic *numbers, arena *arena);

void data_arithmetic_add_counts(const data_arithmetic *numbers, reasoner_counters *total);

#endif
