#include "backends/meter.h"

#include <math.h>
#include <pthread.h>
#include <z3.h>

/* A thread reports to Z3's counter in steps of this size. What it has freed since its last report is lost if
 * it ends, so a session that moves to another thread is credited with that much. */
enum { UNREPORTED_BYTES = 100000 };

/* Z3 fills less than this in a second of work. The process's clock hears late of a thread on another core,
 * and without this bound a short check could be charged with that thread's whole context. */
static const double MOST_BYTES_PER_SECOND = 4e9;

static double seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The counter is read inside the clocks' interval, which so covers all who have changed it. */
void meter_start(meter *meter) {
    clockid_t last = meter->thread_clock;
    pthread_getcpuclockid(pthread_self(), &meter->thread_clock);
    meter->thread_seconds = seconds_on(meter->thread_clock);
    meter->process_seconds = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    meter->allocated =
        (int64_t)Z3_get_estimated_alloc_size() + (meter->thread_clock == last ? 0 : UNREPORTED_BYTES);
}

int64_t meter_read(const meter *started) {
    int64_t growth = (int64_t)Z3_get_estimated_alloc_size() - started->allocated;
    if (growth <= 0)
        return growth;
    double all = seconds_on(CLOCK_PROCESS_CPUTIME_ID) - started->process_seconds;
    double own = seconds_on(started->thread_clock) - started->thread_seconds;
    return (int64_t)fmin((double)growth * (own < all ? own / all : 1), own * MOST_BYTES_PER_SECOND);
}
