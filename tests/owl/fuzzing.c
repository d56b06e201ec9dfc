#include "tests/owl/fuzzing.h"

#include "frontends/formats/load.h"
#include "frontends/formats/obo/obo.h"
#include "tests/owl/axiom_set.h"

#include <stdio.h>
#include <stdlib.h>

enum { MEMORY_CAP = 200 << 20 };

typedef struct {
    arena *arena;
    file_format format;
    const char *bytes;
    size_t length;
    document *read;
} trial;

static _Noreturn void report(const char *what, const char *detail) {
    fprintf(stderr, "%s: %s\n", what, detail);
    abort();
}

static void read_input(void *argument) {
    trial *job = argument;
    undecoded file = undecoded_copy(job->arena, "input", job->bytes, job->length);
    if (format_of_source(job->arena, source_adopt(job->arena, file,
                                                  &(legacy_guess){.suits = looks_like_obo})) != job->format)
        return;
    load_options options = {.no_files = true, .skip_unsupported = true};
    job->read = load_bytes(job->arena, "input", job->bytes, job->length, &options).items[0];
}

/* The first writing escapes IRIs and drops trivial axioms, so the comparison starts after it. */
static void write_and_compare(void *argument) {
    static const file_format formats[] = {FORMAT_FUNCTIONAL, FORMAT_OWL_XML, FORMAT_RDF_XML, FORMAT_TURTLE,
                                          FORMAT_NTRIPLES};
    const trial *job = argument;
    document *first = written_and_read(job->arena, job->read, FORMAT_FUNCTIONAL);
    document *second = written_and_read(job->arena, first, formats[job->length % COUNT_OF(formats)]);
    const char *difference = first_difference(job->arena, first, second, LOGIC_ONLY);
    if (difference)
        report("the axioms changed", difference);
}

void fuzz_owl_reader(file_format format, const uint8_t *bytes, size_t length) {
    context context = {.memory_limit = MEMORY_CAP};
    trial job = {arena_new(&context), format, (const char *)bytes, length, NULL};
    status outcome = guarded(&context, read_input, &job);
    if (outcome == STATUS_BUG || (outcome == STATUS_BAD_INPUT && !context.failure.file[0]))
        report("an error has no place", context.failure.message);
    outcome = job.read ? guarded(&context, write_and_compare, &job) : STATUS_OK;
    if (outcome == STATUS_BUG || outcome == STATUS_BAD_INPUT)
        report("what was written cannot be read", context.failure.message);
    arena_free(job.arena);
}
