/* Counted chains, after Grandi. They have no tree models, so a model is laid out in explicit slots.
 *
 * A *layer* holds the elements that the same roles lead to; an edge goes from a layer to its successor for
 * that role. A *stratum* is the part of a layer at one distance from the named individuals. Each slot of a
 * stratum is a *block* of any number of twins, which have the same predecessors and successors.
 *
 * Each stratum has a proven bound on its slots (see bounds.c): if there is a model, there is one within the
 * bounds. A narrower layout can find a model, but cannot refute. */
#ifndef DLC_COMPILER_CHAINS_LAYOUT_H
#define DLC_COMPILER_CHAINS_LAYOUT_H

#include "compiler/base/graph.h"
#include "compiler/facts.h"
#include "compiler/fragment/module.h"
#include "compiler/normal/theory.h"

/* A restriction on its way along its chain: `offset` steps of it lie behind. */
typedef struct {
    literal restriction, filler;
    uint32_t offset;
    role_id role; /* of the next step */
    bool is_last;
    expr_id nominal; /* if that step has to end at this individual */
    number least;
} demand;

typedef struct stratum stratum;

/* The edges of one family of roles from a stratum. */
typedef struct {
    uint32_t family;
    ids roles; /* that they may have, as a set */
    VEC(stratum *) targets;
} passage;

typedef struct {
    stratum *source;
    const passage *way;
} entrance;

typedef struct slot slot;
typedef VEC(slot *) slot_list;

typedef struct {
    slot *target;
    role_id role;
    formula present;
    bool sure; /* it is present whenever its target exists */
} slot_edge;

struct slot {
    const char *name;
    const stratum *stratum;
    uint32_t member; /* from 1, for a named one */
    formula exists, size;
    VEC(slot_edge) edges;
    map truths, known; /* literal -> formula; `known` is what a fixed pattern tells other slots */
    map features;
    uint32_t index; /* for the model */
};

struct stratum {
    uint32_t layer, distance;
    ids members;  /* at distance 0 */
    ids asked;    /* what other strata ask of its elements, as a set */
    map passing;  /* (restriction, offset) of the chains that pass through */
    ids literals; /* all that its elements may need, as a set */
    VEC(passage) passages;
    VEC(entrance) entrances;

    uint64_t width;
    bool complete;   /* it and all before it are as wide as their bounds */
    bool patterned;  /* each slot has a fixed set of predecessors and of asked literals */
    bool single;     /* no slot needs twins */
    literal certain; /* holds of all its elements */
    ids bits;        /* the terms that a pattern fixes */
    slot_list slots;
};

typedef struct {
    expr_id name; /* 0 for the witness of the question */
    ids types;
    bool unique;
    formula identity; /* the member whose slot it is */
    slot *slot;
} chain_member;

typedef struct {
    arena *arena;
    kb *kb;
    theory *theory; /* only translates: a counted chain is a role of its own there */
    definition_list definitions;
    multimap unfolds;                /* class literal -> what it implies */
    multimap domains, ranges, paths; /* by role */
    partition families;              /* of role + 1 */

    VEC(chain_member) members; /* from 1 */
    map member_places;
    uint32_t witness; /* the member of which the question is asked */
    ids individuals;  /* all that the axioms name, members or not */
    VEC(id_span) different;

    partition layers; /* a member's index is its first layer */
    map successors;   /* (layer, family) -> layer */
    uint32_t layer_count, slot_count;
    VEC(stratum *) strata; /* by distance */
    bool complete;         /* every stratum is */

    /* A variable that switches on the lower bounds which reach an incomplete stratum. If the facts have no
     * solution even without those, there is no model. */
    formula confined;
} layout;

/* The axioms must be a module that the fragment check routed to chains. */
layout *layout_new(arena *arena, kb *kb, axiom_span axioms, expr_id concept, place where);

#define PROVEN_WIDTH UINT64_MAX

/* Sets each stratum's width: its bound, or about `most` if that is less. */
void layout_fit(layout *plan, uint64_t most);

/* Appends facts that hold if `guard` does, and then have a solution exactly when a model fits the layout.
 * False if the formulas grow past the script's size limit. */
bool layout_encode(layout *plan, script *target, formula guard);

/* For the files of this folder. */

void read_problem(layout *plan, axiom_span axioms, expr_id concept, place where);
uint32_t member_index(layout *plan, expr_id name);
uint32_t role_family(layout *plan, role_id role);

/* The roles along a restriction's chain, or its one role. */
id_span path_of(layout *plan, literal edge);

/* All that some literals need at the same element of a stratum, and the demands that start there or pass. */
ids literals_from(layout *plan, const stratum *where, id_span seeds);

typedef VEC(demand) demands;
demands demands_of(layout *plan, const stratum *where, id_span literals);

const passage *passage_of(const stratum *source, uint32_t family); /* or NULL */

#endif
