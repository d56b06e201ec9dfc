/* The feature values of fillers and members.
 *
 * A named filler takes the value that the aggregating node gave its stand-in. Any value between the same
 * comparisons suits its own label as well. Two nodes may give it different ones; then the comparisons are
 * refined, so that the ground problem decides the value. */
#ifndef DLC_RUNTIME_ABOX_FEATURES_H
#define DLC_RUNTIME_ABOX_FEATURES_H

#include "runtime/abox/census.h"

/* The value of the bundle's member that is numbered `place`, from 0. */
static inline number value_in_bundle(const feature_values *values, number place) {
    return number_compare(place, values->leading) < 0 ? values->leading_value : values->value;
}

/* (member, FEATURE) -> NUMBER: the values that aggregates count on. Records a violation where two differ. */
map aggregated_members(world *world, arena *arena);

#endif
