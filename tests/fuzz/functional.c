/* The reader of Functional syntax, and after it the writers. The input is also read in short stretches. */
#include "tests/owl/fuzzing.h"
#include "tests/owl/stretches.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_owl_reader(FORMAT_FUNCTIONAL, bytes, length);
    reading_threads threads = {.jobs = 1, .stretch_bytes = 1 + length % 200};
    bool has_axioms = memmem(bytes, length, "Ontology(", strlen("Ontology("));
    const char *changed = has_axioms ? stretches_change((const char *)bytes, length, threads) : NULL;
    if (changed) {
        fprintf(stderr, "stretches change %s\n", changed);
        abort();
    }
    return 0;
}
