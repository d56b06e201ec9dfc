#include "frontends/formats/text/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_ONLY = 16 + MAX_WBITS, STEP = 1 << 20, USUAL_RATIO = 4 };

bool is_gzip(const char *bytes, size_t length) {
    return length >= 2 && bytes[0] == '\x1F' && bytes[1] == '\x8B';
}

static void end_stream(void *stream) {
    (void)inflateEnd(stream);
}

/* Zero bytes may pad the last member. */
static bool has_more(z_stream *stream) {
    for (; stream->avail_in && !*stream->next_in; stream->avail_in--)
        stream->next_in++;
    return stream->avail_in > 0;
}

static size_t least(size_t left, size_t right) {
    return left < right ? left : right;
}

char *gzip_unpack(arena *arena, const source *packed, size_t limit, size_t *length) {
    context *context = arena_context(arena);
    place file = {.source = packed};
    struct arena *scratch = arena_child(arena);
    z_stream *stream = NEW(scratch, z_stream);
    *stream = (z_stream){.next_in = (const Bytef *)packed->text, .avail_in = (uInt)packed->length};
    int state = inflateInit2(stream, GZIP_ONLY);
    arena_defer(scratch, end_stream, stream);
    char *bytes = NULL;
    size_t capacity = 0;
    size_t filled = 0;
    while (state == Z_OK && filled <= limit) {
        check_limits(context);
        if (filled + 1 >= capacity) {
            size_t larger = least(capacity ? 2 * capacity : USUAL_RATIO * packed->length, limit + 2);
            bytes = arena_grow(arena, bytes, capacity, larger);
            capacity = larger;
        }
        stream->next_out = (Bytef *)bytes + filled;
        stream->avail_out = (uInt)least(capacity - filled - 1, STEP);
        state = inflate(stream, Z_NO_FLUSH);
        filled = (size_t)((char *)stream->next_out - bytes);
        if (state == Z_STREAM_END && has_more(stream))
            state = inflateReset(stream);
    }
    if (filled > limit)
        fail(context, STATUS_BAD_INPUT, file, "this unpacks to more than the limit of %zu MiB", limit >> 20U);
    if (state == Z_MEM_ERROR)
        fail(context, STATUS_LIMIT, NOWHERE, "out of memory");
    if (state != Z_STREAM_END)
        fail(context, STATUS_BAD_INPUT, file, "the compressed file is damaged: %s",
             stream->msg ? stream->msg : "it ends too early");
    arena_free(scratch);
    *length = filled;
    return bytes;
}
