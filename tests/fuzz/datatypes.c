/* Literals and facets. The first byte picks a datatype and the second a facet; the rest is the facet's value,
 * a newline, and a literal. What the map says of a range must agree with its samples. */
#include "compiler/values/literals/value.h"
#include "compiler/values/numbers/numeric.h"
#include "frontends/formats/text/source.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

enum { SAMPLES = 6, INPUT_LIMIT = 200 };

static const char *const types[] = {
    XSD_NAMESPACE "string",        XSD_NAMESPACE "token",     XSD_NAMESPACE "language",
    XSD_NAMESPACE "anyURI",        XSD_NAMESPACE "integer",   XSD_NAMESPACE "decimal",
    XSD_NAMESPACE "float",         XSD_NAMESPACE "double",    XSD_NAMESPACE "dateTime",
    XSD_NAMESPACE "dateTimeStamp", XSD_NAMESPACE "hexBinary", XSD_NAMESPACE "base64Binary",
    OWL_NAMESPACE "rational",      OWL_NAMESPACE "real",      XSD_NAMESPACE "byte",
    RDF_NAMESPACE "PlainLiteral"};
static const char *const facets[] = {XSD_NAMESPACE "pattern",      XSD_NAMESPACE "minInclusive",
                                     XSD_NAMESPACE "maxExclusive", XSD_NAMESPACE "length",
                                     XSD_NAMESPACE "maxLength",    RDF_NAMESPACE "langRange"};

typedef struct {
    context context;
    arena *arena;
    const uint8_t *bytes;
    size_t length;
} input;

static void check_samples(datatypes *map, const value_set *set, arena *arena) {
    ids members = {0};
    values_sample(map, set, SAMPLES, arena, &members);
    number size;
    if (!values_size_within(arena, set, number_of(SAMPLES), &size))
        size = number_of(SAMPLES);
    if (!number_is(size, members.count) || values_empty(set) != !members.count)
        abort();
    line hull = numeric_hull(map, set, arena);
    vec_each (member, members) {
        number value;
        if (canonical_literal(map, *member, NOWHERE) != *member ||
            (literal_number(map, *member, &value) && !line_has(hull, value)))
            abort();
    }
}

static void read_input(void *argument) {
    input *given = argument;
    arena *arena = given->arena = arena_new(&given->context);
    char *bound = arena_string(arena, (const char *)given->bytes + 2, given->length - 2);
    source_of_string(arena, "input", bound);
    char *lexical = strchrnul(bound, '\n');
    if (*lexical)
        *lexical++ = 0;
    kb *kb = kb_new(arena);
    exprs *table = &kb->exprs;
    datatypes *map = datatypes_new(arena, kb, (axiom_span){0});
    const char *type = types[given->bytes[0] % COUNT_OF(types)];
    const char *facet = facets[given->bytes[1] % COUNT_OF(facets)];
    expr_id restriction = EXPR(table, EXPR_FACET, expr_leaf(table, EXPR_IRI, facet, strlen(facet)),
                               typed_literal(table, bound, type));
    const value_set *set =
        values_of(map, EXPR(table, EXPR_RESTRICTED, datatype_named(map, type), restriction), NOWHERE);
    check_samples(map, set, arena);
    const value_set *others =
        values_complement(arena, values_of(map, typed_literal(table, lexical, type), NOWHERE));
    check_samples(map, values_intersect(arena, set, others), arena);
    check_samples(map, values_complement(arena, set), arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (length < 2 || length > INPUT_LIMIT)
        return -1;
    input given = {.context = {.deadline = seconds_now() + 0.2, .memory_limit = 256U << 20U},
                   .bytes = bytes,
                   .length = length};
    if (guarded(&given.context, read_input, &given) == STATUS_BUG)
        abort();
    arena_free(given.arena);
    return 0;
}
