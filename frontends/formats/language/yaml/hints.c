#include "frontends/formats/language/yaml/hints.h"

#include "frontends/formats/text/source.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *syntax_hint(place where) {
    const char *line = where.source->text + place_offset((place){where.source, where.line, 1});
    const char *at = where.source->text + place_offset(where);
    size_t length = strcspn(line, "\n");
    if (*at == '\t' || memchr(line, '\t', strspn(line, " \t")))
        return "; YAML is indented with spaces, never with tabs";
    if (strncmp(at, "```", 3) == 0)
        return "; take out the lines of Markdown's code fence";
    if (at - line >= 2 && strncasecmp(at - 2, "\\uD", 3) == 0)
        return "; YAML has no surrogate pairs, so write the character itself";
    if (at > line && (*at == '\\' || at[-1] == '\\'))
        return "; inside YAML's double quotes, a backslash is doubled";
    const char *value = line + strspn(line, " -");
    const char *colon = memmem(value, (size_t)(line + length - value), ": ", 2);
    if (colon && colon < at && !strchr("'\"{[", *value))
        value = colon + strspn(colon + 1, " ") + 1;
    if (value < at && *value && strchr("'\"{", *value))
        return "; YAML takes a leading quote or brace for its own, so put all of the text in quotes or after "
               "`>-`";
    if (*at == ':')
        return "; if the colon belongs to the text, put all of the text in quotes";
    if (*at == '[' || *at == '{')
        return "; inside YAML's [...] or {...}, put a text with brackets in quotes";
    return "";
}

static void add_hint(failure *record, const char *hint) {
    size_t length = strlen(record->message);
    if (record->status == STATUS_BAD_INPUT)
        (void)snprintf(record->message + length, sizeof record->message - length, " (%s)", hint);
}

void hint_at_list_item(failure *record, const snippet *item) {
    if (item->style != STYLE_PLAIN || strcmp(record->file, item->where.source->name) != 0)
        return;
    size_t indent = strspn(record->quote, " ");
    if (item->text[0] == '-' && record->quote[indent] == '-' && record->quote[indent + 1] != ' ')
        add_hint(record, "an item of a list needs a space after the `-`");
    else if (record->line > item->where.line && !strstr(record->message, "in a macro") &&
             (record->quote[indent] == '-' || record->column == indent + 1))
        add_hint(
            record,
            "YAML joins this line to the one above; each axiom starts with `- `, indented like the others");
}

void hint_at_lookalikes(failure *record) {
    if (strstr(record->message, "curly quote") || strstr(record->message, "U+00A0"))
        return;
    if (strstr(record->quote, "\u00A0"))
        add_hint(record, "this line has a non-breaking space, U+00A0, which YAML takes for a letter");
    else if (strstr(record->quote, "“") || strstr(record->quote, "‘"))
        add_hint(record, "this line has curly quotes, which YAML takes for letters");
}
