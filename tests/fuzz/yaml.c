/* Decoding and the YAML reader; then the printer and the YAML writer on what was read. */
#include "frontends/formats/language/yaml.h"
#include "tests/language/round_trip.h"

static const char *read_documents(arena *arena, const source *source) {
    document_list documents = read_yaml(arena, source, (importer){0});
    const char *fault = NULL;
    for (uint32_t i = 0; i < documents.count && !fault; i++)
        fault = round_trip_fault(arena, documents.items[i]);
    return fault;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_reader(bytes, length, read_documents);
    return 0;
}
