/* Arithmetic on data properties, as arithmetic on features.
 *
 * Each property in a sum gets a feature that stands for its value. Comparisons read the feature, and every
 * restriction on the property also confines the feature to the hull of its data range:
 *
 *     p some D    becomes    p has a number,  f in hull(D),  and if f is in hull(not D) as well,  p some D
 *
 * A model stays a model when each feature takes its property's value, so what becomes unsatisfiable was so
 * before. The converse can fail, since a feature may be 1/3 where the property is an xsd:decimal. */
#ifndef DLC_COMPILER_VALUES_NUMBERS_RELAX_H
#define DLC_COMPILER_VALUES_NUMBERS_RELAX_H

#include "compiler/values/numbers/numeric.h"

/* Sets of data properties. */
typedef struct {
    ids summed;     /* added up, or compared with more than a number */
    ids aggregated; /* those of them that are so over fillers */
} summed_properties;

/* Adds those under `root`. `seen` is by expression, and marks those that need no visit. */
void find_summed_properties(arena *arena, const exprs *table, expr_id root, bool *seen,
                            summed_properties *properties);

/* Values that are surely literals. A relaxation that is held to them loses models, but its own are likelier
 * to be real ones. */
typedef struct {
    bool used;
    uint32_t places; /* after the decimal point */
} grid;

typedef struct {
    expr_id property, feature; /* properties that always have the same value may share a feature */
    bool aggregated;           /* so its feature can be compared only with numbers */
    number step;               /* the property's value is this times the feature's */
    const value_set *values;   /* all that the property can have */
    expr_id has_number;
} stand_in;

typedef struct {
    arena *arena;
    kb *kb;
    datatypes *map;
    VEC(stand_in) stand_ins;
    axiom_list axioms;
    place where;
    map relaxed;   /* expression -> what it becomes */
    map originals; /* the other way round */
} relaxation;

/* A property that is not functional is refused, at the axiom that adds it up or else at `where`. */
relaxation *relaxation_new(arena *arena, kb *kb, axiom_span axioms, summed_properties properties, grid grid,
                           place where);

expr_id relaxed_concept(relaxation *loose, expr_id concept, place where);

/* The concept of the user's that became this one. */
expr_id unrelaxed(const relaxation *loose, expr_id concept);

#endif
