/* The lexical forms of xsd:dateTime, in the proleptic Gregorian calendar with a year 0. */
#ifndef DLC_COMPILER_VALUES_LITERALS_TIME_H
#define DLC_COMPILER_VALUES_LITERALS_TIME_H

#include "compiler/base/number.h"

typedef struct {
    number seconds; /* since year 0 began: in UTC if it is `zoned`, and else on the local clock */
    bool zoned;
    int offset; /* in minutes east of UTC */
} moment;

/* False if it is malformed. */
bool read_time(arena *scratch, const char *lexical, moment *time);
const char *time_string(arena *scratch, moment time);

#endif
