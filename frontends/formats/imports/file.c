#include "frontends/formats/imports/file.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/owl/iri.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_READ = 1 << 16, POLL_MILLISECONDS = 50 };

static _Noreturn void fail_reading(arena *arena, const char *path, place asked) {
    char buffer[QUOTE_SIZE];
    const char *reason = strerror_r(errno, buffer, sizeof buffer);
    fail(arena_context(arena), STATUS_BAD_INPUT, asked, "cannot read %s: %s", path, reason);
}

static void close_file(void *descriptor) {
    (void)close(*(int *)descriptor);
}

/* Opening does not block, so that the time limit holds for a pipe that nobody writes to. */
static int open_file(arena *arena, const char *path, place asked) {
    int *descriptor = NEW(arena, int);
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (*descriptor < 0)
        fail_reading(arena, path, asked);
    arena_defer(arena, close_file, descriptor);
    return *descriptor;
}

static undecoded read_all(arena *arena, int descriptor, const char *name, place asked) {
    struct stat about;
    size_t known = fstat(descriptor, &about) == 0 && S_ISREG(about.st_mode) ? (size_t)about.st_size : 0;
    size_t capacity = known && known <= FILE_SIZE_LIMIT ? known + 1 : FIRST_READ;
    char *bytes = arena_alloc(arena, capacity, 1);
    for (size_t length = 0; known <= FILE_SIZE_LIMIT && length <= FILE_SIZE_LIMIT;) {
        check_limits(arena_context(arena));
        if (length == capacity) {
            capacity = length < FILE_SIZE_LIMIT / 2 ? 2 * length : (size_t)FILE_SIZE_LIMIT + 1;
            bytes = arena_grow(arena, bytes, length, capacity);
        }
        if (poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, POLL_MILLISECONDS) == 0)
            continue;
        ssize_t count = read(descriptor, bytes + length, capacity - length);
        if (count == 0)
            return (undecoded){name, bytes, length};
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            fail_reading(arena, name, asked);
        length += count > 0 ? (size_t)count : 0;
    }
    fail(arena_context(arena), STATUS_BAD_INPUT, asked, "%s is larger than the limit of %d MiB", name,
         FILE_SIZE_LIMIT >> 20);
}

undecoded read_bytes(arena *arena, const char *path, place asked) {
    struct arena *scratch = arena_child(arena);
    bool is_input = strcmp(path, "-") == 0;
    const char *name = is_input ? "<stdin>" : path;
    undecoded file = read_all(arena, is_input ? STDIN_FILENO : open_file(scratch, path, asked), name, asked);
    arena_free(scratch);
    return file;
}

const source *read_source(arena *arena, const char *path, place asked) {
    return source_adopt(arena, read_bytes(arena, path, asked), NULL);
}

bool is_regular_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

const char *path_folder(arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_string(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

const char *path_beside(arena *arena, const char *file, const char *path) {
    const char *folder = path[0] == '/' ? "" : path_folder(arena, file);
    return arena_format(arena, "%s%s", !*folder && strcmp(path, "-") == 0 ? "./" : folder, path);
}

const char *path_real(arena *arena, const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? arena_string(arena, real, strlen(real)) : NULL;
}

const char *path_base_iri(arena *arena, const char *path) {
    const char *real = is_regular_file(path) ? path_real(arena, path) : NULL;
    return real ? iri_of_path(arena, real) : BARE_BASE;
}
