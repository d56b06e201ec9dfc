/* The prover finds proofs of what the reasoner has answered. It works on the user's own concepts, in the
 * checker's encoding, so that each conflict that Z3 finds is a step. Nothing has to trust it.
 *
 * The reasoner only tells it which axioms to look at. After a failure for lack of memory, or one in
 * `prover_check`, the prover's arena must be freed. */
#ifndef DLC_RUNTIME_PROVER_PROVER_H
#define DLC_RUNTIME_PROVER_PROVER_H

#include "runtime/checker/proof/verify.h"
#include "runtime/tasks/explain/trial.h"

typedef struct prover prover;

prover *prover_new(arena *arena, explainer *explainer);

typedef enum {
    PROVE_QUICKLY,    /* gives up after about a second's work */
    PROVE_THOROUGHLY, /* after about a minute's */
    PROVE_FRUGALLY,   /* likewise, and the proof rests on a minimal set of axioms */
} proving_style;

/* Adds a claim with its proof and returns NULL, or says why there is no proof. */
const char *prove(prover *prover, axiom claim, proving_style style);

/* The claims since the last call, and the lines that they need. `with_a_step`, even a first claim that is an
 * axiom gets a step, so that the obligations are never an empty script. */
proof *take_proof(prover *prover, bool with_a_step, arena *arena);

/* The checker's verdict, with the Z3 context that the prover has started. */
proof_fault prover_check(prover *prover, const proof *proof);

#endif
