/* Data values as numbers. A value is *numeric* if it lies in owl:real, or is a finite float or double. OWL
 * keeps those three apart, so one number can be several values. */
#ifndef DLC_COMPILER_VALUES_NUMBERS_NUMERIC_H
#define DLC_COMPILER_VALUES_NUMBERS_NUMERIC_H

#include "compiler/values/datatypes.h"
#include "compiler/values/line.h"

/* The data range of the numeric values, and that of those from a bound on. */
expr_id numeric_range(datatypes *map);
expr_id numeric_range_from(datatypes *map, number bound, bool strict);

/* A canonical literal in the set whose value is this number, or 0. */
expr_id literal_with_number(datatypes *map, const value_set *set, number value);

/* Intervals that hold the numbers of the set's numeric members. They may hold others too, such as those
 * between two integers, but an end is closed only if it is a member's. */
line numeric_hull(datatypes *map, const value_set *set, arena *arena);

/* Whether the set has a finite float or double; and whether it holds some of them, or of the decimals, but
 * not all of both, leaving single values aside. */
bool has_floats(const value_set *set, arena *arena);
bool tells_floats_apart(const value_set *set);

/* The built-in datatype with this IRI. */
expr_id datatype_named(datatypes *map, const char *iri);

#endif
