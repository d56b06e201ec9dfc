#include "runtime/tasks/listings/order.h"

uint32_t group_with(const taxonomy *hierarchy, expr_id member) {
    uint32_t group = map_get(&hierarchy->group_of, member);
    vec_each (top, hierarchy->groups.items[TOP_GROUP].classes)
        if (*top == member)
            return TOP_GROUP;
    return group ? group : NO_GROUP;
}

static void select_from(const taxonomy *hierarchy, uint32_t group, bool up, bool *selected, arena *arena) {
    if (selected[group])
        return;
    ids waiting = {0};
    selected[group] = true;
    vec_push(arena, &waiting, group);
    while (waiting.count) {
        const class_group *at = &hierarchy->groups.items[vec_pop(&waiting)];
        id_span neighbours = up ? SPAN(at->parents) : SPAN(at->children);
        tick(arena_context(arena));
        vec_each (next, neighbours) {
            if (!selected[*next])
                vec_push(arena, &waiting, *next);
            selected[*next] = true;
        }
    }
    vec_release(arena, &waiting);
}

void select_upwards(const taxonomy *hierarchy, uint32_t group, bool *selected, arena *arena) {
    select_from(hierarchy, group, true, selected, arena);
}

void select_downwards(const taxonomy *hierarchy, uint32_t group, bool *selected, arena *arena) {
    select_from(hierarchy, group, false, selected, arena);
}

static bool any_selected(const bool *selected, ids groups) {
    vec_each (group, groups)
        if (selected[*group])
            return true;
    return false;
}

ids groups_above(const taxonomy *hierarchy, const bool *selected, bool direct, arena *arena) {
    ids found = {0};
    for (uint32_t group = 0; group < hierarchy->groups.count; group++)
        if (selected[group] && !(direct && any_selected(selected, hierarchy->groups.items[group].children)))
            vec_push(arena, &found, group);
    return found;
}

ids groups_below(const taxonomy *hierarchy, const bool *selected, bool direct, arena *arena) {
    ids found = {0};
    for (uint32_t group = 0; group < hierarchy->groups.count; group++)
        if (group != BOTTOM_GROUP && selected[group] &&
            !(direct && any_selected(selected, hierarchy->groups.items[group].parents)))
            vec_push(arena, &found, group);
    if (!direct || !found.count)
        set_add(arena, &found, BOTTOM_GROUP);
    return found;
}

ids groups_bottom_up(const taxonomy *hierarchy, arena *arena) {
    uint32_t *entered = NEW_ARRAY(arena, uint32_t, hierarchy->groups.count); /* 1 + the children visited */
    ids order = {0}, path = {0};
    vec_push(arena, &path, TOP_GROUP);
    entered[TOP_GROUP] = 1;
    while (path.count) {
        uint32_t at = vec_last(&path);
        ids children = hierarchy->groups.items[at].children;
        if (entered[at] > children.count) {
            vec_push(arena, &order, vec_pop(&path));
            continue;
        }
        uint32_t child = children.items[entered[at]++ - 1];
        if (!entered[child]) {
            entered[child] = 1;
            vec_push(arena, &path, child);
        }
    }
    vec_release(arena, &path);
    arena_release(arena, entered, hierarchy->groups.count * sizeof *entered);
    return order;
}

/* Building */

static void find_parents(taxonomy *hierarchy, uint32_t group, const ordered *const *firsts, arena *arena) {
    ids above = {0}, indirect = {0};
    vec_each (member, firsts[group]->above)
        if (map_get(&hierarchy->group_of, *member) != group)
            vec_push(arena, &above, map_get(&hierarchy->group_of, *member));
    ids_sort(&above);
    vec_each (higher, above)
        vec_each (member, firsts[*higher]->above)
            if (map_get(&hierarchy->group_of, *member) != *higher)
                vec_push(arena, &indirect, map_get(&hierarchy->group_of, *member));
    ids_sort(&indirect);
    vec_each (higher, above) {
        tick(arena_context(arena));
        if (set_has(SPAN(indirect), *higher))
            continue;
        vec_push(arena, &hierarchy->groups.items[group].parents, *higher);
        vec_push(arena, &hierarchy->groups.items[*higher].children, group);
    }
    vec_release(arena, &above);
    vec_release(arena, &indirect);
}

/* Equivalent members have the same members above them. */
taxonomy *taxonomy_of(preorder members, arena *arena) {
    taxonomy *hierarchy = NEW(arena, taxonomy);
    struct arena *scratch = arena_child(arena);
    const ordered **firsts = NEW_ARRAY(scratch, const ordered *, members.count);
    pool groups = {0};
    vec_each (next, members) {
        uint32_t group = pool_add(scratch, &groups, next->empty ? (id_span){0} : SPAN(next->above)) - 1;
        vec_extend(arena, &hierarchy->groups, group + 1);
        firsts[group] = firsts[group] ? firsts[group] : next;
        vec_push(arena, &hierarchy->groups.items[group].classes, next->member);
        map_put(arena, &hierarchy->group_of, next->member, group);
    }
    for (uint32_t group = BOTTOM_GROUP + 1; group < hierarchy->groups.count; group++)
        find_parents(hierarchy, group, firsts, arena);
    arena_free(scratch);
    return hierarchy;
}
