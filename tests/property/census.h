/* Samples with 5 to 30 individuals, shaped like data: groups of names that are alike, roles that are closed
 * or nearly so, values that several individuals count, and bounds that are just met.
 *
 * Each starts as a random model, of which the assertions tell a part. In half of the samples every bound
 * holds in that model. In the others some are off by one, so that they lie on either side of what is
 * satisfiable. */
#ifndef DLC_TESTS_PROPERTY_CENSUS_H
#define DLC_TESTS_PROPERTY_CENSUS_H

#include "tests/property/grammar.h"

sample random_census(grammar *grammar, uint64_t seed);

#endif
