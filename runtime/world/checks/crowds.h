/* A member's upper bounds also count the anonymous elements that have it as a filler, its *visitors*.
 *
 * Their number follows from the counts along the paths from the members, so a bound that has room for all of
 * them costs the same however large it is. So does a bound that one element's own fillers would pass. In any
 * other case the visitors are given names, first one and then twice as many each time, up to the bound. */
#ifndef DLC_RUNTIME_WORLD_CHECKS_CROWDS_H
#define DLC_RUNTIME_WORLD_CHECKS_CROWDS_H

#include "runtime/world/census.h"
#include "runtime/world/checks/checks.h"

typedef struct {
    const view *host;
    const item *upper;
    node_id node;
} visitor;

typedef struct {
    node_id parent;
    real_filler filler;
} origin;

typedef struct {
    world *world;
    VEC(visitor) visitors;
    VEC(origin) origins; /* the members' fillers */
} crowds;

/* The node has the host as a filler, and is the host's filler by the `back` roles. */
void note_visitor(crowds *all, const view *host, node_id id, id_span back);
void note_origin(crowds *all, node_id parent, const real_filler *filler);

void check_crowds(crowds *all);

#endif
