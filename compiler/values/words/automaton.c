#include "compiler/values/words/automaton.h"

#include "compiler/base/utf8.h"

/* The target on a symbol. Lowers `last` to the last symbol that surely has the same target. */
static uint32_t follow(const word_state *from, uint32_t symbol, uint32_t *last) {
    uint32_t low = 0;
    for (uint32_t high = from->transitions.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (from->transitions.items[middle].last < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == from->transitions.count)
        return DEAD_STATE;
    const transition *next = &from->transitions.items[low];
    bool inside = next->first <= symbol;
    uint32_t end = inside ? next->last : next->first - 1;
    if (end < *last)
        *last = end;
    return inside ? next->target : DEAD_STATE;
}

uint32_t automaton_run(const automaton *words, uint32_t state, const char *bytes, size_t length) {
    for (size_t at = 0; at < length && state != DEAD_STATE;) {
        uint32_t symbol;
        uint32_t last = LAST_CHARACTER;
        size_t size = utf8_decode(bytes + at, bytes + length, &symbol);
        state = size ? follow(&words->items[state], symbol, &last) : DEAD_STATE;
        at += size;
    }
    return state;
}

void add_transition(arena *arena, word_state *from, transition next) {
    if (next.target == DEAD_STATE)
        return;
    transition *previous = from->transitions.count ? &vec_last(&from->transitions) : NULL;
    if (previous && previous->target == next.target && previous->last + 1 == next.first)
        previous->last = next.last;
    else
        vec_push(arena, &from->transitions, next);
}

/* Numbers the pairs of states in the order in which they are reached. */
static uint32_t product_state(arena *arena, map *pairs, uint32_t left, uint32_t right, truth_table table) {
    bool left_lives = left != DEAD_STATE;
    bool right_lives = right != DEAD_STATE;
    if (!truth_of(table, left_lives, false) && !truth_of(table, false, right_lives) &&
        !(left_lives && right_lives))
        return DEAD_STATE;
    if (!map_get(pairs, pair_key(left, right)))
        map_put(arena, pairs, pair_key(left, right), pairs->entries.count + 1);
    if (pairs->entries.count > STATE_LIMIT)
        fail(arena_context(arena), STATUS_LIMIT, NOWHERE,
             "the xsd:pattern facets together need an automaton of over %d states", STATE_LIMIT);
    return map_get(pairs, pair_key(left, right));
}

automaton automaton_combine(arena *arena, const automaton *left, const automaton *right, truth_table table) {
    automaton product = {0};
    map pairs = {0};
    vec_extend(arena, &product, START_STATE);
    product_state(arena, &pairs, START_STATE, START_STATE, table);
    for (uint32_t done = 0; done < pairs.entries.count; done++) {
        tick(arena_context(arena));
        uint64_t pair = pairs.entries.items[done].key;
        const word_state *first = &left->items[pair >> 32U];
        const word_state *second = &right->items[(uint32_t)pair];
        word_state both = {.lengths = line_combine(arena, first->lengths, second->lengths, table)};
        for (uint32_t symbol = 0, last; symbol <= LAST_CHARACTER; symbol = last + 1) {
            last = LAST_CHARACTER;
            uint32_t first_target = follow(first, symbol, &last);
            uint32_t second_target = follow(second, symbol, &last);
            uint32_t target = product_state(arena, &pairs, first_target, second_target, table);
            add_transition(arena, &both, (transition){symbol, last, target});
        }
        vec_push(arena, &product, both);
    }
    return product;
}

automaton automaton_restrict(arena *arena, const automaton *words, line lengths) {
    automaton fewer = {0};
    vec_each (state, *words) {
        vec_push(arena, &fewer, *state);
        vec_last(&fewer).lengths = line_combine(arena, state->lengths, lengths, KEEP_BOTH);
    }
    return fewer;
}
