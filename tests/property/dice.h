/* Seeded random numbers (SplitMix64), the same on every machine. C leaves the order of a call's arguments
 * open, so no call has two arguments that throw the dice. */
#ifndef DLC_TESTS_PROPERTY_DICE_H
#define DLC_TESTS_PROPERTY_DICE_H

#include "compiler/base/vec.h"

typedef struct {
    uint64_t state;
} dice;

static inline uint32_t dice_below(dice *dice, uint32_t bound) {
    uint64_t bits = dice->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return (uint32_t)(((bits >> 32U) * bound) >> 32U);
}

static inline uint32_t dice_between(dice *dice, uint32_t least, uint32_t greatest) {
    return least + dice_below(dice, greatest - least + 1);
}

static inline bool dice_chance(dice *dice, uint32_t percent) {
    return dice_below(dice, 100) < percent;
}

static inline uint32_t dice_pick(dice *dice, id_span items) {
    return items.items[dice_below(dice, items.count)];
}

static inline void dice_shuffle(dice *dice, ids items) {
    for (uint32_t i = items.count; i > 1; i--) {
        uint32_t other = dice_below(dice, i);
        uint32_t item = items.items[i - 1];
        items.items[i - 1] = items.items[other];
        items.items[other] = item;
    }
}

#endif
