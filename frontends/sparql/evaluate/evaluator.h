/* What the parts of the evaluator share. A function that takes solutions by value uses them up. The value of
 * an expression is a term, or 0 for an error. */
#ifndef DLC_FRONTENDS_SPARQL_EVALUATE_EVALUATOR_H
#define DLC_FRONTENDS_SPARQL_EVALUATE_EVALUATOR_H

#include "compiler/values/functions/operand.h"
#include "frontends/sparql/evaluate/evaluate.h"

typedef struct {
    arena *arena;
    entailed_facts *facts;
    exprs *table;
    const sparql_query *query;
    axiom_checker checker;
    calculator *calculator; /* whose scratch is cleared after each function */
    uint32_t width;
    const expr_id *outer; /* the solution that an EXISTS is asked of, or an empty one */
    expr_id truths[2], now;
} sparql_evaluator;

/* patterns.c */

/* The pattern's solutions. Those that are compatible with none of `wanted` may be left out. */
solutions solve_pattern(sparql_evaluator *run, const graph_pattern *pattern, const solutions *wanted);

solutions outer_solution(const sparql_evaluator *run); /* alone */
solutions keep_passing(sparql_evaluator *run, solutions rows, expressions conditions);
void assign_column(sparql_evaluator *run, solutions *rows, assignment binding);

/* joins.c */

/* The distinct values that some solutions have in those of the columns that all of them bind. Each is added
 * to the outer solution. */
solutions bound_part(sparql_evaluator *run, const solutions *rows, id_span columns);

/* A table of what some solutions have in some columns. `key_of` leaves a row's cells in `key`. */
typedef struct {
    id_span columns;
    ids key;
    pool keys;
} row_index;

id_span key_of(arena *arena, row_index *index, const expr_id *row);

solutions join_solutions(sparql_evaluator *run, solutions left, solutions right);
solutions left_join(sparql_evaluator *run, solutions left, solutions right, expressions conditions);
solutions subtract_solutions(sparql_evaluator *run, solutions left, solutions right);

/* paths.c */

solutions solve_path(sparql_evaluator *run, const graph_pattern *pattern, const solutions *wanted);

/* select.c */

solutions solve_select(sparql_evaluator *run, const graph_pattern *select);

/* aggregates.c */

solutions group_solutions(sparql_evaluator *run, solutions rows, const solution_modifiers *modifiers);

/* order.c */

/* The order of ORDER BY: unbound, blank nodes, IRIs, and literals by their sort and value. */
typedef struct {
    uint32_t rank;
    number value;
    const char *text;
} order_key;

order_key order_key_of(sparql_evaluator *run, expr_id term);
int compare_order_keys(const order_key *left, const order_key *right);
solutions sort_solutions(sparql_evaluator *run, solutions rows, const solution_modifiers *modifiers);

/* expressions.c */

expr_id value_in(sparql_evaluator *run, const expression *subject, const expr_id *row);
bool all_hold(sparql_evaluator *run, expressions conditions, const expr_id *row);

/* terms.c */

bool term_is_literal(const sparql_evaluator *run, expr_id term);
bool term_is_blank(const sparql_evaluator *run, expr_id term);
const char *term_text_of(sparql_evaluator *run, expr_id term); /* an IRI or a lexical form; else NULL */
const char *datatype_of(const sparql_evaluator *run, expr_id literal);
expr_id language_of(const sparql_evaluator *run, expr_id term); /* a TEXT, or 0 */
bool term_is_string(const sparql_evaluator *run, expr_id term); /* with or without a language */
expr_id string_term(sparql_evaluator *run, const char *text, expr_id language);
operand operand_for(sparql_evaluator *run, expr_id term); /* none unless it is a literal with a known value */

/* OP_SAMETERM to OP_STRLANG */
expr_id term_function(sparql_evaluator *run, const expression *call, const expr_id *terms);

/* numbers.c */

expr_id integer_term(sparql_evaluator *run, number value);

/* OP_ADD to OP_MINUS, and OP_ABS to OP_FLOOR. */
expr_id arithmetic(sparql_evaluator *run, sparql_operator op, const expr_id *terms);
expr_id cast_term(sparql_evaluator *run, const char *datatype, expr_id term);
expr_id time_function(sparql_evaluator *run, sparql_operator op, const expr_id *terms); /* OP_NOW to OP_TZ */

/* strings.c: OP_STRLEN to OP_SHA512 */

expr_id string_function(sparql_evaluator *run, sparql_operator op, id_span terms);

#endif
