/* Decides a question that counts over a chain, by widening its layout (compiler/chains/layout.h) until a
 * model fits or the proven bound is reached. Short of that, it fails with STATUS_LIMIT. */
#ifndef DLC_RUNTIME_CHAINS_SEARCH_H
#define DLC_RUNTIME_CHAINS_SEARCH_H

#include "compiler/chains/layout.h"
#include "runtime/checker/model.h"
#include "runtime/options.h"
#include "runtime/statistics.h"

typedef struct {
    layout *plan;
    solver *solver; /* has the model; NULL if there is none */
} chain_answer;

typedef struct {
    arena *arena;
    kb *kb;
    const module *narrow;
    place where;
    backend_options options;
    reasoner_counters *counters;
    layout *plan;   /* once it has begun */
    uint64_t width; /* the last that it has tried */
} chain_search;

/* False if the widths up to this one give no answer. The search can then go on. */
bool chains_solve(chain_search *search, uint64_t widest, chain_answer *answer);

/* Adds the elements to a model of what the module has apart, or to an empty one, whose `concept` is set. */
void chains_add_model(chain_answer answer, const module *narrow, model *whole, arena *arena);

#endif
