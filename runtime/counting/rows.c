#include "runtime/counting/rows.h"

static void add_factor(decomposition *parts, row *into, literal count, number factor) {
    arena *arena = parts->counting->scratch;
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        const qualifier *next = &parts->problem.qualifiers.items[i];
        if (next->count != count)
            continue;
        into->factors[i] = factor;
        into->bound = number_subtract(
            arena, into->bound, number_multiply(arena, factor, number_of(next->has_parent + next->has_self)));
    }
}

static row row_of(decomposition *parts, literal restriction) {
    counting *counting = parts->counting;
    arena *arena = counting->scratch;
    row made = {restriction, NEW_ARRAY(arena, number, parts->problem.qualifiers.count), number_of(1)};
    term found = term_of(&counting->theory->terms, restriction);
    if (found.kind == TERM_SOME) {
        add_factor(parts, &made, term_make(&counting->theory->terms, TERM_COUNT, found.first, found.second),
                   number_of(1));
        return made;
    }
    inequality form = inequality_of(&counting->theory->linears, restriction);
    made.bound = is_negative(restriction) ? number_subtract(arena, number_of(1), form.bound) : form.bound;
    vec_each (part, form.sum)
        add_factor(parts, &made, part->quantity,
                   is_negative(restriction) ? number_negate(arena, part->factor) : part->factor);
    return made;
}

rows rows_of(decomposition *parts, id_span restrictions) {
    rows all = {0};
    vec_each (restriction, restrictions)
        vec_push(parts->counting->scratch, &all, row_of(parts, *restriction));
    return all;
}
