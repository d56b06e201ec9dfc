#include "frontends/service/buffer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* An emptied buffer that is larger than this gives its memory back. */
enum { KEPT_CAPACITY = 1 << 18 };

void *must_have(void *allocation) {
    if (allocation)
        return allocation;
    fputs("dlc serve: out of memory\n", stderr);
    _exit(3);
}

/* Returns the end, after which `more` bytes and a terminator fit. */
static char *make_room(buffer *buffer, size_t more) {
    if (!buffer->bytes || buffer->length + more >= buffer->capacity) {
        buffer->capacity = buffer->length + buffer->length / 2 + more + 64;
        buffer->bytes = must_have(realloc(buffer->bytes, buffer->capacity));
    }
    return buffer->bytes + buffer->length;
}

void buffer_add(buffer *buffer, const void *bytes, size_t length) {
    char *end = make_room(buffer, length);
    if (length)
        memcpy(end, bytes, length);
    end[length] = 0;
    buffer->length += length;
}

void buffer_format(buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *formatted = NULL;
    int length = vasprintf(&formatted, format, arguments);
    va_end(arguments);
    buffer_add(buffer, must_have(length < 0 ? NULL : formatted), (size_t)length);
    free(formatted);
}

static int add_piece(const char *bytes, size_t length, void *buffer) {
    buffer_add(buffer, bytes, length);
    return 0;
}

void buffer_add_json(buffer *buffer, const json_t *value) {
    json_dump_callback(value, add_piece, buffer, JSON_COMPACT | JSON_ENCODE_ANY);
}

json_t *read_client_json(const char *bytes, size_t length, json_error_t *error) {
    size_t mark = length >= 3 && !memcmp(bytes, "\xEF\xBB\xBF", 3) ? 3 : 0;
    return json_loadb(bytes + mark, length - mark, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, error);
}

bool buffer_read(buffer *buffer, int descriptor, size_t most) {
    ssize_t got = read(descriptor, make_room(buffer, most), most);
    buffer->length += got > 0 ? (size_t)got : 0;
    buffer->bytes[buffer->length] = 0;
    return got > 0 || (got < 0 && (errno == EINTR || errno == EAGAIN));
}

void buffer_drop_front(buffer *buffer, size_t length) {
    buffer->length -= length;
    if (!buffer->length && buffer->capacity > KEPT_CAPACITY)
        buffer_free(buffer);
    else if (length)
        memmove(buffer->bytes, buffer->bytes + length, buffer->length + 1);
}

void buffer_free(buffer *buffer) {
    free(buffer->bytes);
    memset(buffer, 0, sizeof *buffer);
}
