#include "frontends/formats/imports/cache.h"

#include "frontends/formats/imports/catalog.h"
#include "frontends/formats/imports/download.h"
#include "frontends/formats/imports/file.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/slice.h"

#include <errno.h>
#include <fcntl.h>
#include <nettle/sha2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define CATALOG_START                                                                                        \
    "<?xml version=\"1.0\"?>\n<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n"
#define CATALOG_END "</catalog>"

enum { HASH_BYTES = 12, LONGEST_SEGMENT = 60, LOCK_PAUSE_MICROSECONDS = 10000 };

const char *cache_catalog(arena *arena) {
    static const char *const places[][2] = {
        {"DLC_CACHE", ""}, {"XDG_CACHE_HOME", "/dlc/imports"}, {"HOME", "/.cache/dlc/imports"}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const char *folder = secure_getenv(places[i][0]);
        if (folder && *folder)
            return arena_format(arena, "%s%s/" CATALOG_NAME, folder, places[i][1]);
    }
    return NULL;
}

/* A hash of the address, and as much of its last segment as helps a person. */
static const char *file_name(arena *arena, const char *url) {
    struct sha256_ctx state;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&state);
    sha256_update(&state, strlen(url), (const uint8_t *)url);
    sha256_digest(&state, sizeof digest, digest);
    text name = {.arena = arena};
    for (size_t i = 0; i < HASH_BYTES; i++)
        text_format(&name, "%02x", digest[i]);
    text_add_char(&name, '-');
    const char *segment = strrchr(url, '/') + 1;
    for (size_t i = 0; segment[i] && i < LONGEST_SEGMENT; i++)
        if (is_ascii_letter(segment[i]) || is_ascii_digit(segment[i]) || strchr(".-_", segment[i]))
            text_add_char(&name, segment[i]);
    return text_string(&name);
}

static void make_folders(arena *arena, const char *file) {
    for (const char *slash = file; (slash = strchr(slash + 1, '/'));)
        (void)mkdir(arena_string(arena, file, (size_t)(slash - file)), S_IRWXU | S_IRWXG | S_IRWXO);
}

/* A file that goes with its arena, unless it has been renamed. */
typedef struct {
    char *path;
    int descriptor;
} draft;

static void drop_draft(void *argument) {
    const draft *file = argument;
    (void)close(file->descriptor);
    if (file->path)
        (void)unlink(file->path);
}

static draft *draft_beside(arena *arena, const char *path) {
    draft *file = NEW(arena, draft);
    file->path = arena_format(arena, "%s.part-XXXXXX", path);
    file->descriptor = mkostemp(file->path, O_CLOEXEC);
    if (file->descriptor < 0)
        return NULL;
    arena_defer(arena, drop_draft, file);
    return file;
}

static bool publish(draft *file, const char *path) {
    (void)fchmod(file->descriptor, S_IRUSR | S_IWUSR | S_IRGRP | S_IROTH);
    if (fsync(file->descriptor) != 0 || rename(file->path, path) != 0)
        return false;
    file->path = NULL;
    return true;
}

/* The lock lasts as long as the arena. Where the file system has no locks, the work goes on without one. */
static void lock_folder(arena *arena, const char *file) {
    draft *folder = NEW(arena, draft);
    folder->descriptor = open(path_folder(arena, file), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder->descriptor < 0)
        return;
    arena_defer(arena, drop_draft, folder);
    while (flock(folder->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        check_limits(arena_context(arena));
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
}

static bool add_entry(arena *arena, const char *catalog, const char *url, const char *name) {
    lock_folder(arena, catalog);
    const char *old = is_regular_file(catalog) ? read_source(arena, catalog, NOWHERE)->text : CATALOG_START;
    const char *entry =
        arena_format(arena, "<uri name=\"%s\" uri=\"%s\"/>", escaped(arena, FOR_XML, url), name);
    if (strstr(old, entry))
        return true;
    const char *end = strstr(old, CATALOG_END);
    const char *whole = arena_format(arena, "%.*s  %s\n" CATALOG_END "\n",
                                     (int)(end ? (size_t)(end - old) : strlen(old)), old, entry);
    draft *file = draft_beside(arena, catalog);
    return file && dprintf(file->descriptor, "%s", whole) >= 0 && publish(file, catalog);
}

static const char *cannot_write(arena *arena, const char *catalog) {
    char buffer[QUOTE_SIZE];
    const char *reason = strerror_r(errno, buffer, sizeof buffer);
    return arena_format(arena, "the cache %s cannot be written: %s", path_folder(arena, catalog), reason);
}

const char *cache_fetch(arena *arena, const char *url, download_check *check, void *state,
                        const char **problem) {
    const char *catalog = cache_catalog(arena);
    if (!catalog) {
        *problem = "there is no folder for the cache: set DLC_CACHE or HOME";
        return NULL;
    }
    const char *name = file_name(arena, url);
    const char *path = path_beside(arena, catalog, name);
    struct arena *scratch = arena_child(arena);
    make_folders(scratch, path);
    draft *file = draft_beside(scratch, path);
    *problem = file ? download(arena, url, file->descriptor) : cannot_write(arena, catalog);
    if (file && !*problem)
        *problem = check(state, url, file->path);
    if (file && !*problem && !(publish(file, path) && add_entry(scratch, catalog, url, name)))
        *problem = cannot_write(arena, catalog);
    arena_free(scratch);
    return *problem ? NULL : path;
}
