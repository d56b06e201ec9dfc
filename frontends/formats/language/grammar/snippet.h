/* A string to be parsed, with enough about its origin to find any of its characters in the source again. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_SNIPPET_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_SNIPPET_H

#include "compiler/base/context.h"

/* Either the whole source, or a YAML scalar in one of its styles. */
typedef enum {
    STYLE_WHOLE,
    STYLE_PLAIN,
    STYLE_SINGLE_QUOTED,
    STYLE_DOUBLE_QUOTED,
    STYLE_BLOCK
} snippet_style;

typedef struct {
    const char *text; /* terminated */
    uint32_t length;
    snippet_style style;
    place where; /* of a scalar's first character: its anchor, tag, quote or block header, if it has one */
} snippet;

snippet snippet_of_source(const source *source);

/* Where the byte at `offset` was written. This scans the source, so it is for messages. */
place snippet_place(const snippet *snippet, size_t offset);

#endif
