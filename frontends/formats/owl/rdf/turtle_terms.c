/* The terminals of Turtle: IRIs, prefixed names, blank node labels, strings and numbers. */
#include "frontends/formats/owl/rdf/turtle.h"
#include "frontends/formats/text/utf8.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

enum { FIRST_LOW_SURROGATE = 0xDC00, SHORT_ESCAPE = 6, LONG_ESCAPE = 10 };

place turtle_place(turtle *in, const char *at) {
    return locate(&in->reader->at, (size_t)(at - in->reader->at.source->text));
}

#define malformed(in, at, format, ...)                                                                       \
    reader_fail((in)->reader, turtle_place(in, at), "malformed %s: " format,                                 \
                (in)->syntax ? (in)->syntax : "Turtle", ##__VA_ARGS__)

void turtle_fail_expecting(turtle *in, const char *wanted) {
    enum { SHOWN_BYTES = 40 };
    if (in->at == in->end)
        malformed(in, in->at, "expected %s, but the %s ends here", wanted, in->syntax ? "query" : "file");
    int length = 1;
    while (utf8_continues(in->at[length]) ||
           (length < SHOWN_BYTES && in->at[length] && !is_white_space(in->at[length])))
        length++;
    malformed(in, in->at, "expected %s, not '%.*s'", wanted, length, in->at);
}

static size_t space_at(const turtle *in, const char *at) {
    if ((unsigned char)*at < 0x80)
        return is_white_space(*at);
    uint32_t code = 0;
    size_t length = utf8_decode(at, in->end, &code);
    return is_space_character(code) ? length : 0;
}

void turtle_move_to(turtle *in, const char *at) {
    for (size_t skipped = 1; skipped; at += skipped)
        skipped = *at == '#' ? strcspn(at, "\r\n") : space_at(in, at);
    in->at = at;
}

/* Names */

static bool is_alphanumeric(char byte) {
    return is_ascii_letter(byte) || is_ascii_digit(byte);
}

static bool is_among(char byte, const char *set) {
    return byte && strchr(set, byte);
}

/* The length of the character at `at` if the grammar's PN_CHARS has it, and otherwise 0. */
static size_t name_character(const turtle *in, const char *at) {
    static const uint32_t ranges[][2] = {
        {0xB7, 0xB7},     {0xC0, 0xD6},     {0xD8, 0xF6},      {0xF8, 0x37D},    {0x37F, 0x1FFF},
        {0x200C, 0x200D}, {0x203F, 0x2040}, {0x2070, 0x218F},  {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
        {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
    if ((unsigned char)*at < 0x80)
        return is_alphanumeric(*at) || *at == '_' || *at == '-';
    uint32_t code = 0;
    size_t length = utf8_decode(at, in->end, &code);
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return length;
    return 0;
}

/* What only the local part of a prefixed name may hold. */
static size_t local_character(const char *at) {
    if (*at == '\\')
        return is_among(at[1], "_~.-!$&'()*+,;=/?#@%") ? 2 : 0;
    if (*at == '%')
        return is_among(at[1], HEX_DIGITS) && is_among(at[2], HEX_DIGITS) ? 3 : 0;
    return *at == ':';
}

/* A name may have dots, but not at either end. */
static const char *skip_name(const turtle *in, const char *at, bool is_local) {
    const char *end = at;
    if (*at == '.' || *at == '-')
        return at;
    for (;;) {
        size_t length = name_character(in, at);
        if (!length && is_local)
            length = local_character(at);
        if (length)
            end = at += length;
        else if (*at == '.')
            at++;
        else
            return end;
    }
}

static const char *skip_prefix(const turtle *in) {
    return is_ascii_digit(*in->at) || *in->at == '_' ? in->at : skip_name(in, in->at, false);
}

slice turtle_keyword(const turtle *in) {
    const char *end = skip_prefix(in);
    return (slice){in->at, *end == ':' ? 0 : (size_t)(end - in->at)};
}

slice turtle_prefix_name(turtle *in) {
    const char *colon = skip_prefix(in);
    if (*colon != ':')
        turtle_fail_expecting(in, "a prefix name and a colon");
    slice name = {in->at, (size_t)(colon - in->at)};
    turtle_move_to(in, colon + 1);
    return name;
}

/* Escapes */

/* Reads \uXXXX or \UXXXXXXXX, and gives its length; 0 if there is none. */
static size_t numeric_escape(const char *at, uint32_t *code) {
    size_t length = at[0] != '\\' ? 0 : at[1] == 'u' ? SHORT_ESCAPE : at[1] == 'U' ? LONG_ESCAPE : 0;
    char digits[LONG_ESCAPE] = {0};
    for (size_t i = 2; i < length; i++) {
        if (!is_among(at[i], HEX_DIGITS))
            return 0;
        digits[i - 2] = at[i];
    }
    *code = (uint32_t)strtoul(digits, NULL, 16);
    return length;
}

/* Appends the character of a numeric escape, and gives the escape's end. Java programs write UTF-16. */
static const char *add_numeric_escape(turtle *in, text *out, const char *at) {
    uint32_t code = 0;
    size_t length = numeric_escape(at, &code);
    if (!length)
        malformed(in, at, "expected \\u and 4 hexadecimal digits, or \\U and 8");
    uint32_t low = 0;
    size_t more = is_surrogate(code) && code < FIRST_LOW_SURROGATE ? numeric_escape(at + length, &low) : 0;
    if (more && is_surrogate(low) && low >= FIRST_LOW_SURROGATE) {
        length += more;
        code = 0x10000 + ((code & 0x3FFU) << 10U) + (low & 0x3FFU);
        tally_repair(in->reader->warnings, turtle_place(in, at), "it is read as one character",
                     "`%.*s` is a pair of surrogates, which Turtle does not have", (int)length, at);
    }
    if (is_surrogate(code) || code > LAST_CHARACTER)
        malformed(in, at, "`%.*s` is not a character", (int)length, at);
    utf8_add(out, code);
    return at + length;
}

static const char *add_string_escape(turtle *in, const char *at) {
    static const char written[] = "tbnrf\"'\\";
    static const char meant[] = "\t\b\n\r\f\"'\\";
    if (at[1] == 'u' || at[1] == 'U')
        return add_numeric_escape(in, &in->lexical, at);
    if (is_among(at[1], written)) {
        text_add_char(&in->lexical, meant[strchr(written, at[1]) - written]);
        return at + 2;
    }
    tally_repair(in->reader->warnings, turtle_place(in, at), "it stands for itself",
                 "this backslash starts none of Turtle's escapes");
    text_add_char(&in->lexical, '\\');
    return at + 1;
}

/* IRIs */

static const char *skip_plain_iri(const char *at) {
    static const bool is_special[256] = {['<'] = true, ['>'] = true, ['"'] = true, ['{'] = true, ['}'] = true,
                                         ['|'] = true, ['^'] = true, ['`'] = true, ['\\'] = true};
    while ((unsigned char)*at > ' ' && !is_special[(unsigned char)*at])
        at++;
    return at;
}

/* Reads an IRI that has escapes or stray characters, and gives its closing bracket. */
static const char *unescape_iri(turtle *in) {
    text *out = &in->unescaped;
    out->length = 0;
    bool is_stray = false;
    const char *at = in->at + 1;
    while (*at != '>') {
        if ((unsigned char)*at < ' ' || *at == '<')
            malformed(in, in->at, "this IRI has no closing '>'");
        if (at[0] == '\\' && (at[1] == 'u' || at[1] == 'U')) {
            at = add_numeric_escape(in, out, at);
            continue;
        }
        const char *end = skip_plain_iri(at);
        is_stray |= end == at;
        end += end == at;
        text_add_bytes(out, at, (size_t)(end - at));
        at = end;
    }
    if (strlen(text_string(out)) < out->length)
        reader_fail(in->reader, turtle_place(in, in->at), "an IRI holds a NUL character");
    if (is_stray)
        tally_repair(in->reader->warnings, turtle_place(in, in->at), "it is read as it stands",
                     "<%.*s> has a space or another character that no IRI may hold",
                     SHOWN(slice_of(out->bytes)));
    return at;
}

slice turtle_full_iri(turtle *in) {
    if (*in->at != '<')
        turtle_fail_expecting(in, "an IRI in angle brackets");
    if (in->at[1] == '<')
        malformed(in, in->at, "dlc does not read the quoted triples of RDF-star");
    const char *close = skip_plain_iri(in->at + 1);
    slice written = {in->at + 1, (size_t)(close - in->at - 1)};
    if (*close != '>') {
        close = unescape_iri(in);
        written = (slice){in->unescaped.bytes, in->unescaped.length};
    }
    turtle_move_to(in, close + 1);
    return iri_resolve(&in->resolved, in->base, written);
}

/* Its bytes are NULL if no IRI is next. */
static slice read_iri(turtle *in) {
    if (*in->at == '<')
        return turtle_full_iri(in);
    const char *colon = skip_prefix(in);
    if (*colon != ':')
        return (slice){0};
    slice name = {in->at, (size_t)(skip_name(in, colon + 1, true) - in->at)};
    slice iri = reader_expand(in->reader, name);
    if (!iri.bytes)
        iri = reader_expand_undeclared(in->reader, name, turtle_place(in, in->at));
    turtle_move_to(in, name.bytes + name.length);
    return iri;
}

term_id turtle_iri(turtle *in) {
    slice iri = read_iri(in);
    return iri.bytes ? graph_iri(in->graph, iri) : 0;
}

term_id turtle_resource(turtle *in) {
    if (in->at[0] != '_' || in->at[1] != ':')
        return turtle_iri(in);
    const char *label = in->at + 2;
    const char *end = skip_name(in, label, false);
    if (end == label)
        malformed(in, in->at, "this blank node has no label");
    turtle_move_to(in, end);
    return graph_labelled_blank(in->graph, (slice){label, (size_t)(end - label)});
}

/* Literals */

static bool is_triple_quote(const char *at, char quote) {
    return at[0] == quote && at[1] == quote && at[2] == quote;
}

static slice read_string(turtle *in) {
    char quote = *in->at;
    bool is_long = is_triple_quote(in->at, quote);
    const char stops[] = {quote, '\\', is_long ? '\0' : '\n', '\r', '\0'};
    const char *at = in->at + (is_long ? 3 : 1);
    in->lexical.length = 0;
    while (is_long ? !is_triple_quote(at, quote) : *at != quote) {
        if (!*at || (!is_long && (*at == '\n' || *at == '\r')))
            malformed(in, in->at, "this string has no closing quote");
        size_t plain = *at == quote ? 1 : strcspn(at, stops);
        text_add_bytes(&in->lexical, at, plain);
        at = plain ? at + plain : add_string_escape(in, at);
    }
    turtle_move_to(in, at + (is_long ? 3 : 1));
    return (slice){text_string(&in->lexical), in->lexical.length};
}

/* A locale such as `en_US` is taken for the language of that name. */
static slice read_language(turtle *in) {
    const char *end = in->at + 1;
    if (!is_ascii_letter(*end))
        malformed(in, in->at, "expected a language after '@'");
    in->unescaped.length = 0;
    for (; is_alphanumeric(*end) || (is_among(*end, "-_") && is_alphanumeric(end[1])); end++) {
        if (*end == '_')
            tally_repair(in->reader->warnings, turtle_place(in, end), "it is read as a hyphen",
                         "a language tag has no underscore");
        text_add_bytes(&in->unescaped, *end == '_' ? "-" : end, 1);
    }
    turtle_move_to(in, end);
    return (slice){in->unescaped.bytes, in->unescaped.length};
}

static expr_id read_quoted(turtle *in) {
    slice lexical = read_string(in);
    if (in->at[0] != '^' || in->at[1] != '^')
        return reader_literal(in->reader, lexical, (slice){0},
                              *in->at == '@' ? read_language(in) : (slice){0});
    turtle_move_to(in, in->at + 2);
    slice datatype = read_iri(in);
    if (!datatype.bytes)
        turtle_fail_expecting(in, "a datatype");
    return reader_typed_literal(in->reader, lexical, datatype);
}

static size_t exponent_length(const char *at) {
    if (*at != 'e' && *at != 'E')
        return 0;
    size_t start = 1 + is_among(at[1], "+-");
    size_t digits = strspn(at + start, DIGITS);
    return digits ? start + digits : 0;
}

static expr_id take_bare(turtle *in, const char *end, const char *datatype) {
    slice lexical = {in->at, (size_t)(end - in->at)};
    turtle_move_to(in, end);
    return reader_literal(in->reader, lexical, slice_of(datatype), (slice){0});
}

/* A dot is the number's only if a digit or an exponent follows: in `18.` it ends the statement. */
static expr_id read_number(turtle *in) {
    const char *start = in->at + is_among(*in->at, "+-");
    const char *end = start + strspn(start, DIGITS);
    bool has_point = *end == '.' && (is_ascii_digit(end[1]) || (end > start && exponent_length(end + 1)));
    if (has_point)
        end += 1 + strspn(end + 1, DIGITS);
    if (end == start)
        return 0;
    size_t exponent = exponent_length(end);
    return take_bare(in, end + exponent,
                     exponent    ? XSD_NAMESPACE "double"
                     : has_point ? XSD_NAMESPACE "decimal"
                                 : XSD_NAMESPACE "integer");
}

static expr_id read_boolean(turtle *in) {
    slice word = turtle_keyword(in);
    if (!slice_is_any_case(word, "true") && !slice_is_any_case(word, "false"))
        return 0;
    return take_bare(in, word.bytes + word.length, XSD_NAMESPACE "boolean");
}

term_id turtle_literal(turtle *in) {
    expr_id literal = is_among(*in->at, "\"'")   ? read_quoted(in)
                      : is_ascii_letter(*in->at) ? read_boolean(in)
                                                 : read_number(in);
    return literal ? graph_literal(in->graph, literal) : 0;
}
