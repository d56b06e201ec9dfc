#include "backends/watchdog.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

enum { PERIOD_NANOSECONDS = 20 * 1000 * 1000, NANOSECONDS = 1000 * 1000 * 1000 };

struct watchdog {
    context *context;
    void (*inspect)(void *subject);
    void *subject;

    pid_t process; /* the one that all below belongs to; 0 before the first use */
    pthread_t thread;
    bool joinable;
    pthread_mutex_t lock; /* over the flags that follow */
    pthread_cond_t wake;
    bool running, stopping, armed;
    bool was_armed; /* at some time in this period */
};

static void wait_a_period(watchdog *dog) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += PERIOD_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_cond_timedwait(&dog->wake, &dog->lock, &until);
}

/* It stays for one idle period, so that a run of short checks needs only one thread. */
static void *watch(void *argument) {
    watchdog *dog = argument;
    pthread_mutex_lock(&dog->lock);
    while (!dog->stopping && dog->was_armed) {
        dog->was_armed = dog->armed;
        wait_a_period(dog);
        if (dog->armed)
            dog->inspect(dog->subject);
    }
    dog->running = false;
    pthread_mutex_unlock(&dog->lock);
    return NULL;
}

/* A fork copies no thread, and it copies the lock in whatever state it was. */
static void adopt(watchdog *dog, pid_t process) {
    *dog = (watchdog){dog->context, dog->inspect, dog->subject, .process = process};
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&dog->wake, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&dog->lock, NULL);
}

/* A new thread inherits the signal mask of the one that starts it. */
static bool start_thread(watchdog *dog) {
    if (dog->joinable)
        pthread_join(dog->thread, NULL);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    dog->joinable = pthread_create(&dog->thread, NULL, watch, dog) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return dog->joinable;
}

void watchdog_arm(watchdog *dog) {
    pid_t process = getpid();
    if (dog->process != process)
        adopt(dog, process);
    pthread_mutex_lock(&dog->lock);
    bool watched = dog->running || start_thread(dog);
    dog->running = dog->armed = dog->was_armed = watched;
    pthread_mutex_unlock(&dog->lock);
    if (!watched)
        fail(dog->context, STATUS_LIMIT, NOWHERE, "no thread could be started to watch the solver");
}

void watchdog_disarm(watchdog *dog) {
    pthread_mutex_lock(&dog->lock);
    dog->armed = false;
    pthread_mutex_unlock(&dog->lock);
}

static void stop(void *argument) {
    watchdog *dog = argument;
    if (!dog->joinable || dog->process != getpid())
        return;
    pthread_mutex_lock(&dog->lock);
    dog->stopping = true;
    pthread_cond_signal(&dog->wake);
    pthread_mutex_unlock(&dog->lock);
    pthread_join(dog->thread, NULL);
}

watchdog *watchdog_new(arena *arena, void (*inspect)(void *subject), void *subject) {
    watchdog *dog = NEW(arena, watchdog);
    *dog = (watchdog){arena_context(arena), inspect, .subject = subject};
    arena_defer(arena, stop, dog);
    return dog;
}
