#include "frontends/formats/owl/iri.h"

#include <stdlib.h>
#include <string.h>

const prefix_span standard_prefixes = {
    (const prefix[]){
        {"owl", OWL_NAMESPACE}, {"rdf", RDF_NAMESPACE}, {"rdfs", RDFS_NAMESPACE}, {"xsd", XSD_NAMESPACE}},
    4};

slice slice_of(const char *string) {
    return (slice){string, strlen(string)};
}

bool slice_starts(slice text, const char *start) {
    size_t length = strlen(start);
    return text.length >= length && (!length || memcmp(text.bytes, start, length) == 0);
}

bool slice_is(slice text, const char *string) {
    return text.length == strlen(string) && slice_starts(text, string);
}

slice slice_trim(slice text) {
    while (text.length && is_white_space(text.bytes[0]))
        text = slice_after(text, 1);
    while (text.length && is_white_space(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/* With its colon; 0 if there is none. */
static size_t scheme_length(slice iri) {
    for (size_t i = 0; i < iri.length; i++) {
        char byte = iri.bytes[i];
        if (i && byte == ':')
            return i + 1;
        if (!is_letter(byte) && !(i && (is_digit(byte) || byte == '+' || byte == '-' || byte == '.')))
            break;
    }
    return 0;
}

bool iri_has_scheme(slice iri) {
    return scheme_length(iri) > 0;
}

/* Takes the last segment off the path that starts at `root`, and keeps the slash before it. */
static void drop_segment(text *out, size_t root) {
    while (out->length > root && out->bytes[out->length - 1] != '/')
        out->length--;
}

/* Appends a reference to the path that starts at `root`, following its `.` and `..` segments. */
static void add_segments(text *out, size_t root, slice rest) {
    while (rest.length && rest.bytes[0] != '?' && rest.bytes[0] != '#') {
        slice segment = {rest.bytes, 0};
        while (segment.length < rest.length && !strchr("/?#", rest.bytes[segment.length]))
            segment.length++;
        size_t taken = segment.length + (segment.length < rest.length && rest.bytes[segment.length] != '?' &&
                                         rest.bytes[segment.length] != '#');
        if (!slice_is(segment, ".") && !slice_is(segment, "..")) {
            text_add_bytes(out, rest.bytes, taken);
        } else if (segment.length == 2 && out->length > root + 1) {
            out->length--;
            drop_segment(out, root);
        }
        rest = slice_after(rest, taken);
    }
    text_add_bytes(out, rest.bytes, rest.length);
}

static void add_relative_path(text *out, const char *base, slice reference) {
    size_t scheme = scheme_length(slice_of(base));
    bool has_authority = strncmp(base + scheme, "//", 2) == 0;
    size_t root = has_authority ? scheme + 2 + strcspn(base + scheme + 2, "/?#") : scheme;
    if (slice_starts(reference, "//")) {
        text_add_bytes(out, base, scheme);
        text_add_bytes(out, reference.bytes, reference.length);
        return;
    }
    text_add_bytes(out, base, root);
    if (reference.bytes[0] != '/') {
        text_add_bytes(out, base + root, strcspn(base + root, "?#"));
        drop_segment(out, root);
        if (has_authority && out->length == root)
            text_add_char(out, '/');
    }
    add_segments(out, root, reference);
}

slice iri_resolve(text *buffer, const char *base, slice reference) {
    if (iri_has_scheme(reference))
        return reference;
    buffer->length = 0;
    if (!reference.length || reference.bytes[0] == '#' || reference.bytes[0] == '?') {
        text_add_bytes(buffer, base, strcspn(base, slice_starts(reference, "?") ? "?#" : "#"));
        text_add_bytes(buffer, reference.bytes, reference.length);
    } else {
        add_relative_path(buffer, base, reference);
    }
    return (slice){text_string(buffer), buffer->length};
}

const char *iri_resolved(arena *arena, const char *base, slice reference) {
    text buffer = {.arena = arena};
    slice iri = iri_resolve(&buffer, base, reference);
    return buffer.bytes ? buffer.bytes : arena_string(arena, iri.bytes, iri.length);
}

static bool is_hex_digit(char byte) {
    return is_digit(byte) || (byte >= 'a' && byte <= 'f') || (byte >= 'A' && byte <= 'F');
}

/* The byte that a percent escape at the start of `rest` stands for, or 0. */
static char escaped_byte(slice rest) {
    if (rest.length < 3 || rest.bytes[0] != '%' || !is_hex_digit(rest.bytes[1]) ||
        !is_hex_digit(rest.bytes[2]))
        return 0;
    return (char)strtol((char[]){rest.bytes[1], rest.bytes[2], '\0'}, NULL, 16);
}

/* Bytes beyond ASCII stay escaped if `ascii_only`, since they need not add up to UTF-8. */
static void add_unescaped(text *out, slice rest, bool ascii_only) {
    while (rest.length) {
        char byte = escaped_byte(rest);
        bool decoded = byte && !(ascii_only && (unsigned char)byte >= 0x80);
        text_add_bytes(out, decoded ? &byte : rest.bytes, 1);
        rest = slice_after(rest, decoded ? 3 : 1);
    }
}

bool starts_noncharacter(const char *string) {
    return string[0] == '\xEF' && string[1] == '\xBF' && (string[2] == '\xBE' || string[2] == '\xBF');
}

static void add_escaped(text *out, const char *string, const char *also) {
    for (; *string; string++) {
        unsigned char byte = (unsigned char)*string;
        if (starts_noncharacter(string)) {
            text_format(out, "%%EF%%BF%%%02X", (unsigned char)string[2]);
            string += 2;
            continue;
        }
        bool plain = is_letter(*string) || is_digit(*string) ||
                     (byte > ' ' && byte != 0x7F && !strchr("<>\"{}|\\^`", byte) && !strchr(also, byte));
        if (plain)
            text_add_char(out, *string);
        else
            text_format(out, "%%%02X", byte);
    }
}

slice iri_to_name(text *buffer, slice iri) {
    if (iri.length < sizeof BARE_NAMESPACE || iri.bytes[0] != 'u' || !slice_starts(iri, BARE_NAMESPACE))
        return iri;
    buffer->length = 0;
    add_unescaped(buffer, slice_after(iri, strlen(BARE_NAMESPACE)), true);
    slice name = {buffer->bytes, buffer->length};
    return iri_has_scheme(name) || slice_starts(name, "_:") ? iri : name;
}

void iri_add_name(text *out, const char *name) {
    bool bare = !iri_has_scheme(slice_of(name));
    if (bare)
        text_add(out, BARE_NAMESPACE);
    add_escaped(out, name, bare ? "%#[]" : "");
}

const char *iri_of_path(arena *arena, const char *absolute_path) {
    text iri = {.arena = arena};
    text_add(&iri, "file://");
    add_escaped(&iri, absolute_path, "%#?[]");
    return text_string(&iri);
}

const char *iri_to_path(arena *arena, const char *iri) {
    static const char *const starts[] = {"file://localhost/", "file:///", "file:/"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (!slice_starts(slice_of(iri), starts[i]))
            continue;
        const char *rest = iri + strlen(starts[i]) - 1;
        text path = {.arena = arena};
        add_unescaped(&path, (slice){rest, strcspn(rest, "#")}, false);
        return rest[1] == '/' ? NULL : text_string(&path);
    }
    return NULL;
}
