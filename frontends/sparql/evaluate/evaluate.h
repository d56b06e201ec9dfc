/* Evaluating a SPARQL query. Only its basic graph patterns ask the reasoner; all else works on their
 * solutions, as it would over a graph. */
#ifndef DLC_FRONTENDS_SPARQL_EVALUATE_EVALUATE_H
#define DLC_FRONTENDS_SPARQL_EVALUATE_EVALUATE_H

#include "frontends/sparql/algebra.h"

/* The projected solutions of SELECT, or the triples of CONSTRUCT. ASK has no columns, and a row if it holds.
 */
typedef struct sparql_result {
    query_form form;
    const char **columns;
    uint32_t width, count;
    ids cells; /* row by row */
} sparql_result;

/* If it has a function, that is given each axiom on which a solution of a pattern rests. */
typedef struct {
    void (*check)(void *owner, expr_id axiom);
    void *owner;
} axiom_checker;

/* Fails with STATUS_INCONSISTENT if the axioms have no model. */
sparql_result evaluate_sparql(arena *arena, entailed_facts *facts, const sparql_query *query,
                              axiom_checker checker);

#endif
