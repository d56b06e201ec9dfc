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
} proof_fault;

/* `backend` is made on `table`. */
proof_fault check_proof(arena *arena, kb *kb, const proof *proof, formulas *table, backend *backend);

/* Appends one SMT-LIB script for each step, up to the first that is malformed. Each must be unsatisfiable. */
void write_obligations(text *out, kb *kb, const proof *proof);

#endif
