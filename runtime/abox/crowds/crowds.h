/* A member's upper bounds also count the anonymous elements that have it as a filler, its *visitors*.
 *
 *   population.c  counts them along the paths from the members. If the bounds have room for all, that is it.
 *   serving.c     lets them serve the host's lower bounds, in the place of its own fillers.
 *   lifting.c     turns each bundle of visitors into a lower bound on the host, whose own arithmetic then
 * either refutes them or merges them into as few fillers as its bounds allow. hosting.c     lets those
 * fillers of the host take the place of the visitors. naming.c      gives the visitors names. It is complete,
 * but its cost grows with the numbers. */
#ifndef DLC_RUNTIME_ABOX_CROWDS_CROWDS_H
#define DLC_RUNTIME_ABOX_CROWDS_CROWDS_H

#include "runtime/abox/census.h"
#include "runtime/abox/checks/checks.h"

#define NO_MEMBER UINT32_MAX

typedef struct {
    const view *host;
    const item *upper;
    node_id node;
} visitor;

/* One bundle of fillers in the model. */
typedef struct {
    node_id source;
    member_id owner; /* of the source, or NO_MEMBER */
    real_filler real;
} branch;

static inline bool same_branch(const branch *first, const branch *second) {
    return first->owner == second->owner && first->real.filler == second->real.filler;
}

/* A bundle of visitors. */
typedef struct {
    branch branch;
    const item *upper; /* one that counts them */
    literal needs;     /* all that the source relies on them to be */
    id_span roles;
} booking;

typedef VEC(booking) bookings;

typedef struct {
    world *world;
    VEC(visitor) visitors;
    VEC(branch) branches; /* the members' first; `check_crowds` adds the others */
    ids hosted;           /* the nodes that an earlier host has taken in or handed out, as a set */
} crowds;

/* `count` members of a booking are the host's fillers from number `start` on in one of its bundles. A named
 * filler is a branch without a bundle, which it owns itself. */
typedef struct {
    branch booked, seats;
    number start, count;
} placement;

typedef struct hosting {
    arena *arena;
    VEC(placement) placements;
    VEC(branch) served; /* each skips as many more of the host's fillers as visitors stand in for */
    map variables;      /* (host, lower bound) -> the statement that the host has it */
    ids hosts;          /* that may have guests, as a set */
    uint32_t lifts;     /* in this question */
} hosting;

/* The node has the host as a filler, and is the host's filler by the `back` roles. */
void note_visitor(crowds *all, const view *host, node_id id, id_span back);
void check_crowds(crowds *all);

/* Before a survey; and before a question, which need not have the last one's visitors. */
void forget_placements(world *world);
void forget_bookings(world *world);

/* The first upper bound of the node that counts its parent, or NULL. */
const item *bound_on_parent(world *world, node_id id, id_span roles);

booking booking_of(world *world, branch branch, const item *upper);

/* True if that leaves all hosts with room. */
bool serve_host(const crowds *all, const view *host);

/* True if the world has changed. */
bool lift_bookings(const crowds *all, const view *host, bookings booked);

/* False if some visitor finds no seat. */
bool place_bookings(crowds *all, const view *host, bookings booked);

/* Whether two bookings have one source, which needs them to be different elements. */
bool must_be_apart(world *world, const booking *first, const booking *second);

void name_visitors(const view *host, const item *upper);
void name_query(world *world);

#endif
