#include "frontends/cli/monitor.h"

#include "frontends/cli/console.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

static const double quiet_seconds = 0.7;
enum { BEAT_NANOSECONDS = 100000000, NANOSECONDS = 1000000000 };

static void clear_line(monitor *monitor) {
    if (monitor->line_shown)
        fputs(CLEAR_LINE, stderr);
    monitor->line_shown = false;
}

static void show_line(monitor *monitor, double seconds) {
    if (monitor->total)
        fprintf(stderr, CLEAR_LINE "%s: %zu of %zu, %.0f s", monitor->phase, monitor->done, monitor->total,
                seconds);
    else
        fprintf(stderr, CLEAR_LINE "%s: %.0f s", monitor->phase, seconds);
    monitor->line_shown = true;
}

static _Noreturn void give_up(monitor *monitor) {
    clear_line(monitor);
    fputs(monitor->last_words, stdout);
    fflush(stdout);
    complain("unknown: the time limit was reached");
    _exit(DLC_UNKNOWN);
}

static void *watch(void *argument) {
    monitor *monitor = argument;
    pthread_mutex_lock(&monitor->lock);
    while (monitor->running) {
        double now = clock_seconds();
        if (monitor->give_up > 0 && now > monitor->give_up)
            give_up(monitor);
        if (monitor->on_terminal && now > monitor->started + quiet_seconds && *monitor->phase)
            show_line(monitor, now - monitor->started);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += BEAT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / NANOSECONDS;
        until.tv_nsec %= NANOSECONDS;
        pthread_cond_timedwait(&monitor->wake, &monitor->lock, &until);
    }
    pthread_mutex_unlock(&monitor->lock);
    return NULL;
}

/* The handler is reset on entry, so the signal then ends the program, and the shell sees that it did. */
static void clear_line_and_stop(int number) {
    (void)!write(STDERR_FILENO, CLEAR_LINE, sizeof CLEAR_LINE - 1);
    raise(number);
}

static void clear_line_on_interrupt(void) {
    struct sigaction action;
    if (!sigaction(SIGINT, NULL, &action) && action.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = clear_line_and_stop, .sa_flags = SA_RESETHAND},
                  NULL);
}

void monitor_start(monitor *monitor, double patience, const char *last_words) {
    const char *terminal = getenv("TERM");
    *monitor = (__typeof__(*monitor)){.lock = PTHREAD_MUTEX_INITIALIZER,
                                      .wake = PTHREAD_COND_INITIALIZER,
                                      .on_terminal = (!terminal || strcmp(terminal, "dumb") != 0) &&
                                                     tcgetpgrp(STDERR_FILENO) == getpgrp(),
                                      .started = clock_seconds(),
                                      .patience = patience,
                                      .last_words = last_words};
    monitor_step(monitor);
    if (monitor->on_terminal)
        clear_line_on_interrupt();
    monitor->running = monitor->on_terminal || patience > 0;
    if (monitor->running && pthread_create(&monitor->thread, NULL, watch, monitor))
        monitor->running = false;
}

void monitor_stop(monitor *monitor) {
    monitor_hold(monitor);
    bool was_running = monitor->running;
    monitor->running = false;
    pthread_cond_signal(&monitor->wake);
    monitor_release(monitor);
    if (was_running)
        pthread_join(monitor->thread, NULL);
}

void monitor_step(monitor *monitor) {
    if (monitor->patience <= 0)
        return;
    pthread_mutex_lock(&monitor->lock);
    monitor->give_up = clock_seconds() + monitor->patience;
    pthread_mutex_unlock(&monitor->lock);
}

void monitor_progress(monitor *monitor, const char *phase, size_t done, size_t total) {
    if (!monitor->on_terminal)
        return;
    pthread_mutex_lock(&monitor->lock);
    if (strcmp(monitor->phase, phase) != 0)
        snprintf(monitor->phase, sizeof monitor->phase, "%s", phase);
    monitor->done = done;
    monitor->total = total;
    pthread_mutex_unlock(&monitor->lock);
}

void monitor_hold(monitor *monitor) {
    pthread_mutex_lock(&monitor->lock);
    clear_line(monitor);
}

void monitor_release(monitor *monitor) {
    pthread_mutex_unlock(&monitor->lock);
}
