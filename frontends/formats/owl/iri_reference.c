/* Resolves IRI references against a base, as RFC 3986 does. */
#include "frontends/formats/owl/iri.h"

#include <string.h>

/* With its colon; 0 if there is none. */
static size_t scheme_length(slice iri) {
    for (size_t i = 0; i < iri.length; i++) {
        char byte = iri.bytes[i];
        if (i && byte == ':')
            return i + 1;
        if (!is_ascii_letter(byte) &&
            !(i && (is_ascii_digit(byte) || byte == '+' || byte == '-' || byte == '.')))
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
