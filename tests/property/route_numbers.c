/* Bounds and guaranteed degrees, each held against satisfiability tests on both sides of the number. */
#include "runtime/tasks/bounds.h"
#include "runtime/tasks/degree.h"
#include "tests/property/trial.h"

typedef struct {
    trial *trial;
    exprs *exprs;
    reasoner *tested, *reference;
    const char *task;
    expr_id concept, term;
} number_trial;

static void expect_value(const number_trial *work, expr_kind comparison, number value, bool possible) {
    trial *trial = work->trial;
    expr_id test = EXPR(work->exprs, EXPR_AND, work->concept,
                        EXPR(work->exprs, comparison, work->term, expr_of_number(work->exprs, value)));
    trial->report->tally.compared[ROUTE_numbers]++;
    if (trial_satisfiable(trial, work->reference, test) != possible)
        trial_fault(trial, WRONG_ANSWER, "by %s, %s is %s, and sat says otherwise", work->task,
                    sample_text(trial->sample, test, trial->arena), possible ? "satisfiable" : "empty");
}

/* `side` is -1 for the infimum and 1 for the supremum. */
static void try_extremum(const number_trial *work, extremum found, int side) {
    arena *arena = work->trial->arena;
    expr_kind beyond = side < 0 ? EXPR_LESS : EXPR_GREATER;
    if (found.infinite) {
        expect_value(work, beyond, number_of(side * 1000000000000), true);
        return;
    }
    expect_value(work, beyond, found.value, false);
    expect_value(work, EXPR_EQUAL, found.value, found.attained);
    number margin = number_divide(arena, number_of(side), number_of(1000));
    if (!found.attained)
        expect_value(work, beyond, number_subtract(arena, found.value, margin), true);
}

static void try_bounds(number_trial work) {
    work.task = "bounds";
    sum_bounds found = bounds_of(work.tested, work.term, work.concept, NOWHERE, work.trial->arena);
    if (found.empty) {
        expect_value(&work, EXPR_LESS, number_of(0), false);
        expect_value(&work, EXPR_AT_LEAST, number_of(0), false);
    } else {
        try_extremum(&work, found.min, -1);
        try_extremum(&work, found.max, 1);
    }
}

static void try_degrees(number_trial work) {
    work.task = "degree";
    id_span parts = expr_arguments(work.exprs, work.term);
    degree_question question = {.concept = parts.items[0], .measure = parts.count > 1 ? parts.items[1] : 0};
    ranking found = guaranteed_degrees(work.tested, question, work.trial->arena);
    vec_each (graded, found) {
        work.concept = EXPR(work.exprs, EXPR_ONE_OF, graded->individual);
        try_extremum(&work, (extremum){.value = graded->degree, .attained = true}, -1);
    }
}

/* The sum or degree that one of a concept's outermost restrictions speaks of, or 0. */
static expr_id term_within(exprs *exprs, expr_id concept) {
    expr_kind kind = expr_kind_of(exprs, concept);
    id_span parts = expr_arguments(exprs, concept);
    if (kind >= EXPR_MIN && kind <= EXPR_EXACTLY && !expr_is_data_role(exprs, parts.items[0]))
        return EXPR(exprs, EXPR_COUNT, parts.items[0], parts.items[1]);
    if (kind_is_comparison(kind) && expr_kind_of(exprs, parts.items[0]) == EXPR_SHARE)
        return expr_make(exprs, EXPR_COUNT, expr_arguments(exprs, parts.items[0]));
    if (kind_is_comparison(kind))
        return parts.items[0];
    expr_id term = 0;
    for (uint32_t i = 0; i < parts.count && !term && kind >= EXPR_NOT && kind <= EXPR_IMPLIES; i++)
        term = term_within(exprs, parts.items[i]);
    return term;
}

void route_numbers(trial *trial) {
    const sample *sample = trial->sample;
    axiom_span axioms = sample_axioms(sample, trial->arena);
    number_trial work = {.trial = trial, .exprs = &sample->kb->exprs};
    for (uint32_t i = 0; i < sample->questions.count; i++) {
        work.concept = sample->questions.items[i];
        work.term = term_within(work.exprs, work.concept);
        if (!work.term || trial->report->answers[i] != WITNESS)
            continue;
        if (!work.tested) {
            work.tested = reasoner_new(trial->arena, sample->kb, axioms, (reasoner_options){0});
            work.reference = reasoner_new(trial->arena, sample->kb, axioms, (reasoner_options){0});
        }
        (expr_kind_of(work.exprs, work.term) == EXPR_DEGREE ? try_degrees : try_bounds)(work);
    }
}
