/* Data values, and the literals that name them.
 *
 * The values fall into disjoint spaces. Within its space a value has a position, which is what the facets
 * compare: the number itself, a float's rank, a word's length, or as time.h and duration.h say. */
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

    /* Each datatype of dates and times has a space without time zones, and then one with them. */
    SPACE_LOCAL_INSTANT,
    SPACE_ZONED_INSTANT, /* each instant once for each time zone */
    SPACE_CLOCK,
    SPACE_DATE = SPACE_CLOCK + 2,
    SPACE_YEAR_MONTH = SPACE_DATE + 2,
    SPACE_YEAR = SPACE_YEAR_MONTH + 2,
    SPACE_MONTH_DAY = SPACE_YEAR + 2,
    SPACE_DAY = SPACE_MONTH_DAY + 2,
    SPACE_MONTH = SPACE_DAY + 2,

    SPACE_WHOLE_MONTHS = SPACE_MONTH + 2,
    SPACE_DURATION, /* with some seconds */

    /* Words. */
    SPACE_STRING,
    SPACE_TAGGED,
    SPACE_URI,
    SPACE_LIST, /* of tokens, with single spaces between them */
    SPACE_HEX,
    SPACE_BASE64,

    SPACE_XML,
    SPACE_OPAQUE, /* plus the id of a datatype whose values are only known to be many; all of its values are
                     at 0 */
} value_space;

static inline bool space_has_words(uint32_t space) {
    return space >= SPACE_STRING && space <= SPACE_BASE64;
}

static inline bool space_is_time(uint32_t space) {
    return space >= SPACE_LOCAL_INSTANT && space < SPACE_WHOLE_MONTHS;
}

static inline bool space_is_zoned(uint32_t space) {
    return space_is_time(space) && (space - SPACE_LOCAL_INSTANT) % 2;
}

static inline bool space_is_clock(uint32_t space) {
    return space >= SPACE_CLOCK && space < SPACE_DATE;
}

static inline bool space_is_period(uint32_t space) {
    return space >= SPACE_DATE && space < SPACE_WHOLE_MONTHS;
}

/* Whether the positions are integers, with one value at each. */
static inline bool space_is_discrete(uint32_t space) {
    return space == SPACE_INTEGER || (space >= SPACE_FLOAT && space <= SPACE_BOOLEAN) ||
           space_is_period(space) || space == SPACE_WHOLE_MONTHS;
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
    SYNTAX_INSTANT, /* these eight are in the order of their spaces */
    SYNTAX_CLOCK,
    SYNTAX_DATE,
    SYNTAX_YEAR_MONTH,
    SYNTAX_YEAR,
    SYNTAX_MONTH_DAY,
    SYNTAX_DAY,
    SYNTAX_MONTH,
    SYNTAX_DURATION,
    SYNTAX_PLAIN,
    SYNTAX_STRING,
    SYNTAX_URI,
    SYNTAX_LIST,
    SYNTAX_HEX,
    SYNTAX_BASE64,
    SYNTAX_XML,
    SYNTAX_OPEN, /* the text alone does not tell the value */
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
