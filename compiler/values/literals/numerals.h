/* The lexical forms of numbers. Readers take a whole string, and return false if it is malformed. */
#ifndef DLC_COMPILER_VALUES_LITERALS_NUMERALS_H
#define DLC_COMPILER_VALUES_LITERALS_NUMERALS_H

#include "compiler/values/literals/value.h"

/* SPACE_INTEGER, SPACE_DECIMAL or SPACE_FRACTION. */
value_space rational_space(arena *scratch, number value);

/* For the syntaxes of owl:rational, xsd:decimal and xsd:integer. */
bool read_rational(arena *scratch, const char *lexical, literal_syntax syntax, number *value);
const char *decimal_string(arena *scratch, number value);

/* OWL has no literal for an irrational number, but a model may need one. It is written `sqrt(q)` or
 * `-sqrt(q)`, where q's denominator has an odd number of factors 2. The position is q or -q. */
bool read_root(arena *scratch, const char *lexical, number *position);
const char *root_string(arena *scratch, number position);

/* Floats and doubles are ranked in order, with 0 for +0 and -1 for -0. NaN comes just after infinity. */
number infinity_rank(arena *scratch, value_space space);
bool read_float(arena *scratch, const char *lexical, value_space space, number *rank);
const char *float_string(arena *scratch, value_space space, number rank);
number float_number(arena *scratch, value_space space, number rank); /* of a finite one, exactly */

#endif
