/* The axioms that bear on a question.
 *
 * Any model of a module becomes a model of all the axioms: the classes and roles that neither it nor the
 * question mentions are empty, except that the classes in `definitions` are what they are defined as. */
#ifndef DLC_COMPILER_FRAGMENT_MODULE_H
#define DLC_COMPILER_FRAGMENT_MODULE_H

#include "compiler/syntax/kb.h"

typedef struct {
    expr_id class, concept;
} definition;

typedef VEC(definition) definition_list;

typedef struct {
    axiom_list axioms;
    definition_list definitions; /* without a cycle */

    /* Assertions that share no individual with the question or with `axioms`, and the axioms that bear on
     * them. They only have to be consistent: the disjoint union of the two models is then a model. */
    axiom_list apart;
    definition_list apart_definitions;
} module;

/* A module with nothing apart. */
module module_of(arena *arena, kb *kb, axiom_span axioms, expr_id concept);

/* The same, with the assertions set apart that have nothing to do with a counted chain. */
module module_of_chains(arena *arena, kb *kb, axiom_span axioms, expr_id concept);

/* Reads `A EquivalentTo C`, with the class name on either side. */
bool as_definition(const exprs *table, expr_id axiom, definition *result);

#endif
