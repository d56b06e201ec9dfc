/* A thread that watches long work. On a terminal it shows progress. Under --timeout it ends the program if
 * the library cannot, as when input never arrives. Where neither is needed, it is not started. */
#ifndef DLC_FRONTENDS_CLI_MONITOR_H
#define DLC_FRONTENDS_CLI_MONITOR_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool running, on_terminal, line_shown;
    double started, patience, give_up; /* the last is a time, or 0 for never */
    const char *last_words;            /* for standard output, on giving up */
    char phase[64];
    size_t done, total;
} monitor;

/* It gives up when a step has lasted `patience` seconds, unless that is 0. */
void monitor_start(monitor *monitor, double patience, const char *last_words);
void monitor_stop(monitor *monitor); /* may be called again */

void monitor_step(monitor *monitor);
void monitor_progress(monitor *monitor, const char *phase, size_t done, size_t total);

/* Between these two the line of progress is gone, and one thread may print. */
void monitor_hold(monitor *monitor);
void monitor_release(monitor *monitor);

#endif
