#include "compiler/values/facets.h"

#include "compiler/base/text.h"
#include "compiler/values/order.h"
#include "compiler/values/words/regex.h"

#include <string.h>

typedef enum {
    FACET_ORDER,
    FACET_LENGTH,
    FACET_PATTERN,
    FACET_LANGUAGE,
    FACET_ZONE,
    FACET_DIGITS,
    FACET_PLACES
} facet_kind;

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
    {XSD_NAMESPACE "explicitTimezone", FACET_ZONE, false, false, false},
    {XSD_NAMESPACE "totalDigits", FACET_DIGITS, false, false, false},
    {XSD_NAMESPACE "fractionDigits", FACET_PLACES, false, false, false},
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
        return type->last >= SPACE_STRING && type->last <= SPACE_LIST;
    case FACET_ZONE:
        return space_is_time(type->last);
    case FACET_DIGITS:
    case FACET_PLACES:
        return type->last == SPACE_INTEGER;
    default:
        return type->last == SPACE_TAGGED;
    }
}

_Noreturn static void reject_facet(const restriction *facet) {
    fail(kb_context(facet->shop->kb), STATUS_BAD_INPUT, facet->shop->where,
         "\"%.200s\" is not a valid value for the facet %s here", facet->lexical, facet->name);
}

static int64_t natural_bound(const restriction *facet) {
    int64_t length;
    if (number_sign(facet->bound.position) < 0)
        reject_facet(facet);
    if (!number_to_int(facet->bound.position, &length) || length > (int64_t)1 << 60U)
        fail(kb_context(facet->shop->kb), STATUS_REFUSED, facet->shop->where,
             "the facet %s cannot be decided for a length above 2^60", facet->name);
    return length;
}

static line allowed_lengths(const restriction *facet) {
    int64_t length = natural_bound(facet);
    if (!facet->type->from_above)
        return line_beyond(facet->shop, (cut){number_of(length), false});
    return line_of_integers(facet->shop->arena, number_of(facet->type->from_below ? length : 0),
                            number_of(length));
}

/* The length of a list is the number of its items, of which there is at least one. */
static const char *list_pattern(const restriction *facet) {
    long long gaps = natural_bound(facet) - 1;
    if (gaps < 0)
        return facet->type->from_above ? "" : ANY_TEXT;
    arena *scratch = facet->shop->scratch;
    return arena_format(scratch, "\\S+( \\S+){%lld,%s}", facet->type->from_below ? gaps : 0,
                        facet->type->from_above ? arena_format(scratch, "%lld", gaps) : "");
}

static line integers_with_digits(const restriction *facet) {
    enum { MOST_DIGITS = 10000 };
    arena *arena = facet->shop->arena;
    int64_t digits = natural_bound(facet);
    if (!digits)
        reject_facet(facet);
    if (digits > MOST_DIGITS)
        fail(kb_context(facet->shop->kb), STATUS_REFUSED, facet->shop->where,
             "the facet %s cannot be decided for more than %d digits", facet->name, MOST_DIGITS);
    number most = number_subtract(arena, number_power(arena, number_of(10), (uint32_t)digits), number_of(1));
    return line_of_integers(arena, number_negate(arena, most), most);
}

static bool zone_allowed(const restriction *facet, value_space space) {
    bool required = !strcmp(facet->lexical, "required");
    if (!required && strcmp(facet->lexical, "prohibited") && strcmp(facet->lexical, "optional"))
        reject_facet(facet);
    return !strcmp(facet->lexical, "optional") || required == space_is_zoned(space);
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
        part.positions = positions_within(
            shop, &part, (order_bound){&facet->bound, facet->type->from_below, facet->type->strict});
        return part;
    case FACET_ZONE:
        return zone_allowed(facet, part.space) ? part : (set_part){0};
    case FACET_DIGITS:
        part.positions = line_combine(shop->arena, part.positions, integers_with_digits(facet), KEEP_BOTH);
        return part;
    case FACET_PLACES:
        natural_bound(facet);
        return part;
    case FACET_LENGTH:
        if (part.space == SPACE_LIST) {
            matching = matching_words(shop, part.space, list_pattern(facet));
            break;
        }
        part.words = automaton_restrict(shop->arena, &part.words, allowed_lengths(facet));
        return part;
    case FACET_PATTERN:
        matching = matching_words(shop, part.space, facet->lexical);
        break;
    default:
        if (part.space != SPACE_TAGGED)
            return (set_part){0};
        matching = regex_automaton(shop->arena, shop->scratch, shop->unicode, tag_pattern(facet), ANY_TEXT,
                                   shop->where);
    }
    part.words = automaton_combine(shop->arena, &part.words, &matching, KEEP_BOTH);
    return part;
}

/* A facet's value is read in the restricted type's own terms, so `xsd:double[>= 0]` means the double 0. */
static literal_syntax bound_syntax(facet_kind kind, const builtin *type) {
    if (kind != FACET_ORDER)
        return kind == FACET_LENGTH || kind >= FACET_DIGITS ? SYNTAX_INTEGER : SYNTAX_STRING;
    return type->first == SPACE_INTEGER ? SYNTAX_RATIONAL : type->syntax;
}

/* NULL unless the FACET is defined for the type. */
static const facet_type *facet_type_for(const exprs *table, const builtin *type, expr_id facet) {
    const char *iri = expr_text(table, expr_argument(table, facet, 0));
    for (size_t i = 0; type && i < COUNT_OF(facet_types); i++)
        if (!strcmp(facet_types[i].iri, iri) && facet_applies(facet_types[i].kind, type))
            return &facet_types[i];
    return NULL;
}

const char *facet_objection(arena *arena, const kb *kb, expr_id restricted) {
    id_span parts = expr_arguments(&kb->exprs, restricted);
    const builtin *type = builtin_named(expr_text(&kb->exprs, parts.items[0]));
    for (uint32_t i = 1; i < parts.count; i++)
        if (!facet_type_for(&kb->exprs, type, parts.items[i]))
            return arena_format(arena, "the facet %s cannot be decided for the datatype %s%s",
                                kb_short_name(kb, expr_argument(&kb->exprs, parts.items[i], 0)),
                                kb_display_name(kb, parts.items[0]),
                                type ? ": OWL 2 does not define it there"
                                     : ", which is not in the OWL 2 datatype map");
    return NULL;
}

const value_set *facet_values(const workshop *shop, const builtin *type, const value_set *base,
                              expr_id facet) {
    exprs *table = &shop->kb->exprs;
    expr_id name = expr_argument(table, facet, 0);
    expr_id literal = expr_argument(table, facet, 1);
    restriction wanted = {shop, facet_type_for(table, type, facet), .name = kb_short_name(shop->kb, name),
                          .lexical = expr_text(table, expr_argument(table, literal, 0))};
    if (!wanted.type ||
        !read_value(table, shop->scratch, literal, bound_syntax(wanted.type->kind, type), &wanted.bound))
        reject_facet(&wanted);
    value_set *set = NEW(shop->arena, value_set);
    vec_each (part, base->parts)
        add_part(shop->arena, set, restrict_part(&wanted, *part));
    return set;
}
