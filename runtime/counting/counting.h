/* Atomic decomposition. A *qualifier* is a set of fillers that some restriction counts, and a *type* says of
 * each qualifier whether a filler is in it. The task is to find how many fillers to take of which types.
 *
 * There are exponentially many types, and no one way to avoid listing them wins everywhere:
 *
 *   regions.c  keeps partial types and splits them on demand. It is complete, and quickest on easy groups.
 *   listing.c  lists the types that no other type is better than, if they are few.
 *   columns.c  asks for one useful type at a time, which finds models among very many.
 *   lots.c     fixes the sizes and asks for all types at once, which finds models under many tight bounds.
 *
 * The parent and the node itself are not among the decomposed fillers: each adds 0 or 1 to a count. */
#ifndef DLC_RUNTIME_COUNTING_COUNTING_H
#define DLC_RUNTIME_COUNTING_COUNTING_H

#include "runtime/labels/choice.h"
#include "runtime/store/valuation.h"

/* What the decompositions of one search work with. */
typedef struct {
    arena *arena;
    arena *scratch; /* may be cleared between calls */
    store *store;
    chooser *chooser;
    const label *label; /* of the node whose fillers are counted */
    label *side_label;  /* free for use */
} counting_tools;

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

/* A literal that fillers' keys have if the node meets a condition. */
typedef struct {
    literal in_key, condition;
} conditional;

/* A group of restrictions that may share fillers. */
typedef struct {
    ids restrictions; /* a set */
    VEC(qualifier) qualifiers;
    ids features; /* of the node itself */

    ids base_key;             /* what all fillers' keys have, as a set */
    VEC(conditional) onlys;   /* part of `base_key` */
    literal proper_condition; /* under which no filler is the node itself */
} counting_problem;

typedef struct {
    types types;      /* those whose size is not 0 */
    valuation values; /* of the node's own features */
} counting_solution;

typedef struct counting counting;
typedef struct decomposition decomposition;

counting *counting_new(counting_tools tools);

/* Whether any group so far has had a sum, a minimum or a maximum. */
bool counting_has_aggregates(const counting *counting);

/* All labels with the same group share one decomposition, with its last solution and what it has learned of
 * its fillers. The draft is in the scratch arena, and gains a qualifier for each comparison of an aggregated
 * feature. */
decomposition *decomposition_for(counting *counting, counting_problem *draft);

/* A solution with no type that has been excluded; it stays the same until one is. If there is none: NULL, and
 * `core` gets the restrictions and conditions on the node that cannot all be met. */
const counting_solution *decompose(decomposition *parts, ids *core);

/* Rules out a type of the solution, and all that a filler's core applies to. Takes the citations. */
void decomposition_exclude(decomposition *parts, const type *failed, id_span core);

#endif
