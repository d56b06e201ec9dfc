/* Changes to a sample that change no answer. */
#ifndef DLC_TESTS_PROPERTY_DISGUISE_H
#define DLC_TESTS_PROPERTY_DISGUISE_H

#include "tests/property/sample.h"

/* The sample in a new knowledge base, with other names, and axioms and operands in another order. Some
 * classes are also replaced by their complements, and some roles by their inverses. The questions keep their
 * order. */
sample disguised_sample(const sample *original, arena *arena);

#endif
