/* A region is a set of fillers that agree on some qualifiers. It has a size, and a count for each qualifier.
 * Invariant: the leaves partition the fillers, and the constraints hold of the fillers in every model.
 *
 * A solution fills each leaf by nesting its qualifiers by count. If a type that this gives is impossible, the
 * conflict bounds the region's counts, and the region is split on one of the conflict's qualifiers. That only
 * adds constraints, so the solver keeps what it has learned; and it ends, at the latest with all types. */
#include "runtime/counting/decomposition.h"

typedef enum { OPEN, INSIDE, OUTSIDE } side;

typedef struct {
    const uint8_t *sides; /* by qualifier */
    formula size, *counts;
    bool is_split;
} region;

typedef struct regions {
    VEC(region) all;
    VEC(conflict) conflicts;
    ids facts;
    uint32_t asserted;
} regions;

static formulas *formulas_of(const decomposition *parts) {
    return parts->counting->encoding->formulas;
}

static void require(decomposition *parts, formula fact) {
    vec_push(parts->counting->arena, &parts->regions->facts, fact);
}

static formula new_count(decomposition *parts, const char *name) {
    formulas *out = formulas_of(parts);
    formula count = formula_variable(out, SORT_INT, name);
    require(parts, formula_at_most(out, formula_integer(out, 0), count));
    return count;
}

static uint32_t add_region(decomposition *parts, const uint8_t *sides, formula size) {
    counting *counting = parts->counting;
    formulas *out = formulas_of(parts);
    region made = {sides, size, NEW_ARRAY(counting->arena, formula, parts->problem.qualifiers.count), false};
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        made.counts[i] = sides[i] == OPEN     ? new_count(parts, "count")
                         : sides[i] == INSIDE ? size
                                              : formula_integer(out, 0);
        if (sides[i] == OPEN)
            require(parts, formula_at_most(out, made.counts[i], size));
    }
    vec_push(counting->arena, &parts->regions->all, made);
    counting->store->counters.regions++;
    return parts->regions->all.count - 1;
}

/* How many of the conflict's choices the region leaves open, or -1 if it has made one of them differently. */
static int open_choices(const region *where, const conflict *why) {
    int open = 0;
    vec_each (choice, why->choices) {
        side fixed = where->sides[*choice / 2];
        if (fixed == (*choice & 1U ? INSIDE : OUTSIDE))
            return -1;
        open += fixed == OPEN;
    }
    return open;
}

/*  Each filler avoids one of the k open choices:  sum of their counts <= (k - 1) * size  */
static void add_cut(decomposition *parts, const region *where, const conflict *why) {
    counting *counting = parts->counting;
    formulas *out = formulas_of(parts);
    ids sum = {0};
    int64_t sizes = -1;
    vec_each (choice, why->choices) {
        bool outside = *choice & 1U;
        if (where->sides[*choice / 2] != OPEN)
            continue;
        vec_push(counting->scratch, &sum,
                 formula_scale(out, number_of(outside ? -1 : 1), where->counts[*choice / 2]));
        sizes += !outside;
    }
    ids clause = {0};
    vec_each (condition, why->conditions)
        vec_push(counting->scratch, &clause, encode_literal(counting->encoding, negated(*condition)));
    formula total = formula_sum(out, SPAN(sum));
    vec_push(counting->scratch, &clause,
             formula_at_most(out, total, formula_scale(out, number_of(sizes), where->size)));
    require(parts, formula_or(out, SPAN(clause)));
}

static region add_half(decomposition *parts, const region *whole, uint32_t on, side which, formula size) {
    uint8_t *sides = arena_copy(parts->counting->arena, whole->sides, parts->problem.qualifiers.count, 1);
    sides[on] = (uint8_t)which;
    uint32_t index = add_region(parts, sides, size);
    region half = parts->regions->all.items[index];
    vec_each (known, parts->regions->conflicts)
        if (open_choices(&half, known) >= 0 && open_choices(&half, known) <= 2)
            add_cut(parts, &half, known);
    return half;
}

/*  size(R) = size(R and q) + size(R and not q), and so for each count  */
static void split(decomposition *parts, uint32_t index, uint32_t on) {
    formulas *out = formulas_of(parts);
    parts->regions->all.items[index].is_split = true;
    region whole = parts->regions->all.items[index];
    region inside = add_half(parts, &whole, on, INSIDE, whole.counts[on]);
    region outside = add_half(parts, &whole, on, OUTSIDE, new_count(parts, "size"));
    require(parts, formula_equal(out, whole.size, formula_sum(out, SPAN_OF(inside.size, outside.size))));
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++)
        if (inside.sides[i] == OPEN)
            require(parts, formula_equal(out, whole.counts[i],
                                         formula_sum(out, SPAN_OF(inside.counts[i], outside.counts[i]))));
}

static conflict remember(decomposition *parts, conflict why) {
    arena *arena = parts->counting->arena;
    conflict kept = {0};
    ids_append(arena, &kept.choices, SPAN(why.choices));
    ids_append(arena, &kept.conditions, SPAN(why.conditions));
    vec_push(arena, &parts->regions->conflicts, kept);
    add_cut(parts, &parts->regions->all.items[0], &kept);
    return kept;
}

void regions_exclude(decomposition *parts, const type *failed, conflict why) {
    why = remember(parts, why);
    if (!failed->region)
        return;
    const region *where = &parts->regions->all.items[failed->region - 1];
    if (failed->region > 1)
        add_cut(parts, where, &why);
    if (where->is_split || open_choices(where, &why) < 2)
        return;
    const uint32_t *choice = why.choices.items;
    while (where->sides[*choice / 2] != OPEN)
        choice++;
    split(parts, failed->region - 1, *choice / 2);
}

/* The qualifiers that plainly include one another need not be found out by trial. */
static void start(decomposition *parts) {
    counting *counting = parts->counting;
    const theory *theory = counting->theory;
    uint32_t count = parts->problem.qualifiers.count;
    parts->regions = NEW(counting->arena, regions);
    add_region(parts, NEW_ARRAY(counting->arena, uint8_t, count), new_count(parts, "size"));
    for (uint32_t i = 0; i < count * count; i++) {
        const qualifier *sub = &parts->problem.qualifiers.items[i / count];
        const qualifier *super = &parts->problem.qualifiers.items[i % count];
        if (sub == super || !sub->lower || !super->upper)
            continue;
        term small = term_of(&theory->terms, sub->count);
        term large = term_of(&theory->terms, super->count);
        term small_edge = term_of(&theory->terms, small.first);
        term large_edge = term_of(&theory->terms, large.first);
        bool included =
            small.first == large.first || (small_edge.kind == TERM_EDGE && large_edge.kind == TERM_EDGE &&
                                           role_implies(&theory->roles, small_edge.first, large_edge.first));
        uint32_t choices[] = {2 * (i / count), 2 * (i % count) + 1};
        if (included && plainly_implies(&theory->terms, small.second, large.second))
            remember(parts, (conflict){.choices = {choices, 2, 2}});
    }
    map quantities = {0};
    require(parts, restrictions_formula(parts, parts->regions->all.items[0].counts, &quantities));
}

/* Filler number n of the region is in the qualifiers whose count is at least n. */
static void fill(decomposition *parts, solver *solver, uint32_t index) {
    counting *counting = parts->counting;
    const region *leaf = &parts->regions->all.items[index];
    uint32_t count = parts->problem.qualifiers.count;
    if (leaf->is_split || number_sign(solver_value(solver, leaf->size, counting->scratch)) == 0)
        return;
    number *counts = NEW_ARRAY(counting->scratch, number, count);
    for (uint32_t i = 0; i < count; i++)
        counts[i] = solver_value(solver, leaf->counts[i], counting->scratch);
    for (number placed = number_of(0);;) {
        type next = {NEW_ARRAY(counting->arena, bool, count), .region = index + 1};
        const number *end = NULL;
        bool wanted = false;
        for (uint32_t i = 0; i < count; i++) {
            next.in[i] = number_compare(counts[i], placed) > 0;
            wanted |= next.in[i] && parts->problem.qualifiers.items[i].lower;
            if (next.in[i] && (!end || number_compare(counts[i], *end) < 0))
                end = &counts[i];
        }
        if (!wanted)
            return;
        next.size = number_subtract(counting->arena, *end, placed);
        placed = *end;
        vec_push(counting->arena, &parts->solution.types, next);
    }
}

outcome split_regions(decomposition *parts, bool briefly, ids *core) {
    if (!parts->regions)
        start(parts);
    regions *tree = parts->regions;
    if (briefly && tree->all.count > 1 &&
        tree->all.count * parts->problem.qualifiers.count > parts->counting->store->tuning.brief_counts)
        return UNDECIDED;
    bool kept;
    solver *solver = borrow_solver(parts, tree, &kept);
    for (uint32_t i = kept ? tree->asserted : 0; i < tree->facts.count; i++)
        solver_assert(solver, tree->facts.items[i]);
    tree->asserted = tree->facts.count;
    if (!check_assumptions(parts, solver, core))
        return IMPOSSIBLE;
    for (uint32_t i = 0; i < tree->all.count; i++)
        fill(parts, solver, i);
    return FOUND;
}
