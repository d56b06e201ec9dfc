/* What the axioms state outright about a data property. */
#ifndef DLC_COMPILER_VALUES_NUMBERS_PROPERTIES_H
#define DLC_COMPILER_VALUES_NUMBERS_PROPERTIES_H

#include "compiler/values/datatypes.h"

/* The data properties that include this one, itself too, as a set. */
id_span properties_above(datatypes *map, expr_id property);

/* The values that the ranges of all those allow. */
const value_set *stated_values(datatypes *map, expr_id property);

/* The concept of the elements that have a numeric value for the property. The property is refused at `where`
 * unless it, or one above it, is stated to be functional. */
expr_id has_number(datatypes *map, expr_id property, place where);

/* Whether a functional property is above both, so that an element with both has one value. */
bool share_one_value(datatypes *map, expr_id first, expr_id second);

#endif
