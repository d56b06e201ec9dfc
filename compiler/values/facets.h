/* The facets of the built-in datatypes. */
#ifndef DLC_COMPILER_VALUES_FACETS_H
#define DLC_COMPILER_VALUES_FACETS_H

#include "compiler/values/builtin.h"

/* The members of `base`, a set of this type's values, that meet a FACET. The type must have that facet:
 * see `facet_objection`. */
const value_set *facet_values(const workshop *shop, const builtin *type, const value_set *base,
                              expr_id facet);

#endif
