/* What concepts and axioms mean, said in few constructs. A *plain* concept is one of
 *
 *     Thing   Nothing   A   {a, ...}   not C   C and ...   R some C   R Self   n * term + ... >= n
 *
 * with operands in order and no constant inside. A data range is plain in the same way, with Thing for
 * rdfs:Literal. In a plain role term `inverse` stands only before a name. Plain expressions are ordinary
 * ones, so a proof can be written in them, and each is its own plain form. */
#ifndef DLC_RUNTIME_CHECKER_PROOF_PLAIN_H
#define DLC_RUNTIME_CHECKER_PROOF_PLAIN_H

#include "compiler/syntax/kb.h"
#include "compiler/values/datatypes.h"

/* A term is a COUNT, an aggregate, a FEATURE, a DATA_ROLE or a DEGREE. */
typedef struct {
    number factor;
    expr_id term;
} weighted;

typedef struct {
    VEC(weighted) terms;
    number constant;
} plain_sum;

typedef struct {
    arena *arena;
    kb *kb;
    exprs *table;
    map plain;             /* concept -> its plain form */
    struct grades *grades; /* the rest are made on first use, from the definitions among all axioms */
    datatypes *datatypes;
    struct calculator *calculator;
} meanings;

meanings *meanings_new(arena *arena, kb *kb);
datatypes *meanings_datatypes(meanings *in);

expr_id plain_concept(meanings *in, expr_id concept);
expr_id plain_role(meanings *in, expr_id role, bool backwards);

/* These take plain operands. */
expr_id plain_not(meanings *in, expr_id concept);
expr_id plain_and(meanings *in, id_span concepts);
expr_id plain_or(meanings *in, id_span concepts);
expr_id plain_implies(meanings *in, expr_id condition, expr_id consequence);
expr_id plain_one_of(meanings *in, id_span members);
expr_id plain_some(meanings *in, expr_id role, expr_id filler);
expr_id plain_only(meanings *in, expr_id role, expr_id filler);

/* The conjuncts of `*concept`: itself, unless it is a conjunction. */
id_span plain_conjuncts(const meanings *in, const expr_id *concept);

/* comparisons.c */

/* The left side of a comparison less its right side, with plain terms. */
plain_sum plain_difference(meanings *in, expr_id comparison, arena *arena);
expr_id plain_comparison(meanings *in, expr_kind relation, plain_sum difference);
expr_id plain_at_least(meanings *in, expr_id role, expr_id filler, number least);

/* That a data role has exactly one value, and a numeric one: without that, no comparison of it holds. */
expr_id plain_has_number(meanings *in, expr_id data_role);

/* grades.c */

/* Equal patterns under one measure give one term. */
expr_id plain_degree(meanings *in, expr_id degree);

/* A plain DEGREE as a sum whose terms are plain concepts, each worth 1 where it holds. */
plain_sum degree_parts(meanings *in, expr_id degree);

/* ranges.c */

/* An atom of a rule that is a built-in or a data range; and whether one without variables holds. */
static inline bool is_test(const exprs *table, expr_id atom) {
    return expr_kind_of(table, atom) == EXPR_BUILT_IN || expr_kind_of(table, atom) == EXPR_IN_RANGE;
}

bool test_is_true(meanings *in, expr_id test);

/* Appends all the arguments of each solution of a built-in, where a variable is one to be computed. */
void solve_built_in(meanings *in, expr_id atom, ids *solutions);

/* statements.c */

/* An axiom holds exactly when the concept holds of the subject, or of every element if that is 0. */
typedef struct {
    expr_id subject, concept;
} statement;

/* The concept is 0 for a key, a rule or a datatype definition, which no concept can say. */
statement statement_of(meanings *in, expr_id axiom);

#endif
