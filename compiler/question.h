/* Every yes/no question is reduced to whether concepts are satisfiable. */
#ifndef DLC_COMPILER_QUESTION_H
#define DLC_COMPILER_QUESTION_H

#include "compiler/syntax/kb.h"

/* Concepts that describe the ways in which `conclusion` could be false: it is entailed exactly when none of
 * them is satisfiable. They may use nominals and fresh names. Anonymous individuals are read as "some
 * element", across all the axioms of the conclusion. */
ids counterexample_concepts(kb *kb, axiom_span conclusion, arena *arena);

/* A counterexample to a key needs individuals that have a name, no matter which. They are in this namespace,
 * and `unique_names` does not hold for them. */
#define PLACEHOLDER_NAMESPACE "urn:dlc:some#"

#endif
