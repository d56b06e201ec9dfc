/* Which datatypes and literals may be unknown (see unknown.h), told by their names alone.
 *
 * An unknown has one meaning in a whole model. So two models that both depend on one cannot simply be put
 * side by side, though no role links them. */
#ifndef DLC_COMPILER_VALUES_DOUBT_H
#define DLC_COMPILER_VALUES_DOUBT_H

#include "compiler/syntax/expr.h"

/* False for all but datatypes and literals. It is true of a datatype that the axioms define, and of each
 * literal whose datatype tolerates malformed ones. */
bool may_be_unknown(const exprs *table, expr_id part);

#endif
