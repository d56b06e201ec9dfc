#include "compiler/values/line.h"

#include "compiler/base/vec.h"

interval line_interval(line set, uint32_t index) {
    uint32_t high = 2 * index + !set.starts_inside;
    return (interval){high ? &set.cuts[high - 1] : NULL, high < set.count ? &set.cuts[high] : NULL};
}

int compare_cuts(cut left, cut right) {
    int order = number_compare(left.at, right.at);
    return order ? order : left.after - right.after;
}

bool line_has(line set, number point) {
    uint32_t passed = 0;
    for (uint32_t end = set.count; passed < end;) {
        uint32_t middle = passed + (end - passed) / 2;
        if (compare_cuts(set.cuts[middle], (cut){point, false}) <= 0)
            passed = middle + 1;
        else
            end = middle;
    }
    return set.starts_inside != (passed % 2);
}

line line_above(arena *arena, cut low) {
    return (line){arena_copy(arena, &low, 1, sizeof low), 1, false};
}

line line_of_integers(arena *arena, number first, number last) {
    if (number_compare(first, last) > 0)
        return (line){0};
    cut ends[] = {{first, false}, {number_add(arena, last, number_of(1)), false}};
    return (line){arena_copy(arena, ends, 2, sizeof(cut)), 2, false};
}

line line_combine(arena *arena, line left, line right, truth_table table) {
    bool in_left = left.starts_inside;
    bool in_right = right.starts_inside;
    bool starts_inside = truth_of(table, in_left, in_right);
    bool inside = starts_inside;
    VEC(cut) cuts = {0};
    for (uint32_t i = 0, j = 0; i < left.count || j < right.count;) {
        int order = i == left.count ? 1 : j == right.count ? -1 : compare_cuts(left.cuts[i], right.cuts[j]);
        cut next = order <= 0 ? left.cuts[i] : right.cuts[j];
        if (order <= 0)
            in_left = !in_left, i++;
        if (order >= 0)
            in_right = !in_right, j++;
        if (truth_of(table, in_left, in_right) != inside) {
            inside = !inside;
            vec_push(arena, &cuts, next);
        }
    }
    return (line){cuts.items, cuts.count, starts_inside};
}

cut integer_cut(arena *arena, cut any) {
    return (cut){any.after ? number_add(arena, number_floor(arena, any.at), number_of(1))
                           : number_ceiling(arena, any.at),
                 false};
}
