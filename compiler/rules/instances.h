/* Ground instances of rules, as ordinary axioms.
 *
 * An instance whose body is certain is an assertion. Any other is an inclusion that holds at one individual:
 *
 *     Red(a), edge(a, b), Large(b) -> Blue(b)
 *
 *     is-b and Large and sees some (is-a and Red and edge some is-b) SubClassOf Blue
 *     a Type is-a      b Type is-b      b sees a
 *
 * The marks `is-a` and the role `sees` are auxiliary. They stand only where a larger extension makes the
 * inclusion stronger, so they do the work of nominals and the top role without their cost or their refusals.
 * Only a head that relates or equates individuals, and a body that tells them apart, need a nominal. */
#ifndef DLC_COMPILER_RULES_INSTANCES_H
#define DLC_COMPILER_RULES_INSTANCES_H

#include "compiler/rules/matcher.h"

typedef struct {
    arena *arena;
    exprs *table;
    axiom_list axioms; /* each at the place of its rule */
    map stated;        /* the bodies of those that were added here */
    map auxiliary;     /* the marks and the role */
} instances;

/* Adds the instance, whose body has no built-in or data range. A head of EXPR_NONE is false. */
void add_instance(instances *all, const ground_atom *body, uint32_t count, ground_atom head, place where);

/* The atom as an assertion. */
expr_id assertion_of(exprs *table, ground_atom atom);

#endif
