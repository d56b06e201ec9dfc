/* The calls that need no session. */
#include "frontends/dlc.h"

#include "backends/solver.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/spelling.h"

#include <nettle/sha2.h>
#include <stdio.h>
#include <string.h>

const char *dlc_version(void) {
    return DLC_VERSION;
}

const char *dlc_solver_version(void) {
    return backend_version();
}

const char *dlc_status_name(dlc_status status) {
    static const char *const names[] = {"ok", "inconsistent", "bad_input", "unknown", "refused", "bug"};
    return names[(unsigned)status < COUNT_OF(names) ? status : DLC_BUG];
}

void dlc_hash(const char *bytes, size_t length, char hash[DLC_HASH_SIZE]) {
    struct sha256_ctx state;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&state);
    if (length)
        sha256_update(&state, length, (const uint8_t *)bytes);
    sha256_digest(&state, sizeof digest, digest);
    for (size_t i = 0; i < sizeof digest; i++)
        snprintf(hash + 2 * i, 3, "%02x", digest[i]);
}

typedef struct {
    context context;
    arena *arena;
    escape_target target;
    const char *string;
    char *result;
} escaping;

static void escape(void *argument) {
    escaping *job = argument;
    job->arena = arena_new(&job->context);
    job->result = strdup(escaped(job->arena, job->target, job->string));
}

char *dlc_escape(dlc_escape_target target, const char *string) {
    escaping job = {.target = target == DLC_FOR_JSON  ? FOR_QUOTES
                              : target == DLC_FOR_XML ? FOR_XML
                                                      : FOR_TERMINAL,
                    .string = string};
    guarded(&job.context, escape, &job);
    arena_free(job.arena);
    return job.result;
}

const char *dlc_suggest(const char *typed, const char *const *known, size_t count) {
    suggestion nearest = {.typed = typed};
    for (size_t i = 0; i < count; i++)
        suggestion_consider(&nearest, known[i]);
    return nearest.best;
}
