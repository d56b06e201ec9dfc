#include "compiler/base/graph.h"

void multimap_add(arena *arena, multimap *lists, uint64_t key, uint32_t id) {
    if (!map_get(&lists->places, key)) {
        vec_push(arena, &lists->lists, (ids){0});
        map_put(arena, &lists->places, key, lists->lists.count);
    }
    ids *list = &lists->lists.items[map_get(&lists->places, key) - 1];
    vec_push(arena, list, id);
}

id_span multimap_get(const multimap *lists, uint64_t key) {
    uint32_t place = map_get(&lists->places, key);
    return place ? SPAN(lists->lists.items[place - 1]) : (id_span){0};
}

typedef struct {
    uint32_t vertex, next_edge;
} frame;

/* Gabow's path-based search. */
typedef struct {
    arena *arena;
    map order, components;
    ids open, boundaries;
    VEC(frame) path;
    uint32_t count;
} component_search;

static void enter(component_search *search, uint32_t vertex) {
    vec_push(search->arena, &search->open, vertex);
    map_put(search->arena, &search->order, vertex, search->open.count);
    vec_push(search->arena, &search->boundaries, search->open.count);
    vec_push(search->arena, &search->path, (frame){vertex, 0});
}

static void leave(component_search *search) {
    uint32_t order = map_get(&search->order, vec_pop(&search->path).vertex);
    if (vec_last(&search->boundaries) != order)
        return;
    search->boundaries.count--;
    search->count++;
    while (search->open.count >= order)
        map_put(search->arena, &search->components, vec_pop(&search->open), search->count);
}

map strong_components(arena *arena, const multimap *successors) {
    component_search search = {.arena = arena};
    vec_each (start, successors->places.entries) {
        if (!map_get(&search.order, start->key))
            enter(&search, (uint32_t)start->key);
        while (search.path.count) {
            frame *top = &vec_last(&search.path);
            id_span edges = multimap_get(successors, top->vertex);
            tick(arena_context(arena));
            uint32_t next = top->next_edge < edges.count ? edges.items[top->next_edge++] : 0;
            if (!next)
                leave(&search);
            else if (!map_get(&search.order, next))
                enter(&search, next);
            else if (!map_get(&search.components, next))
                while (vec_last(&search.boundaries) > map_get(&search.order, next))
                    search.boundaries.count--;
        }
    }
    return search.components;
}

uint32_t partition_find(partition *parts, uint32_t id) {
    for (uint32_t parent = map_get(&parts->parents, id); parent; parent = map_get(&parts->parents, id)) {
        uint32_t grandparent = map_get(&parts->parents, parent);
        if (!grandparent)
            return parent;
        map_put(parts->arena, &parts->parents, id, grandparent);
        id = grandparent;
    }
    return id;
}

bool partition_join(partition *parts, uint32_t first, uint32_t second) {
    first = partition_find(parts, first);
    second = partition_find(parts, second);
    if (first != second)
        map_put(parts->arena, &parts->parents, first < second ? second : first,
                first < second ? first : second);
    return first != second;
}
