/* A sample is a small knowledge base with some questions. A question is a concept or an axiom, and asks for a
 * witness: a member of the concept, or a counterexample to the axiom. */
#ifndef DLC_TESTS_PROPERTY_SAMPLE_H
#define DLC_TESTS_PROPERTY_SAMPLE_H

#include "compiler/base/text.h"
#include "runtime/checker/model.h"

typedef struct {
    kb *kb; /* for its expressions and declarations; it has no axioms */
    ids axioms, questions;
    const model *planted; /* if not NULL, a model to try against each "unsatisfiable" */
    uint64_t seed;        /* for the choices that a trial makes */
} sample;

enum { MOST_QUESTIONS = 4 };

typedef enum { NO_ANSWER, NO_WITNESS, WITNESS } sample_answer;

/* The literals that samples use. */
typedef struct {
    const char *text, *datatype;
    bool numeric;
    int halves; /* twice its value */
} sample_literal;

enum { SAMPLE_LITERALS = 7, SAMPLE_INTEGERS = 4 };
extern const sample_literal sample_literals[SAMPLE_LITERALS];

expr_id sample_name(kb *kb, expr_kind kind, const char *name);
expr_id sample_literal_id(kb *kb, uint32_t index);
expr_id sample_fraction(kb *kb, int64_t numerator, int64_t denominator);

static inline bool sample_is_axiom(const kb *kb, expr_id question) {
    return kind_is_logical_axiom(expr_kind_of(&kb->exprs, question));
}

/* Whether the axiom is of a kind that gives a role pairs which a model need not list. */
static inline bool sample_includes_roles(const kb *kb, expr_id axiom) {
    expr_kind kind = expr_kind_of(&kb->exprs, axiom);
    return kind == AXIOM_SUBROLE || kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_INVERSE_ROLES ||
           kind == AXIOM_TRANSITIVE || kind == AXIOM_SYMMETRIC;
}

axiom_span sample_axioms(const sample *sample, arena *arena);

/* Concepts whose members are the witnesses for a question. */
ids sample_witnesses(const sample *sample, expr_id question, arena *arena);

/* The expressions of one kind under some roots, without the built-in entities. */
ids sample_parts(const kb *kb, id_span roots, expr_kind kind, arena *arena);

/* Some of the axioms as a YAML file, and one question as a query's key and text. */
void sample_write_axioms(text *out, const sample *whole, id_span axioms);
const char *sample_task(const sample *sample, expr_id question);
const char *sample_text(const sample *sample, expr_id id, arena *arena);

/* A file for `dlc check`, which expects those of the answers that are given. */
void sample_write(text *out, const sample *sample, const sample_answer *answers);

#endif
