/* The one way from bytes to text. Every reader works on a `source` made here: valid UTF-8 without a
 * byte-order mark or NUL characters, followed by a terminator. */
#ifndef DLC_FRONTENDS_FORMATS_TEXT_SOURCE_H
#define DLC_FRONTENDS_FORMATS_TEXT_SOURCE_H

#include "compiler/base/arena.h"

/* Decodes a file, which may be gzipped: UTF-8, UTF-16, UTF-32, or whatever encoding its XML declaration
 * names. That part of the declaration is then blanked, so an XML parser takes the text for UTF-8. If the
 * first line ends in CRLF or CR, such endings become LF. A file that is empty, too large, binary or in an
 * undeclared legacy encoding is bad input. The name and the bytes are copied. */
const source *source_decode(arena *arena, const char *name, const char *bytes, size_t length);

/* A file's bytes, in an arena, with room for a terminator. */
typedef struct {
    const char *name;
    char *bytes;
    size_t length;
} undecoded;

undecoded undecoded_copy(arena *arena, const char *name, const char *bytes, size_t length);

/* In a text that `suits` accepts, bytes that are not UTF-8 are taken for Windows-1252. */
typedef struct {
    bool (*suits)(const char *text);
    place where; /* becomes that of the first such byte, or NOWHERE */
} legacy_guess;

/* Decodes as `source_decode` does, but in place. `guess` may be NULL. */
const source *source_adopt(arena *arena, undecoded file, legacy_guess *guess);

/* Decodes a file from an encoding that the user has named. */
const source *source_decode_from(arena *arena, source raw, const char *encoding);

/* Copies a UTF-8 string, such as a concept from the command line. It may be empty. */
const source *source_of_string(arena *arena, const char *name, const char *string);

/* Turns byte offsets into places, in time linear in the distance from the last offset. Start one as
 * `locator at = {.source = source}`. */
typedef struct {
    const source *source;
    size_t offset;
    uint32_t lines_before, columns_before;
} locator;

place locate(locator *from, size_t offset);

/* The byte offset of a place in its source, or the nearest one that there is. */
size_t place_offset(place where);

#endif
