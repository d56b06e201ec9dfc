/* The obligation of a step: formulas that are satisfiable if the premises can hold while the conclusion
 * fails.
 */
#ifndef DLC_RUNTIME_CHECKER_PROOF_STEPS_H
#define DLC_RUNTIME_CHECKER_PROOF_STEPS_H

#include "backends/solver.h"
#include "runtime/checker/proof/proof.h"
#include "runtime/checker/proof/scene.h"

/* Leaves the obligation in the facts of a new scene, and returns NULL; or says why the step is malformed. The
 * lines that it cites must exist. */
const char *stage_step(scene *scene, const proof *proof, const proof_line *step);

/* verify.c: whether Z3 refutes the facts, in a solver of their own. */
bool is_refuted(const scene *scene, backend *backend);

/* What an accepted line says at a point. For an assertion that is what it says of its own individuals,
 * whatever the point; 0 if a step cannot use the line. */
formula premise_formula(scene *scene, const proof_line *premise, point_id at);

/* Whether a statement is an assertion or a rule without variables; and the assertions that it is made of. */
bool is_about_individuals(meanings *in, expr_id axiom);
ids assertions_in(const exprs *table, expr_id axiom, arena *arena);

#endif
