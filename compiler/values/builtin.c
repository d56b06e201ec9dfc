#include "compiler/values/builtin.h"

#include "compiler/base/text.h"
#include "compiler/values/literals/numerals.h"
#include "compiler/values/words/regex.h"

#include <string.h>

#define ANY_TEXT "[\\s\\S]*"
#define SUBTAGS "(-[a-z0-9]{1,8})*"
#define FIRST_SUBTAG "[a-z]{1,8}"

#define TYPE(name, its_syntax, first_space, last_space)                                                      \
    { .iri = (name), .syntax = SYNTAX_##its_syntax, .first = SPACE_##first_space, .last = SPACE_##last_space }
#define INTEGERS(name, least, most)                                                                          \
    { XSD_NAMESPACE name, SYNTAX_INTEGER, SPACE_INTEGER, SPACE_INTEGER, least, most, NULL }
#define STRINGS(name, pattern)                                                                               \
    { XSD_NAMESPACE name, SYNTAX_STRING, SPACE_STRING, SPACE_STRING, NULL, NULL, pattern }

static const builtin builtins[] = {
    TYPE(OWL_NAMESPACE "real", REAL, INTEGER, IRRATIONAL),
    TYPE(OWL_NAMESPACE "rational", RATIONAL, INTEGER, FRACTION),
    TYPE(XSD_NAMESPACE "decimal", DECIMAL, INTEGER, DECIMAL),
    INTEGERS("integer", NULL, NULL),
    INTEGERS("nonNegativeInteger", "0", NULL),
    INTEGERS("positiveInteger", "1", NULL),
    INTEGERS("nonPositiveInteger", NULL, "0"),
    INTEGERS("negativeInteger", NULL, "-1"),
    INTEGERS("long", "-9223372036854775808", "9223372036854775807"),
    INTEGERS("int", "-2147483648", "2147483647"),
    INTEGERS("short", "-32768", "32767"),
    INTEGERS("byte", "-128", "127"),
    INTEGERS("unsignedLong", "0", "18446744073709551615"),
    INTEGERS("unsignedInt", "0", "4294967295"),
    INTEGERS("unsignedShort", "0", "65535"),
    INTEGERS("unsignedByte", "0", "255"),
    TYPE(XSD_NAMESPACE "float", FLOAT, FLOAT, FLOAT),
    TYPE(XSD_NAMESPACE "double", DOUBLE, DOUBLE, DOUBLE),
    TYPE(XSD_NAMESPACE "boolean", BOOLEAN, BOOLEAN, BOOLEAN),
    TYPE(XSD_NAMESPACE "dateTime", TIME, LOCAL_TIME, ZONED_TIME),
    TYPE(XSD_NAMESPACE "dateTimeStamp", TIME, ZONED_TIME, ZONED_TIME),
    TYPE(RDF_NAMESPACE "PlainLiteral", PLAIN, STRING, TAGGED),
    TYPE(RDF_NAMESPACE "langString", PLAIN, TAGGED, TAGGED),
    STRINGS("string", NULL),
    STRINGS("normalizedString", "[^\\t\\n\\r]*"),
    STRINGS("token", "(\\S+( \\S+)*)?"),
    STRINGS("NMTOKEN", "\\c+"),
    STRINGS("Name", "\\i\\c*"),
    STRINGS("NCName", "[\\i-[:]][\\c-[:]]*"),
    STRINGS("language", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    TYPE(XSD_NAMESPACE "anyURI", URI, URI, URI),
    TYPE(XSD_NAMESPACE "hexBinary", HEX, HEX, HEX),
    TYPE(XSD_NAMESPACE "base64Binary", BASE64, BASE64, BASE64),
    TYPE(RDF_NAMESPACE "XMLLiteral", XML, XML, XML),
};

const builtin *builtin_named(const char *iri) {
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (!strcmp(builtins[i].iri, iri))
            return &builtins[i];
    return NULL;
}

/* Datatypes */

static line above(const workshop *shop, cut low) {
    low.at = number_copy(shop->arena, low.at);
    return line_above(shop->arena, low);
}

static cut integer_limit(const workshop *shop, const char *digits, bool after) {
    cut limit = {.after = after};
    number_parse(shop->scratch, digits, strlen(digits), &limit.at);
    return integer_cut(shop->scratch, limit);
}

static line float_ranks(const workshop *shop, value_space space, bool with_nan) {
    number top = infinity_rank(shop->arena, space);
    return line_of_integers(shop->arena, number_subtract(shop->arena, number_of(-1), top),
                            number_add(shop->arena, top, number_of(with_nan)));
}

static line builtin_positions(const workshop *shop, const builtin *type, value_space space) {
    if (space == SPACE_FLOAT || space == SPACE_DOUBLE)
        return float_ranks(shop, space, true);
    if (space == SPACE_BOOLEAN)
        return line_of_integers(shop->arena, number_of(0), number_of(1));
    line from = type->least ? above(shop, integer_limit(shop, type->least, false)) : WHOLE_LINE;
    line beyond = type->most ? above(shop, integer_limit(shop, type->most, true)) : (line){0};
    return line_combine(shop->arena, from, beyond, KEEP_DIFFERENCE);
}

static automaton matching_words(const workshop *shop, value_space space, const char *pattern) {
    if (space != SPACE_HEX && space != SPACE_BASE64)
        return regex_automaton(shop->arena, shop->scratch,
                               space == SPACE_TAGGED ? FIRST_SUBTAG SUBTAGS : NULL,
                               pattern ? pattern : ANY_TEXT, shop->where);
    automaton bytes = {0};
    vec_extend(shop->arena, &bytes, START_STATE + 1);
    bytes.items[START_STATE].lengths = WHOLE_LINE;
    add_transition(shop->arena, &bytes.items[START_STATE], (transition){0, UINT8_MAX, START_STATE});
    return bytes;
}

const value_set *builtin_values(const workshop *shop, const builtin *type) {
    value_set *set = NEW(shop->arena, value_set);
    for (value_space space = type->first; space <= type->last; space++)
        add_part(shop->arena, set,
                 space_has_words(space)
                     ? (set_part){space, .words = matching_words(shop, space, type->pattern)}
                     : (set_part){space, .positions = builtin_positions(shop, type, space)});
    return set;
}

/* Facets */

typedef enum { FACET_ORDER, FACET_LENGTH, FACET_PATTERN, FACET_LANGUAGE } facet_kind;

typedef struct {
    const char *iri;
    facet_kind kind;
    bool from_below, from_above, strict;
} facet_type;

static const facet_type facet_types[] = {
    {XSD_NAMESPACE "minInclusive", FACET_ORDER, true, false, false},
    {XSD_NAMESPACE "minExclusive", FACET_ORDER, true, false, true},
    {XSD_NAMESPACE "maxInclusive", FACET_ORDER, false, true, false},
    {XSD_NAMESPACE "maxExclusive", FACET_ORDER, false, true, true},
    {XSD_NAMESPACE "length", FACET_LENGTH, true, true, false},
    {XSD_NAMESPACE "minLength", FACET_LENGTH, true, false, false},
    {XSD_NAMESPACE "maxLength", FACET_LENGTH, false, true, false},
    {XSD_NAMESPACE "pattern", FACET_PATTERN, false, false, false},
    {RDF_NAMESPACE "langRange", FACET_LANGUAGE, false, false, false},
};

typedef struct {
    const workshop *shop;
    const facet_type *type;
    const char *name, *lexical;
    data_value bound;
} restriction;

static bool facet_applies(facet_kind kind, const builtin *type) {
    switch (kind) {
    case FACET_ORDER:
        return type->last < SPACE_STRING && type->last != SPACE_BOOLEAN;
    case FACET_LENGTH:
        return space_has_words(type->last);
    case FACET_PATTERN:
        return type->last >= SPACE_STRING && type->last <= SPACE_URI;
    default:
        return type->last == SPACE_TAGGED;
    }
}

_Noreturn static void reject_facet(const restriction *facet) {
    fail(kb_context(facet->shop->kb), STATUS_BAD_INPUT, facet->shop->where,
         "\"%.200s\" is not a valid value for the facet %s here", facet->lexical, facet->name);
}

/* Where an order facet cuts a space. */
static cut order_cut(const restriction *facet, value_space space) {
    arena *scratch = facet->shop->scratch;
    cut bound = {facet->bound.position, facet->type->from_below == facet->type->strict};
    if (space == SPACE_IRRATIONAL)
        return (cut){number_multiply(scratch, bound.at, number_abs(scratch, bound.at)), false};
    bool is_float = space == SPACE_FLOAT || space == SPACE_DOUBLE;
    if (is_float && (number_is(bound.at, 0) || number_is(bound.at, -1)))
        return (cut){number_of(bound.after ? 1 : -1), false}; /* the two zeros compare as equal */
    if (space_is_discrete(space))
        return integer_cut(scratch, bound);
    if (space < SPACE_LOCAL_TIME || space == facet->bound.space)
        return bound;
    /* A local and a zoned time are in order only if they are so in every time zone. */
    bool from_below = facet->type->from_below;
    return (cut){number_add(scratch, bound.at, number_of(from_below ? WIDEST_ZONE : -WIDEST_ZONE)),
                 from_below};
}

static line order_positions(const restriction *facet, value_space space) {
    line higher = above(facet->shop, order_cut(facet, space));
    line allowed = facet->type->from_below ? higher : line_complement(higher);
    if (space != SPACE_FLOAT && space != SPACE_DOUBLE)
        return allowed;
    line ordered = float_ranks(facet->shop, space, false);
    return line_has(ordered, facet->bound.position)
               ? line_combine(facet->shop->arena, allowed, ordered, KEEP_BOTH)
               : (line){0};
}

static line allowed_lengths(const restriction *facet) {
    int64_t length;
    if (number_sign(facet->bound.position) < 0)
        reject_facet(facet);
    if (!number_to_int(facet->bound.position, &length) || length > (int64_t)1 << 60U)
        fail(kb_context(facet->shop->kb), STATUS_REFUSED, facet->shop->where,
             "the facet %s cannot be decided for a length above 2^60", facet->name);
    if (!facet->type->from_above)
        return above(facet->shop, (cut){number_of(length), false});
    return line_of_integers(facet->shop->arena, number_of(facet->type->from_below ? length : 0),
                            number_of(length));
}

/* The tags that a range matches under the extended filtering of RFC 4647: its subtags in order, with any
 * others between them that are not single characters. */
static const char *tag_pattern(const restriction *facet) {
    text pattern = {.arena = facet->shop->scratch};
    const char *at = lower_case(facet->shop->scratch, facet->lexical);
    do {
        bool first = !pattern.length;
        size_t length = *at == '*' ? 1 : strspn(at, "abcdefghijklmnopqrstuvwxyz0123456789");
        if (length < 1 || length > 8 || (at[length] && at[length] != '-'))
            reject_facet(facet);
        if (*at != '*')
            text_format(&pattern, "%s%.*s", first ? "" : "(-[a-z0-9]{2,8})*-", (int)length, at);
        else if (first)
            text_add(&pattern, FIRST_SUBTAG);
        at += length;
    } while (*at++);
    text_add(&pattern, SUBTAGS);
    return text_string(&pattern);
}

static set_part restrict_part(const restriction *facet, set_part part) {
    const workshop *shop = facet->shop;
    automaton matching;
    switch (facet->type->kind) {
    case FACET_ORDER:
        part.positions =
            line_combine(shop->arena, part.positions, order_positions(facet, part.space), KEEP_BOTH);
        return part;
    case FACET_LENGTH:
        part.words = automaton_restrict(shop->arena, &part.words, allowed_lengths(facet));
        return part;
    case FACET_PATTERN:
        matching = matching_words(shop, part.space, facet->lexical);
        break;
    default:
        if (part.space != SPACE_TAGGED)
            return (set_part){0};
        matching = regex_automaton(shop->arena, shop->scratch, tag_pattern(facet), ANY_TEXT, shop->where);
    }
    part.words = automaton_combine(shop->arena, &part.words, &matching, KEEP_BOTH);
    return part;
}

/* A facet's value is read in the restricted type's own terms, so `xsd:double[>= 0]` means the double 0. */
static literal_syntax bound_syntax(facet_kind kind, const builtin *type) {
    if (kind != FACET_ORDER)
        return kind == FACET_LENGTH ? SYNTAX_INTEGER : SYNTAX_STRING;
    return type->first == SPACE_INTEGER ? SYNTAX_RATIONAL : type->syntax;
}

const value_set *facet_values(const workshop *shop, const builtin *type, const value_set *base,
                              expr_id facet) {
    exprs *table = &shop->kb->exprs;
    expr_id name = expr_argument(table, facet, 0);
    expr_id literal = expr_argument(table, facet, 1);
    restriction wanted = {shop, .name = kb_short_name(shop->kb, name),
                          .lexical = expr_text(table, expr_argument(table, literal, 0))};
    for (size_t i = 0; i < COUNT_OF(facet_types); i++)
        if (!strcmp(facet_types[i].iri, expr_text(table, name)))
            wanted.type = &facet_types[i];
    if (!wanted.type || !facet_applies(wanted.type->kind, type))
        fail(kb_context(shop->kb), STATUS_REFUSED, shop->where,
             "the facet %s cannot be decided for the datatype %s: OWL 2 does not define it there",
             wanted.name, strchr(type->iri, '#') + 1);
    if (!read_value(table, shop->scratch, literal, bound_syntax(wanted.type->kind, type), &wanted.bound))
        reject_facet(&wanted);
    value_set *set = NEW(shop->arena, value_set);
    vec_each (part, base->parts)
        add_part(shop->arena, set, restrict_part(&wanted, *part));
    return set;
}
