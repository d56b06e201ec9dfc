/* Sets of points on the number line, as finite unions of intervals.
 *
 * Membership flips at each cut, and the cuts are strictly increasing, so each set has one form. A set of
 * integers has only cuts just before an integer. A zeroed line is empty. A result shares the numbers of its
 * operands. */
#ifndef DLC_COMPILER_VALUES_LINE_H
#define DLC_COMPILER_VALUES_LINE_H

#include "compiler/base/number.h"

typedef struct {
    number at;
    bool after; /* just after `at`, or else just before it */
} cut;

typedef struct {
    const cut *cuts;
    uint32_t count;
    bool starts_inside;
} line;

#define WHOLE_LINE ((line){.starts_inside = true})

/* An end is NULL where there is no bound. */
typedef struct {
    const cut *low, *high;
} interval;

/* A Boolean operation as its truth table: bit `2 * left + right` is the result. */
typedef enum { KEEP_DIFFERENCE = 4, KEEP_BOTH = 8, KEEP_EITHER = 14 } truth_table;

static inline bool truth_of(truth_table table, bool left, bool right) {
    return (unsigned)table >> (2U * left + right) & 1U;
}

static inline bool line_empty(line set) {
    return !set.starts_inside && !set.count;
}

static inline line line_complement(line set) {
    set.starts_inside = !set.starts_inside;
    return set;
}

static inline uint32_t line_intervals(line set) {
    return (set.count + set.starts_inside + 1) / 2;
}

int compare_cuts(cut left, cut right);
interval line_interval(line set, uint32_t index);
bool line_has(line set, number point);

line line_above(arena *arena, cut low);
line line_of_integers(arena *arena, number first, number last);
line line_combine(arena *arena, line left, line right, truth_table table);

/* The cut just before an integer that parts the integers as this one does. */
cut integer_cut(arena *arena, cut any);

#endif
