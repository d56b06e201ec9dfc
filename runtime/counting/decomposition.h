/* The state of one decomposition, which the methods share. Private to this folder. */
#ifndef DLC_RUNTIME_COUNTING_DECOMPOSITION_H
#define DLC_RUNTIME_COUNTING_DECOMPOSITION_H

#include "runtime/counting/counting.h"

/* A reason why no filler can be in some qualifiers and outside others. */
typedef struct {
    ids choices;    /* 2 * qualifier, plus 1 for being outside it */
    ids conditions; /* literals about the node */
} conflict;

struct counting {
    arena *arena, *scratch;
    store *store;
    theory *theory;
    encoding *encoding;
    levels *levels;
    const label *label;
    label *side_label;

    pool keys;
    VEC(decomposition *) all;
    bool has_aggregates;
    map features;   /* FEATURE -> its variable */
    solver *solver; /* serves the decompositions in turn */
    const void *owner;
};

struct decomposition {
    counting *counting;
    uint32_t id;
    counting_problem problem;
    bool aggregates;
    VEC(conditional)
    side_conditions; /* what fillers have blamed beyond `only`; each condition may or may not hold */

    ids assumptions; /* about the node under expansion */
    counting_solution solution;
    bool solved;

    struct regions *regions;
    types known; /* that listing or columns found, and no conflict has ruled out */
    bool many_types, columns_failed, lots_failed, too_many_types; /* which methods have given up */
    uint32_t deals;                                               /* of lots, so far */
};

typedef enum { FOUND, IMPOSSIBLE, UNDECIDED } outcome;

/* Sorts the core of a filler into a conflict. */
conflict conflict_of(decomposition *parts, id_span core, arena *arena);

/* Whether the label under expansion meets a condition. */
bool condition_holds(const decomposition *parts, literal condition);

/* For the methods. */

/* The shared solver, emptied unless `owner` was the last to use it. `*kept` tells which. */
solver *borrow_solver(decomposition *parts, const void *owner, bool *kept);

/* That each assumed restriction holds, given the decomposed fillers' part of each count. Aggregates must
 * already be in `quantities`. */
formula restrictions_formula(decomposition *parts, const formula *counts, map *quantities);

/* Checks under the assumptions. On success reads the node's feature values. */
bool check_assumptions(decomposition *parts, solver *solver, ids *core);

bool type_matches(const type *type, id_span choices);

/* Keeps the citations for the lemmas of this decomposition, if derivations are recorded. */
void file_under_decomposition(const decomposition *parts);

outcome split_regions(decomposition *parts, bool briefly, ids *core);
void regions_exclude(decomposition *parts, const type *failed, conflict why);
outcome list_types(decomposition *parts, bool briefly, ids *core);
outcome generate_columns(decomposition *parts, bool briefly, ids *core);

/* Whether a few more columns show that these restrictions cannot hold together. */
bool columns_refute(decomposition *parts, id_span some, ids *core);

/* If it finds no solution, it may append some restrictions that stood in the way. */
bool deal_lots(decomposition *parts, ids *suspects);

/* Looks for a solution that has only the known types. */
bool combine_known_types(decomposition *parts, ids *core);

#endif
