#include "backends/meter.h"

#include <pthread.h>

/* A thread reports to Z3's counter in steps of this size. What it has freed since its last report is lost if
 * it ends, so a session that moves to another thread is credited with that much. */
enum { UNREPORTED_BYTES = 100000 };

static double seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void meter_start(meter *meter, uint64_t allocated) {
    clockid_t last = meter->thread_clock;
    pthread_getcpuclockid(pthread_self(), &meter->thread_clock);
    meter->allocated = (int64_t)allocated + (meter->thread_clock == last ? 0 : UNREPORTED_BYTES);
    meter->thread_seconds = seconds_on(meter->thread_clock);
    meter->process_seconds = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

int64_t meter_read(const meter *started, uint64_t allocated) {
    int64_t growth = (int64_t)allocated - started->allocated;
    if (growth <= 0)
        return growth;
    double all = seconds_on(CLOCK_PROCESS_CPUTIME_ID) - started->process_seconds;
    double own = seconds_on(started->thread_clock) - started->thread_seconds;
    return own < all ? (int64_t)((double)growth * own / all) : growth;
}
