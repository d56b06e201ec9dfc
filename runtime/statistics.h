/* What a search counts. */
#ifndef DLC_RUNTIME_STATISTICS_H
#define DLC_RUNTIME_STATISTICS_H

#include <stdint.h>

#define REASONER_COUNTERS(X)                                                                                 \
    X(solver_checks, "calls to Z3")                                                                          \
    X(nodes, "distinct nodes")                                                                               \
    X(expansions, "times that a node was solved")                                                            \
    X(cache_hits, "fillers that an existing node served")                                                    \
    X(lemmas, "lemmas learned")                                                                              \
    X(regions, "regions of fillers")                                                                         \
    X(rounds, "rounds over the named individuals")

typedef struct {
#define X(name, meaning) uint64_t name;
    REASONER_COUNTERS(X)
#undef X
} reasoner_counters;

#endif
