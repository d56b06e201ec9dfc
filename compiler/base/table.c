#include "compiler/base/table.h"

#include <string.h>

static uint64_t mix(uint64_t state, uint64_t word) {
    state = (state ^ word) * 0x9E3779B97F4A7C15ULL;
    return state ^ state >> 32U;
}

static uint32_t hash_key(uint64_t key) {
    return (uint32_t)mix(mix(0, key), 0);
}

uint32_t hash_bytes(const void *bytes, size_t length) {
    const char *at = bytes;
    uint64_t state = length;
    uint64_t word = 0;
    for (; length >= sizeof word; at += sizeof word, length -= sizeof word) {
        memcpy(&word, at, sizeof word);
        state = mix(state, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8U | (unsigned char)*at++;
    return hash_key(state ^ word);
}

uint32_t hash_ids(uint32_t seed, id_span items) {
    uint64_t state = mix(items.count, (uint64_t)seed << 20U);
    for (uint32_t i = 1; i < items.count; i += 2)
        state = mix(state, pair_key(items.items[i - 1], items.items[i]));
    return (uint32_t)mix(mix(state, items.count % 2 ? vec_last(&items) : 0), 0);
}

static void place_slot(table *table, table_slot slot) {
    uint32_t mask = table->capacity - 1;
    uint32_t at = slot.hash & mask;
    while (table->slots[at].id)
        at = (at + 1) & mask;
    table->slots[at] = slot;
}

void table_add(arena *arena, table *table, uint32_t hash, uint32_t id) {
    if (table->count >= table->capacity / 8 * 5) {
        table_slot *old = table->slots;
        uint32_t old_capacity = table->capacity;
        if (old_capacity > UINT32_MAX / 2)
            fail(arena_context(arena), STATUS_LIMIT, NOWHERE, "a hash table outgrew its limit");
        uint32_t capacity = old_capacity ? 2 * old_capacity : 16;
        table->slots = NEW_ARRAY(arena, table_slot, capacity);
        table->capacity = capacity;
        for (uint32_t i = 0; i < old_capacity; i++)
            if (old[i].id)
                place_slot(table, old[i]);
        arena_release(arena, old, old_capacity * sizeof *old);
    }
    place_slot(table, (table_slot){hash, id});
    table->count++;
}

static map_entry *map_find(const map *map, uint64_t key) {
    uint32_t hash = hash_key(key);
    table_each_match (slot, &map->index, hash)
        if (map->entries.items[slot->id - 1].key == key)
            return &map->entries.items[slot->id - 1];
    return NULL;
}

uint32_t map_get(const map *map, uint64_t key) {
    const map_entry *entry = map_find(map, key);
    return entry ? entry->value : 0;
}

void map_put(arena *arena, map *map, uint64_t key, uint32_t value) {
    map_entry *entry = map_find(map, key);
    if (entry) {
        entry->value = value;
        return;
    }
    vec_push(arena, &map->entries, (map_entry){key, value});
    table_add(arena, &map->index, hash_key(key), map->entries.count);
}

static uint32_t find_hashed(const pool *pool, id_span sequence, uint32_t hash) {
    table_each_match (slot, &pool->index, hash) {
        id_span known = pool_get(pool, slot->id);
        if (known.count == sequence.count &&
            (!known.count || memcmp(known.items, sequence.items, known.count * sizeof(uint32_t)) == 0))
            return slot->id;
    }
    return 0;
}

uint32_t pool_find(const pool *pool, id_span sequence) {
    return find_hashed(pool, sequence, hash_ids(0, sequence));
}

uint32_t pool_add(arena *arena, pool *pool, id_span sequence) {
    uint32_t hash = hash_ids(0, sequence);
    uint32_t id = find_hashed(pool, sequence, hash);
    if (id)
        return id;
    vec_push(arena, &pool->sequences, ids_copy(arena, sequence));
    table_add(arena, &pool->index, hash, pool->sequences.count);
    return pool->sequences.count;
}
