/* Writes bare names and file paths as IRIs, with percent escapes, and reads them back. */
#include "frontends/formats/owl/iri.h"

#include <stdlib.h>
#include <string.h>

const prefix_span standard_prefixes = {
    (const prefix[]){
        {"owl", OWL_NAMESPACE}, {"rdf", RDF_NAMESPACE}, {"rdfs", RDFS_NAMESPACE}, {"xsd", XSD_NAMESPACE}},
    4};

static bool is_hex_digit(char byte) {
    return is_ascii_digit(byte) || (byte >= 'a' && byte <= 'f') || (byte >= 'A' && byte <= 'F');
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
        bool plain = is_ascii_letter(*string) || is_ascii_digit(*string) ||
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
