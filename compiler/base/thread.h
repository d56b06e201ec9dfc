/* Starting a thread that may recurse as deeply as the first one of a process. */
#ifndef DLC_COMPILER_BASE_THREAD_H
#define DLC_COMPILER_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* False if the system has no thread to give. The caller then does that work itself. */
bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument);

#endif
