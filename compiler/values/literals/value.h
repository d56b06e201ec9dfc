/* Data values, and the literals that name them.
 *
 * The values fall into disjoint spaces. Within its space a value has a position, which is what the facets
 * compare: the number itself, a float's rank, the seconds since year 0, a word's length. */
#ifndef DLC_COMPILER_VALUES_LITERALS_VALUE_H
#define DLC_COMPILER_VALUES_LITERALS_VALUE_H

#include "compiler/syntax/expr.h"

typedef enum {
    SPACE_INTEGER,
    SPACE_DECIMAL,    /* not an integer */
    SPACE_FRACTION,   /* not a decimal */
    SPACE_IRRATIONAL, /* x is at x * |x|, so that square roots can serve as examples */
    SPACE_FLOAT,
    SPACE_DOUBLE,
    SPACE_BOOLEAN,
    SPACE_LOCAL_TIME,
    SPACE_ZONED_TIME, /* each instant once for each time zone */

    /* Words. */
    SPACE_STRING,
    SPACE_TAGGED,
    SPACE_URI,
    SPACE_HEX,
    SPACE_BASE64,

    SPACE_XML,
    SPACE_OPAQUE, /* plus the id of a datatype outside the map; all of its values are at 0 */
} value_space;

static inline bool space_has_words(uint32_t space) {
    return space >= SPACE_STRING && space <= SPACE_BASE64;
}

/* Whether the positions are integers, with one value at each. */
static inline bool space_is_discrete(uint32_t space) {
    return space == SPACE_INTEGER || (space >= SPACE_FLOAT && space <= SPACE_BOOLEAN);
}

/* Seconds by which a time zone may differ from UTC, and the number of time zones. */
enum { WIDEST_ZONE = 14 * 3600, ZONE_COUNT = 2 * WIDEST_ZONE / 60 + 1 };

typedef struct {
    expr_id literal; /* canonical */
    uint32_t space;
    number position;
    const char *text, *tag; /* of a string or an IRI, and its language; else NULL */
} data_value;

/* The lexical forms that a datatype's literals have. */
typedef enum {
    SYNTAX_REAL,
    SYNTAX_RATIONAL,
    SYNTAX_DECIMAL,
    SYNTAX_INTEGER,
    SYNTAX_FLOAT,
    SYNTAX_DOUBLE,
    SYNTAX_BOOLEAN,
    SYNTAX_TIME,
    SYNTAX_PLAIN,
    SYNTAX_STRING,
    SYNTAX_URI,
    SYNTAX_HEX,
    SYNTAX_BASE64,
    SYNTAX_XML,
} literal_syntax;

/* Reads a LITERAL's text as this syntax; false if it is malformed. A large position lives in `scratch`. */
bool read_value(exprs *table, arena *scratch, expr_id literal, literal_syntax syntax, data_value *value);

/* A canonical literal at a position outside the word spaces. A larger `variant` gives the same instant in
 * another time zone, or another value of SPACE_XML or an opaque space. */
expr_id literal_at(exprs *table, arena *scratch, uint32_t space, number position, uint32_t variant);

/* The canonical literal of a word; `tag` is in lower case, or NULL. */
expr_id literal_of_word(exprs *table, arena *scratch, uint32_t space, const char *tag, id_span symbols);

/* Language tags are compared in this form. */
const char *lower_case(arena *scratch, const char *string);

/* A literal of the datatype with this IRI. */
expr_id typed_literal(exprs *table, const char *lexical, const char *datatype);

#endif
