/* Hash tables in an arena. A zeroed table is empty. */
#ifndef DLC_COMPILER_BASE_TABLE_H
#define DLC_COMPILER_BASE_TABLE_H

#include "compiler/base/vec.h"

uint32_t hash_bytes(const void *bytes, size_t length);
uint32_t hash_ids(uint32_t seed, id_span items);

/* An index over records that its owner keeps: it maps hashes to ids (not 0), and the owner compares. */
typedef struct {
    uint32_t hash, id;
} table_slot;

typedef struct {
    table_slot *slots;
    uint32_t count, capacity;
} table;

/* Points `slot` at each entry that has this hash. */
#define table_each_match(slot, table, hash)                                                                  \
    for (const table_slot *(slot) = table_match(table, hash, NULL); (slot);                                  \
         (slot) = table_match(table, hash, slot))

static inline const table_slot *table_match(const table *table, uint32_t hash, const table_slot *after) {
    if (!table->count)
        return NULL;
    uint32_t mask = table->capacity - 1;
    uint32_t at = after ? (uint32_t)(after - table->slots) + 1 : hash;
    for (; table->slots[at & mask].id; at++)
        if (table->slots[at & mask].hash == hash)
            return &table->slots[at & mask];
    return NULL;
}

/* Starts to fetch what a search for this hash reads first. */
static inline void table_prefetch(const table *table, uint32_t hash) {
    if (table->count)
        __builtin_prefetch(&table->slots[hash & (table->capacity - 1)]);
}

void table_add(arena *arena, table *table, uint32_t hash, uint32_t id);

/* A map from 64-bit keys to ids, in order of insertion. A missing key gives 0. */
typedef struct {
    uint64_t key;
    uint32_t value;
} map_entry;

typedef struct {
    VEC(map_entry) entries;
    table index;
} map;

static inline uint64_t pair_key(uint32_t first, uint32_t second) {
    return (uint64_t)first << 32U | second;
}

uint32_t map_get(const map *map, uint64_t key);
void map_put(arena *arena, map *map, uint64_t key, uint32_t value);

/* Numbers sequences of ids from 1, so that equal sequences get equal numbers. Their items never move. */
typedef struct {
    VEC(id_span) sequences;
    table index;
} pool;

uint32_t pool_add(arena *arena, pool *pool, id_span sequence);
uint32_t pool_find(const pool *pool, id_span sequence); /* 0 if it is not there */

static inline id_span pool_get(const pool *pool, uint32_t id) {
    return pool->sequences.items[id - 1];
}

#endif
