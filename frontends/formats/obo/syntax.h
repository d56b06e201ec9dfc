/* The syntax of OBO. A file is a header and frames, and each of their lines is a clause:
 *
 *     [Term]
 *     relationship: bears OR:5 {cardinality="2"} ! a comment
 *     tag           value       qualifiers
 *
 * All slices point into the source, so they still have their backslashes. */
#ifndef DLC_FRONTENDS_FORMATS_OBO_SYNTAX_H
#define DLC_FRONTENDS_FORMATS_OBO_SYNTAX_H

#include "compiler/base/text.h"
#include "compiler/base/vec.h"
#include "frontends/formats/text/slice.h"

typedef struct {
    slice tag; /* empty if the line is no clause */
    slice value, qualifiers;
    place where;
} obo_clause;

typedef enum { FRAME_HEADER, FRAME_TERM, FRAME_TYPEDEF, FRAME_INSTANCE, FRAME_OTHER } obo_frame_type;

/* Start one as `obo_frame frame = {.where.source = source}`. */
typedef struct {
    obo_frame_type type;
    place where;
    VEC(obo_clause) clauses;

    bool only_typedefs; /* the clauses of other frames are not wanted */
    size_t offset;      /* of the next frame */
    uint32_t lines_before;
} obo_frame;

/* Replaces the frame by the next one, or returns false. The first is the header, which may be empty. */
bool obo_next_frame(arena *arena, obo_frame *frame);

/* The type of the frame that starts at a line, or FRAME_HEADER if none does. */
obo_frame_type obo_frame_at(const char *line);

/* These take something off the start of `rest`, with the white space after it. Its bytes are NULL if it is
 * not there. */
slice obo_take_word(slice *rest);
slice obo_take_quoted(slice *rest); /* gives what is between the quotes */
slice obo_take_until(slice *rest, const char *stops);
bool obo_take_mark(slice *rest, char mark);
bool obo_take_qualifier(slice *rest, slice *name, slice *value);

/* The value of a qualifier; its bytes are NULL if the clause has none of that name. */
slice obo_qualifier(const obo_clause *clause, const char *name);

/* The text without its escapes: `written` itself, or the new content of `buffer`. */
slice obo_unescape(text *buffer, slice written);

#endif
