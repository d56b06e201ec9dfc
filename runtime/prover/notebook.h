/* Every line that a prover has written, needed or not, and the wording of their statements. */
#ifndef DLC_RUNTIME_PROVER_NOTEBOOK_H
#define DLC_RUNTIME_PROVER_NOTEBOOK_H

#include "backends/solver.h"
#include "runtime/checker/proof/givens.h"

typedef uint32_t line_id; /* a line's number, and its index from 1 */

typedef struct {
    arena *arena;
    meanings *meanings;
    proof draft;
    map lines; /* statement and rule -> line */
    map worded;
    ids named; /* the individuals of the knowledge base */
    ids ruled; /* those that rules range over */
    uint32_t witnesses;

    formulas *formulas;
    backend *backend;
    solver *spare;   /* has no assertion, and is cheaper than a new one; or NULL */
    uint64_t effort; /* what Z3 has been given to do, roughly in microseconds, but the same in every run */
} notebook;

static inline const proof_line *line_of(const notebook *book, line_id id) {
    return &book->draft.lines.items[id - 1];
}

/* Copies the line, unless one with that statement and rule is there. */
line_id note_line(notebook *book, proof_line line);
line_id note_given(notebook *book, proof_rule rule, expr_id statement, line_id premise);

/* The lines that these need, renumbered. */
proof *fair_copy(const notebook *book, id_span conclusions, arena *arena);

/* Whether the checker accepts a step that has not been written yet. */
bool step_is_valid(notebook *book, const proof_line *step);

expr_id fresh_witness(notebook *book);

/* wording.c: from plain forms to what a user would write. */

expr_id worded_concept(notebook *book, expr_id concept);
expr_id worded_filler(notebook *book, expr_id role, expr_id filler);
expr_id worded_some(notebook *book, expr_id role, expr_id filler); /* never as `value` */
expr_id worded_all(notebook *book, id_span concepts);

/* `left RELATION right`, where the right has the terms of `sum` whose factors are negative. */
expr_id worded_comparison(notebook *book, expr_kind relation, plain_sum sum);

#endif
