/* Atomic decomposition. A *qualifier* is a set of fillers that some restriction counts, and a *type* says of
 * each qualifier whether a filler is in it. The task is to find how many fillers to take of which types.
 *
 * There are exponentially many types, and no one way to avoid listing them wins everywhere:
 *
 *   regions.c  keeps partial types and splits them on demand. It is complete, and quickest on easy groups.
 *   listing.c  lists the types that no other type is better than, if they are few.
 *   columns.c  asks for one useful type at a time, which finds models among very many.
 *
 * The parent and the node itself are not among the decomposed fillers: each adds 0 or 1 to a count. */
#ifndef DLC_RUNTIME_COUNTING_DECOMPOSITION_H
#define DLC_RUNTIME_COUNTING_DECOMPOSITION_H

#include "runtime/tableau/driver.h"

/* A type asserts `member` of its fillers only if the count has a lower bound, and its negation only if the
 * count has an upper one. Otherwise the true count can only be more welcome than the computed one. */
typedef struct {
    literal count;  /* 0 for a comparison of an aggregated feature, which merely tells fillers apart */
    literal member; /* role term and filler together */
    bool lower, upper;
    literal parent, self;      /* that the parent, or the node itself, is in the count; 0 if it cannot be */
    bool has_parent, has_self; /* whether that is so in the label */
} qualifier;

typedef struct {
    bool *in; /* by qualifier */
    number size;
    uint32_t region;
    valuation values;
} type;

typedef VEC(type) types;

/* A reason why no filler can be in some qualifiers and outside others. */
typedef struct {
    ids choices;    /* 2 * qualifier, plus 1 for being outside it */
    ids conditions; /* literals about the node */
} conflict;

/* A literal that fillers' keys have if the node meets a condition. */
typedef struct {
    literal in_key, condition;
} inheritance;

typedef struct {
    driver *driver;
    ids restrictions;
    VEC(qualifier) qualifiers;
    bool aggregates;
    ids features; /* of the node itself */

    ids base_key;             /* what all fillers' keys have, as a set */
    VEC(inheritance) onlys;   /* part of `base_key` */
    VEC(inheritance) excuses; /* what fillers have blamed beyond `only`; each condition may or may not hold */
    literal proper_condition; /* under which no filler is the node itself */

    ids assumptions; /* about the node under expansion */
    types solution;
    valuation values;
    bool solved;

    struct regions *regions;
    types known; /* that listing or columns found, and no conflict has ruled out */
    bool many_types, columns_failed, too_many_types; /* which methods have given up */
} decomposition;

/* One solver serves the decompositions in turn. */
typedef struct tallies {
    pool keys;
    VEC(decomposition *) all;
    map features; /* FEATURE -> its variable */
    solver *solver;
    const void *owner;
} tallies;

typedef enum { FOUND, IMPOSSIBLE, UNDECIDED } outcome;

/* Fills in `solution` and `values`, or appends to `core` the assumptions that cannot be met. */
bool decompose(decomposition *parts, ids *core);

/* Rules out a type of the solution, and all like it. */
void decomposition_exclude(decomposition *parts, const type *failed, conflict why);

/* Sorts the core of a filler into a conflict. */
conflict conflict_of(decomposition *parts, id_span core, arena *arena);

/* Whether the label under expansion meets a condition. */
bool condition_holds(const decomposition *parts, literal condition);

/* For the three methods. */

/* The shared solver, emptied unless `owner` was the last to use it. `*kept` tells which. */
solver *borrow_solver(decomposition *parts, const void *owner, bool *kept);

/* That each assumed restriction holds, given the decomposed fillers' part of each count. Aggregates must
 * already be in `quantities`. */
formula restrictions_formula(decomposition *parts, const formula *counts, map *quantities);

/* Checks under the assumptions. On success reads the node's feature values. */
bool check_assumptions(decomposition *parts, solver *solver, ids *core);

bool type_matches(const type *type, id_span choices);

outcome split_regions(decomposition *parts, bool briefly, ids *core);
void regions_exclude(decomposition *parts, const type *failed, conflict why);
outcome list_types(decomposition *parts, bool briefly, ids *core);
outcome generate_columns(decomposition *parts, ids *core);

/* Looks for a solution that has only the known types. */
bool combine_known_types(decomposition *parts, ids *core);

#endif
