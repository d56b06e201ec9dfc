/* Dates and times: their lexical forms, and their positions.
 *
 * A dateTime is at its instant. Every other value has a position of its own, in which the zone is a digit:
 *
 *     a time       offset * DAY + the seconds on its clock
 *     a period     its index, and if it has a zone, that times ZONE_COUNT plus the zone's rank from the east
 *
 * A period is a day, a month or a year, counted from year 0. Those that recur are taken in the year 1972. */
#ifndef DLC_COMPILER_VALUES_LITERALS_TIME_H
#define DLC_COMPILER_VALUES_LITERALS_TIME_H

#include "compiler/values/literals/calendar.h"
#include "compiler/values/literals/value.h"

typedef struct {
    number seconds; /* to its start: in UTC if it is `zoned`, and else on the local clock */
    bool zoned;
    int offset; /* in minutes east of UTC */
} moment;

/* Each of these takes either space of a datatype. */
const char *time_datatype(uint32_t space);
bool read_time(arena *scratch, uint32_t space, const char *lexical, moment *time); /* false if malformed */
const char *time_string(arena *scratch, uint32_t space, moment time);
number time_position(arena *scratch, uint32_t space, moment time);

/* The value at a position. A zoned dateTime is taken in UTC. */
moment time_at(arena *scratch, uint32_t space, number position);

/* Between the indices of periods and the seconds on the local clock. */
number period_start(arena *scratch, uint32_t space, number index);
number period_around(arena *scratch, uint32_t space, number seconds);

/* The first position of a space and the one after its last; false if it has no ends. */
bool time_extent(arena *scratch, uint32_t space, number *first, number *end);

#endif
