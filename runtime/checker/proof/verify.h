/* The proof checker. It reads the user's own axioms, and shares no code with the normal form or the search.
 */
#ifndef DLC_RUNTIME_CHECKER_PROOF_VERIFY_H
#define DLC_RUNTIME_CHECKER_PROOF_VERIFY_H

#include "backends/solver.h"
#include "compiler/base/text.h"
#include "runtime/checker/proof/proof.h"

typedef struct {
    const char *reason; /* NULL if the knowledge base entails every claim */
    uint32_t number;    /* of the line at fault, or 0 for a claim */
    axiom culprit;      /* that line's statement, or the claim; 0 if there is no claim */
    uint32_t checks;    /* the steps that were looked at */
} proof_fault;

/* Checks any number of proofs against axioms that stay as they are. After a failure its arena must be freed.
 */
typedef struct proof_checker proof_checker;

proof_checker *proof_checker_new(arena *arena, kb *kb, backend_options options);
proof_fault check_proof(proof_checker *checker, const proof *proof);

/* Appends one SMT-LIB script for each step, up to the first that is malformed. Each must be unsatisfiable. */
void write_obligations(text *out, kb *kb, const proof *proof);

#endif
