/* Constraints in normal form. */
#include "runtime/ground/state.h"

#include <stdlib.h>

void add_scaled(arena *arena, summands *sum, number factor, summands more) {
    vec_each (part, more)
        vec_push(arena, sum, (summand){number_multiply(arena, factor, part->factor), part->quantity});
}

uint32_t number_id(const ground *ground, number value) {
    return formula_number(ground->formulas, value);
}

static int by_unknown(const void *left, const void *right) {
    literal first = ((const summand *)left)->quantity;
    literal second = ((const summand *)right)->quantity;
    return (first > second) - (first < second);
}

static void gather_terms(const ground *ground, summands given, arena *arena, row *result) {
    summands all = {0};
    vec_each (part, given) {
        literal subject = ground_resolved(ground, part->quantity);
        if (subject != LITERAL_FALSE && (subject == LITERAL_TRUE || is_negative(subject)))
            result->constant = number_add(arena, result->constant, part->factor);
        if (positive(subject) != LITERAL_TRUE)
            vec_push(arena, &all,
                     (summand){is_negative(subject) ? number_negate(arena, part->factor) : part->factor,
                               positive(subject)});
    }
    if (all.count)
        qsort(all.items, all.count, sizeof(summand), by_unknown);
    result->sum = (summands){all.items, 0, all.capacity};
    for (uint32_t i = 0; i < all.count; i++) {
        summand next = all.items[i];
        if (result->sum.count && vec_last(&result->sum).quantity == next.quantity)
            next.factor = number_add(arena, next.factor, vec_pop(&result->sum).factor);
        if (number_sign(next.factor))
            result->sum.items[result->sum.count++] = next;
    }
}

/* A sum of whole numbers gets coprime factors and a rounded constant, and is never strict. */
static void round_row(const ground *ground, row *subject, arena *arena) {
    number unit = number_of(0);
    vec_each (part, subject->sum) {
        if (state_of(ground, part->quantity)->sort == GROUND_RATIONAL)
            return;
        unit = number_gcd(arena, unit, part->factor);
    }
    unit = number_sign(unit) ? number_abs(arena, unit) : number_of(1);
    vec_each (part, subject->sum)
        part->factor = number_divide(arena, part->factor, unit);
    number constant = number_divide(arena, subject->constant, unit);
    subject->constant = subject->strict
                            ? number_subtract(arena, number_ceiling(arena, constant), number_of(1))
                            : number_floor(arena, constant);
    subject->strict = false;
}

/* Whether the sum can go no further in this direction than to `*end`. */
static bool sum_ends(const ground *ground, const row *subject, int sign, arena *arena, number *end) {
    *end = subject->constant;
    vec_each (part, subject->sum) {
        ground_sort sort = state_of(ground, part->quantity)->sort;
        bool outward = number_sign(part->factor) == sign;
        if (sort > GROUND_NATURAL || (outward && sort == GROUND_NATURAL))
            return false;
        if (outward)
            *end = number_add(arena, *end, part->factor);
    }
    return true;
}

static bool only_adds(const ground *ground, const row *subject) {
    vec_each (part, subject->sum)
        if (number_sign(part->factor) < 0 || state_of(ground, part->quantity)->sort > GROUND_NATURAL)
            return false;
    return true;
}

/*  p -> x + y >= 3   is   x + y >= 3 p,  which the simplex method can use before p is decided */
static void absorb_premise(const ground *ground, row *subject, arena *arena) {
    summands sum = subject->sum;
    vec_push(arena, &sum, (summand){subject->constant, subject->premises.items[0]});
    *subject = (row){0};
    gather_terms(ground, sum, arena, subject);
}

bool normal_row(const ground *ground, constraint given, arena *arena, row *result) {
    ids open = {0};
    vec_each (premise, given.premises) {
        literal left = ground_resolved(ground, *premise);
        if (left == LITERAL_FALSE)
            return false;
        if (left != LITERAL_TRUE)
            vec_push(arena, &open, left);
    }
    ids_sort(&open);
    for (uint32_t i = 1; i < open.count; i++)
        if (open.items[i] == negated(open.items[i - 1]))
            return false;
    *result = (row){SPAN(open), .strict = given.strict};
    gather_terms(ground, given.sum, arena, result);
    round_row(ground, result, arena);
    number end;
    if (sum_ends(ground, result, -1, arena, &end) && number_sign(end) >= 0)
        return false;
    if (sum_ends(ground, result, 1, arena, &end) && number_sign(end) < 0) {
        *result = (row){SPAN(open), .constant = number_of(-1)};
    } else if (result->sum.count == 1 &&
               state_of(ground, result->sum.items[0].quantity)->sort == GROUND_BOOLEAN) {
        summand only = result->sum.items[0];
        vec_push(arena, &open, with_sign(only.quantity, number_sign(only.factor) < 0));
        return normal_row(ground, (constraint){SPAN(open), .strict = true}, arena, result);
    } else if (open.count == 1 && only_adds(ground, result)) {
        absorb_premise(ground, result, arena);
    }
    return true;
}

row clause_as_sum(const ground *ground, const row *clause, arena *arena) {
    summands sum = {0};
    vec_each (premise, clause->premises)
        vec_push(arena, &sum, (summand){number_of(1), negated(*premise)});
    row made = {.constant = number_of(-1)};
    gather_terms(ground, sum, arena, &made);
    return made;
}

number ground_value(const ground *ground, summands sum, arena *arena) {
    number total = number_of(0);
    vec_each (part, sum) {
        const unknown_state *state =
            positive(part->quantity) == LITERAL_TRUE ? NULL : state_of(ground, part->quantity);
        if (state && state->sort != GROUND_BOOLEAN)
            total = number_add(arena, total, number_multiply(arena, part->factor, state->value));
        else if (ground_holds(ground, part->quantity))
            total = number_add(arena, total, part->factor);
    }
    return total;
}

bool row_is_violated(const ground *ground, const row *subject) {
    vec_each (premise, subject->premises)
        if (!ground_holds(ground, *premise))
            return false;
    number total =
        number_add(ground->scratch, subject->constant, ground_value(ground, subject->sum, ground->scratch));
    return !subject->dropped && number_sign(total) < subject->strict;
}
