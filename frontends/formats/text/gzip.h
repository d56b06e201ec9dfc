/* Unpacking gzip, through zlib. */
#ifndef DLC_FRONTENDS_FORMATS_TEXT_GZIP_H
#define DLC_FRONTENDS_FORMATS_TEXT_GZIP_H

#include "compiler/base/arena.h"

bool is_gzip(const char *bytes, size_t length);

/* Gives the content of all the file's members, with room for a terminator, and sets `length` to its length.
 * A damaged file is bad input, and so is content of more than `limit` bytes, which is never held. */
char *gzip_unpack(arena *arena, const source *packed, size_t limit, size_t *length);

#endif
