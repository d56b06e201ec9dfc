/* A bound is found by asking whether the sum can pass one number after another. See bounding/vertex_bound.h
 * for why finitely many such questions settle it. */
#include "runtime/tasks/bounds.h"

#include "compiler/degree/pattern.h"
#include "compiler/syntax/sum.h"
#include "runtime/tasks/bounding/vertex_bound.h"

/* The search is for the supremum of x, where  sum = offset + scale * x.  A negative scale gives the infimum.
 */
typedef struct {
    reasoner *reasoner;
    kb *kb;
    arena *arena;
    place where;
    expr_id sum, concept;
    number offset, scale;
    bool whole; /* x is an integer */
    vertex_bound limits;
} search;

static number sum_at(const search *job, number x) {
    return number_add(job->arena, job->offset, number_multiply(job->arena, job->scale, x));
}

static bool can_be(const search *job, expr_kind relation, number value) {
    exprs *table = &job->kb->exprs;
    expr_id comparison = compare_with(table, job->sum, relation, value);
    return reasoner_satisfiable(job->reasoner, EXPR(table, EXPR_AND, job->concept, comparison), job->where);
}

static bool can_pass(const search *job, number x) {
    return can_be(job, number_sign(job->scale) > 0 ? EXPR_GREATER : EXPR_LESS, sum_at(job, x));
}

static bool can_reach(const search *job, number x) {
    return can_be(job, number_sign(job->scale) > 0 ? EXPR_AT_LEAST : EXPR_AT_MOST, sum_at(job, x));
}

_Noreturn static void fail_unproved(const search *job, const char *suspicion, const char *obstacle) {
    fail(kb_context(job->kb), STATUS_LIMIT, job->where,
         "the %s of the sum seems to be %s, but that cannot be proved: %s",
         number_sign(job->scale) > 0 ? "supremum" : "infimum", suspicion, obstacle);
}

/* The supremum is above `low`, and at most `high`. */
typedef struct {
    number low, high;
} bracket;

/* 0, 1, 2, 4, 16, 256... */
static number farther(arena *arena, number distance) {
    return number_compare(distance, number_of(2)) < 0 ? number_add(arena, distance, number_of(1))
                                                      : number_multiply(arena, distance, distance);
}

/* Takes the model of the last question, in which x is beyond the vertex bound. */
static void prove_unbounded(const search *job) {
    if (job->limits.obstacle)
        fail_unproved(job, "infinite", job->limits.obstacle);
    if (job->limits.entangled &&
        !vertex_bound_covers(job->arena, &job->limits, reasoner_model(job->reasoner, job->arena)))
        fail_unproved(job, "infinite", "the fillers lead to nominals, and there are inverse roles");
}

/* False if there is no bound. */
static bool find_bracket(const search *job, bracket *around) {
    bool upward = can_pass(job, number_of(0));
    number near = number_of(0);
    for (;;) {
        number far = farther(job->arena, near);
        bool last = upward && number_compare(far, job->limits.reach) >= 0;
        if (last)
            far = job->limits.reach;
        if (can_pass(job, upward ? far : number_negate(job->arena, far)) != upward) {
            *around = upward ? (bracket){near, far}
                             : (bracket){number_negate(job->arena, far), number_negate(job->arena, near)};
            return true;
        }
        if (last) {
            prove_unbounded(job);
            return false;
        }
        near = far;
    }
}

static void split_at(const search *job, bracket *around, number x) {
    *(can_pass(job, x) ? &around->low : &around->high) = x;
}

static number middle_of(arena *arena, bracket around) {
    return number_divide(arena, number_add(arena, around.low, around.high), number_of(2));
}

/* The fraction with the least denominator strictly between the ends, by continued fractions. */
static number simplest_in(arena *arena, bracket around) {
    number whole = number_floor(arena, around.low);
    number next = number_add(arena, whole, number_of(1));
    if (number_compare(next, around.high) < 0)
        return next;
    number low = number_divide(arena, number_of(1), number_subtract(arena, around.high, whole));
    number high = number_is_integer(around.low)
                      ? number_add(arena, low, number_of(2))
                      : number_divide(arena, number_of(1), number_subtract(arena, around.low, whole));
    return number_add(arena, whole,
                      number_divide(arena, number_of(1), simplest_in(arena, (bracket){low, high})));
}

/* Whether x comes so close to `high` that no other possible supremum lies between them. */
static bool approaches(const search *job, number high) {
    arena *arena = job->arena;
    number fineness = number_multiply(arena, job->limits.denominator, number_denominator(arena, high));
    if (!can_pass(job, number_subtract(arena, high, number_divide(arena, number_of(1), fineness))))
        return false;
    if (job->limits.obstacle)
        fail_unproved(job, number_string(arena, sum_at(job, high)), job->limits.obstacle);
    return true;
}

/* The simplest fraction finds the supremum once the bracket is narrow, and the middle makes it narrow. */
static extremum fractional_supremum(const search *job, bracket around) {
    for (uint32_t turn = 0;;) {
        number high = around.high;
        bool attained = can_reach(job, high);
        if (attained || approaches(job, high))
            return (extremum){.value = sum_at(job, high), .attained = attained};
        while (number_compare(around.high, high) == 0)
            split_at(job, &around,
                     turn++ % 3 < 2 ? simplest_in(job->arena, around) : middle_of(job->arena, around));
    }
}

static extremum supremum(const search *job) {
    bracket around;
    if (!find_bracket(job, &around))
        return (extremum){.infinite = number_sign(job->scale)};
    while (!number_is(number_subtract(job->arena, around.high, around.low), 1))
        split_at(job, &around, number_floor(job->arena, middle_of(job->arena, around)));
    if (!job->whole)
        return fractional_supremum(job, around);
    return (extremum){.value = sum_at(job, around.high), .attained = true};
}

/* A term's values are whole multiples of this; 0 if there is no such number. */
static number term_step(const search *job, expr_id term) {
    expr_kind kind = expr_kind_of(&job->kb->exprs, term);
    if (kind == EXPR_DEGREE)
        return pattern_of(patterns_new(job->arena, job->kb, reasoner_axioms(job->reasoner)), term, job->where)
            ->step;
    bool integer_source = map_get(&job->kb->features, term_source(&job->kb->exprs, term)) == FEATURE_INTEGER;
    return number_of(kind == EXPR_COUNT || (integer_source && kind != EXPR_AVERAGE));
}

static void choose_scale(search *job) {
    written_sum flat = flat_sum(job->arena, &job->kb->exprs, job->sum);
    job->offset = flat.constant;
    job->whole = true;
    vec_each (part, flat.terms) {
        number step = term_step(job, part->term);
        job->whole = job->whole && number_sign(step);
        number unit = number_sign(step) ? number_multiply(job->arena, part->factor, step) : part->factor;
        job->scale = number_gcd(job->arena, job->scale, unit);
    }
    job->scale = number_sign(job->scale) ? number_abs(job->arena, job->scale) : number_of(1);
}

/* A share of no fillers has no value. */
static expr_id with_value(exprs *table, expr_id sum, expr_id members) {
    if (expr_kind_of(table, sum) != EXPR_SHARE)
        return members;
    expr_id role = expr_argument(table, sum, 0);
    expr_id filled = EXPR(table, EXPR_SOME, role, expr_is_data_role(table, role) ? ANY_LITERAL : THING);
    return EXPR(table, EXPR_AND, members, filled);
}

static extremum copied(arena *arena, extremum bound) {
    bound.value = number_copy(arena, bound.value);
    return bound;
}

sum_bounds bounds_of(reasoner *reasoner, expr_id sum, expr_id concept, place where, arena *arena) {
    kb *kb = reasoner_kb(reasoner);
    search job = {.reasoner = reasoner,
                  .kb = kb,
                  .arena = arena_child(arena),
                  .where = where,
                  .sum = sum,
                  .concept = with_value(&kb->exprs, sum, concept)};
    sum_bounds found = {.empty = !can_be(&job, EXPR_AT_LEAST, number_of(0)) &&
                                 !can_be(&job, EXPR_LESS, number_of(0))};
    if (found.empty) {
        reasoner_require_model(reasoner);
    } else {
        choose_scale(&job);
        job.limits = vertex_bound_of(job.arena, kb, reasoner_axioms(reasoner), sum, concept);
        if (expr_kind_of(&kb->exprs, sum) == EXPR_DEGREE) /* never above 1 */
            job.limits = (vertex_bound){.reach = number_divide(job.arena, number_of(1), job.scale)};
        found.max = copied(arena, supremum(&job));
        job.scale = number_negate(job.arena, job.scale);
        found.min = copied(arena, supremum(&job));
    }
    arena_free(job.arena);
    return found;
}
