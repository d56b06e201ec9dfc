/* The built-ins of SWRL, as relations between data values.
 *
 * `add(?sum, 2, 3)` has one solution, `tokenize(?word, "a b", " ")` has two, and `lessThan(2, "a")` has none,
 * since a built-in does not hold of values that it is not defined for. Each follows the XPath function that
 * SWRL names for it, except that arithmetic on rational numbers is exact. */
#ifndef DLC_COMPILER_VALUES_FUNCTIONS_FUNCTIONS_H
#define DLC_COMPILER_VALUES_FUNCTIONS_FUNCTIONS_H

#include "compiler/values/datatypes.h"

#define SWRLB_NAMESPACE "http://www.w3.org/2003/11/swrlb#"

typedef struct built_in built_in;
typedef struct calculator calculator;

const built_in *built_in_named(const char *iri); /* or NULL */
bool built_in_takes(const built_in *relation, uint32_t argument_count);

/* EXPR_LESS to EXPR_GREATER for the six comparisons, and EXPR_NONE for the rest; and back, to the IRI. */
expr_kind built_in_comparison(const built_in *relation);
const char *comparison_built_in(expr_kind comparison);

/* Whether the arguments that are not 0 settle the others. */
bool built_in_ready(const built_in *relation, id_span arguments);

calculator *built_in_calculator(arena *arena, kb *kb, datatypes *map);

/* Takes literals, with 0 for what is to be computed, and appends to `solutions` all the arguments of each
 * solution. What it computes are canonical literals. It refuses, at `where`, a value that it cannot use. */
void built_in_solve(calculator *calculator, const built_in *relation, id_span arguments, place where,
                    arena *arena, ids *solutions);

/* The data range of the values v for which `v comparison literal` holds, or 0 if there is no plain one. */
expr_id comparison_range(calculator *calculator, expr_kind comparison, expr_id literal, place where);

#endif
