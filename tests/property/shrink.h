/* Shrinking a sample that shows a fault, until no single step keeps the fault. */
#ifndef DLC_TESTS_PROPERTY_SHRINK_H
#define DLC_TESTS_PROPERTY_SHRINK_H

#include "tests/property/sample.h"

typedef bool (*sample_test)(const sample *candidate, void *data);

void shrink_sample(sample *faulty, sample_test still_faulty, void *data);

#endif
