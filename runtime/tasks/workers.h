/* Threads that share out a list of questions. Each has a reasoner of its own, over one frozen theory and
 * a fork of the knowledge base, and the caller's thread is one of them. */
#ifndef DLC_RUNTIME_TASKS_WORKERS_H
#define DLC_RUNTIME_TASKS_WORKERS_H

#include "runtime/reasoner/reasoner.h"

typedef struct workers workers;

/* What it allocates in `arena` lasts as long as the workers' own arena. One that was cut short is run again.
 */
typedef void workers_task(void *argument, reasoner *reasoner, arena *arena, uint32_t index);

/* As many threads as the reasoner's options ask for. The others start only once the work looks long enough,
 * and not while a task makes more than `most_nodes` nodes on average: each thread would have to make those
 * again. */
workers *workers_new(arena *arena, reasoner *leader, uint32_t most_nodes);

/* Runs the task for each index below `count`, roughly in order. A failure in any thread is the caller's. */
void workers_run(workers *workers, const char *phase, uint32_t count, workers_task *task, void *argument);

/* Adds the other threads' counters to the leader's. */
void workers_report(workers *workers);

#endif
