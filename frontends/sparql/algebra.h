/* A SPARQL query, as it is read and evaluated.
 *
 *     SELECT ?x { ?x a :Lamp OPTIONAL { ?x :price ?p } FILTER (!BOUND(?p)) }
 *
 * is a SELECT over a GROUP, which has two parts, TRIPLES and an OPTIONAL, and one filter. Every variable is a
 * column of the solutions, and so is each blank node, step of a path and aggregate, though with no name. */
#ifndef DLC_FRONTENDS_SPARQL_ALGEBRA_H
#define DLC_FRONTENDS_SPARQL_ALGEBRA_H

#include "runtime/tasks/matching/match.h"

/* The name, and the least and most arguments; -1 is no limit. */
/* clang-format off */
#define SPARQL_FUNCTIONS(each)                                                                               \
    each(BOUND, 1, 1) each(IF, 3, 3) each(COALESCE, 0, -1)                                                   \
    each(SAMETERM, 2, 2) each(ISIRI, 1, 1) each(ISURI, 1, 1) each(ISBLANK, 1, 1) each(ISLITERAL, 1, 1)       \
    each(ISNUMERIC, 1, 1) each(STR, 1, 1) each(LANG, 1, 1) each(DATATYPE, 1, 1) each(IRI, 1, 1)              \
    each(URI, 1, 1) each(STRDT, 2, 2) each(STRLANG, 2, 2)                                                    \
    each(ABS, 1, 1) each(ROUND, 1, 1) each(CEIL, 1, 1) each(FLOOR, 1, 1)                                     \
    each(NOW, 0, 0) each(YEAR, 1, 1) each(MONTH, 1, 1) each(DAY, 1, 1) each(HOURS, 1, 1)                     \
    each(MINUTES, 1, 1) each(SECONDS, 1, 1) each(TIMEZONE, 1, 1) each(TZ, 1, 1)                              \
    each(STRLEN, 1, 1) each(SUBSTR, 2, 3) each(UCASE, 1, 1) each(LCASE, 1, 1) each(STRSTARTS, 2, 2)          \
    each(STRENDS, 2, 2) each(CONTAINS, 2, 2) each(STRBEFORE, 2, 2) each(STRAFTER, 2, 2)                      \
    each(ENCODE_FOR_URI, 1, 1) each(CONCAT, 0, -1) each(LANGMATCHES, 2, 2) each(REGEX, 2, 3)                 \
    each(REPLACE, 3, 4) each(MD5, 1, 1) each(SHA1, 1, 1) each(SHA256, 1, 1) each(SHA384, 1, 1)               \
    each(SHA512, 1, 1)                                                                                       \
    each(COUNT, 1, 1) each(SUM, 1, 1) each(MIN, 1, 1) each(MAX, 1, 1) each(AVG, 1, 1) each(SAMPLE, 1, 1)     \
    each(GROUP_CONCAT, 1, 1)
/* clang-format on */

#define OPERATOR_OF_FUNCTION(name, least, most) OP_##name,

/* The order matters: ranges of these are evaluated together. */
typedef enum {
    OP_TERM,
    OP_VARIABLE,
    OP_EXISTS,
    OP_OR,
    OP_AND,
    OP_NOT,
    OP_IN,
    OP_LESS, /* these six are in the order of EXPR_LESS and its kin */
    OP_AT_MOST,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AT_LEAST,
    OP_GREATER,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_PLUS,
    OP_MINUS,
    OP_CAST,
    SPARQL_FUNCTIONS(OPERATOR_OF_FUNCTION)
} sparql_operator;

typedef struct graph_pattern graph_pattern;

typedef struct expression {
    sparql_operator op;
    place where;
    uint32_t depth;
    VEC(const struct expression *) arguments;
    expr_id term;    /* also the datatype of a cast, the separator of GROUP_CONCAT, and the base of IRI */
    uint32_t column; /* of a variable, or where an aggregate's value goes */
    bool distinct;
    const graph_pattern *pattern;
} expression;

typedef VEC(const expression *) expressions;

/* The value of an expression goes into a column. */
typedef struct {
    const expression *value;
    uint32_t column;
} assignment;

typedef VEC(assignment) assignments;

typedef struct {
    const expression *key;
    bool descending;
} ordering;

/* What SELECT does to the solutions of its pattern, in this order. */
typedef struct {
    bool grouped;
    assignments group_keys;
    expressions aggregates, having;
    const graph_pattern *values; /* or NULL */
    assignments results;
    VEC(ordering) order;
    ids projected;
    bool distinct;
    uint64_t offset, limit;
} solution_modifiers;

/* A term, or with none a column. */
typedef struct {
    expr_id term;
    uint32_t column;
} pattern_node;

/* `subject path* object`, `+` or `?`. The one part is the pattern of a step between two columns. */
typedef struct {
    pattern_node subject, object;
    uint32_t from, to;
    bool reflexive, transitive;
} repeated_path;

typedef enum {
    PATTERN_TRIPLES,
    PATTERN_GROUP, /* each part works on the solutions of those before it */
    PATTERN_UNION,
    PATTERN_OPTIONAL, /* of one group, as is MINUS */
    PATTERN_MINUS,
    PATTERN_BIND,
    PATTERN_VALUES,
    PATTERN_PATH,
    PATTERN_SELECT,
} pattern_kind;

struct graph_pattern {
    pattern_kind kind;
    VEC(const graph_pattern *) parts;
    ids scope; /* the columns that it may bind, as a set */

    expressions filters;
    conjunctive_query triples;
    assignment binding;
    ids columns, cells; /* of VALUES, row by row */
    uint32_t rows;
    repeated_path path;
    solution_modifiers modifiers;
};

typedef enum { FORM_SELECT, FORM_ASK, FORM_CONSTRUCT } query_form;

typedef struct {
    pattern_node subject, predicate, object;
    place where;
} triple_pattern;

typedef VEC(triple_pattern) triple_patterns;

typedef struct {
    query_form form;
    const graph_pattern *pattern; /* a SELECT */
    VEC(const char *) names;      /* by column, or NULL; column 0 is never bound */
    triple_patterns template;     /* of CONSTRUCT, where a column without a name is a new blank node */
    ids axioms;                   /* all the templates that it matches */
} sparql_query;

#endif
