/* What grounding.c shares with exhaustive.c. */
#ifndef DLC_COMPILER_RULES_STATE_H
#define DLC_COMPILER_RULES_STATE_H

#include "compiler/base/graph.h"
#include "compiler/rules/grounding.h"
#include "compiler/rules/instances.h"

struct grounding {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    ids individuals;
    instances instances;
    datatypes *datatypes;
    calculator *calculator;

    horn_clauses clauses, rolled, told;
    multimap differences; /* individual -> the axioms that tell it from others */
    matcher *certain;
    matcher *possible; /* of all that some model has had, and what follows from that */
    map early;         /* head, as an assertion -> how many instances `possible` has given it */
    VEC(ground_atom) open;
};

/* EXPR_NONE for a head that is false. */
ground_atom ground_head(const match *found);

bool atom_is_certain(grounding *grounding, ground_atom atom);

/* Adds the instance, without the atoms that are certain. */
void add_conditional_instance(grounding *grounding, const match *found);

#endif
