/* The values that a search has found for the features of some elements that are otherwise alike. */
#ifndef DLC_RUNTIME_STORE_VALUATION_H
#define DLC_RUNTIME_STORE_VALUATION_H

#include "compiler/normal/terms.h"

/* The first `leading` elements have one value of the feature, and the others another. */
typedef struct {
    literal feature;
    number leading, leading_value, value;
} feature_values;

typedef VEC(feature_values) valuation;

#endif
