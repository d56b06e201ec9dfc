/* Users' text stays text: whatever writes a name, a label or a message passes it through here. In every
 * target, a control character or a malformed byte is shown as `\n`, `\t`, `\r` or `\u001B`, unless the target
 * has its own way to say it. */
#ifndef DLC_FRONTENDS_FORMATS_TEXT_ESCAPE_H
#define DLC_FRONTENDS_FORMATS_TEXT_ESCAPE_H

#include "compiler/base/text.h"

typedef enum {
    FOR_TERMINAL, /* one line; also a log line or a comment */
    FOR_TSV,      /* one field; a backslash is doubled */
    FOR_DOT,      /* between the double quotes of a label */
    FOR_MARKDOWN, /* running text or a table cell, not a code span */
    FOR_XML,      /* character data, or an attribute's value */
    FOR_QUOTES,   /* between double quotes in JSON, YAML, Turtle or a log's field */
} escape_target;

void text_add_escaped(text *out, escape_target target, const char *string);
void text_add_escaped_bytes(text *out, escape_target target, const char *bytes, size_t length);
const char *escaped(arena *arena, escape_target target, const char *string);

#endif
