/* Walks over a hierarchy, whether of classes, properties or individuals. A selection has a bool for each
 * group.
 */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_ORDER_H
#define DLC_RUNTIME_TASKS_LISTINGS_ORDER_H

#include "runtime/tasks/classify.h"

#define NO_GROUP UINT32_MAX

/* NO_GROUP if the hierarchy does not have the member. */
uint32_t group_with(const taxonomy *hierarchy, expr_id member);

static inline expr_id first_member(const taxonomy *hierarchy, uint32_t group) {
    return hierarchy->groups.items[group].classes.items[0];
}

static inline bool *selection_new(const taxonomy *hierarchy, arena *arena) {
    return NEW_ARRAY(arena, bool, hierarchy->groups.count);
}

/* These select a group and all above it, or below it but for the bottom group. They stop at what is selected,
 * so a selection must be grown in one direction only. */
void select_upwards(const taxonomy *hierarchy, uint32_t group, bool *selected, arena *arena);
void select_downwards(const taxonomy *hierarchy, uint32_t group, bool *selected, arena *arena);

/* Takes a selection that has all above its groups. If `direct`, only the lowest are given. */
ids groups_above(const taxonomy *hierarchy, const bool *selected, bool direct, arena *arena);

/* Takes one that has all below its groups, and adds the bottom group. If `direct`, only the highest are
 * given.
 */
ids groups_below(const taxonomy *hierarchy, const bool *selected, bool direct, arena *arena);

/* All groups but the bottom one, each after those below it. Neighbours in the hierarchy stay together. */
ids groups_bottom_up(const taxonomy *hierarchy, arena *arena);

/* A member of a preorder, with the set of those that it is at or below. */
typedef struct {
    expr_id member;
    bool empty;
    ids above;
} ordered;

typedef VEC(ordered) preorder;

/* The first member is the top and the second the bottom. Groups keep the order of the members. */
taxonomy *taxonomy_of(preorder members, arena *arena);

#endif
