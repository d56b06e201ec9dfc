/* The assertions as they stand give a degree that every model reaches, and any one model gives a degree that
 * is not guaranteed to be passed. The reasoner is asked only about what lies between the two. */
#include "runtime/tasks/degree.h"

#include "compiler/degree/closed.h"
#include "compiler/syntax/sum.h"
#include "runtime/reasoner/snapshot.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    kb *kb;
    degree_question question;
    arena *arena;
    reasoner *reasoner; /* NULL in a closed world */
    snapshot *snapshot; /* or NULL */
} grader;

static bool clears_floor(const grader *job, number degree) {
    return !job->question.has_floor || number_compare(degree, job->question.floor) > 0;
}

static number degree_in_snapshot(const grader *job, expr_id individual, expr_id term) {
    return job->snapshot ? snapshot_degree(job->snapshot, individual, term) : number_of(1);
}

static bool can_be(const grader *job, expr_id individual, expr_id concept) {
    exprs *table = &job->kb->exprs;
    expr_id itself = EXPR(table, EXPR_ONE_OF, individual);
    return reasoner_satisfiable(job->reasoner, EXPR(table, EXPR_AND, itself, concept), job->question.where);
}

static bool always_reaches(const grader *job, expr_id individual, expr_id term, number bound) {
    return !can_be(job, individual, compare_with(&job->kb->exprs, term, EXPR_LESS, bound));
}

static void find_classes(arena *arena, const pattern *whole, ids *visited, ids *classes) {
    if (!set_add(arena, visited, whole->id))
        return;
    vec_each (part, whole->conjuncts)
        if (part->filler)
            find_classes(arena, part->filler, visited, classes);
        else
            set_add(arena, classes, part->entity);
}

/* The axioms, and the memberships in the pattern's classes that follow from them. These cost less to test
 * than thresholds, and they usually close the gap. */
static axiom_span with_entailed_classes(const grader *job, axiom_span axioms, const pattern *whole,
                                        id_span everyone) {
    exprs *table = &job->kb->exprs;
    ids classes = {0};
    find_classes(job->arena, whole, &(ids){0}, &classes);
    axiom_list all = {0};
    map stated = {0};
    vec_each (next, axioms) {
        vec_push(job->arena, &all, *next);
        map_put(job->arena, &stated, next->body, true);
    }
    vec_each (class, classes)
        vec_each (individual, everyone) {
            if (!snapshot_allows(job->snapshot, *individual, *class))
                continue;
            expr_id membership = EXPR(table, AXIOM_TYPE, *individual, *class);
            if (!map_get(&stated, membership) && !can_be(job, *individual, EXPR(table, EXPR_NOT, *class)))
                vec_push(job->arena, &all, (axiom){.body = membership});
        }
    return AXIOMS(all);
}

/* The first guess is the degree in the snapshot, which is usually right; then the range is halved. A degree
 * that does not clear the floor may come out too low. */
static number least_degree(const grader *job, expr_id individual, expr_id term, number step, number least) {
    arena *arena = job->arena;
    number most = degree_in_snapshot(job, individual, term);
    for (number guess = most; number_compare(least, most) < 0 && clears_floor(job, most);) {
        if (always_reaches(job, individual, term, guess))
            least = guess;
        else
            most = number_subtract(arena, guess, step);
        number steps = number_divide(arena, number_add(arena, least, most), number_add(arena, step, step));
        guess = number_multiply(arena, number_ceiling(arena, steps), step);
    }
    return least;
}

static bool is_known_to_meet(const grader *job, expr_id individual, const conjunct *part) {
    if (!job->reasoner)
        return false;
    expr_id term = degree_term(&job->kb->exprs, part->written, job->question.measure);
    return number_is(degree_in_snapshot(job, individual, term), 1) &&
           always_reaches(job, individual, term, number_of(1));
}

static int compare_graded(const void *left, const void *right, void *table) {
    const graded_individual *first = left;
    const graded_individual *second = right;
    int order = number_compare(second->degree, first->degree);
    return order ? order : strcmp(expr_text(table, first->individual), expr_text(table, second->individual));
}

/* `positions` tells where the closed world has each of the ranked individuals. */
static void find_lacks(const grader *job, closed_world *world, const pattern *whole, ranking found,
                       id_span positions, arena *arena) {
    vec_each (part, whole->conjuncts) {
        const number *shares = closed_conjunct_shares(world, whole, part);
        for (uint32_t i = 0; i < found.count; i++)
            if (!number_is(shares[positions.items[i]], 1) &&
                !is_known_to_meet(job, found.items[i].individual, part))
                vec_push(arena, &found.items[i].lacks, part->written);
    }
}

static ranking rank(grader *job, axiom_span axioms, arena *arena) {
    kb *kb = job->kb;
    degree_question question = job->question;
    job->arena = arena_child(arena);
    expr_id term = degree_term(&kb->exprs, question.concept, question.measure);
    const pattern *whole = pattern_of(patterns_new(job->arena, kb, axioms), term, question.where);
    ids everyone = kb_signature(kb, axioms, EXPR_INDIVIDUAL, job->arena);
    if (question.individual) {
        set_add(job->arena, &everyone, question.individual);
    } else if (job->reasoner) {
        job->snapshot = snapshot_new(job->reasoner, question.where, job->arena);
        axioms = with_entailed_classes(job, axioms, whole, SPAN(everyone));
    }
    closed_world *world = closed_world_new(job->arena, kb, axioms, SPAN(everyone));
    const number *asserted = closed_pattern_degrees(world, whole);
    ranking found = {0};
    ids positions = {0};
    for (uint32_t i = 0; i < everyone.count; i++) {
        expr_id next = everyone.items[i];
        if (question.individual ? next != question.individual : expr_is_anonymous(&kb->exprs, next))
            continue;
        number degree = asserted[i];
        if (job->reasoner) {
            report_progress(kb_context(kb), "grading individuals", i, everyone.count);
            degree = least_degree(job, next, term, whole->step, degree);
        }
        if (clears_floor(job, degree)) {
            vec_push(arena, &found,
                     (graded_individual){.individual = next, .degree = number_copy(arena, degree)});
            vec_push(job->arena, &positions, i);
        }
    }
    if (question.with_lacks)
        find_lacks(job, world, whole, found, SPAN(positions), arena);
    arena_free(job->arena);
    if (found.count)
        qsort_r(found.items, found.count, sizeof(graded_individual), compare_graded, &kb->exprs);
    return found;
}

ranking closed_degrees(kb *kb, axiom_span axioms, degree_question question, arena *arena) {
    return rank(&(grader){.kb = kb, .question = question}, axioms, arena);
}

ranking guaranteed_degrees(reasoner *reasoner, degree_question question, arena *arena) {
    reasoner_require_model(reasoner);
    grader job = {.kb = reasoner_kb(reasoner), .question = question, .reasoner = reasoner};
    return rank(&job, reasoner_axioms(reasoner), arena);
}
