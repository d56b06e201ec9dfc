/* Counting named fillers.
 *
 * A member's node knows nothing of its links. Where an upper bound might be reached, the named fillers are
 * sorted into types by their *aspects*, all that the restrictions concerned can see of them, and the key gets
 * `at least n` for each type. The node then has n *stand-ins* of that type, and the model has the named
 * fillers in their place. So the arithmetic is the driver's, and members with the same numbers share it. */
#ifndef DLC_RUNTIME_ABOX_CENSUS_H
#define DLC_RUNTIME_ABOX_CENSUS_H

#include "runtime/abox/view.h"

typedef struct {
    literal edge, filler;
    VEC(const neighbour *) members;
} named_type;

typedef VEC(named_type) named_types;

/* Whether it goes without saying that an edge has `role` (or lacks it, unless `holds`), given the same of the
 * other roles. */
bool is_implied_role(const roles *box, id_span others, role_id role, bool holds);

/* The neighbours that a census covers: with loops, the member itself is one more. */
void add_self(view *view);

/* Sorts the neighbours by these aspects, each of which becomes a statement about them. */
named_types sort_neighbours(const view *view, id_span aspects);

literal type_bound(const world *world, const named_type *type, uint32_t least);

/* A filler of a node, less its first `skipped` members. */
typedef struct {
    const filler *filler;
    number skipped;
} real_filler;

/* The member that takes the place of the one numbered `place` in a bundle. */
typedef struct {
    member_id id;
    const filler *filler;
    number place;
} replacement;

typedef struct {
    VEC(real_filler) fillers;
    VEC(replacement) replacements;
} real_fillers;

static inline number real_count(arena *arena, const real_filler *real) {
    return number_subtract(arena, filler_count(real->filler), real->skipped);
}

real_fillers fillers_of_node(const node *node, arena *arena);

/* A representative's fillers, without the stand-ins. */
real_fillers fillers_of_member(const view *view);

/* An upper limit on how many of a representative's fillers and named neighbours an item counts. */
number counted_fillers(const view *view, real_fillers fillers, const item *upper);

#endif
