/* The atoms of a rule, all in one shape: a predicate and its terms. */
#ifndef DLC_COMPILER_SYNTAX_ATOM_H
#define DLC_COMPILER_SYNTAX_ATOM_H

#include "compiler/syntax/expr.h"

/* Where the variables that are written `?x` live, as in the OWL API. */
#define VARIABLE_NAMESPACE "urn:swrl:var#"

typedef struct {
    expr_kind kind;    /* of its expression */
    expr_id predicate; /* a concept, a role, a data range or a built-in's IRI; 0 for SAME and DIFFERENT */
    id_span terms;     /* variables, individuals and literals */
} rule_atom;

static inline id_span rule_body(const exprs *table, expr_id rule) {
    return expr_arguments(table, expr_argument(table, rule, 0));
}

static inline id_span rule_head(const exprs *table, expr_id rule) {
    return expr_arguments(table, expr_argument(table, rule, 1));
}

static inline bool is_variable(const exprs *table, expr_id term) {
    return expr_kind_of(table, term) == EXPR_VARIABLE;
}

static inline rule_atom atom_of(const exprs *table, expr_id atom) {
    expr_kind kind = expr_kind_of(table, atom);
    id_span parts = expr_arguments(table, atom);
    if (kind == AXIOM_SAME || kind == AXIOM_DIFFERENT)
        return (rule_atom){kind, 0, parts};
    bool is_unary = kind == AXIOM_TYPE || kind == EXPR_IN_RANGE;
    return (rule_atom){
        kind, expr_argument(table, atom, is_unary), {parts.items + !is_unary, parts.count - 1}};
}

/* Whether the atom is about a concept or a role, so that a model lists the terms that it holds of. */
static inline bool atom_is_relational(rule_atom atom) {
    return atom.kind == AXIOM_TYPE || atom.kind == AXIOM_RELATED;
}

/* Whether a data value stands at this index of the terms, and not an individual. */
static inline bool atom_takes_value(const exprs *table, rule_atom atom, uint32_t index) {
    return atom.kind == AXIOM_RELATED ? index == 1 && expr_is_data_role(table, atom.predicate)
                                      : atom.kind == EXPR_IN_RANGE || atom.kind == EXPR_BUILT_IN;
}

#endif
