/* The axioms that the search uses without a rule to cite: the role box, and the definitions of classes and
 * datatypes that unfold on demand. */
#ifndef DLC_RUNTIME_STORE_BACKGROUND_H
#define DLC_RUNTIME_STORE_BACKGROUND_H

#include "compiler/normal/theory.h"

/* Adds to some axioms, by index, all of the background that their names and those in the literals lead to.
 * The result is a set. */
void add_background(const theory *theory, id_span literals, arena *arena, ids *axioms);

#endif
