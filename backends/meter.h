/* How much memory one call to Z3 takes.
 *
 * Z3 keeps one counter for the whole process. It includes every other session, and it drifts whenever a
 * thread ends. So only its change during the call is used. If other threads work meanwhile, part of that
 * change may be theirs, and the call is charged in proportion to its share of the processor time. */
#ifndef DLC_BACKENDS_METER_H
#define DLC_BACKENDS_METER_H

#include <stdint.h>
#include <time.h>

typedef struct {
    int64_t allocated;
    clockid_t thread_clock;
    double thread_seconds, process_seconds;
} meter;

/* On the thread that makes the call, just before it. The meter is zeroed, or is that of the last call. */
void meter_start(meter *meter);

/* The bytes that the call has taken so far; negative if it has freed more. Any thread may ask. */
int64_t meter_read(const meter *started);

#endif
