/* A growing string in an arena. Start one as `text out = {.arena = arena}`. */
#ifndef DLC_COMPILER_BASE_TEXT_H
#define DLC_COMPILER_BASE_TEXT_H

#include "compiler/base/arena.h"

typedef struct {
    arena *arena;
    char *bytes;
    size_t length, capacity;
} text;

void text_add_bytes(text *out, const char *bytes, size_t length);
void text_add(text *out, const char *string);
void text_add_char(text *out, char byte);
void text_format(text *out, const char *format, ...) PRINTF_LIKE(2);

/* What has been written, with a terminator; valid until the next addition. */
const char *text_string(text *out);

#endif
