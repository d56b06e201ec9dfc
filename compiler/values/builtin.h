/* The datatypes of OWL 2 and their facets. */
#ifndef DLC_COMPILER_VALUES_BUILTIN_H
#define DLC_COMPILER_VALUES_BUILTIN_H

#include "compiler/values/set.h"

typedef struct {
    const char *iri;
    literal_syntax syntax;
    value_space first, last;  /* the spaces that it has values in */
    const char *least, *most; /* of an integer type, or NULL */
    const char *pattern;      /* of a string type, or NULL */
} builtin;

/* What the sets of values are made with. `scratch` may be cleared between any two calls. */
typedef struct {
    arena *arena, *scratch;
    kb *kb;
    place where;
} workshop;

const builtin *builtin_named(const char *iri); /* or NULL */
const value_set *builtin_values(const workshop *shop, const builtin *type);

/* The members of `base`, a set of this type's values, that meet a FACET. */
const value_set *facet_values(const workshop *shop, const builtin *type, const value_set *base,
                              expr_id facet);

#endif
