/* The reader of XML catalogs, and the way from an entry to a path. */
#include "frontends/formats/imports/catalog.h"
#include "frontends/formats/owl/iri.h"
#include "tests/owl/fuzzing.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    arena *arena;
    int file;
} trial;

static void read_and_look_up(void *argument) {
    const trial *job = argument;
    catalog *read = read_catalog(job->arena, arena_format(job->arena, "/proc/self/fd/%d", job->file));
    place where = NOWHERE;
    const char *iri = catalog_lookup(read, job->arena, "http://example.org/a", &where);
    const char *path = iri ? iri_to_path(job->arena, iri) : NULL;
    if ((iri && !where.line) || (path && path[0] != '/'))
        abort();
}

/* A catalog that names another is passed over, so that no file of this machine is opened. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (memmem(bytes, length, "nextC", strlen("nextC")) || memmem(bytes, length, "deleg", strlen("deleg")))
        return 0;
    context context = {0};
    trial job = {arena_new(&context), memfd_create("catalog", 0)};
    if (write(job.file, bytes, length) != (ssize_t)length ||
        guarded(&context, read_and_look_up, &job) == STATUS_BUG)
        abort();
    close(job.file);
    arena_free(job.arena);
    return 0;
}
