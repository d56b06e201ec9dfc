/* The conversation with Z3 as one incremental SMT-LIB script, each `check-sat` marked with its status.
 *
 * dlc talks to many solvers in turn, and a script has one. So the trace keeps each solver's assertions, and
 * before a check it pops those of the last solver and asserts those that are missing. Every function does
 * nothing for NULL, which stands for no trace. */
#ifndef DLC_BACKENDS_TRACE_H
#define DLC_BACKENDS_TRACE_H

#include "backends/solver.h"

typedef struct trace trace;
typedef struct transcript transcript; /* of one solver */

trace *trace_new(arena *arena, const formulas *table, sink out); /* NULL if the sink has no `write` */

/* Starts a solver's transcript, in the room of `spare` unless that is NULL. */
transcript *trace_solver(trace *trace, transcript *spare);

void trace_assert(transcript *solver, formula fact);
void trace_push(transcript *solver);
void trace_pop(transcript *solver);

/* The status is `sat` or `unsat`. */
void trace_check(transcript *solver, id_span assumptions, const char *status);

#endif
