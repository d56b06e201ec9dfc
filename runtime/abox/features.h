/* The value of an individual's feature is one constant or one unknown, which all sums over it share. */
#ifndef DLC_RUNTIME_ABOX_FEATURES_H
#define DLC_RUNTIME_ABOX_FEATURES_H

#include "runtime/abox/individuals.h"

/* A SOME or LINEAR literal as: the constant plus the sum is at least 0, or above it. */
typedef struct {
    summands sum;
    number constant;
    bool strict;
} linear_form;

linear_form form_of(theory *theory, literal restriction, arena *arena);

static inline bool form_allows(const linear_form *form, number value) {
    return number_sign(value) >= form->strict;
}

/* The feature that a literal compares with a number, or 0. */
literal compared_feature(const theory *theory, literal subject);

/* Whether the comparisons among some literals leave the feature just one value. */
bool only_value_among(const theory *theory, id_span literals, literal feature, arena *arena, number *value);

/* NULL if the individual has none yet, so that its node's value holds. */
const summand *stored_feature(const abox *abox, individual_id id, literal feature);

/* Whether the feature has one value in all models, as far as is known. */
bool constant_feature(abox *abox, individual_id id, literal feature, number *value);

/* Whether a LINEAR literal has only features with constant values, and they make it true. */
bool value_meets(const abox *abox, individual_id id, literal comparison);

summand feature_of(abox *abox, individual_id id, literal feature); /* makes it if need be */
number present_feature(abox *abox, individual_id id, literal feature);
void give_feature(abox *abox, individual_id id, feature_value given);

#endif
