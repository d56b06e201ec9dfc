/* Lots. The fillers are dealt into a few lots of fixed sizes, and Z3 gives each lot a type or leaves it out.
 * That is a problem in Booleans alone, which stays easy under hundreds of tight bounds, where linear problems
 * over the types grow dense. Most lots are equal; those of 1, 2, 4 and so on let a count take any value.
 *
 * Other sizes might do where these do not, so a failure only names some restrictions to look at first. */
#include "runtime/counting/rows.h"
#include "runtime/counting/space.h"

#include <stdlib.h>
#include <string.h>

enum { EQUAL_LOTS = 8, SPARE_LOTS = 2, MOST_DEALS = 4 }; /* the fillers of a deal may turn out to fail */
enum { MOST_CLAUSES = 100000, MOST_GATES = 200000, MOST_SUMMANDS = 1000, GREATEST_NUMBER = 1 << 30 };

typedef struct {
    int64_t size;
    formula used;
    map variables; /* by term: what is true of the lot's fillers */
} lot;

/* `worth` counts if the condition holds. */
typedef struct {
    formula condition;
    int64_t worth, from_here; /* the latter is the sum of this worth and all later ones */
} portion;

typedef struct {
    decomposition *parts;
    arena *arena;
    formulas *out;
    solver *solver;
    VEC(lot) lots;

    VEC(portion) portions; /* of the row that is being encoded, the greatest first */
    map reached;           /* (portion, bound) -> that those from it on add up to the bound */
    uint32_t gates;
} dealing;

static bool as_small(number value, int64_t *small) {
    return number_to_int(value, small) && *small >= -GREATEST_NUMBER && *small <= GREATEST_NUMBER;
}

/* The most fillers that one row speaks of, or 0 if a number is too large. */
static int64_t scale_of(const decomposition *parts, rows all) {
    int64_t scale = 1;
    vec_each (next, all) {
        int64_t bound, factor, greatest = 1;
        for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
            if (!as_small(next->factors[i], &factor))
                return 0;
            greatest = llabs(factor) > greatest ? llabs(factor) : greatest;
        }
        if (!as_small(next->bound, &bound))
            return 0;
        scale = llabs(bound) / greatest > scale ? llabs(bound) / greatest : scale;
    }
    return scale;
}

static void add_lot(dealing *job, int64_t size) {
    vec_push(job->arena, &job->lots, (lot){size, .used = formula_variable(job->out, SORT_BOOL, "lot")});
}

/* Without the spare ones, they add up to `total`. */
static void cut_lots(dealing *job, int64_t total) {
    int64_t equal = (total + EQUAL_LOTS - 1) / EQUAL_LOTS;
    for (int64_t size = 1; size < equal; size *= 2) {
        add_lot(job, size);
        total -= size;
    }
    if (total % equal)
        add_lot(job, total % equal);
    for (int64_t left = total / equal + SPARE_LOTS; left > 0; left--)
        add_lot(job, equal);
}

/* Types */

static formula holds_in(dealing *job, lot *subject, literal fact) {
    if (positive(fact) == LITERAL_TRUE)
        return fact == LITERAL_TRUE ? ALWAYS : NEVER;
    if (!map_get(&subject->variables, fact / 2))
        map_put(job->arena, &subject->variables, fact / 2, formula_variable(job->out, SORT_BOOL, NULL));
    formula variable = map_get(&subject->variables, fact / 2);
    return is_negative(fact) ? formula_not(job->out, variable) : variable;
}

static void copy_clause(void *argument, id_span triggers, id_span heads) {
    dealing *job = argument;
    vec_each (next, job->lots) {
        ids clause = {0};
        vec_each (trigger, triggers)
            vec_push(job->arena, &clause, holds_in(job, next, negated(*trigger)));
        vec_each (head, heads)
            vec_push(job->arena, &clause, holds_in(job, next, *head));
        solver_assert(job->solver, formula_or(job->out, SPAN(clause)));
        vec_release(job->arena, &clause);
    }
}

/* Gives each lot the clauses of the type space. False if there are too many, or if no type can exist. */
static bool copy_space(dealing *job) {
    type_space space;
    space_open(&space, job->parts);
    bool fits = space.slice.solver && space.slice.size <= MOST_CLAUSES / job->lots.count;
    if (fits) {
        ids wanted = {0};
        vec_each (next, job->parts->problem.qualifiers)
            if (next->lower)
                vec_push(job->arena, &wanted, next->member);
        copy_clause(job, (id_span){0}, SPAN(wanted));
        slice_each_clause(&space.slice, copy_clause, job);
        vec_each (assumption, space.slice.assumptions)
            copy_clause(job, (id_span){0}, SPAN_OF(*assumption));
    }
    space_close(&space);
    return fits;
}

/* Rows */

static int by_worth_falling(const void *left, const void *right) {
    const portion *first = left, *second = right;
    if (first->worth != second->worth)
        return first->worth < second->worth ? 1 : -1;
    return (first->condition > second->condition) - (first->condition < second->condition);
}

/* A decision diagram. With equal lots first and powers of two last, few bounds occur at each portion. */
static formula reaches(dealing *job, uint32_t from, int64_t bound) {
    if (bound <= 0)
        return ALWAYS;
    if (from == job->portions.count || bound > job->portions.items[from].from_here || job->gates > MOST_GATES)
        return NEVER;
    uint64_t key = pair_key(from, (uint32_t)bound);
    if (!map_get(&job->reached, key)) {
        portion first = job->portions.items[from];
        formula with =
            formula_and(job->out, SPAN_OF(first.condition, reaches(job, from + 1, bound - first.worth)));
        map_put(job->arena, &job->reached, key,
                formula_or(job->out, SPAN_OF(with, reaches(job, from + 1, bound))));
        job->gates++;
    }
    return map_get(&job->reached, key);
}

/* What a lot takes away is written as what it adds by not being counted. 0 if the row is too large. */
static formula encode_row(dealing *job, const row *subject) {
    int64_t bound, factor, total = 0;
    as_small(subject->bound, &bound);
    job->portions.count = 0;
    for (uint32_t i = 0; i < job->parts->problem.qualifiers.count; i++) {
        if (!as_small(subject->factors[i], &factor) || !factor)
            continue;
        vec_each (next, job->lots) {
            formula member = holds_in(job, next, job->parts->problem.qualifiers.items[i].member);
            formula counted = formula_and(job->out, SPAN_OF(next->used, member));
            int64_t worth = llabs(factor) * next->size;
            vec_push(job->arena, &job->portions,
                     (portion){factor > 0 ? counted : formula_not(job->out, counted), .worth = worth});
            bound += factor < 0 ? worth : 0;
            total += worth;
            if (total > GREATEST_NUMBER || job->portions.count > MOST_SUMMANDS)
                return 0;
        }
    }
    if (job->portions.count)
        qsort(job->portions.items, job->portions.count, sizeof(portion), by_worth_falling);
    vec_each (next, job->portions) {
        next->from_here = total;
        total -= next->worth;
    }
    job->reached = (map){0};
    formula meets = reaches(job, 0, bound);
    return job->gates > MOST_GATES ? 0 : meets;
}

/* Solutions */

static types read_types(dealing *job) {
    const counting_problem *problem = &job->parts->problem;
    types found = {0};
    vec_each (next, job->lots) {
        if (!solver_truth(job->solver, next->used))
            continue;
        type made = {NEW_ARRAY(job->parts->counting->arena, bool, problem->qualifiers.count),
                     .size = number_of(next->size)};
        for (uint32_t i = 0; i < problem->qualifiers.count; i++)
            made.in[i] = solver_truth(job->solver, holds_in(job, next, problem->qualifiers.items[i].member));
        type *same = NULL;
        vec_each (earlier, found)
            same = memcmp(earlier->in, made.in, problem->qualifiers.count) == 0 ? earlier : same;
        if (same)
            same->size = number_add(job->parts->counting->arena, same->size, made.size);
        else
            vec_push(job->arena, &found, made);
    }
    return found;
}

/* The restrictions are checked as the other methods state them, so no answer rests on the diagrams. */
static bool adopt(dealing *job, types found) {
    decomposition *parts = job->parts;
    formula *counts = NEW_ARRAY(job->arena, formula, parts->problem.qualifiers.count);
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        number count = number_of(0);
        vec_each (next, found)
            count = next->in[i] ? number_add(job->arena, count, next->size) : count;
        counts[i] = formula_number(job->out, count);
    }
    bool kept;
    solver *solver = borrow_solver(parts, NULL, &kept);
    solver_assert(solver, restrictions_formula(parts, counts, &(map){0}));
    bool holds = check_assumptions(parts, solver, NULL);
    ASSERT(holds);
    for (uint32_t t = 0; holds && t < found.count; t++)
        vec_push(parts->counting->arena, &parts->solution.types, found.items[t]);
    return holds;
}

static bool deal(dealing *job, rows all, ids *suspects) {
    encoding *encoding = job->parts->counting->encoding;
    if (!copy_space(job))
        return false;
    vec_each (next, all) {
        formula meets = encode_row(job, next);
        if (!meets)
            return false;
        solver_assert(job->solver,
                      formula_implies(job->out, encode_literal(encoding, next->restriction), meets));
    }
    return attempt_literals(encoding, job->solver, SPAN(job->parts->problem.restrictions), job->arena,
                            suspects) == SATISFIABLE &&
           adopt(job, read_types(job));
}

bool deal_lots(decomposition *parts, ids *suspects) {
    counting *counting = parts->counting;
    if (parts->lots_failed || parts->deals == MOST_DEALS)
        return false;
    rows all = rows_of(parts, SPAN(parts->problem.restrictions));
    int64_t scale = scale_of(parts, all);
    bool found = false;
    if (scale) {
        dealing job = {parts, counting->scratch, counting->encoding->formulas,
                       .solver = solver_new(counting->encoding->backend)};
        solver_limit_attempts(job.solver, counting->store->tuning.lot_conflicts);
        cut_lots(&job, scale);
        found = deal(&job, all, suspects);
        solver_free(job.solver);
    }
    parts->deals++;
    parts->lots_failed = !found;
    return found;
}
