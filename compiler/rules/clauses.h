/* Rules as Horn clauses: one for each atom of a head.
 *
 *     parent(?x, ?y), SameAs(?y, ?z) -> Child(?x), (inverse knows)(?x, ?z)
 *
 * gives `parent(?x, ?z) -> Child(?x)` and `parent(?x, ?z) -> knows(?z, ?x)`. Every variable for individuals
 * is in a relational atom of the body, if need be `Thing(?x)`. */
#ifndef DLC_COMPILER_RULES_CLAUSES_H
#define DLC_COMPILER_RULES_CLAUSES_H

#include "compiler/syntax/atom.h"
#include "compiler/values/functions/functions.h"

typedef VEC(rule_atom) rule_atoms;

typedef struct {
    rule_atoms body;
    rule_atom head;    /* of EXPR_NONE if the body must not hold */
    const axiom *rule; /* NULL for a clause that only repeats what the other axioms say */
} horn_clause;

typedef VEC(horn_clause) horn_clauses;

/* Appends the clauses of a safe rule. */
void add_rule_clauses(arena *arena, exprs *table, calculator *calculator, const axiom *rule,
                      horn_clauses *clauses);

/* The same clause, with each literal, and each data variable that concerns one individual alone, rolled up
 * into a concept: `age(?x, ?v), ?v > 17` is `(age some ...[> 17])(?x)`. Its instances also cover values that
 * are not known. */
horn_clause rolled_up(arena *arena, exprs *table, horn_clause clause);

/* Clauses that follow from the axioms by their shape, as in OWL 2 RL: those that lead to the relational atoms
 * of `clauses`. */
horn_clauses told_clauses(arena *arena, exprs *table, axiom_span axioms, horn_clauses clauses);

/* A relational atom, with `object` 0 for a concept. Its role is no inverse. */
rule_atom relational_atom(arena *arena, const exprs *table, expr_id predicate, expr_id subject,
                          expr_id object);

#endif
