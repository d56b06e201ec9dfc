/* Finds the ways in which the bodies of clauses hold of some facts, by semi-naive evaluation: each fact in
 * turn is joined with those before it. Facts may be added at any time, also while it runs. */
#ifndef DLC_COMPILER_RULES_MATCHER_H
#define DLC_COMPILER_RULES_MATCHER_H

#include "compiler/rules/clauses.h"

/* A ground atom, over named individuals and canonical literals. */
typedef struct {
    expr_kind kind;
    expr_id predicate, subject, object; /* 0 where its kind has none */
} ground_atom;

typedef struct matcher matcher;

/* A clause with a value for each variable. It lasts as long as the call that it is given to. */
typedef struct match match;

typedef struct {
    datatypes *datatypes;
    calculator *calculator;
    const map *aliases; /* individual -> the name that the facts have for it; NULL if each has its own */

    /* How many characters of values the built-ins may compute from their own results, by recursion. */
    size_t recursion_budget;

    bool complete; /* it refuses a match that depends on an unknown datatype, and does not pass it over */

    void *listener;
    bool (*differ)(void *listener, expr_id first, expr_id second); /* NULL if any two names do */
    void (*on_match)(void *listener, const match *found);          /* for the clauses of rules only */
} matcher_options;

matcher *matcher_new(arena *arena, kb *kb, horn_clauses clauses, matcher_options options);

/* The predicates of the bodies, each with the kind of its atoms. */
const map *matcher_predicates(const matcher *matcher);

/* These take the names that the facts have. Adding gives false for a fact that was there. */
bool matcher_add(matcher *matcher, ground_atom fact);
bool matcher_has(const matcher *matcher, ground_atom fact);

/* Reports each match that is new, but for those whose head is a built-in that holds. */
void matcher_run(matcher *matcher);

/* The built-in that exhausted the budget, and its rule; 0 while every match has been reported. */
expr_id matcher_overrun(const matcher *matcher, const axiom **rule);

const horn_clause *match_clause(const match *found);

/* An atom of the clause, other than a built-in, with the individuals that the clause itself names. */
ground_atom match_atom(const match *found, rule_atom atom);

#endif
