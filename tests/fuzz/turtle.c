/* The reader of Turtle and N-Triples, and after it the writers. */
#include "tests/owl/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_owl_reader(FORMAT_TURTLE, bytes, length);
    return 0;
}
