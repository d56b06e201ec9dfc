#include "compiler/values/literals/value.h"

#include "compiler/base/utf8.h"
#include "compiler/values/literals/duration.h"
#include "compiler/values/literals/numerals.h"
#include "compiler/values/literals/time.h"
#include "compiler/values/literals/xml.h"

#include <string.h>

static const char WHITE_SPACE[] = " \t\r\n";
static const char HEX_DIGITS[] = "0123456789ABCDEF";
static const char BASE64_DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static expr_id text_leaf(exprs *table, expr_kind kind, const char *string) {
    return expr_leaf(table, kind, string, strlen(string));
}

expr_id typed_literal(exprs *table, const char *lexical, const char *datatype) {
    expr_id form = text_leaf(table, EXPR_TEXT, lexical);
    return EXPR(table, EXPR_LITERAL, form, text_leaf(table, EXPR_DATATYPE, datatype));
}

static expr_id time_literal(exprs *table, arena *scratch, uint32_t space, moment time) {
    return typed_literal(table, time_string(scratch, space, time), time_datatype(space));
}

expr_id literal_at(exprs *table, arena *scratch, uint32_t space, number position, uint32_t variant) {
    switch (space) {
    case SPACE_INTEGER:
        return typed_literal(table, number_string(scratch, position), XSD_NAMESPACE "integer");
    case SPACE_DECIMAL:
        return typed_literal(table, decimal_string(scratch, position), XSD_NAMESPACE "decimal");
    case SPACE_FRACTION:
        return typed_literal(table, number_string(scratch, position), OWL_NAMESPACE "rational");
    case SPACE_IRRATIONAL:
        return typed_literal(table, root_string(scratch, position), OWL_NAMESPACE "real");
    case SPACE_FLOAT:
        return typed_literal(table, float_string(scratch, space, position), XSD_NAMESPACE "float");
    case SPACE_DOUBLE:
        return typed_literal(table, float_string(scratch, space, position), XSD_NAMESPACE "double");
    case SPACE_BOOLEAN:
        return typed_literal(table, number_sign(position) ? "true" : "false", XSD_NAMESPACE "boolean");
    case SPACE_ZONED_INSTANT: {
        int offset = (int)(variant + 1) / 2 * (variant % 2 ? 1 : -1);
        return time_literal(table, scratch, space, (moment){position, true, offset});
    }
    case SPACE_WHOLE_MONTHS:
    case SPACE_DURATION:
        return typed_literal(table, duration_string(scratch, duration_at(scratch, position)),
                             XSD_NAMESPACE "duration");
    default:
        if (space_is_time(space))
            return time_literal(table, scratch, space, time_at(scratch, space, position));
        return typed_literal(table, arena_format(scratch, "value%u", variant + 1),
                             space == SPACE_XML ? RDF_NAMESPACE "XMLLiteral"
                                                : expr_text(table, space - SPACE_OPAQUE));
    }
}

/* Binary data */

static const char *digits_of(uint32_t space) {
    return space == SPACE_HEX ? HEX_DIGITS : BASE64_DIGITS;
}

static uint32_t digit_width(uint32_t space) {
    return space == SPACE_HEX ? 4 : 6;
}

static const char *encode_bytes(arena *scratch, uint32_t space, id_span bytes) {
    uint32_t width = digit_width(space);
    text out = {.arena = scratch};
    for (size_t bit = 0; bit < 8 * (size_t)bytes.count; bit += width) {
        size_t at = bit / 8;
        uint32_t pair = bytes.items[at] << 8U | (at + 1 < bytes.count ? bytes.items[at + 1] : 0);
        text_add_char(&out, digits_of(space)[pair >> (16 - width - bit % 8) & ((1U << width) - 1)]);
    }
    while (space == SPACE_BASE64 && out.length % 4)
        text_add_char(&out, '=');
    return text_string(&out);
}

/* Apart from case in hexadecimal and spaces in Base64, a sequence of bytes has one lexical form. */
static bool read_binary(exprs *table, arena *scratch, const char *lexical, data_value *value) {
    bool is_hex = value->space == SPACE_HEX;
    text form = {.arena = scratch};
    ids bytes = {0};
    uint32_t bits = 0;
    uint32_t held = 0;
    for (; *lexical; lexical++) {
        if (!is_hex && strchr(WHITE_SPACE, *lexical))
            continue;
        text_add_char(&form, (char)(is_hex && *lexical >= 'a' ? *lexical - 'a' + 'A' : *lexical));
        const char *digit = strchr(digits_of(value->space), form.bytes[form.length - 1]);
        if (!digit)
            continue;
        bits = bits << digit_width(value->space) | (uint32_t)(digit - digits_of(value->space));
        held += digit_width(value->space);
        if (held >= 8) {
            held -= 8;
            vec_push(scratch, &bytes, bits >> held & 0xFFU);
        }
    }
    value->position = number_of(bytes.count);
    value->literal = literal_of_word(table, scratch, value->space, NULL, SPAN(bytes));
    return !strcmp(text_string(&form), expr_text(table, expr_argument(table, value->literal, 0)));
}

/* Texts */

static expr_id text_literal(exprs *table, uint32_t space, const char *tag, const char *characters) {
    if (!tag)
        return typed_literal(table, characters,
                             space == SPACE_URI    ? XSD_NAMESPACE "anyURI"
                             : space == SPACE_LIST ? XSD_NAMESPACE "NMTOKENS"
                                                   : XSD_NAMESPACE "string");
    expr_id form = text_leaf(table, EXPR_TEXT, characters);
    expr_id datatype = text_leaf(table, EXPR_DATATYPE, RDF_NAMESPACE "PlainLiteral");
    return EXPR(table, EXPR_LITERAL, form, datatype, text_leaf(table, EXPR_TEXT, tag));
}

expr_id literal_of_word(exprs *table, arena *scratch, uint32_t space, const char *tag, id_span symbols) {
    if (space == SPACE_HEX || space == SPACE_BASE64)
        return typed_literal(table, encode_bytes(scratch, space, symbols),
                             space == SPACE_HEX ? XSD_NAMESPACE "hexBinary" : XSD_NAMESPACE "base64Binary");
    text out = {.arena = scratch};
    vec_each (symbol, symbols)
        utf8_add(&out, *symbol);
    return text_literal(table, space, tag, text_string(&out));
}

const char *lower_case(arena *scratch, const char *string) {
    char *lower = arena_string(scratch, string, strlen(string));
    for (char *at = lower; *at; at++)
        if (*at >= 'A' && *at <= 'Z')
            *at += 'a' - 'A';
    return lower;
}

static void read_text(exprs *table, arena *scratch, const char *characters, const char *tag,
                      data_value *value) {
    if (tag && *tag)
        value->space = SPACE_TAGGED;
    tag = value->space == SPACE_TAGGED ? lower_case(scratch, tag) : NULL;
    value->literal = text_literal(table, value->space, tag, characters);
    value->text = expr_text(table, expr_argument(table, value->literal, 0));
    value->tag = tag ? expr_text(table, expr_argument(table, value->literal, 2)) : NULL;
    int64_t length = 0;
    for (; *characters; characters++)
        length += !utf8_continues(*characters);
    value->position = number_of(length);
}

/* The rest */

static const char *trimmed(arena *scratch, const char *lexical) {
    lexical += strspn(lexical, WHITE_SPACE);
    size_t length = strlen(lexical);
    while (length && strchr(WHITE_SPACE, lexical[length - 1]))
        length--;
    return arena_string(scratch, lexical, length);
}

static const char *collapsed(arena *scratch, const char *lexical) {
    text out = {.arena = scratch};
    while (*(lexical += strspn(lexical, WHITE_SPACE))) {
        size_t length = strcspn(lexical, WHITE_SPACE);
        text_add(&out, out.length ? " " : "");
        text_add_bytes(&out, lexical, length);
        lexical += length;
    }
    return text_string(&out);
}

static bool read_moment(exprs *table, arena *scratch, const char *lexical, literal_syntax syntax,
                        data_value *value) {
    moment time;
    value->space = SPACE_LOCAL_INSTANT + 2 * (syntax - SYNTAX_INSTANT);
    if (!read_time(scratch, value->space, lexical, &time))
        return false;
    value->space += time.zoned;
    value->position = time_position(scratch, value->space, time);
    value->literal = time_literal(table, scratch, value->space, time);
    return true;
}

static bool read_position(arena *scratch, const char *lexical, literal_syntax syntax, data_value *value) {
    duration length;
    switch (syntax) {
    case SYNTAX_DURATION:
        if (!read_duration(scratch, lexical, &length))
            return false;
        value->space = number_sign(length.seconds) ? SPACE_DURATION : SPACE_WHOLE_MONTHS;
        value->position = duration_position(scratch, length);
        return true;
    case SYNTAX_REAL:
        value->space = SPACE_IRRATIONAL;
        return read_root(scratch, lexical, &value->position);
    case SYNTAX_FLOAT:
    case SYNTAX_DOUBLE:
        value->space = syntax == SYNTAX_FLOAT ? SPACE_FLOAT : SPACE_DOUBLE;
        return read_float(scratch, lexical, value->space, &value->position);
    case SYNTAX_BOOLEAN:
        value->space = SPACE_BOOLEAN;
        value->position = number_of(!strcmp(lexical, "true") || !strcmp(lexical, "1"));
        return number_sign(value->position) || !strcmp(lexical, "false") || !strcmp(lexical, "0");
    default:
        if (!read_rational(scratch, lexical, syntax, &value->position))
            return false;
        value->space = rational_space(scratch, value->position);
        return true;
    }
}

bool read_value(exprs *table, arena *scratch, expr_id literal, literal_syntax syntax, data_value *value) {
    id_span parts = expr_arguments(table, literal);
    expr_id form = expr_argument(table, literal, 0);
    const char *lexical = expr_text(table, form);
    *value = (data_value){.literal = literal, .space = SPACE_XML};
    if (strlen(lexical) != expr_text_length(table, form))
        return false;
    if (syntax >= SYNTAX_INSTANT && syntax <= SYNTAX_MONTH)
        return read_moment(table, scratch, trimmed(scratch, lexical), syntax, value);
    switch (syntax) {
    case SYNTAX_OPEN:
        return false;
    case SYNTAX_XML:
        lexical = canonical_xml(scratch, lexical);
        value->literal = lexical ? typed_literal(table, lexical, RDF_NAMESPACE "XMLLiteral") : 0;
        return lexical;
    case SYNTAX_LIST:
        value->space = SPACE_LIST;
        read_text(table, scratch, collapsed(scratch, lexical), NULL, value);
        return true;
    case SYNTAX_PLAIN:
    case SYNTAX_STRING:
    case SYNTAX_URI:
        value->space = syntax == SYNTAX_URI ? SPACE_URI : SPACE_STRING;
        read_text(table, scratch, lexical, parts.count > 2 ? expr_text(table, parts.items[2]) : NULL, value);
        return true;
    case SYNTAX_HEX:
    case SYNTAX_BASE64:
        value->space = syntax == SYNTAX_HEX ? SPACE_HEX : SPACE_BASE64;
        return read_binary(table, scratch, trimmed(scratch, lexical), value);
    default:
        if (!read_position(scratch, trimmed(scratch, lexical), syntax, value))
            return false;
        value->literal = literal_at(table, scratch, value->space, value->position, 0);
        return true;
    }
}
