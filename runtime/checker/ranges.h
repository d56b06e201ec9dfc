/* The data values in a model. The datatype map says what a literal's value is and which values a built-in
 * datatype has. Data ranges are then tested one value at a time, without the compiler's algebra of sets. */
#ifndef DLC_RUNTIME_CHECKER_RANGES_H
#define DLC_RUNTIME_CHECKER_RANGES_H

#include "runtime/checker/truth.h"

datatypes *evaluator_datatypes(evaluator *in);

/* An element's values for a data role, as a set of canonical literals in the arena of the states. */
ids element_values(evaluator *in, expr_id data_role, uint32_t element);

bool value_in_range(evaluator *in, expr_id canonical, expr_id range);

#endif
