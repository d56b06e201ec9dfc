/* Durations: their lexical forms, their positions and their order.
 *
 * A duration is at `months + seconds / (1 + |seconds|)`. So whole months are at the integers, and the
 * durations with the same months fill the gap up to the next integer away from 0. */
#ifndef DLC_COMPILER_VALUES_LITERALS_DURATION_H
#define DLC_COMPILER_VALUES_LITERALS_DURATION_H

#include "compiler/base/number.h"

/* The two never have opposite signs. */
typedef struct {
    number months, seconds;
} duration;

bool read_duration(arena *scratch, const char *lexical, duration *length); /* false if it is malformed */
const char *duration_string(arena *scratch, duration length);

number duration_position(arena *scratch, duration length);
duration duration_at(arena *scratch, number position);

/* XML Schema compares durations by adding them to four dates. These are the least and the most seconds that,
 * with `months`, are as long as `length` from one of those dates. */
void seconds_to_match(arena *scratch, number months, duration length, number *least, number *most);

/* False if the four dates disagree. Otherwise `order` has the sign of `left - right`. */
bool compare_durations(arena *scratch, duration left, duration right, int *order);

#endif
