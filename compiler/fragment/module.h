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

    /* The side of the question that no counted chain touches, if there is one. The two sides share no
     * individual, so the disjoint union of their models is a model. Each has a concept; one is the question,
     * one THING. */
    axiom_list apart;
    definition_list apart_definitions;
    expr_id concept, apart_concept; /* the last is 0 if nothing is apart */
} module;

/* A module with nothing apart. */
module module_of(arena *arena, kb *kb, axiom_span axioms, expr_id concept);

/* The same module, with all set apart that has nothing to do with a counted chain. */
module module_of_chains(arena *arena, kb *kb, axiom_span axioms, const module *whole);

/* Reads `A EquivalentTo C`, with the class name on either side. */
bool as_definition(const exprs *table, expr_id axiom, definition *result);

#endif
