/* Degrees in the graph of the assertions as they stand: Algorithm 4 of Fernández Gil's thesis.
 *
 * The graph has the asserted class names and role edges, also those in a conjunction at the top of a class
 * assertion. Each shared part of the pattern costs one pass over the assertions that it names. */
#ifndef DLC_COMPILER_DEGREE_CLOSED_H
#define DLC_COMPILER_DEGREE_CLOSED_H

#include "compiler/degree/pattern.h"

typedef struct closed_world closed_world;

/* `individuals` has every individual of the axioms. The results below are arrays in the same order. */
closed_world *closed_world_new(arena *arena, const kb *kb, axiom_span axioms, id_span individuals);

/* These patterns must all come from one `patterns`. */
const number *closed_pattern_degrees(closed_world *world, const pattern *whole);

/* The part of its weight that a conjunct earns; valid until the next call. */
const number *closed_conjunct_shares(closed_world *world, const pattern *whole, const conjunct *part);

#endif
