/* A trial answers a sample's questions by several routes, which must agree. Every model is checked. */
#ifndef DLC_TESTS_PROPERTY_TRIAL_H
#define DLC_TESTS_PROPERTY_TRIAL_H

#include "runtime/reasoner/reasoner.h"
#include "tests/property/sample.h"

/* With how many samples in a hundred take each route. The first is always taken. */
#define ROUTES(X)                                                                                            \
    X(driver, 100)     /* one warm reasoner for all questions */                                             \
    X(search, 100)     /* the planted model and brute force, against each "unsatisfiable" */                 \
    X(no_simplify, 35) /* another warm one, with the questions in reverse order */                           \
    X(disguise, 25)    /* the same for the renamed and reordered sample */                                   \
    X(tuned, 30)       /* the same with thresholds so low that the methods for large inputs run */           \
    X(tasks, 8)        /* classify, realize and instances against satisfiability */                          \
    X(numbers, 5)      /* bounds and guaranteed degrees against satisfiability */                            \
    X(listings, 3)     /* every listing against single entailments */                                        \
    X(edits, 2)        /* additions, removals, pushes and pops against a fresh load */                       \
    X(proofs, 6)       /* a proof of each "unsatisfiable", none of the others, and damaged proofs */         \
    X(script, 4)       /* cvc5 on the compiled scripts */                                                    \
    X(json, 4)         /* the printed sample and JSON queries, through the public library */                 \
    X(service, 1)      /* the same through `dlc serve --stdio` */

typedef enum {
#define X(name, percent) ROUTE_##name,
    ROUTES(X)
#undef X
        ROUTE_COUNT
} route_id;

typedef enum { NO_FAULT, WRONG_ANSWER, REJECTED_MODEL, UNEXPECTED_ERROR, CRASH, HANG } fault_kind;

typedef struct {
    uint64_t samples, questions, unsatisfiable, refused, unknown, models;
    uint64_t compared[ROUTE_COUNT];                                 /* answers */
    uint64_t scripts_refused, scripts_too_large, scripts_undecided; /* answers that cvc5 did not confirm */
    uint64_t unproved, damaged_proofs, false_claims; /* the last are among the damaged proofs */
} trial_tally;

/* Plain data, kept up to date as the trial goes, so that it can be read after a crash. */
typedef struct {
    fault_kind fault;
    route_id route;
    char detail[QUOTE_SIZE];
    sample_answer answers[MOST_QUESTIONS]; /* the best known */
    trial_tally tally;                     /* adds up over trials */
} trial_report;

const char *route_name(route_id route);

/* The routes that a seed takes, one bit each. */
uint32_t routes_of_seed(uint64_t seed);

void run_trial(const sample *sample, uint32_t routes, trial_report *report);

/* What the routes share. Each runs under `guarded`, and ends at its first fault. */
typedef struct {
    const sample *sample;
    trial_report *report;
    arena *arena;
} trial;

_Noreturn void trial_fault(trial *trial, fault_kind fault, const char *format, ...) PRINTF_LIKE(3);

/* Whether the concept is satisfiable; the model is checked. */
bool trial_satisfiable(trial *trial, reasoner *reasoner, expr_id concept);

/* Holds another route's answer against the driver's. */
void trial_compare(trial *trial, uint32_t question, sample_answer answer);

#define X(name, percent) void route_##name(trial *trial);
ROUTES(X)
#undef X

#endif
