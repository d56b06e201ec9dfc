/* YAML folds and trims white space and has escapes, but it keeps all other characters in order. So the n-th
 * visible character of a scalar's value is the n-th that its source text stands for. */
#include "frontends/formats/language/grammar/snippet.h"

#include "frontends/formats/text/source.h"
#include "frontends/formats/text/utf8.h"

#include <stdlib.h>
#include <string.h>

static const char blanks[] = " \t\r\n";

snippet snippet_of_source(const source *source) {
    return (snippet){source->text, (uint32_t)source->length, STYLE_WHOLE, {source, 1, 1}};
}

static bool is_blank(unsigned long code) {
    return code == ' ' || code == '\t' || code == '\r' || code == '\n';
}

static const char *skip_to_content(const char *at, snippet_style style) {
    while (*at == '&' || *at == '!' || *at == '#') {
        at += strcspn(at, *at == '#' ? "\n" : blanks);
        at += strspn(at, blanks);
    }
    if (style == STYLE_BLOCK)
        return strchrnul(at, '\n');
    return at + (style != STYLE_PLAIN && *at);
}

/* Steps over the text of one character of the value. */
static const char *step(const char *at, snippet_style style, bool *visible) {
    *visible = !is_blank((unsigned char)*at) && strncmp(at, "\xC2\x85", 2) != 0; /* YAML folds U+0085 too */
    if (style == STYLE_SINGLE_QUOTED && at[0] == '\'' && at[1] == '\'')
        return at + 2;
    if (style == STYLE_DOUBLE_QUOTED && at[0] == '\\' && at[1]) {
        char digits[9] = {0};
        size_t count = strnlen(at + 2, at[1] == 'x' ? 2 : at[1] == 'u' ? 4 : at[1] == 'U' ? 8 : 0);
        memcpy(digits, at + 2, count);
        *visible = count ? !is_blank(strtoul(digits, NULL, 16)) : !strchr("ntr \t\r\n", at[1]);
        return at + 2 + count;
    }
    for (at++; utf8_continues(*at);)
        at++;
    return at;
}

place snippet_place(const snippet *snippet, size_t offset) {
    locator from = {.source = snippet->where.source};
    if (snippet->style == STYLE_WHOLE)
        return locate(&from, offset);
    if (!snippet->length)
        return snippet->where;
    size_t before = 0;
    for (size_t i = 0; i < offset; i++)
        before += !is_blank((unsigned char)snippet->text[i]) && !utf8_continues(snippet->text[i]);
    bool on_character = offset < snippet->length && !is_blank((unsigned char)snippet->text[offset]);
    const char *at = skip_to_content(from.source->text + place_offset(snippet->where), snippet->style);
    while (*at && (before || on_character)) {
        bool visible;
        const char *next = step(at, snippet->style, &visible);
        if (visible && !before--)
            break;
        at = next;
    }
    return locate(&from, (size_t)(at - from.source->text));
}
