/* Reads bytes as a model, checks it against a knowledge base with most kinds of axiom, and writes it in each
 * format. What was written as JSON must read back to the same text. */
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/model/json.h"
#include "frontends/formats/model/show.h"
#include "frontends/formats/text/source.h"
#include "runtime/checker/check.h"

#include <stdlib.h>
#include <string.h>

static const char knowledge[] = "features: {age: integer}\n"
                                "roles: [r SubPropertyOf t, t Transitive, t o inverse s SubPropertyOf u,\n"
                                "        r DisjointWith s, s Irreflexive]\n"
                                "tbox:\n"
                                "  - A SubClassOf u only B and inverse r max 2\n"
                                "  - B SubClassOf share(s, A) <= 1/2 or sum(age, s) > 3\n"
                                "  - C EquivalentTo degree(A and t some B) > 1/2\n"
                                "  - B SubClassOf p only xsd:integer\n";

typedef struct {
    arena *arena;
    const char *bytes;
    size_t length;
    kb *kb;
    const char *written;
} input;

static void read_back(void *argument) {
    input *in = argument;
    text again = {.arena = in->arena};
    write_model_json(&again, in->kb,
                     read_model_json(in->arena, in->kb, source_of_string(in->arena, "again", in->written)));
    if (strcmp(text_string(&again), in->written) != 0)
        abort();
}

static void exercise(void *argument) {
    input *in = argument;
    arena *arena = in->arena;
    kb *kb = in->kb = read_yaml(arena, source_of_string(arena, "kb", knowledge), (importer){0}).items[0]->kb;
    const model *read = read_model_json(arena, kb, source_decode(arena, "model", in->bytes, in->length));
    text out = {.arena = arena};
    write_model_json(&out, kb, read);
    in->written = arena_string(arena, out.bytes, out.length);
    if (guarded(arena_context(arena), read_back, in) == STATUS_BAD_INPUT)
        abort();
    write_model_text(&out, kb, read);
    write_model_dot(&out, kb, read);
    check_model(arena, kb, AXIOMS(kb->axioms), read);
    check_model(arena, kb, (axiom_span){0}, read);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    context context = {.memory_limit = (size_t)256 << 20U};
    input in = {.arena = arena_new(&context), .bytes = (const char *)bytes, .length = length};
    if (guarded(&context, exercise, &in) == STATUS_BUG)
        abort();
    arena_free(in.arena);
    return 0;
}
