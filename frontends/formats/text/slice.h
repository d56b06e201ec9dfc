/* Pieces of a text that something else owns. */
#ifndef DLC_FRONTENDS_FORMATS_TEXT_SLICE_H
#define DLC_FRONTENDS_FORMATS_TEXT_SLICE_H

#include <stdbool.h>
#include <stddef.h>

/* It need not be terminated. */
typedef struct {
    const char *bytes;
    size_t length;
} slice;

slice slice_of(const char *string);
bool slice_is(slice text, const char *string);
bool slice_is_any_case(slice text, const char *string);
bool slice_starts(slice text, const char *start);
slice slice_trim(slice text);

static inline slice slice_after(slice text, size_t skipped) {
    return (slice){text.bytes + skipped, text.length - skipped};
}

static inline bool is_white_space(char byte) {
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static inline bool is_ascii_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static inline bool is_ascii_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/* The arguments for "%.*s", cut to a length that suits a message. */
#define SHOWN(text) (int)((text).length < 300 ? (text).length : 300), (text).bytes

#endif
