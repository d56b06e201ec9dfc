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
    X(regions, "regions and types of fillers")                                                               \
    X(rounds, "rounds over the named individuals")                                                           \
    X(compilations, "times that axioms were brought into normal form")                                       \
    X(helpers, "further threads that took part")                                                             \
    X(choices, "labels that Z3 chose or refuted")                                                            \
    X(replays, "labels whose choices took no call to Z3")                                                    \
    X(examples, "labels that started from a larger label of another node")                                   \
    X(relatives, "fillers that a node with a larger label served")                                           \
    X(pigeonholes, "labels that counting their heads refuted")                                               \
    X(descents, "classes that were placed from the label of a superclass")                                   \
    X(decompositions, "distinct groups of restrictions that took arithmetic")                                \
    X(by_splitting, "times that splitting decided such a group")                                             \
    X(by_listing, "times that listing did")                                                                  \
    X(by_columns, "times that column generation did")                                                        \
    X(by_lots, "times that lots of fixed sizes did")                                                         \
    X(sums, "times that the counts of an individual were stated as sums")                                    \
    X(symmetries, "times that individuals that are alike were counted together")                             \
    X(cells, "cells of whole types")                                                                         \
    X(names, "names that unnamed elements were given")

typedef struct {
#define X(name, meaning) uint64_t name;
    REASONER_COUNTERS(X)
#undef X
} reasoner_counters;

#endif
