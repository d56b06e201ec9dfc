/* A slice is the part of the rules that a label's choices could reach, loaded into a Z3 solver.
 *
 * A check costs what is asserted, relevant or not. Every rule is valid, so a solver may keep old slices, and
 * with them what it has learned, until they far outweigh the present one. */
#ifndef DLC_RUNTIME_LABELS_SLICE_H
#define DLC_RUNTIME_LABELS_SLICE_H

#include "backends/solver.h"
#include "runtime/labels/label.h"

/* The Boolean variable of each term, shared by all solvers. */
typedef struct {
    theory *theory;
    formulas *formulas;
    backend *backend;
    bool named;    /* for a trace, variables carry the names of their classes */
    ids variables; /* by literal / 2 */
} encoding;

formula encode_literal(encoding *encoding, literal subject);

/* Checks under literals as assumptions. If that fails, appends the literals of the core. */
bool check_literals(encoding *encoding, solver *solver, id_span literals, arena *arena, ids *core);

/* The same within the solver's limit. */
check_result attempt_literals(encoding *encoding, solver *solver, id_span literals, arena *arena, ids *core);

typedef struct {
    encoding *encoding;
    arena *arena; /* cleared with the solver */
    solver *solver;
    map loaded;
    uint32_t size;
    ids assumptions; /* the forced literals that the present slice mentions */
} slice;

/* Loads what a finished lookahead found. `start` is where the label stood before the lookahead. */
void slice_load(slice *slice, label *label, label_point start);

/* Makes a literal's value an assumption if the lookahead forces it either way. */
void slice_mention(slice *slice, const label *label, literal subject);

/* Asserts a valid formula, unless the solver has it. */
void slice_assert(slice *slice, formula fact);

/* Visits each rule and implication in the solver. */
typedef void clause_visitor(void *argument, id_span triggers, id_span heads);
void slice_each_clause(const slice *slice, clause_visitor *visit, void *argument);

/* Cites all the rules in the solver, if derivations are recorded. */
void slice_cite(const slice *slice, store *store);

void slice_drop(slice *slice);

#endif
