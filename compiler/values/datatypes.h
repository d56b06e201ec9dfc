/* The OWL 2 datatype map: data ranges as exact sets of values, closed under the Boolean operations.
 *
 * Nothing is assumed about an unknown datatype or its literals. A set that depends on them is empty, or
 * includes another, only if it does so whatever they mean; its size is the most that it can have. See
 * unknown.h for what that leaves open. */
#ifndef DLC_COMPILER_VALUES_DATATYPES_H
#define DLC_COMPILER_VALUES_DATATYPES_H

#include "compiler/syntax/kb.h"

typedef struct datatypes datatypes;
typedef struct value_set value_set; /* immutable */

/* Reads the datatype definitions among the axioms. */
datatypes *datatypes_new(arena *arena, kb *kb, axiom_span axioms);

/* The values of a data range, remembered in the arena of `map`. An undecidable facet is refused and a
 * malformed literal is bad input, both at `where`. */
const value_set *values_of(datatypes *map, expr_id range, place where);

/* One literal for each value: two known literals are equal exactly when this gives the same id. An unknown
 * one gives itself, and may be equal to any other. */
expr_id canonical_literal(datatypes *map, expr_id literal, place where);
bool literal_is_known(datatypes *map, expr_id literal, place where);

/* Whether it is a well-formed literal of a built-in datatype, with a known value. It neither warns nor fails.
 */
bool literal_is_valid(datatypes *map, expr_id literal);

/* Why a RESTRICTED range has no meaning, or NULL. */
const char *facet_objection(arena *arena, const kb *kb, expr_id restricted);

/* A literal's value, if it lies in owl:rational or is a finite float or double; and the canonical literal of
 * a number in owl:rational. */
bool literal_number(datatypes *map, expr_id literal, number *value);
expr_id number_literal(datatypes *map, number value);

const value_set *values_intersect(arena *arena, const value_set *left, const value_set *right);
const value_set *values_unite(arena *arena, const value_set *left, const value_set *right);
const value_set *values_complement(arena *arena, const value_set *set); /* within rdfs:Literal */

bool values_include(arena *arena, const value_set *set, const value_set *subset);
bool values_empty(const value_set *set);
bool values_have_unknown(const value_set *set);
bool values_have_words(const value_set *set); /* it takes an automaton */

/* A copy that shares with the original only what the datatype map owns. */
const value_set *values_copy(arena *arena, const value_set *set);

/* With an unknown on either side, this is whether the literal may be a member, and so it can be true of the
 * complement as well. `values_include` tells whether it must be. */
bool values_contain(datatypes *map, const value_set *set, expr_id literal);

/* False for an infinite set. Fails with STATUS_LIMIT for one as vast as the strings of 1000 characters. */
bool values_size(arena *arena, const value_set *set, number *size);

/* False for a set of more than `limit` values, however many. */
bool values_size_within(arena *arena, const value_set *set, number limit, number *size);

/* Appends the canonical literals of `count` different members, or of all if there are fewer. A larger count
 * gives the same ones first. */
void values_sample(datatypes *map, const value_set *set, uint32_t count, arena *arena, ids *literals);

#endif
