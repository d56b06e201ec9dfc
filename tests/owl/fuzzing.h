/* What the fuzz targets of the OWL readers share. */
#ifndef DLC_TESTS_OWL_FUZZING_H
#define DLC_TESTS_OWL_FUZZING_H

#include "frontends/formats/format.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Reads a document of one format, and aborts unless it is accepted or has a located error. What is accepted
 * must then keep its axioms through a format that the length picks, or be refused by that format's writer. */
void fuzz_owl_reader(file_format format, const uint8_t *bytes, size_t length);

#endif
