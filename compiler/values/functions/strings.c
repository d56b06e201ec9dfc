/* Strings are sequences of code points, counted from 1. Results have no language. */
#include "compiler/base/utf8.h"
#include "compiler/values/functions/operand.h"

#include <math.h>
#include <string.h>
#include <wctype.h>

#define WHITE_SPACE " \t\r\n"

enum { SHARP_S = 0xDF };

static bool are_strings(const call *call) {
    for (uint32_t i = 0; i < call->count; i++)
        if (call->inputs[i].sort != OPERAND_STRING)
            return false;
    return true;
}

static ids characters_of(arena *scratch, const char *string) {
    ids characters = {0};
    for (const char *end = string + strlen(string); string < end;) {
        uint32_t code = REPLACEMENT_CHARACTER;
        size_t size = utf8_decode(string, end, &code);
        vec_push(scratch, &characters, code);
        string += size ? size : 1;
    }
    return characters;
}

static void free_locale(void *locale) {
    freelocale(locale);
}

static locale_t unicode_locale(calculator *calculator) {
    if (calculator->unicode)
        return calculator->unicode;
    locale_t made = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    if (!made)
        cannot_compute(calculator, "letter case needs the locale C.UTF-8, which this system lacks");
    arena_defer(calculator->arena, free_locale, made);
    return calculator->unicode = made;
}

static const char *in_case(const call *call, const char *string, bool upper) {
    locale_t locale = unicode_locale(call->calculator);
    ids characters = characters_of(call->scratch, string);
    text out = {.arena = call->scratch};
    vec_each (code, characters) {
        if (upper && *code == SHARP_S)
            text_add(&out, "SS");
        else
            utf8_add(&out, upper ? towupper_l(*code, locale) : towlower_l(*code, locale));
    }
    return text_string(&out);
}

operand change_case(const call *call) {
    return are_strings(call) ? string_operand(in_case(call, call->inputs[0].text, call->variant == 'u'))
                             : NO_OPERAND;
}

operand test_strings(const call *call) {
    if (!are_strings(call))
        return NO_OPERAND;
    bool any_case = call->variant == 'C' || call->variant == '=';
    const char *whole = any_case ? in_case(call, call->inputs[0].text, true) : call->inputs[0].text;
    const char *part = any_case ? in_case(call, call->inputs[1].text, true) : call->inputs[1].text;
    size_t length = strlen(part);
    switch (call->variant) {
    case '=':
        return boolean_operand(!strcmp(whole, part));
    case 's':
        return boolean_operand(!strncmp(whole, part, length));
    case 'e':
        return boolean_operand(strlen(whole) >= length && !strcmp(whole + strlen(whole) - length, part));
    default:
        return boolean_operand(strstr(whole, part));
    }
}

/* A value that is no string gives its canonical form. */
operand concatenate(const call *call) {
    text out = {.arena = call->scratch};
    for (uint32_t i = 0; i < call->count; i++)
        text_add(&out, call->inputs[i].text);
    return string_operand(text_string(&out));
}

static double position_input(const call *call, uint32_t index) {
    return floor(promoted(call->scratch, &call->inputs[index], OPERAND_DOUBLE).rounded + 0.5);
}

operand substring(const call *call) {
    const operand *inputs = call->inputs;
    if (inputs[0].sort != OPERAND_STRING || !is_numeric(&inputs[1]) || !is_numeric(&inputs[call->count - 1]))
        return NO_OPERAND;
    double start = position_input(call, 1);
    double end = call->count > 2 ? start + position_input(call, 2) : INFINITY;
    ids characters = characters_of(call->scratch, inputs[0].text);
    text out = {.arena = call->scratch};
    for (uint32_t i = 1; i <= characters.count; i++)
        if (i >= start && i < end)
            utf8_add(&out, characters.items[i - 1]);
    return string_operand(text_string(&out));
}

operand string_length(const call *call) {
    return are_strings(call)
               ? rational_operand(number_of(characters_of(call->scratch, call->inputs[0].text).count))
               : NO_OPERAND;
}

operand normalize_space(const call *call) {
    if (!are_strings(call))
        return NO_OPERAND;
    text out = {.arena = call->scratch};
    for (const char *at = call->inputs[0].text; *(at += strspn(at, WHITE_SPACE));) {
        size_t length = strcspn(at, WHITE_SPACE);
        text_add(&out, out.length ? " " : "");
        text_add_bytes(&out, at, length);
        at += length;
    }
    return string_operand(text_string(&out));
}

operand translate_characters(const call *call) {
    if (!are_strings(call))
        return NO_OPERAND;
    ids characters = characters_of(call->scratch, call->inputs[0].text);
    ids from = characters_of(call->scratch, call->inputs[1].text);
    ids to = characters_of(call->scratch, call->inputs[2].text);
    map places = {0};
    for (uint32_t i = from.count; i > 0; i--)
        map_put(call->scratch, &places, from.items[i - 1], i);
    text out = {.arena = call->scratch};
    vec_each (code, characters) {
        uint32_t position = map_get(&places, *code);
        if (position <= to.count)
            utf8_add(&out, position ? to.items[position - 1] : *code);
    }
    return string_operand(text_string(&out));
}

operand split_string(const call *call) {
    if (!are_strings(call))
        return NO_OPERAND;
    const char *whole = call->inputs[0].text;
    const char *found = strstr(whole, call->inputs[1].text);
    if (!found)
        return string_operand("");
    return string_operand(call->variant == 'a' ? found + strlen(call->inputs[1].text)
                                               : arena_string(call->scratch, whole, (size_t)(found - whole)));
}

/* IRIs, after RFC 3986 */

/* A part that is missing is NULL, but there is always a path. */
typedef struct {
    const char *scheme, *authority, *path, *query, *fragment;
} uri;

/* After `mark`, the text up to one of the `ends`. */
static const char *take_part(arena *scratch, const char **at, const char *mark, const char *ends) {
    if (strncmp(*at, mark, strlen(mark)) != 0)
        return NULL;
    const char *start = *at + strlen(mark);
    *at = start + strcspn(start, ends);
    return arena_string(scratch, start, (size_t)(*at - start));
}

static uri parse_uri(arena *scratch, const char *at) {
    uri parts = {0};
    if (*at != ':' && at[strcspn(at, ":/?#")] == ':') {
        parts.scheme = take_part(scratch, &at, "", ":");
        at++;
    }
    parts.authority = take_part(scratch, &at, "//", "/?#");
    size_t length = strcspn(at, "?#");
    parts.path = arena_string(scratch, at, length);
    at += length;
    parts.query = take_part(scratch, &at, "?", "#");
    parts.fragment = take_part(scratch, &at, "#", "");
    return parts;
}

static operand uri_operand(arena *scratch, uri parts) {
    const char *const pieces[][3] = {
        {"", parts.scheme, ":"},
        {"//", parts.authority, ""},
        {parts.authority && *parts.path && *parts.path != '/' ? "/" : "", parts.path, ""},
        {"?", parts.query, ""},
        {"#", parts.fragment, ""}};
    text out = {.arena = scratch};
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        if (pieces[i][1])
            text_format(&out, "%s%s%s", pieces[i][0], pieces[i][1], pieces[i][2]);
    return string_operand(text_string(&out));
}

static const char *without_dot_segments(arena *scratch, const char *path) {
    text out = {.arena = scratch};
    while (*path) {
        bool slash = *path == '/';
        size_t length = strcspn(path + slash, "/");
        bool dots = length && length <= 2 && strspn(path + slash, ".") == length;
        if (!dots)
            text_add_bytes(&out, path, slash + length);
        while (dots && length == 2 && out.length && out.bytes[--out.length] != '/')
            continue;
        path += slash + length;
        text_add(&out, dots && slash && !*path ? "/" : "");
    }
    return text_string(&out);
}

/* A base that ends in `#` is a namespace, and a bare name continues it. */
operand resolve_uri(const call *call) {
    arena *scratch = call->scratch;
    if (!are_strings(call))
        return NO_OPERAND;
    uri made = parse_uri(scratch, call->inputs[0].text);
    uri base = parse_uri(scratch, call->inputs[1].text);
    if (base.fragment && !*base.fragment && !strpbrk(call->inputs[0].text, ":/?#"))
        return string_operand(arena_format(scratch, "%s%s", call->inputs[1].text, call->inputs[0].text));
    if (!made.scheme && !made.authority) {
        const char *slash = strrchr(base.path, '/');
        made.authority = base.authority;
        made.query = made.query || *made.path ? made.query : base.query;
        if (!*made.path)
            made.path = base.path;
        else if (*made.path != '/' && (slash || base.authority))
            made.path =
                arena_format(scratch, "%.*s/%s", slash ? (int)(slash - base.path) : 0, base.path, made.path);
    }
    made.scheme = made.scheme ? made.scheme : base.scheme;
    made.path = without_dot_segments(scratch, made.path);
    return uri_operand(scratch, made);
}

static const char *unless_empty(const operand *part) {
    return *part->text ? part->text : NULL;
}

/* The scheme, host, port, path, query and fragment. */
operand join_uri(const call *call) {
    const operand *parts = call->inputs;
    const char *authority = unless_empty(&parts[2])
                                ? arena_format(call->scratch, "%s:%s", parts[1].text, parts[2].text)
                                : unless_empty(&parts[1]);
    return uri_operand(call->scratch, (uri){unless_empty(&parts[0]), authority, parts[3].text,
                                            unless_empty(&parts[4]), unless_empty(&parts[5])});
}

operands split_uri(const call *call) {
    operands found = {0};
    if (!are_strings(call))
        return found;
    uri parts = parse_uri(call->scratch, call->inputs[0].text);
    const char *host = parts.authority ? parts.authority : "";
    const char *port = strrchr(host, ':');
    if (port && !port[1 + strspn(port + 1, "0123456789")])
        host = arena_string(call->scratch, host, (size_t)(port++ - host));
    else
        port = NULL;
    const char *const texts[] = {parts.scheme, host, port, parts.path, parts.query, parts.fragment};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        vec_push(call->scratch, &found, string_operand(texts[i] ? texts[i] : ""));
    return found;
}
