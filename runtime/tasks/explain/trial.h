/* A trial asks a fresh reasoner whether some of the axioms refute a goal: whether they make each of its
 * concepts unsatisfiable.
 *
 * A selection lists axioms by index. One index past the last stands for `unique_names`, which is dropped and
 * reported like an axiom. Dropping a definition would change what a `degree` means, so the definitions that a
 * degree unfolds come along with it. With that, a larger selection never refutes less. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_TRIAL_H
#define DLC_RUNTIME_TASKS_EXPLAIN_TRIAL_H

#include "compiler/fragment/extractor.h"
#include "runtime/reasoner/reasoner.h"

typedef struct goal {
    id_span concepts;
    place where;
} goal;

typedef struct explainer {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    reasoner_options options;
    reasoner_counters *spent; /* the work of each trial is added to this */
    module_finder *modules;
    bool has_degrees;
    uint64_t refusals; /* trials that were refused */
} explainer;

/* Axioms as a reasoner takes them. */
typedef struct {
    axiom_list axioms;
    bool unique_names;
} premises;

/* Any degree in a goal must have been made before the explainer is. */
explainer *explainer_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options,
                         reasoner_counters *spent);

void add_counters(reasoner_counters *sum, reasoner_counters more);

/* Every axiom that can matter to the goal, the likeliest first. */
ids candidates_for(explainer *explainer, goal goal, arena *arena);

/* The selected axioms in their order, and after them the definitions that come along. */
premises premises_of(explainer *explainer, id_span selection, goal goal, arena *arena);

/* Premises that are refused refute nothing. */
bool premises_refute(explainer *explainer, premises given, goal goal);
bool selection_refutes(explainer *explainer, id_span selection, goal goal);

/* Cuts the candidates down to a short prefix that refutes the goal. False if not even all of them do. */
bool keep_refuting_prefix(explainer *explainer, id_span *candidates, goal goal);

#endif
