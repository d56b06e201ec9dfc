#include "compiler/base/vec.h"

#include <string.h>

void *vec_grow(arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
    if (wanted > UINT32_MAX / 2)
        fail(arena_context(arena), STATUS_LIMIT, NOWHERE, "a table outgrew its limit of 2^31 entries");
    size_t room = *capacity ? *capacity : 2;
    while (room < wanted)
        room *= 2;
    items = arena_grow(arena, items, *capacity * item_size, room * item_size);
    *capacity = (uint32_t)room;
    return items;
}

void *vec_fill(arena *arena, void *items, uint32_t *count, uint32_t *capacity, size_t wanted,
               size_t item_size) {
    if (wanted > *capacity)
        items = vec_grow(arena, items, capacity, wanted, item_size);
    memset((char *)items + *count * item_size, 0, (wanted - *count) * item_size);
    *count = (uint32_t)wanted;
    return items;
}

void ids_append(arena *arena, ids *to, id_span more) {
    if (!more.count)
        return;
    vec_reserve(arena, to, (size_t)to->count + more.count);
    memcpy(to->items + to->count, more.items, more.count * sizeof(uint32_t));
    to->count += more.count;
}

id_span ids_copy(arena *arena, id_span items) {
    return (id_span){arena_copy(arena, items.items, items.count, sizeof(uint32_t)), items.count};
}

/* Lists are mostly short and nearly sorted, where qsort's calls cost several times more. */
static void shell_sort(uint32_t *items, uint32_t count) {
    uint32_t gap = 1;
    while (gap < count / 6)
        gap = gap / 4 * 9 + 4;
    for (;; gap = gap > 8 ? gap / 9 * 4 + 1 : gap > 4 ? 4 : 1) {
        for (uint32_t i = gap; i < count; i++) {
            uint32_t item = items[i];
            uint32_t at = i;
            for (; at >= gap && items[at - gap] > item; at -= gap)
                items[at] = items[at - gap];
            items[at] = item;
        }
        if (gap == 1)
            return;
    }
}

enum { SHORT_LIST = 40, BUFFERED_LIST = 2048, DIGITS = 256 };

/* Where each value of the byte at `shift` starts once the items are in its order, and one more. */
static void find_starts(const uint32_t *items, uint32_t count, uint32_t shift, uint32_t *starts) {
    memset(starts, 0, (DIGITS + 1) * sizeof *starts);
    for (uint32_t i = 0; i < count; i++)
        starts[(items[i] >> shift) % DIGITS + 1]++;
    for (uint32_t digit = 0; digit < DIGITS; digit++)
        starts[digit + 1] += starts[digit];
}

/* Radix sort from the lowest byte up, for items that differ only in these bits. */
static void sort_with_buffer(uint32_t *items, uint32_t count, uint32_t differing) {
    uint32_t buffer[BUFFERED_LIST];
    uint32_t starts[DIGITS + 1];
    for (uint32_t shift = 0; shift < 32 && differing >> shift; shift += 8) {
        memcpy(buffer, items, count * sizeof *items);
        find_starts(buffer, count, shift, starts);
        for (uint32_t i = 0; i < count; i++)
            items[starts[(buffer[i] >> shift) % DIGITS]++] = buffer[i];
    }
}

static void sort(uint32_t *items, uint32_t count);

/* Radix sort in place, from the highest eight of the differing bits down. */
static void sort_by_top_digit(uint32_t *items, uint32_t count, uint32_t differing) {
    uint32_t shift = differing < DIGITS ? 0 : 24 - (uint32_t)__builtin_clz(differing);
    uint32_t starts[DIGITS + 1];
    uint32_t next[DIGITS];
    find_starts(items, count, shift, starts);
    memcpy(next, starts, sizeof next);
    for (uint32_t digit = 0; digit < DIGITS; digit++) {
        while (next[digit] < starts[digit + 1]) {
            uint32_t item = items[next[digit]];
            uint32_t *home = &items[next[(item >> shift) % DIGITS]];
            items[next[digit]] = *home;
            *home = item;
            next[(item >> shift) % DIGITS]++;
        }
        sort(items + starts[digit], starts[digit + 1] - starts[digit]);
    }
}

static void sort(uint32_t *items, uint32_t count) {
    if (count <= SHORT_LIST) {
        shell_sort(items, count);
        return;
    }
    uint32_t differing = 0;
    bool ordered = true;
    for (uint32_t i = 1; i < count; i++) {
        differing |= items[i] ^ items[0];
        ordered &= items[i - 1] <= items[i];
    }
    if (!ordered)
        (count <= BUFFERED_LIST ? sort_with_buffer : sort_by_top_digit)(items, count, differing);
}

void ids_sort(ids *list) {
    sort(list->items, list->count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++)
        if (kept == 0 || list->items[kept - 1] != list->items[i])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

/* No branch depends on the items, since it would be mispredicted half of the time. */
static inline uint32_t first_not_below(id_span set, uint32_t id) {
    uint32_t low = 0;
    uint32_t count = set.count;
    for (; count > 1; count -= count / 2)
        low += set.items[low + count / 2 - 1] < id ? count / 2 : 0;
    return low + (count && set.items[low] < id);
}

bool set_has(id_span set, uint32_t id) {
    uint32_t at = first_not_below(set, id);
    return at < set.count && set.items[at] == id;
}

bool set_includes(id_span set, id_span subset) {
    vec_each (id, subset)
        if (!set_has(set, *id))
            return false;
    return true;
}

bool set_add(arena *arena, ids *set, uint32_t id) {
    uint32_t at = first_not_below(SPAN(*set), id);
    if (at < set->count && set->items[at] == id)
        return false;
    vec_push(arena, set, id);
    memmove(set->items + at + 1, set->items + at, (set->count - 1 - at) * sizeof id);
    set->items[at] = id;
    return true;
}
