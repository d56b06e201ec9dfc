#include "runtime/tasks/degree.h"

#include "compiler/degree/closed.h"
#include "compiler/syntax/sum.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    kb *kb;
    degree_question question;
    arena *arena, *scratch;
    expr_id term; /* the DEGREE that is asked about */
    const pattern *whole;
    reasoner *reasoner; /* NULL in a closed world */
    ranking found;
} grader;

static grader grader_of(kb *kb, axiom_span axioms, degree_question question, arena *arena) {
    grader job = {.kb = kb, .question = question, .arena = arena, .scratch = arena_child(arena)};
    job.term = degree_term(&kb->exprs, question.concept, question.measure);
    job.whole = pattern_of(patterns_new(job.scratch, kb, axioms), job.term, question.where);
    return job;
}

static int compare_graded(const void *left, const void *right, void *table) {
    const graded_individual *first = left;
    const graded_individual *second = right;
    int order = number_compare(second->degree, first->degree);
    return order ? order : strcmp(expr_text(table, first->individual), expr_text(table, second->individual));
}

static ranking finish_ranking(grader *job) {
    arena_free(job->scratch);
    if (job->found.count)
        qsort_r(job->found.items, job->found.count, sizeof(graded_individual), compare_graded,
                &job->kb->exprs);
    return job->found;
}

static bool clears_floor(const grader *job, number degree) {
    return !job->question.has_floor || number_compare(degree, job->question.floor) > 0;
}

static void add_graded(grader *job, expr_id individual, number degree) {
    vec_push(job->arena, &job->found,
             (graded_individual){.individual = individual, .degree = number_copy(job->arena, degree)});
}

/* The closed world */

ranking closed_degrees(kb *kb, axiom_span axioms, degree_question question, arena *arena) {
    grader job = grader_of(kb, axioms, question, arena);
    ids everyone = kb_signature(kb, axioms, EXPR_INDIVIDUAL, job.scratch);
    if (question.individual)
        set_add(job.scratch, &everyone, question.individual);
    closed_world *world = closed_world_new(job.scratch, kb, axioms, SPAN(everyone));
    const number *degrees = closed_pattern_degrees(world, job.whole);
    ids positions = {0}; /* of those that are ranked */
    for (uint32_t i = 0; i < everyone.count; i++) {
        expr_id next = everyone.items[i];
        bool wanted =
            question.individual ? next == question.individual : !expr_is_anonymous(&kb->exprs, next);
        if (wanted && clears_floor(&job, degrees[i])) {
            add_graded(&job, next, degrees[i]);
            vec_push(job.scratch, &positions, i);
        }
    }
    if (!question.with_lacks)
        return finish_ranking(&job);
    vec_each (part, job.whole->conjuncts) {
        number *shares = closed_conjunct_shares(world, job.whole, part);
        for (uint32_t i = 0; i < positions.count; i++)
            if (!number_is(shares[positions.items[i]], 1))
                vec_push(arena, &job.found.items[i].lacks, part->written);
        arena_release(job.scratch, shares, everyone.count * sizeof(number));
    }
    return finish_ranking(&job);
}

/* All models */

/* A set that has the individuals in question whose degree is at least `bound` in every model. */
static ids sure_to_reach(grader *job, expr_id term, number bound) {
    exprs *table = &job->kb->exprs;
    expr_id threshold = compare_with(table, term, EXPR_AT_LEAST, bound);
    expr_id individual = job->question.individual;
    if (!individual)
        return reasoner_instances(job->reasoner, threshold, job->question.where, job->scratch);
    expr_id falls_short = EXPR(table, EXPR_NOT, threshold);
    ids found = {0};
    if (!reasoner_satisfiable(job->reasoner,
                              EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, individual), falls_short),
                              job->question.where))
        vec_push(job->scratch, &found, individual);
    return found;
}

/* Grades individuals whose degrees lie from `least` to `most` steps. One question halves that range for all
 * of them. */
static void grade_between(grader *job, ids individuals, number least, number most) {
    arena *scratch = job->scratch;
    number step = job->whole->step;
    while (individuals.count && clears_floor(job, number_multiply(scratch, most, step))) {
        if (number_compare(least, most) >= 0) {
            vec_each (next, individuals)
                add_graded(job, *next, number_multiply(scratch, least, step));
            return;
        }
        number middle =
            number_ceiling(scratch, number_divide(scratch, number_add(scratch, least, most), number_of(2)));
        ids reaching = sure_to_reach(job, job->term, number_multiply(scratch, middle, step));
        ids sides[2] = {0};
        vec_each (next, individuals) {
            ids *side = &sides[set_has(SPAN(reaching), *next)];
            vec_push(scratch, side, *next);
        }
        vec_release(scratch, &reaching);
        vec_release(scratch, &individuals);
        number below = number_subtract(scratch, middle, number_of(1));
        bool upward = sides[true].count > sides[false].count; /* recursion takes the smaller side */
        grade_between(job, sides[!upward], upward ? least : middle, upward ? below : most);
        individuals = sides[upward];
        least = upward ? middle : least;
        most = upward ? most : below;
    }
}

static void find_lacks(grader *job) {
    vec_each (part, job->whole->conjuncts) {
        expr_id term = degree_term(&job->kb->exprs, part->written, job->question.measure);
        ids meeting = sure_to_reach(job, term, number_of(1));
        vec_each (next, job->found)
            if (!set_has(SPAN(meeting), next->individual))
                vec_push(job->arena, &next->lacks, part->written);
        vec_release(job->scratch, &meeting);
    }
}

ranking guaranteed_degrees(reasoner *reasoner, degree_question question, arena *arena) {
    grader job = grader_of(reasoner_kb(reasoner), reasoner_axioms(reasoner), question, arena);
    job.reasoner = reasoner;
    ids individuals = {0};
    reasoner_require_model(reasoner);
    if (question.individual)
        vec_push(job.scratch, &individuals, question.individual);
    else
        individuals = reasoner_instances(reasoner, THING, question.where, job.scratch);
    grade_between(&job, individuals, number_divide(job.scratch, job.whole->base, job.whole->step),
                  number_divide(job.scratch, number_of(1), job.whole->step));
    if (question.with_lacks && job.found.count)
        find_lacks(&job);
    return finish_ranking(&job);
}
