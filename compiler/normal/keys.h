/* Keys. They are checked on the direct edges between individuals, so a role r that is transitive or includes
 * a chain is replaced in a key by a fresh role k, with this rule for each named individual z:
 *
 *     {z}  ->  inverse r only (k some {z})
 *
 * So k has each pair of r that ends in a name, and no model needs it to have another. */
#ifndef DLC_COMPILER_NORMAL_KEYS_H
#define DLC_COMPILER_NORMAL_KEYS_H

#include "compiler/normal/theory.h"

/* Takes the class and the roles of an AXIOM_KEY. */
void add_key(theory *theory, id_span sides);

/* Adds the rules for the individuals of the axioms, once all keys are there. */
void link_named_fillers(theory *theory);

/* Adds them for one individual. */
void link_nominal(theory *theory, literal nominal);

#endif
