/* The Manchester reader; then the printer and the YAML writer on what was read. */
#include "frontends/formats/language/manchester.h"
#include "tests/language/round_trip.h"

static const char *read_frames(arena *arena, const source *source) {
    document *read = document_new(kb_new(arena), source);
    read_manchester(read, (importer){0});
    return round_trip_fault(arena, read);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_reader(bytes, length, read_frames);
    return 0;
}
