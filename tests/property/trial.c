#include "tests/property/trial.h"

#include "runtime/checker/check.h"
#include "tests/property/disguise.h"
#include "tests/property/planted.h"
#include "tests/property/search.h"

#include <stdarg.h>
#include <stdio.h>

enum { SEARCH_PATIENCE = 300 };

static const struct {
    const char *name;
    uint32_t percent;
    void (*take)(trial *trial);
} routes_known[] = {
#define X(name, percent) {#name, percent, route_##name},
    ROUTES(X)
#undef X
};

const char *route_name(route_id route) {
    return routes_known[route].name;
}

uint32_t routes_of_seed(uint64_t seed) {
    dice dice = {~seed};
    uint32_t routes = 0;
    for (uint32_t route = 0; route < ROUTE_COUNT; route++)
        routes |= (uint32_t)dice_chance(&dice, routes_known[route].percent) << route;
    return routes;
}

_Noreturn void trial_fault(trial *trial, fault_kind fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(trial->report->detail, sizeof trial->report->detail, format, arguments);
    va_end(arguments);
    trial->report->fault = fault;
    fail(arena_context(trial->arena), STATUS_BUG, NOWHERE, "a trial found a fault");
}

/* A refusal or a limit is no fault, only no answer. Returns how the work ended. */
static status attempt(trial *trial, void (*work)(void *), void *argument) {
    context *context = arena_context(trial->arena);
    status ended = guarded(context, work, argument);
    if (!trial->report->fault && (ended == STATUS_BUG || ended == STATUS_BAD_INPUT)) {
        trial->report->fault = UNEXPECTED_ERROR;
        snprintf(trial->report->detail, sizeof trial->report->detail, "%.900s", context->failure.message);
    }
    return ended;
}

/* Asking the reasoner */

typedef struct {
    trial *trial;
    reasoner *reasoner;
    expr_id concept;
} model_request;

static void check_last_model(void *argument) {
    const model_request *request = argument;
    trial *trial = request->trial;
    kb *kb = reasoner_kb(request->reasoner);
    const model *found = reasoner_model(request->reasoner, trial->arena);
    if (found->concept != request->concept)
        trial_fault(trial, REJECTED_MODEL, "the model is of another concept");
    model_fault fault = check_model(trial->arena, kb, reasoner_axioms(request->reasoner), found);
    if (fault.reason)
        trial_fault(
            trial, REJECTED_MODEL, "%s: %s", fault.reason,
            sample_text(&(sample){.kb = kb}, fault.axiom ? fault.axiom->body : found->concept, trial->arena));
    trial->report->tally.models++;
}

bool trial_satisfiable(trial *trial, reasoner *reasoner, expr_id concept) {
    if (!reasoner_satisfiable(reasoner, concept, NOWHERE))
        return false;
    context *context = arena_context(trial->arena);
    status ended = guarded(context, check_last_model, &(model_request){trial, reasoner, concept});
    if (ended == STATUS_REFUSED)
        trial_fault(trial, REJECTED_MODEL, "%.400s: %s", context->failure.message,
                    sample_text(&(sample){.kb = reasoner_kb(reasoner)}, concept, trial->arena));
    if (ended != STATUS_OK)
        fail_again(context);
    return true;
}

/* A reasoner that is made again after each failure. */
typedef struct {
    trial *trial;
    const sample *sample;
    reasoner_options options;
    arena *arena;
    reasoner *reasoner;
    expr_id question;
    sample_answer answer;
} asker;

static void find_witness(void *argument) {
    asker *ask = argument;
    kb *kb = ask->sample->kb;
    if (!ask->reasoner) {
        ask->arena = arena_child(ask->trial->arena);
        ask->reasoner = reasoner_new(ask->arena, kb, sample_axioms(ask->sample, ask->arena), ask->options);
    }
    ids concepts = sample_witnesses(ask->sample, ask->question, ask->arena);
    bool found = false;
    vec_each (concept, concepts)
        found = found || trial_satisfiable(ask->trial, ask->reasoner, *concept);
    ask->answer = found ? WITNESS : NO_WITNESS;
}

static status ask_question(asker *ask, uint32_t index) {
    ask->question = ask->sample->questions.items[index];
    ask->answer = NO_ANSWER;
    status ended = attempt(ask->trial, find_witness, ask);
    if (ask->trial->report->fault)
        fail_again(arena_context(ask->trial->arena));
    if (ended != STATUS_OK) {
        arena_free(ask->arena);
        ask->arena = NULL;
        ask->reasoner = NULL;
    }
    return ended;
}

/* The routes */

void trial_compare(trial *trial, uint32_t question, sample_answer answer) {
    trial_report *report = trial->report;
    sample_answer known = report->answers[question];
    if (known == NO_ANSWER || answer == NO_ANSWER)
        return;
    report->tally.compared[report->route]++;
    if (answer == known)
        return;
    report->answers[question] = WITNESS;
    trial_fault(trial, WRONG_ANSWER, "query %u has a model or counterexample by the route %s, but not by %s",
                question + 1, route_name(answer == WITNESS ? report->route : ROUTE_driver),
                route_name(answer == WITNESS ? ROUTE_driver : report->route));
}

void route_driver(trial *trial) {
    trial_tally *tally = &trial->report->tally;
    asker ask = {.trial = trial, .sample = trial->sample};
    for (uint32_t i = 0; i < trial->sample->questions.count; i++) {
        status ended = ask_question(&ask, i);
        trial->report->answers[i] = ask.answer;
        tally->questions++;
        tally->compared[ROUTE_driver] += ask.answer != NO_ANSWER;
        tally->unsatisfiable += ask.answer == NO_WITNESS;
        tally->refused += ended == STATUS_REFUSED;
        tally->unknown += ended == STATUS_LIMIT;
    }
}

void route_search(trial *trial) {
    const sample *sample = trial->sample;
    for (uint32_t i = 0; i < sample->questions.count; i++) {
        expr_id question = sample->questions.items[i];
        if (trial->report->answers[i] != NO_WITNESS)
            continue;
        bool found = (sample->planted && verdict_on(sample, sample->planted, question) == MODEL_ACCEPTED) ||
                     search_finite_model(sample, question, SEARCH_PATIENCE, trial->arena);
        trial_compare(trial, i, found ? WITNESS : NO_WITNESS);
    }
}

void route_no_simplify(trial *trial) {
    asker ask = {.trial = trial, .sample = trial->sample, .options = {.no_simplify = true}};
    ask.options.backend.seed = (uint32_t)trial->sample->seed;
    for (uint32_t i = trial->sample->questions.count; i-- > 0;) {
        ask_question(&ask, i);
        trial_compare(trial, i, ask.answer);
    }
}

void route_tuned(trial *trial) {
    dice dice = {trial->sample->seed};
    asker ask = {.trial = trial, .sample = trial->sample};
    ask.options.tuning = (tuning){
        .twin_unknowns = 1,
        .few_names = dice_pick(&dice, SPAN_OF(1, 1, 1000)),
        .slot_width = 1,
        .clause_conflicts = 1,
        .examples_from = 1,
        .ground_regions = dice_pick(&dice, SPAN_OF(0, 0, 1)),
        .counting = dice_pick(&dice, SPAN_OF(COUNT_AS_FITS, COUNT_BY_LOTS)),
    };
    for (uint32_t i = 0; i < trial->sample->questions.count; i++) {
        ask_question(&ask, i);
        trial_compare(trial, i, ask.answer);
    }
}

/* The last question comes first, so that a fresh reasoner answers what the warmest did. */
void route_disguise(trial *trial) {
    sample disguised = disguised_sample(trial->sample, trial->arena);
    asker ask = {.trial = trial, .sample = &disguised};
    for (uint32_t i = disguised.questions.count; i-- > 0;) {
        ask_question(&ask, i);
        trial_compare(trial, i, ask.answer);
    }
}

static void take_route(void *argument) {
    trial *trial = argument;
    routes_known[trial->report->route].take(trial);
}

void run_trial(const sample *sample, uint32_t routes, trial_report *report) {
    *report = (trial_report){.tally = report->tally};
    for (uint32_t route = 0; route < ROUTE_COUNT && !report->fault; route++) {
        if (route != ROUTE_driver && !(routes >> route & 1U))
            continue;
        trial trial = {sample, report, arena_child(sample->kb->arena)};
        report->route = route;
        attempt(&trial, take_route, &trial);
        arena_free(trial.arena);
    }
    report->tally.samples++;
}
