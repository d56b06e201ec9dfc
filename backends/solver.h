/* Z3, used incrementally. Z3 is not started until the first formula reaches it, and its `unknown` is never a
 * verdict: a check that does not finish fails with STATUS_LIMIT. */
#ifndef DLC_BACKENDS_SOLVER_H
#define DLC_BACKENDS_SOLVER_H

#include "compiler/formula.h"

/* Receives a document piece by piece. */
typedef struct {
    void (*write)(void *target, const char *bytes, size_t length);
    void *target;
    const void **last_writer; /* backends that write in turns share this, to know when to start afresh */
} sink;

typedef struct {
    uint32_t seed;
    sink trace; /* if it has a `write`: the conversation with Z3, in SMT-LIB */
    /* If set: a backend of the same thread that outlives this one, and shares its Z3 context. Making a
     * context costs more than a small problem does. */
    struct backend *lender;
} backend_options;

typedef struct backend backend; /* one Z3 context, for one thread */
typedef struct solver solver;   /* one set of assertions */

backend *backend_new(arena *arena, formulas *table, backend_options options);
uint64_t backend_checks(const backend *backend);
const char *backend_version(void);

/* A solver lives as long as its backend, unless it is freed. */
solver *solver_new(backend *backend);
void solver_free(solver *solver);

void solver_assert(solver *solver, formula fact);
void solver_push(solver *solver);
void solver_pop(solver *solver);

/* Each assumption is a Boolean variable or the negation of one. */
bool solver_check(solver *solver, id_span assumptions);

typedef enum { UNSATISFIABLE, SATISFIABLE, STALLED } check_result;

/* A check that ends after some conflicts. It is cheapest to set their number before the first assertion. */
void solver_limit_attempts(solver *solver, uint32_t conflicts);
check_result solver_attempt(solver *solver, id_span assumptions);

/* After a satisfiable check, and until the next: values in its model, of any formula. */
bool solver_truth(solver *solver, formula condition);
number solver_value(solver *solver, formula quantity, arena *arena);

/* After an unsatisfiable check: appends some of its assumptions that suffice. */
void solver_core(solver *solver, arena *arena, ids *core);

#endif
