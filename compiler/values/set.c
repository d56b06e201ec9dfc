#include "compiler/values/set.h"

#include "compiler/values/literals/numerals.h"
#include "compiler/values/words/enumerate.h"

#include <string.h>

/* `values_size` counts up to 2 to this power. */
enum { LARGEST_SIZE_BITS = 4096 };

const value_set no_value = {0}, every_value = {.complemented = true};

static bool part_has(const set_part *part, const data_value *value) {
    if (!space_has_words(part->space))
        return line_has(part->positions, value->position);
    uint32_t state = START_STATE;
    if (value->tag)
        state = automaton_run(&part->words, state, value->tag, strlen(value->tag) + 1); /* with TAG_END */
    if (value->text)
        state = automaton_run(&part->words, state, value->text, strlen(value->text));
    return line_has(part->words.items[state].lengths, value->position);
}

bool parts_have(const value_set *set, const data_value *value) {
    vec_each (part, set->parts)
        if (part->space == value->space)
            return part_has(part, value);
    return false;
}

static bool is_exception(const value_set *set, const data_value *value) {
    for (uint32_t low = 0, high = set->exceptions.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        expr_id found = set->exceptions.items[middle]->literal;
        if (found == value->literal)
            return true;
        if (found < value->literal)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

bool value_set_has(const value_set *set, const data_value *value) {
    return (set->complemented != parts_have(set, value)) != is_exception(set, value);
}

void add_part(arena *arena, value_set *set, set_part part) {
    bool empty = line_empty(part.positions);
    vec_each (state, part.words)
        empty = empty && line_empty(state->lengths);
    set->home = arena;
    if (!empty)
        vec_push(arena, &set->parts, part);
}

/* Boolean operations */

/* What an operation on two sets does to their parts, once the complements are taken out. */
static truth_table on_parts(truth_table table, const value_set *left, const value_set *right) {
    bool outside = truth_of(table, left->complemented, right->complemented);
    unsigned result = 0;
    for (unsigned row = 0; row < 4; row++)
        if (truth_of(table, left->complemented != row / 2, right->complemented != row % 2) != outside)
            result |= 1U << row;
    return (truth_table)result;
}

static set_part combine_part(arena *arena, const set_part *left, const set_part *right, truth_table table) {
    if (space_has_words(left->space))
        return (set_part){left->space, .words = automaton_combine(arena, &left->words, &right->words, table)};
    return (set_part){left->space,
                      .positions = line_combine(arena, left->positions, right->positions, table)};
}

static void combine_parts(arena *arena, value_set *result, const value_set *left, const value_set *right,
                          truth_table table) {
    for (uint32_t i = 0, j = 0; i < left->parts.count || j < right->parts.count;) {
        uint32_t left_space = i < left->parts.count ? left->parts.items[i].space : UINT32_MAX;
        uint32_t right_space = j < right->parts.count ? right->parts.items[j].space : UINT32_MAX;
        if (left_space == right_space)
            add_part(arena, result,
                     combine_part(arena, &left->parts.items[i], &right->parts.items[j], table));
        else if (truth_of(table, left_space < right_space, right_space < left_space))
            add_part(arena, result, left_space < right_space ? left->parts.items[i] : right->parts.items[j]);
        i += left_space <= right_space;
        j += right_space <= left_space;
    }
}

static value_set *combine_leaves(arena *arena, const value_set *left, const value_set *right,
                                 truth_table table) {
    value_set *result = NEW(arena, value_set);
    result->complemented = truth_of(table, left->complemented, right->complemented);
    combine_parts(arena, result, left, right, on_parts(table, left, right));
    for (uint32_t i = 0, j = 0; i < left->exceptions.count || j < right->exceptions.count;) {
        tick(arena_context(arena));
        expr_id in_left = i < left->exceptions.count ? left->exceptions.items[i]->literal : UINT32_MAX;
        expr_id in_right = j < right->exceptions.count ? right->exceptions.items[j]->literal : UINT32_MAX;
        const data_value *value =
            in_left <= in_right ? left->exceptions.items[i] : right->exceptions.items[j];
        bool member = truth_of(table, value_set_has(left, value), value_set_has(right, value));
        if (member != (result->complemented != parts_have(result, value)))
            vec_push(arena, &result->exceptions, value);
        i += in_left <= in_right;
        j += in_right <= in_left;
    }
    return result;
}

static bool is_plainly(const value_set *set, bool full) {
    return !set->unknown && set->complemented == full && !set->parts.count && !set->exceptions.count;
}

static const value_set *fork_on(arena *arena, const value_set *model, const value_set *no,
                                const value_set *yes) {
    if (no == yes || (is_plainly(no, false) && is_plainly(yes, false)) ||
        (is_plainly(no, true) && is_plainly(yes, true)))
        return no;
    value_set *fork = combine_leaves(arena, no, yes, KEEP_EITHER);
    fork->unknown = model->unknown;
    fork->single = model->single;
    fork->branches[false] = no;
    fork->branches[true] = yes;
    return fork;
}

static const value_set *branch_of(const value_set *set, expr_id unknown, bool answer) {
    return set->unknown == unknown ? set->branches[answer] : set;
}

static const value_set *combine(arena *arena, const value_set *left, const value_set *right,
                                truth_table table) {
    if (!left->unknown && !right->unknown)
        return combine_leaves(arena, left, right, table);
    bool neutral = table == KEEP_BOTH;
    if (is_plainly(left, neutral) || is_plainly(right, !neutral))
        return right;
    if (is_plainly(right, neutral) || is_plainly(left, !neutral))
        return left;
    tick(arena_context(arena));
    const value_set *first =
        !right->unknown || (left->unknown && left->unknown < right->unknown) ? left : right;
    const value_set *branches[2];
    for (int answer = 0; answer < 2; answer++)
        branches[answer] = combine(arena, branch_of(left, first->unknown, answer),
                                   branch_of(right, first->unknown, answer), table);
    return fork_on(arena, first, branches[false], branches[true]);
}

const value_set *values_if(arena *arena, const value_set *set, expr_id unknown, bool single) {
    const value_set *asked = &(value_set){.unknown = unknown, .single = single};
    return combine(arena, set, fork_on(arena, asked, &no_value, &every_value), KEEP_BOTH);
}

bool values_have_unknown(const value_set *set) {
    return set->unknown;
}

bool values_have_words(const value_set *set) {
    vec_each (part, set->parts)
        if (part->words.count)
            return true;
    return false;
}

static bool is_singleton(const value_set *set) {
    return !set->unknown && !set->complemented && !set->parts.count && set->exceptions.count == 1;
}

const value_set *values_intersect(arena *arena, const value_set *left, const value_set *right) {
    if (left->unknown || right->unknown)
        return combine(arena, left, right, KEEP_BOTH);
    if (is_singleton(left))
        return value_set_has(right, left->exceptions.items[0]) ? left : &no_value;
    return is_singleton(right) ? values_intersect(arena, right, left)
                               : combine(arena, left, right, KEEP_BOTH);
}

const value_set *values_unite(arena *arena, const value_set *left, const value_set *right) {
    return combine(arena, left, right, KEEP_EITHER);
}

const value_set *values_complement(arena *arena, const value_set *set) {
    tick(arena_context(arena));
    if (set->unknown)
        return fork_on(arena, set, values_complement(arena, set->branches[false]),
                       values_complement(arena, set->branches[true]));
    value_set *others = arena_copy(arena, set, 1, sizeof *set);
    others->home = arena;
    others->complemented = !set->complemented;
    return others;
}

static line line_copy(arena *arena, line set) {
    set.cuts = arena_copy(arena, set.cuts, set.count, sizeof(cut));
    return set;
}

static set_part part_copy(arena *arena, const set_part *part) {
    set_part copy = {part->space, .positions = line_copy(arena, part->positions)};
    vec_each (state, part->words) {
        word_state same = {.lengths = line_copy(arena, state->lengths)};
        vec_each (step, state->transitions)
            add_transition(arena, &same, *step);
        vec_push(arena, &copy.words, same);
    }
    return copy;
}

const value_set *values_copy(arena *arena, const value_set *set) {
    tick(arena_context(arena));
    if (set->unknown)
        return fork_on(arena, set, values_copy(arena, set->branches[false]),
                       values_copy(arena, set->branches[true]));
    value_set *copy = NEW(arena, value_set);
    copy->complemented = set->complemented;
    vec_each (part, set->parts)
        add_part(arena, copy, part_copy(arena, part));
    vec_each (value, set->exceptions)
        vec_push(arena, &copy->exceptions, *value);
    return copy;
}

/* Sizes */

bool interval_size(arena *scratch, uint32_t space, interval run, number *size) {
    if (!run.low || !run.high)
        return false;
    *size = number_subtract(scratch, run.high->at, run.low->at);
    if (space_is_discrete(space))
        return true;
    if (number_sign(*size))
        return false;
    /* A single point. Every cut is at a rational number, and among times at a decimal. */
    if (space == SPACE_ZONED_INSTANT)
        *size = number_of(ZONE_COUNT);
    else if (space == SPACE_DURATION)
        *size = number_of(!number_is_integer(run.low->at));
    else if (space != SPACE_IRRATIONAL)
        *size = number_of(space_is_time(space) || space == rational_space(scratch, run.low->at));
    return true;
}

static bool part_size(arena *scratch, const set_part *part, number limit, number *size) {
    if (space_has_words(part->space))
        return words_count(scratch, &part->words, limit, size);
    *size = number_of(0);
    for (uint32_t i = 0; i < line_intervals(part->positions); i++) {
        number more;
        if (!interval_size(scratch, part->space, line_interval(part->positions, i), &more))
            return false;
        *size = number_add(scratch, *size, more);
    }
    return true;
}

static bool leaf_size(arena *arena, const value_set *set, number limit, number *size) {
    if (set->complemented)
        return false;
    int64_t added = 0;
    vec_each (value, set->exceptions)
        added += parts_have(set, *value) ? -1 : 1;
    *size = number_of(added);
    vec_each (part, set->parts) {
        number room = number_subtract(arena, limit, *size);
        number more;
        if (number_sign(room) < 0 || !part_size(arena, part, room, &more))
            return false;
        *size = number_add(arena, *size, more);
    }
    return number_compare(*size, limit) <= 0;
}

/* The values of a set that are no unknown literal's. Adds the literals that stand for the others. */
static const value_set *unnamed_values(arena *arena, const value_set *set, ids *literals) {
    tick(arena_context(arena));
    if (!set->unknown)
        return set;
    const value_set *others = unnamed_values(arena, set->branches[false], literals);
    if (!set->single)
        return combine_leaves(arena, others, unnamed_values(arena, set->branches[true], literals),
                              KEEP_EITHER);
    if (!values_empty(set->branches[true]))
        set_add(arena, literals, set->unknown);
    return others;
}

bool values_size_within(arena *arena, const value_set *set, number limit, number *size) {
    bool within = leaf_size(arena, set, limit, size);
    if (!set->unknown)
        return within;
    ids literals = {0};
    const value_set *others = unnamed_values(arena, set, &literals);
    number most;
    if (!leaf_size(arena, others, number_subtract(arena, within ? *size : limit, number_of(literals.count)),
                   &most))
        return within;
    *size = number_add(arena, most, number_of(literals.count));
    return true;
}

bool values_infinite(arena *arena, const value_set *set) {
    number size;
    vec_each (part, set->parts)
        if (space_has_words(part->space) ? words_endless(arena, &part->words)
                                         : !part_size(arena, part, number_of(0), &size))
            return true;
    return set->complemented;
}

bool values_size(arena *arena, const value_set *set, number *size) {
    if (values_infinite(arena, unnamed_values(arena, set, &(ids){0})))
        return false;
    number limit = set->parts.count || set->unknown ? number_power(arena, number_of(2), LARGEST_SIZE_BITS)
                                                    : number_of(set->exceptions.count);
    if (!values_size_within(arena, set, limit, size))
        fail(arena_context(arena), STATUS_LIMIT, NOWHERE,
             "a data range has over 2^%d values, which are too many to count", LARGEST_SIZE_BITS);
    return true;
}

bool values_empty(const value_set *set) {
    if (set->complemented || !set->parts.count)
        return !set->complemented && !set->exceptions.count;
    arena *scratch = arena_child(set->home);
    number size;
    bool empty = leaf_size(scratch, set, number_of(0), &size);
    arena_free(scratch);
    return empty;
}
