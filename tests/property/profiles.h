/* A profile is a part of the language that samples are drawn from. */
#ifndef DLC_TESTS_PROPERTY_PROFILES_H
#define DLC_TESTS_PROPERTY_PROFILES_H

#include "tests/property/grammar.h"

typedef struct {
    const char *name;
    uint32_t always, sometimes; /* constructs */
    bool census;                /* see census.h */
} sample_profile;

enum { PROFILE_COUNT = 15 };
extern const sample_profile sample_profiles[PROFILE_COUNT];

grammar grammar_of_profile(arena *arena, const sample_profile *profile, uint64_t seed);

/* The same seed gives the same sample. One in three is built to hold in a planted model. */
sample random_sample(arena *arena, const sample_profile *profile, uint64_t seed);

#endif
