/* What dlc prints or writes must read as what it was. Each function gives what went wrong, or NULL. */
#ifndef DLC_TESTS_LANGUAGE_ROUND_TRIP_H
#define DLC_TESTS_LANGUAGE_ROUND_TRIP_H

#include "frontends/formats/language/document.h"

typedef expr_id (*string_parser)(document *document, const source *text);

const char *printing_fault(arena *arena, document *document, expr_id id, string_parser parse);

/* Prints each axiom, and writes the whole as YAML. */
const char *round_trip_fault(arena *arena, document *document);

/* For a fuzzer: decodes the bytes and calls `read`, which may end in bad input, a refusal or a limit. Aborts
 * on anything else, on a fault that `read` gives, and on a message whose place is not in the text. */
void fuzz_reader(const uint8_t *bytes, size_t length,
                 const char *(*read)(arena *arena, const source *source));

#endif
