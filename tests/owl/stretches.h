/* Reading in stretches, compared with reading from start to end. */
#ifndef DLC_TESTS_OWL_STRETCHES_H
#define DLC_TESTS_OWL_STRETCHES_H

#include "frontends/formats/language/document.h"

/* What differs between the two, or NULL: an id, a place, a warning or an error. */
const char *stretches_change(const char *bytes, size_t length, reading_threads threads);

#endif
