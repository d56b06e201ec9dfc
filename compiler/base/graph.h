/* Directed graphs and partitions, over any ids but 0. */
#ifndef DLC_COMPILER_BASE_GRAPH_H
#define DLC_COMPILER_BASE_GRAPH_H

#include "compiler/base/table.h"

/* Lists of ids, by key. A zeroed one is empty. */
typedef struct {
    map places; /* key -> index in `lists`, from 1 */
    VEC(ids) lists;
} multimap;

void multimap_add(arena *arena, multimap *lists, uint64_t key, uint32_t id);
id_span multimap_get(const multimap *lists, uint64_t key); /* valid until that key's next addition */

/* Takes each vertex's successors, and numbers the strongly connected components from 1. */
map strong_components(arena *arena, const multimap *successors);

/* Union-find: each id starts alone, and a part is known by its least id. Start one with its arena. */
typedef struct {
    arena *arena;
    map parents;
} partition;

uint32_t partition_find(partition *parts, uint32_t id);
bool partition_join(partition *parts, uint32_t first, uint32_t second); /* false if they were one */

#endif
