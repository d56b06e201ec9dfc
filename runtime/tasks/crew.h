/* Threads that share out a list of questions. Each has a reasoner of its own, over a fork of the knowledge
 * base, and the caller's thread is one of them. */
#ifndef DLC_RUNTIME_TASKS_CREW_H
#define DLC_RUNTIME_TASKS_CREW_H

#include "runtime/reasoner.h"

typedef struct crew crew;

/* What it allocates in `arena` lasts as long as the crew's own arena. */
typedef void crew_task(void *argument, reasoner *reasoner, arena *arena, uint32_t index);

/* As many threads as the reasoner's options ask for. */
crew *crew_new(arena *arena, reasoner *leader);

/* Runs the task for each index below `count`, roughly in order. A failure in any thread is the caller's. */
void crew_run(crew *crew, const char *phase, uint32_t count, crew_task *task, void *argument);

/* Adds the other threads' counters to the leader's. */
void crew_report(crew *crew);

#endif
