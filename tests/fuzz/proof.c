/* Reads bytes as a proof, writes it again, and checks it against a knowledge base with most kinds of axiom.
 * The knowledge base has a model, so no proof may show that it has none. */
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/proof/text.h"
#include "frontends/formats/text/source.h"
#include "runtime/checker/proof/verify.h"

#include <stdlib.h>

static const char knowledge[] =
    "unique_names: true\n"
    "features: {age: integer}\n"
    "roles: [r SubPropertyOf t, t Transitive, s Symmetric, s Irreflexive, p Functional]\n"
    "tbox:\n"
    "  - A SubClassOf r min 2 B and r only (age >= 3)\n"
    "  - B SubClassOf inverse r max 1 A and s exactly 1 B\n"
    "  - C EquivalentTo degree(A and t some B) > 1/2\n"
    "  - A HasKey p\n"
    "abox: [a Type A, a r b, a r c, a p 5]\n";

static const double seconds_allowed = 2;

typedef struct {
    arena *arena;
    const char *bytes;
    size_t length;
} input;

static void exercise(void *argument) {
    input *in = argument;
    arena *arena = in->arena;
    document *document = read_yaml(arena, source_of_string(arena, "kb", knowledge), (importer){0}).items[0];
    kb *kb = document->kb;
    const proof *read = read_proof(arena, document, source_decode(arena, "proof", in->bytes, in->length));
    text out = {.arena = arena};
    write_proof(&out, document, read);
    bool valid = !check_proof(proof_checker_new(arena, kb, (backend_options){0}), read).reason;
    vec_each (claim, read->claims)
        if (valid && claim->body == EXPR(&kb->exprs, AXIOM_SUBCLASS, THING, NOTHING))
            abort();
    write_obligations(&(text){.arena = arena}, kb, read);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    context context = {.memory_limit = (size_t)256 << 20U, .deadline = seconds_now() + seconds_allowed};
    input in = {.arena = arena_new(&context), .bytes = (const char *)bytes, .length = length};
    if (guarded(&context, exercise, &in) == STATUS_BUG)
        abort();
    arena_free(in.arena);
    return 0;
}
