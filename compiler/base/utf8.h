/* UTF-8, one character at a time. */
#ifndef DLC_COMPILER_BASE_UTF8_H
#define DLC_COMPILER_BASE_UTF8_H

#include "compiler/base/text.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD, LAST_CHARACTER = 0x10FFFF };

static inline bool utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static inline bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

/* Reads the character at `at`, which is before `end`. Gives its length in bytes, or 0 if it is malformed. */
size_t utf8_decode(const char *at, const char *end, uint32_t *code);

void utf8_add(text *out, uint32_t code);

#endif
