/* Questions that count over a chain. Slots decide them (see runtime/chains), but each inner level takes a
 * slot for each element. So once the levels grow wide, the chains that start at an individual are tried as
 * whole types (see compiler/chains/ends.h). */
#ifndef DLC_RUNTIME_REASONER_CHAINS_H
#define DLC_RUNTIME_REASONER_CHAINS_H

#include "runtime/chains/search.h"

typedef struct {
    bool satisfiable;
    chain_answer slots;
    struct type_count *by_types; /* NULL unless whole types decided it */
} chain_result;

/* `axioms` are all that `narrow` is a module of. The result lives in the arena. */
chain_result chains_decide(arena *arena, kb *kb, axiom_span axioms, expr_id concept, const module *narrow,
                           place where, reasoner_options options, reasoner_counters *counters);

model *model_by_types(const struct type_count *found, arena *arena);

#endif
