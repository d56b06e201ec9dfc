/* What a caller can choose about a search. */
#ifndef DLC_RUNTIME_OPTIONS_H
#define DLC_RUNTIME_OPTIONS_H

#include "backends/solver.h"

/* How a group of restrictions is decomposed: see counting/counting.h. A method that is forced gets every
 * group first, and the usual order applies only where it does not decide. */
typedef enum {
    COUNT_AS_FITS,
    COUNT_BY_SPLITTING,
    COUNT_BY_LISTING,
    COUNT_BY_COLUMNS,
    COUNT_BY_LOTS
} counting_method;

/* Name, default, greatest value, meaning. None of them changes an answer, only the time that it takes. */
#define TUNING_OPTIONS(X)                                                                                    \
    X(counting, COUNT_AS_FITS, COUNT_BY_LOTS,                                                                \
      "the counting method to force: 1 splitting, 2 listing, 3 columns, 4 lots")                             \
    X(brief_counts, 160, 1000000,                                                                            \
      "counts in all regions at which splitting first yields to the other methods")                          \
    X(types_per_qualifier, 2, 1000, "types that are listed for each qualifier")                              \
    X(spare_types, 24, 1000000, "further types that are listed before columns are tried")                    \
    X(last_types, 600, 1000000, "further types that are listed after columns have failed")                   \
    X(many_qualifiers, 5, 1000, "advantages that a mixed type has, and that it lacks")                       \
    X(mixed_types, 6, 1000000, "mixed types at which the first listing stops")                               \
    X(pricing_tries, 3, 64, "attempts to find a column of twice the worth")                                  \
    X(brief_columns, 16, 1000000, "columns that are added before lots are tried")                            \
    X(lot_conflicts, 10000, 100000000, "conflicts at which lots give up")                                    \
    X(stale_factor, 3, 1000, "times the present slice that a solver may hold before it is replaced")         \
    X(stale_allowance, 150, 1000000, "further clauses that it may hold")                                     \
    X(few_levels, 16, 1000000, "levels of a threshold that are tried one by one")                            \
    X(ground_regions, 32, 4096, "regions of an individual's unlisted fillers in the ground problem")         \
    X(twin_unknowns, 40, 1000000, "unknowns that symmetry must spare a cluster; at 1, it is always used")    \
    X(few_names, 4, 1000000, "the bound from which predecessors are counted by type before they get names")  \
    X(most_cells, 48, 1000000, "cells at which counting by type gives up")                                   \
    X(anchor_pairs, 40000, 100000000, "pairs of individuals at which it does")                               \
    X(population_rounds, 400, 1000000, "rounds of one question at which it does")                            \
    X(slot_width, 4, 1000000, "slots on a level of a chain after which its ends are counted by type")        \
    X(automaton_size, 12, 1000000, "literals in the unfolding of a role's chains at which it is minimized")  \
    X(solo_nodes, 4, 1000000000,                                                                             \
      "new nodes for each class above which threads would mostly solve the same ones")                       \
    X(solo_microseconds, 50000, 1000000000,                                                                  \
      "work that is done, and that must seem to be left, before threads start")                              \
    X(examples_from, 64, 1000000000,                                                                         \
      "new nodes in one search from which a node may take over a larger label")                              \
    X(example_window, 2000, 1000000000, "latest nodes among which such a label is looked for")               \
    X(relatives, 16, 1000000,                                                                                \
      "latest nodes for a lower bound among which a filler with a new key is looked for")                    \
    X(clause_conflicts, 2000, 1000000000,                                                                    \
      "conflicts in the choice of a label after which its heads are counted")                                \
    X(log, 0, 1, "in a debug build, tell the search on standard error")

/* In `reasoner_options`, 0 stands for the default. */
typedef struct {
#define X(name, usual, greatest, meaning) uint32_t name;
    TUNING_OPTIONS(X)
#undef X
} tuning;

typedef struct {
    bool no_simplify; /* leave to Z3 even what needs no choice */
    uint32_t jobs;    /* threads for classification; 0 means 1 */
    backend_options backend;
    bool record; /* keep how each lemma was derived: see store/derivation.h */
    tuning tuning;
    bool without_names; /* see abox/abox.h */
} reasoner_options;

/* Reads settings such as `counting=2,log=1`. False, with nothing changed, if one is unknown or out of range.
 */
bool tuning_parse(tuning *settings, const char *text);

/* A debug build also reads the settings in the environment variable DLC_TUNING. */
tuning tuning_with_defaults(tuning settings);

#endif
