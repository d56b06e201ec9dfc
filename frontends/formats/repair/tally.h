/* Warnings about a file, summed up by kind: a habit that is repeated a thousand times earns one line. */
#ifndef DLC_FRONTENDS_FORMATS_REPAIR_TALLY_H
#define DLC_FRONTENDS_FORMATS_REPAIR_TALLY_H

#include "compiler/base/vec.h"

/* Start one as `tally warnings = {.arena = arena}`. */
typedef struct {
    arena *arena;
    bool strict; /* nothing is repaired */
    VEC(struct warning_kind) kinds;
} tally;

/* Warnings are of one kind if these strings are equal. `kind` has to last as long as the tally. */
void tally_add(tally *all, const char *kind, place where, const char *message);

/* Notes a fault whose meaning is evident. The format says what is wrong and is the warning's kind; `reading`
 * says what is made of it. A strict tally fails instead. */
void tally_repair(tally *all, place where, const char *reading, const char *format, ...) PRINTF_LIKE(4);

/* Gives the warnings, and empties the tally. A kind with more than a few is told by its first and its count.
 */
void tally_report(tally *all);

#endif
