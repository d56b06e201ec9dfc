/* The datatypes of OWL 2 and of XML Schema 1.1. */
#ifndef DLC_COMPILER_VALUES_BUILTIN_H
#define DLC_COMPILER_VALUES_BUILTIN_H

#include "compiler/values/set.h"
#include "compiler/values/words/unicode.h"

#define ANY_TEXT "[\\s\\S]*"
#define SUBTAGS "(-[a-z0-9]{1,8})*"
#define FIRST_SUBTAG "[a-z]{1,8}"

typedef struct {
    const char *iri;
    literal_syntax syntax;
    value_space first, last;  /* the spaces that it has values in */
    const char *least, *most; /* of an integer type, or the months of a duration; or NULL */
    const char *pattern;      /* of a string or list type, or NULL */
    bool lenient;             /* a malformed literal stands for an unknown value of it */
} builtin;

/* What the sets of values are made with. `scratch` may be cleared between any two calls. */
typedef struct {
    arena *arena, *scratch;
    kb *kb;
    place where;
    unicode_classes *unicode;
} workshop;

const builtin *builtin_named(const char *iri); /* or NULL */
const value_set *builtin_values(const workshop *shop, const builtin *type, expr_id datatype);

/* Infinitely many values that no other datatype has. */
const value_set *opaque_values(arena *arena, expr_id datatype);

/* The words of a space that match a pattern, or with NULL all of them. */
automaton matching_words(const workshop *shop, value_space space, const char *pattern);

line float_ranks(const workshop *shop, value_space space, bool with_nan);
line line_beyond(const workshop *shop, cut low); /* copies its number */

#endif
