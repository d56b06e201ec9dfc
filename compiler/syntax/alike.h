/* Structural equivalence, as OWL 2 defines it. */
#ifndef DLC_COMPILER_SYNTAX_ALIKE_H
#define DLC_COMPILER_SYNTAX_ALIKE_H

#include "compiler/syntax/expr.h"

/* Whether two expressions differ only in the order and the repetition of operands that form a set, as those
 * of `and` or of `EquivalentTo` do. */
bool exprs_alike(const exprs *table, expr_id first, expr_id second, arena *scratch);

#endif
