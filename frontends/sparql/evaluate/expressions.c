/* Logic and comparisons, and the way to the other functions. */
#include "compiler/syntax/sum.h"
#include "frontends/sparql/evaluate/evaluator.h"

#include <math.h>

typedef enum { NO, YES, ERROR } truth_value;

static expr_id term_of_truth(const sparql_evaluator *run, truth_value truth) {
    return truth == ERROR ? 0 : run->truths[truth];
}

/* The effective Boolean value. */
static truth_value truth_of_term(sparql_evaluator *run, expr_id term) {
    if (term == run->truths[false] || term == run->truths[true])
        return term == run->truths[true] ? YES : NO;
    if (term && term_is_string(run, term))
        return *term_text_of(run, term) ? YES : NO;
    operand value = term ? operand_for(run, term) : NO_OPERAND;
    if (value.sort == OPERAND_RATIONAL || value.sort == OPERAND_BOOLEAN)
        return number_sign(value.exact) ? YES : NO;
    return !is_numeric(&value) ? ERROR : value.rounded != 0 && !isnan(value.rounded) ? YES : NO;
}

static truth_value truth_in(sparql_evaluator *run, const expression *subject, const expr_id *row) {
    return truth_of_term(run, value_in(run, subject, row));
}

bool all_hold(sparql_evaluator *run, expressions conditions, const expr_id *row) {
    vec_each (condition, conditions)
        if (truth_in(run, *condition, row) != YES)
            return false;
    return true;
}

/* Values of different sorts are unequal, but of a literal whose value is unknown that cannot be told. */
static truth_value compare_terms(sparql_evaluator *run, expr_kind relation, expr_id left, expr_id right) {
    if (!left || !right)
        return ERROR;
    operand first = operand_for(run, left);
    operand second = operand_for(run, right);
    order found = operand_order(run->calculator->scratch, &first, &second);
    if (found != ORDER_NONE || (is_numeric(&first) && is_numeric(&second)))
        return (found == ORDER_NONE ? relation == EXPR_UNEQUAL : comparison_holds(relation, found)) ? YES
                                                                                                    : NO;
    bool same = left == right || (first.sort && first.literal == second.literal);
    bool open = first.sort >= OPERAND_DATE_TIME && first.sort <= OPERAND_TIME && first.sort == second.sort;
    bool unknown = (!first.sort || !second.sort) && term_is_literal(run, left) && term_is_literal(run, right);
    if ((relation != EXPR_EQUAL && relation != EXPR_UNEQUAL) || (!same && (open || unknown)))
        return ERROR;
    return same == (relation == EXPR_EQUAL) ? YES : NO;
}

/* For `||`, `&&` and IN: one decisive operand outweighs an error in another. */
static truth_value combine_truths(sparql_evaluator *run, const expression *call, const expr_id *row) {
    bool among = call->op == OP_IN;
    truth_value decisive = call->op == OP_AND ? NO : YES;
    truth_value result = decisive == YES ? NO : YES;
    expr_id sought = among ? value_in(run, call->arguments.items[0], row) : 0;
    for (uint32_t i = among; i < call->arguments.count; i++) {
        const expression *next = call->arguments.items[i];
        truth_value truth = among ? compare_terms(run, EXPR_EQUAL, sought, value_in(run, next, row))
                                  : truth_in(run, next, row);
        if (truth == decisive)
            return truth;
        result = truth == ERROR ? ERROR : result;
    }
    return result;
}

static bool exists(sparql_evaluator *run, const graph_pattern *pattern, const expr_id *row) {
    arena *kept = run->arena;
    const expr_id *outer = run->outer;
    run->arena = arena_child(kept);
    run->outer = row;
    solutions wanted = outer_solution(run);
    bool found = solve_pattern(run, pattern, &wanted).count;
    arena_free(run->arena);
    run->arena = kept;
    run->outer = outer;
    return found;
}

static expr_id apply(sparql_evaluator *run, const expression *call, id_span terms) {
    sparql_operator op = call->op;
    run->calculator->where = call->where;
    run->calculator->name = op == OP_REGEX ? "REGEX" : op == OP_REPLACE ? "REPLACE" : "function";
    if (op <= OP_GREATER)
        return term_of_truth(
            run, compare_terms(run, (expr_kind)(EXPR_LESS + (op - OP_LESS)), terms.items[0], terms.items[1]));
    if (op == OP_CAST)
        return cast_term(run, expr_text(run->table, call->term), terms.items[0]);
    if (op >= OP_STRLEN)
        return string_function(run, op, terms);
    if (op >= OP_NOW)
        return time_function(run, op, terms.items);
    return op >= OP_SAMETERM && op <= OP_STRLANG ? term_function(run, call, terms.items)
                                                 : arithmetic(run, op, terms.items);
}

/* An error in an argument is the function's. */
static expr_id call_function(sparql_evaluator *run, const expression *call, const expr_id *row) {
    enum { FEW = 4 };
    expr_id room[FEW] = {0};
    uint32_t count = call->arguments.count;
    expr_id *terms = count <= FEW ? room : NEW_ARRAY(run->arena, expr_id, count);
    for (uint32_t i = 0; i < count; i++) {
        terms[i] = value_in(run, call->arguments.items[i], row);
        if (!terms[i])
            return 0;
    }
    expr_id result = apply(run, call, (id_span){terms, count});
    arena_clear(run->calculator->scratch);
    return result;
}

expr_id value_in(sparql_evaluator *run, const expression *subject, const expr_id *row) {
    const expression *const *arguments = subject->arguments.items;
    truth_value truth;
    expr_id found = 0;
    tick(arena_context(run->arena));
    switch (subject->op) {
    case OP_TERM:
        return subject->term;
    case OP_VARIABLE:
        return row[subject->column];
    case OP_EXISTS:
        return run->truths[exists(run, subject->pattern, row)];
    case OP_BOUND:
        return run->truths[row[arguments[0]->column] != 0];
    case OP_OR:
    case OP_AND:
    case OP_IN:
        return term_of_truth(run, combine_truths(run, subject, row));
    case OP_NOT:
        truth = truth_in(run, arguments[0], row);
        return truth == ERROR ? 0 : run->truths[truth == NO];
    case OP_IF:
        truth = truth_in(run, arguments[0], row);
        return truth == ERROR ? 0 : value_in(run, arguments[truth == YES ? 1 : 2], row);
    case OP_COALESCE:
        for (uint32_t i = 0; !found && i < subject->arguments.count; i++)
            found = value_in(run, arguments[i], row);
        return found;
    default:
        return call_function(run, subject, row);
    }
}
