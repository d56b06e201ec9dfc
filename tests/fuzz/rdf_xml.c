/* The reader of RDF/XML, and after it the writers. */
#include "tests/owl/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_owl_reader(FORMAT_RDF_XML, bytes, length);
    return 0;
}
