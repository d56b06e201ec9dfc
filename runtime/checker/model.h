/* A model, which may be infinite, as a finite graph.
 *
 * An element is unique or a proxy. A unique element exists once. An edge to a proxy gives each instance of
 * its source `count` fillers of its own, new for that instance and that edge, so the proxies unravel into
 * trees under the unique elements. An edge to a unique element has count 1 and links each instance of its
 * source to it. Several edges between the same two instances add up their roles. A proxy that no unique
 * element reaches is not part of the model.
 *
 * A block is a unique element with twins: 1 + `twins` elements that are alike, and that several sources can
 * share. It has no name. An edge to a block has the block's size as its count, and links each instance of
 * its source to every member. So an edge from a block to itself also gives each member a loop.
 *
 * A matching joins the members of some blocks to only some members of others. It gives each member its number
 * of edges, its degree, and leaves open who is joined to whom: the graph stands for any such wiring in which
 * two members share at most one edge of all matchings. matchings.c says when one surely exists.
 *
 * Each edge is listed at one end, and holds for the other end through the inverse roles. A role is the least
 * relation that holds the listed edges and satisfies the inclusions of a role name, inverse or chain in a
 * role name or inverse (so also transitivity, symmetry, equivalence and inverse axioms). */
#ifndef DLC_RUNTIME_CHECKER_MODEL_H
#define DLC_RUNTIME_CHECKER_MODEL_H

#include "compiler/values/unknown.h"

typedef struct {
    uint32_t target; /* an index into `elements` */
    number count;
    ids roles; /* ROLE, or INVERSE of one */
} model_edge;

typedef struct {
    expr_id feature;
    number value;
} model_feature;

typedef struct {
    expr_id role, literal;
} model_datum;

typedef struct {
    bool unique;
    number twins;    /* 0 unless it is a block */
    ids individuals; /* the names of a unique element; may be none */
    ids classes;     /* it is in no other, except those in `definitions` */
    ids loops;       /* roles from each instance to itself */
    VEC(model_edge) edges;
    VEC(model_feature) features; /* 0 for a feature that is not listed */
    VEC(model_datum) data;
    ids derived; /* for display only: defined classes that all its instances are in */
} model_element;

typedef struct {
    uint32_t element;
    number degree;
} matched_block;

typedef VEC(matched_block) matching_side;

/* Without a second side, the edges join members of the first, and hold both ways. */
typedef struct {
    ids roles;
    matching_side from, to;
} model_matching;

/* A class that no element lists: its members are those of the concept. Definitions have no cycle. */
typedef struct {
    expr_id class, concept;
} model_definition;

typedef struct {
    VEC(model_element) elements;
    VEC(model_definition) definitions;
    readings readings; /* of the unknown datatypes and literals */
    expr_id concept;   /* what was found satisfiable; THING for consistency */
    uint32_t witness;  /* a unique element in `concept` */
    VEC(model_matching) matchings;
} model;

#endif
