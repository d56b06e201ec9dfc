/* Most edges of a hierarchy and most types follow without a choice. They are found by saturation, in the
 * manner of Kazakov, Krötzsch and Simančík's ELK, and their steps are written without Z3.
 *
 * A *context* stands for one named individual, or for every element in its core. A *fact* is a plain concept
 * that holds in a context, with the reason why. Contexts are made as claims ask for them, and all claims
 * share them. A claim that they miss may still hold in each case of a disjunction; the rest is left to the
 * search. */
#ifndef DLC_RUNTIME_PROVER_HORN_H
#define DLC_RUNTIME_PROVER_HORN_H

#include "compiler/base/graph.h"
#include "runtime/prover/notebook.h"

typedef uint32_t axiom_id, context_id, fact_id; /* each from 1 */

typedef enum {
    HORN_CORE,
    HORN_AXIOM,     /* by the axiom, from the fact `first` if there is one */
    HORN_BOOLEAN,   /* from `first`, and `second` and the axiom if there are such */
    HORN_CONJUNCTS, /* from the facts that are its conjuncts */
    HORN_CASES,     /* it holds in each case of the disjunction `first`, or that case is impossible */
    HORN_RANGED,    /* the `some` that is `first` leads back along a role, whose range the axiom gives */
    HORN_COUNTED, /* a `min`: the tally `second` has enough edges to individuals that the axiom keeps apart */
    HORN_FUNCTIONAL, /* an `only` or a `max`: by the axiom, the `some` that is `first` has the only filler */
    HORN_LIFTED,     /* a `some`: the edge `first` leads to a filler with the fact `second` */
    HORN_RETURNED,   /* that fact is Nothing, or an `only` that leads back */
    HORN_PUSHED,     /* the edge `first` leads here, with the `only` that is `second` or the axiom's range */
    HORN_MIRRORED,   /* the edge `first`, seen from its other end */
    HORN_NARROWED, /* the `some` that is `first`, with all that earlier facts and the ranges say of its filler
                    */
    HORN_WIDENED,  /* `first`, along a role that includes its own */
    HORN_CHAINED,  /* `first` is `R some (S some C)`, and this is `(R o S) some C` */
} horn_reason;

typedef struct {
    expr_id concept;
    context_id context;
    horn_reason reason;
    fact_id first, second;
    axiom_id axiom;
    context_id target; /* if it is an *edge*: a `some` whose filler is that context's core */
} horn_fact;

typedef struct {
    expr_id core, individual;
    fact_id own;            /* the core as a fact */
    ids somes, onlys;       /* facts; the first only those that ask for an unnamed filler */
    ids disjunctions;       /* facts, also lists of individuals */
    ids offers;             /* the facts that can matter across an edge to here */
    ids incoming, outgoing; /* edges */
} horn_context;

/* Where its condition holds, so does the consequence. */
typedef struct {
    expr_id consequence;
    horn_reason reason;
    axiom_id axiom;
} horn_rule;

/* The axioms, by what sets them off. */
typedef struct {
    arena *arena;
    meanings *meanings;
    axiom_span axioms;
    VEC(horn_rule) rules;
    multimap rules_of;   /* condition -> indexes in `rules` */
    multimap assertions; /* individual -> axioms */
    multimap disjoint;   /* concept -> the axioms that list it as disjoint from others */
    map wanted;          /* the concepts that saturation recognises */
    map somes;           /* role and filler -> the wanted `some` */
    map fillers;         /* of those */

    multimap bounds;      /* such a `some` -> the wanted `min`s that imply it */
    multimap differences; /* individual -> the axioms that list it as different from others */

    multimap ranges;         /* role -> indexes in `rules` */
    multimap inclusions;     /* role -> indexes in `rules`, with a role as consequence */
    map functional;          /* role -> the axiom that says so */
    ids transitive;          /* a set of roles */
    map chains;              /* a role or the start of a chain, and the next role -> both as a chain */
    map firsts, seconds;     /* those roles */
    multimap supers;         /* role -> itself and all that include it, on demand */
    map below, inclusion_to; /* role and super -> the role before on the way there, and the axiom between */
} horn_index;

typedef struct horn {
    arena *arena;
    notebook *book;
    horn_index *index;
    VEC(horn_context) contexts;
    VEC(horn_fact) facts;
    map context_of;    /* core -> context */
    map fact_of;       /* context and concept -> fact */
    map negation_of;   /* concept -> its negation, if that is a fact anywhere */
    map first_members; /* context and disjointness axiom -> fact */

    pool tally_keys;  /* a context, a `min`, and the axiom that keeps its fillers apart, or 0 for unique names
                       */
    multimap tallies; /* such a key -> edges to different fillers */

    uint32_t processed; /* of the facts */
    ids waiting;        /* `some`s that have to be given an edge */
    ids composable;     /* edges that a chain could use, */
    uint32_t composed;  /* and how many of them it has */
    uint64_t work, most_work;
    uint32_t cases_left; /* for the present claim */

    map drafts; /* fact -> 1 + the line to cite for it, which is 0 if it takes none */
} horn;

static inline horn_fact *fact_at(const horn *state, fact_id id) {
    return &state->facts.items[id - 1];
}

static inline horn_context *context_at(const horn *state, context_id id) {
    return &state->contexts.items[id - 1];
}

static inline fact_id find_fact(const horn *state, context_id context, expr_id concept) {
    return map_get(&state->fact_of, pair_key(context, concept));
}

/* The role of a plain `some` or `only`. */
static inline expr_id role_of_restriction(const exprs *table, expr_id plain) {
    return expr_argument(table,
                         expr_kind_of(table, plain) == EXPR_NOT ? expr_argument(table, plain, 0) : plain, 0);
}

/* horn_index.c */

horn_index *horn_index_new(arena *arena, meanings *meanings, axiom_span axioms);

/* Makes saturation recognise the concept by its parts, in the facts that it finds from now on. */
void horn_want(horn_index *index, expr_id concept);

/* A role name or its inverse. Saturation follows no other. */
bool is_named_role(const exprs *table, expr_id role);

/* The `some` that a plain `R min n C` implies, or 0 for any other comparison. */
expr_id some_under_bound(meanings *in, expr_id comparison);

id_span roles_above(horn_index *index, expr_id role);
bool role_is_within(horn_index *index, expr_id role, expr_id super);

/* horn_saturate.c */

horn *horn_new(arena *arena, notebook *book, axiom_span axioms);

/* The fact that the concept, or Nothing, holds in the context with this core; or 0 if none is found. */
fact_id horn_derive(horn *state, expr_id core, expr_id concept);

/* The cores of the contexts that the cases of a disjunction have. */
ids case_cores(horn *state, fact_id disjunction, arena *arena);

/* In that context, the concept or else Nothing, as a fact before `limit`; or 0. */
fact_id settling_fact(const horn *state, expr_id core, expr_id concept, fact_id limit);

/* What an edge for a `some` must lead to: adds each `only` before `limit` and each range that bears on it. */
void narrowings_of(horn *state, fact_id some, fact_id limit, arena *arena, ids *onlys, ids *ranges);

/* horn_steps.c: the line that concludes the claim, or 0. */
line_id horn_prove(horn *state, expr_id claim);

#endif
