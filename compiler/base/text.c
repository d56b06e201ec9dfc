#include "compiler/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Makes room for `more` bytes and a terminator. */
static char *room(text *out, size_t more) {
    if (out->length + more >= out->capacity) {
        size_t capacity = out->capacity ? out->capacity : 64;
        while (out->length + more >= capacity)
            capacity *= 2;
        out->bytes = arena_grow(out->arena, out->bytes, out->capacity, capacity);
        out->capacity = capacity;
    }
    return out->bytes + out->length;
}

void text_add_bytes(text *out, const char *bytes, size_t length) {
    if (length)
        memcpy(room(out, length), bytes, length);
    out->length += length;
}

void text_add(text *out, const char *string) {
    text_add_bytes(out, string, strlen(string));
}

void text_add_char(text *out, char byte) {
    *room(out, 1) = byte;
    out->length++;
}

void text_format(text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *end = room(out, length);
    va_start(arguments, format);
    (void)vsnprintf(end, length + 1, format, arguments);
    va_end(arguments);
    out->length += length;
}

const char *text_string(text *out) {
    *room(out, 0) = '\0';
    return out->bytes;
}
