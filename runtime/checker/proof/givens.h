/* The lines that their form alone justifies. */
#ifndef DLC_RUNTIME_CHECKER_PROOF_GIVENS_H
#define DLC_RUNTIME_CHECKER_PROOF_GIVENS_H

#include "runtime/checker/proof/plain.h"
#include "runtime/checker/proof/proof.h"

/* Axioms, to be looked up by what they say. Start one with its `meanings`. */
typedef struct {
    meanings *meanings;
    map written;
    map said;       /* by subject and concept */
    uint32_t known; /* how many of `written` are in `said` */
} axiom_index;

void index_axiom(axiom_index *index, expr_id axiom);
expr_id find_axiom(axiom_index *index, expr_id axiom); /* the one that says the same, or 0 */

typedef struct {
    meanings *meanings;
    axiom_index axioms;
    ids named; /* the individuals of the knowledge base */
    ids ruled; /* the same, but for those that only the claims have */

    arena *arena; /* holds the rest, which is of one proof */
    const proof *proof;
    map used; /* the expressions in the claims and in the lines so far */
    ids scratch;
} givens;

givens *givens_new(meanings *meanings);
void givens_start(givens *known, const proof *proof);

/* Takes the proof's lines in their order, steps too. Says why a given is not justified, or returns NULL. The
 * lines that it cites must exist. */
const char *check_given(givens *known, const proof_line *line);

/* The plain concept that `first o ... some C` unfolds to, or 0 if this is no `some` over a chain. */
expr_id unfolded_chain(meanings *in, expr_id some);

/* edges.c: why a statement does not follow by the rule from no, two and three premises; or NULL. */
const char *check_product(meanings *in, expr_id claimed);
const char *check_balance(meanings *in, const expr_id *premises, expr_id claimed);
const char *check_handshake(meanings *in, const expr_id *premises, expr_id claimed);

/* ranges.c: why a statement does not follow from the datatype map, or NULL. */
const char *check_values(meanings *in, const proof_line *line);

/* The data range of the values v with `v RELATION bound`. */
expr_id range_of_comparison(meanings *in, expr_kind relation, number bound);

#endif
