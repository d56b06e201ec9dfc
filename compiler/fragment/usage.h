/* One pass over axioms that notes the constructs on which decidability depends, and what the rules of the
 * fragment make of them. */
#ifndef DLC_COMPILER_FRAGMENT_USAGE_H
#define DLC_COMPILER_FRAGMENT_USAGE_H

#include "compiler/base/graph.h"
#include "compiler/syntax/describe.h"

typedef enum {
    USE_RESTRICTION, /* any restriction on the role */
    USE_COUNT,       /* its fillers are counted against a number, beyond `some` and `only` */
    USE_ARITHMETIC,  /* they stand in a share, or in a comparison with more than a number */
    USE_AGGREGATE,   /* a feature is aggregated over them */
    USE_BOOLEAN,     /* it is a Boolean role term, or is included in one */
    USE_DISJOINT,    /* it is disjoint from a role, or asymmetric */
    USE_SELF,        /* Self, or irreflexivity */
    USE_REFLEXIVE,
    USE_INVERSE,
    USE_COMPOSITION, /* it is transitive or includes a chain */
    USE_TOP,
    USE_DATA,
    USE_FUNCTIONAL,
    USE_INVERSE_FUNCTIONAL,
    USE_CONFINED,   /* its fillers may have to be among some names, or in the class that is the `feature` */
    USE_ENUMERATED, /* the class that is the `feature` is among some names */
    USE_KEY,
    USE_SUMMED,  /* the feature has a sum or an average */
    USE_EXTREME, /* its minimum or maximum is compared with more than a number */
    USE_LINKED,  /* its own value is compared with more than a number */
    USE_NUMERIC, /* the data role stands in a sum */
    USE_MIXED,   /* one comparison counts both data values and objects */
    USE_FACET,   /* a datatype is restricted by a facet that it does not have */
    USE_KINDS,
} use_kind;

/* The first place where a role term or a feature is used in some way. */
typedef struct {
    use_kind kind;
    expr_id role, feature;
    expr_id subject; /* the construct */
    axiom origin;    /* for the question, its concept and place */
} use;

/* A role name, doubled, and plus 1 for its inverse. */
typedef uint32_t direction;

typedef struct {
    direction sub, super;
    axiom origin;
} inclusion;

typedef struct {
    arena *arena;
    const kb *kb;
    axiom current;
    VEC(use) uses;
    uint32_t counts[USE_KINDS];
    VEC(inclusion) inclusions; /* between single roles; each also holds between their inverses */
    axiom_list compositions;
    axiom_list ties; /* the other role axioms that relate roles */
    map visited, noted;
} usage;

usage usage_of(arena *arena, const kb *kb, axiom_span axioms);
void usage_add_question(usage *found, expr_id concept, place where);

/* Adds the uses of `more` that `base` lacks to a copy of `base`, which can be judged but not added to. */
usage usage_join(arena *arena, const usage *base, const usage *more);
bool usage_includes(const usage *base, const usage *more);

/* 0 unless the role term is a role name or an inverse of one. */
direction direction_of(const exprs *table, expr_id role);

/* Appends the single roles in a role term or chain. */
void directions_in(const exprs *table, expr_id role, arena *arena, ids *found);

bool has_chain(const exprs *table, expr_id role);

/* The first use that counts over a chain, or NULL. */
const use *counted_chain(const usage *found);

/* Why a question is refused. A zeroed one is no objection. */
typedef struct {
    const char *message;
    place where;
} objection;

/* The reason, and under it the axiom or question of each use; `second` may be NULL. */
objection object_to(const usage *found, const char *reason, const use *first, const use *second);

objection judge_constructs(const usage *found);
objection judge_roles(const usage *found);
objection judge_arithmetic(const usage *found);
objection judge_chains(const usage *found, axiom_span axioms);

#endif
