/* Which arguments each built-in of a rule's body tests, and which it computes. This is part of the rule's
 * meaning: a test compares by value, and a computed argument is one particular value. */
#ifndef DLC_COMPILER_VALUES_FUNCTIONS_ORDER_H
#define DLC_COMPILER_VALUES_FUNCTIONS_ORDER_H

#include "compiler/syntax/atom.h"

/* The terms that stand as the value of a data property, as a set. */
ids supplied_by_properties(arena *arena, const exprs *table, const rule_atom *body, uint32_t count);

/* A built-in of a body, with the terms that it needs. It computes those that are 0 in `inputs`. */
typedef struct {
    rule_atom atom;
    id_span inputs;
} computation;

typedef VEC(computation) computations;

/* The built-ins of a body that can be run, each after those that it depends on. */
computations order_built_ins(arena *arena, const exprs *table, const rule_atom *body, uint32_t count);

#endif
