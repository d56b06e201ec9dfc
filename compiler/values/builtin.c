#include "compiler/values/builtin.h"

#include "compiler/values/literals/numerals.h"
#include "compiler/values/literals/time.h"
#include "compiler/values/words/regex.h"

#include <string.h>

#define NC_NAME "[\\i-[:]][\\c-[:]]*"

#define TYPE(name, its_syntax, first_space, last_space)                                                      \
    { .iri = (name), .syntax = SYNTAX_##its_syntax, .first = SPACE_##first_space, .last = SPACE_##last_space }
#define INTEGERS(name, least, most)                                                                          \
    { XSD_NAMESPACE name, SYNTAX_INTEGER, SPACE_INTEGER, SPACE_INTEGER, least, most, NULL, false }
#define STRINGS(name, pattern)                                                                               \
    { XSD_NAMESPACE name, SYNTAX_STRING, SPACE_STRING, SPACE_STRING, NULL, NULL, pattern, false }
#define BEYOND_OWL(name, its_syntax, first_space, last_space, its_pattern)                                   \
    { XSD_NAMESPACE name, SYNTAX_##its_syntax, first_space, last_space, NULL, NULL, its_pattern, true }
#define TIMES(name, kind) BEYOND_OWL(name, kind, SPACE_##kind, SPACE_##kind + 1, NULL)
#define NAMES(name) BEYOND_OWL(name, STRING, SPACE_STRING, SPACE_STRING, NC_NAME)
#define LISTS(name, item) BEYOND_OWL(name, LIST, SPACE_LIST, SPACE_LIST, item "( " item ")*")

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
    TYPE(XSD_NAMESPACE "dateTime", INSTANT, LOCAL_INSTANT, ZONED_INSTANT),
    TYPE(XSD_NAMESPACE "dateTimeStamp", INSTANT, ZONED_INSTANT, ZONED_INSTANT),
    TYPE(RDF_NAMESPACE "PlainLiteral", PLAIN, STRING, TAGGED),
    TYPE(RDF_NAMESPACE "langString", PLAIN, TAGGED, TAGGED),
    STRINGS("string", NULL),
    STRINGS("normalizedString", "[^\\t\\n\\r]*"),
    STRINGS("token", "(\\S+( \\S+)*)?"),
    STRINGS("NMTOKEN", "\\c+"),
    STRINGS("Name", "\\i\\c*"),
    STRINGS("NCName", NC_NAME),
    STRINGS("language", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    TYPE(XSD_NAMESPACE "anyURI", URI, URI, URI),
    TYPE(XSD_NAMESPACE "hexBinary", HEX, HEX, HEX),
    TYPE(XSD_NAMESPACE "base64Binary", BASE64, BASE64, BASE64),
    {RDF_NAMESPACE "XMLLiteral", SYNTAX_XML, SPACE_XML, SPACE_XML, .lenient = true},
    TIMES("time", CLOCK),
    TIMES("date", DATE),
    TIMES("gYearMonth", YEAR_MONTH),
    TIMES("gYear", YEAR),
    TIMES("gMonthDay", MONTH_DAY),
    TIMES("gDay", DAY),
    TIMES("gMonth", MONTH),
    BEYOND_OWL("duration", DURATION, SPACE_WHOLE_MONTHS, SPACE_DURATION, NULL),
    BEYOND_OWL("yearMonthDuration", DURATION, SPACE_WHOLE_MONTHS, SPACE_WHOLE_MONTHS, NULL),
    {XSD_NAMESPACE "dayTimeDuration", SYNTAX_DURATION, SPACE_WHOLE_MONTHS, SPACE_DURATION, "0", "0", NULL,
     true},
    NAMES("ID"),
    NAMES("IDREF"),
    NAMES("ENTITY"),
    LISTS("NMTOKENS", "\\c+"),
    LISTS("IDREFS", NC_NAME),
    LISTS("ENTITIES", NC_NAME),
    BEYOND_OWL("QName", OPEN, SPACE_OPAQUE, SPACE_OPAQUE, NULL),
    BEYOND_OWL("NOTATION", OPEN, SPACE_OPAQUE, SPACE_OPAQUE, NULL),
    BEYOND_OWL("anyAtomicType", OPEN, SPACE_INTEGER, SPACE_OPAQUE, NULL),
    BEYOND_OWL("anySimpleType", OPEN, SPACE_INTEGER, SPACE_OPAQUE, NULL),
    BEYOND_OWL("anyType", OPEN, SPACE_INTEGER, SPACE_OPAQUE, NULL),
};

const builtin *builtin_named(const char *iri) {
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (!strcmp(builtins[i].iri, iri))
            return &builtins[i];
    return NULL;
}

line line_beyond(const workshop *shop, cut low) {
    low.at = number_copy(shop->arena, low.at);
    return line_above(shop->arena, low);
}

static cut integer_limit(const workshop *shop, const char *digits, bool after) {
    cut limit = {.after = after};
    number_parse(shop->scratch, digits, strlen(digits), &limit.at);
    return integer_cut(shop->scratch, limit);
}

line float_ranks(const workshop *shop, value_space space, bool with_nan) {
    number top = infinity_rank(shop->arena, space);
    return line_of_integers(shop->arena, number_subtract(shop->arena, number_of(-1), top),
                            number_add(shop->arena, top, number_of(with_nan)));
}

static line builtin_positions(const workshop *shop, const builtin *type, value_space space) {
    if (space == SPACE_FLOAT || space == SPACE_DOUBLE)
        return float_ranks(shop, space, true);
    if (space == SPACE_BOOLEAN)
        return line_of_integers(shop->arena, number_of(0), number_of(1));
    number first;
    number end;
    if (space_is_time(space) && time_extent(shop->scratch, space, &first, &end))
        return line_of_integers(shop->arena, first, number_subtract(shop->arena, end, number_of(1)));
    if (space == SPACE_DURATION && type->least) /* no months */
        return line_combine(shop->arena, line_beyond(shop, (cut){number_of(-1), true}),
                            line_beyond(shop, (cut){number_of(1), false}), KEEP_DIFFERENCE);
    line from = type->least ? line_beyond(shop, integer_limit(shop, type->least, false)) : WHOLE_LINE;
    line beyond = type->most ? line_beyond(shop, integer_limit(shop, type->most, true)) : (line){0};
    return line_combine(shop->arena, from, beyond, KEEP_DIFFERENCE);
}

automaton matching_words(const workshop *shop, value_space space, const char *pattern) {
    if (space != SPACE_HEX && space != SPACE_BASE64)
        return regex_automaton(shop->arena, shop->scratch, shop->unicode,
                               space == SPACE_TAGGED ? FIRST_SUBTAG SUBTAGS : NULL,
                               pattern ? pattern : ANY_TEXT, shop->where);
    automaton bytes = {0};
    vec_extend(shop->arena, &bytes, START_STATE + 1);
    bytes.items[START_STATE].lengths = WHOLE_LINE;
    add_transition(shop->arena, &bytes.items[START_STATE], (transition){0, UINT8_MAX, START_STATE});
    return bytes;
}

const value_set *opaque_values(arena *arena, expr_id datatype) {
    value_set *set = NEW(arena, value_set);
    add_part(arena, set, (set_part){SPACE_OPAQUE + datatype, .positions = WHOLE_LINE});
    return set;
}

const value_set *builtin_values(const workshop *shop, const builtin *type, expr_id datatype) {
    if (type->last == SPACE_OPAQUE)
        return type->first == SPACE_OPAQUE ? opaque_values(shop->arena, datatype) : &every_value;
    value_set *set = NEW(shop->arena, value_set);
    for (value_space space = type->first; space <= type->last; space++)
        add_part(shop->arena, set,
                 space_has_words(space)
                     ? (set_part){space, .words = matching_words(shop, space, type->pattern)}
                     : (set_part){space, .positions = builtin_positions(shop, type, space)});
    return set;
}
