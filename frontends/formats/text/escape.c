#include "frontends/formats/text/escape.h"

#include "frontends/formats/text/utf8.h"

#include <string.h>

/* The printable characters that mean something to each target. */
static const char *const markup[] = {
    [FOR_TERMINAL] = "",  [FOR_TSV] = "\\",      [FOR_DOT] = "\\\"&", [FOR_MARKDOWN] = "\\`*_[]<>|&~#$!",
    [FOR_XML] = "&<>\"'", [FOR_QUOTES] = "\\\"",
};

static void add_markup(text *out, escape_target target, char mark) {
    if (target == FOR_XML || (target == FOR_DOT && mark == '&'))
        text_add(out, mark == '&'   ? "&amp;"
                      : mark == '<' ? "&lt;"
                      : mark == '>' ? "&gt;"
                      : mark == '"' ? "&quot;"
                                    : "&#39;");
    else
        text_format(out, "\\%c", mark);
}

static void add_control(text *out, escape_target target, uint32_t code) {
    const char *letter = code == '\n' ? "n" : code == '\t' ? "t" : code == '\r' ? "r" : NULL;
    if (target == FOR_XML && (letter || (code >= 0x7F && code < 0xFFFE))) {
        text_format(out, "&#%u;", code);
        return;
    }
    text_add(out, target == FOR_DOT || target == FOR_MARKDOWN ? "\\\\" : "\\");
    if (letter)
        text_add(out, letter);
    else
        text_format(out, "u%04X", code);
}

void text_add_escaped_bytes(text *out, escape_target target, const char *bytes, size_t length) {
    const char *end = bytes + length;
    const char *pending = bytes;
    for (const char *at = bytes; at < end;) {
        if ((*at >= 'a' && *at <= 'z') || (*at >= 'A' && *at <= 'Z') || (*at >= '0' && *at <= '9')) {
            at++;
            continue;
        }
        uint32_t code;
        size_t size = utf8_decode(at, end, &code);
        bool control = !size || is_control_character(code);
        const char *next = at + (size ? size : 1);
        if (control || (size == 1 && strchr(markup[target], *at))) {
            text_add_bytes(out, pending, (size_t)(at - pending));
            pending = next;
            if (control)
                add_control(out, target, code);
            else
                add_markup(out, target, *at);
        }
        at = next;
    }
    text_add_bytes(out, pending, (size_t)(end - pending));
}

void text_add_escaped(text *out, escape_target target, const char *string) {
    text_add_escaped_bytes(out, target, string, strlen(string));
}

const char *escaped(arena *arena, escape_target target, const char *string) {
    text out = {.arena = arena};
    text_add_escaped(&out, target, string);
    return text_string(&out);
}
