/* What the search has demanded of values that cannot be swapped for fresh ones: see unknown.h. */
#include "compiler/values/cases.h"
#include "compiler/values/map.h"
#include "compiler/values/unknown.h"

void narrow_literal(datatypes *map, arena *arena, literal_ranges *ranges, expr_id literal,
                    const value_set *set) {
    if (!map_get(&ranges->index, literal)) {
        vec_push(arena, &ranges->sets, values_of(map, literal, NOWHERE));
        map_put(arena, &ranges->index, literal, ranges->sets.count);
    }
    const value_set **known = &ranges->sets.items[map_get(&ranges->index, literal) - 1];
    *known = values_intersect(arena, *known, set);
}

const value_set *range_of_literal(const literal_ranges *ranges, expr_id literal) {
    uint32_t index = map_get(&ranges->index, literal);
    return index ? ranges->sets.items[index - 1] : NULL;
}

/* Values from a finite range may be put into a datatype, or kept out of it, but not both. */
static void pin_values(datatypes *map, const value_case *pinned) {
    arena *arena = map->shop.arena;
    demands *noted = &map->demands;
    for (uint32_t inside = 0; inside < 2; inside++)
        vec_each (datatype, pinned->datatypes[inside]) {
            map_put(arena, &noted->sides, pair_key(*datatype, inside), true);
            if (map_get(&noted->sides, pair_key(*datatype, !inside)))
                noted->contested = *datatype;
        }
    vec_each (value, pinned->values->exceptions)
        map_put(arena, &noted->pinned_values, (*value)->literal, true);
    value_set parts = {.home = arena, .parts = pinned->values->parts};
    if (parts.parts.count &&
        !(noted->pinned_ranges && values_include(map->shop.scratch, noted->pinned_ranges, &parts)))
        noted->pinned_ranges = values_unite(arena, noted->pinned_ranges ? noted->pinned_ranges : &no_value,
                                            values_copy(arena, &parts));
}

/* An unknown literal needs one value of its own that meets all the demands on it. */
static void pin_literal(datatypes *map, arena *scratch, expr_id literal, const value_set *set) {
    demands *noted = &map->demands;
    narrow_literal(map, map->shop.arena, &noted->literals, literal, set);
    if (!free_case(cases_of(scratch, range_of_literal(&noted->literals, literal)), literal))
        noted->contested = literal;
}

void note_demand(datatypes *map, const value_set *set) {
    if (!set->unknown)
        return;
    arena *scratch = arena_child(map->shop.arena);
    value_cases cases = cases_of(scratch, set);
    const value_set *kept = NULL;
    if (free_case(cases, 0))
        cases.count = 0;
    vec_each (next, cases) {
        if (!next->literals.count) {
            pin_values(map, next);
        } else if (!map->demands.contested) {
            kept = kept ? kept : values_copy(map->shop.arena, set);
            pin_literal(map, scratch, next->literals.items[0], kept);
        }
    }
    arena_clear(map->shop.scratch);
    arena_free(scratch);
}

expr_id contested_unknown(const datatypes *map) {
    return map ? map->demands.contested : 0;
}
