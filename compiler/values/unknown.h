/* Unknown datatypes and literals in a search, and in a model.
 *
 * The search asks of each data filler alone whether some meaning of the unknowns gives it a value. So what it
 * refutes is refuted whatever they mean. But two fillers may need meanings that exclude each other, as
 *
 *     p value 1 and p only D and q value 1 and q only not D
 *
 * does. That takes a value that cannot be swapped for a fresh one: one from a finite range, or an unknown
 * literal's. The map notes what is demanded of such values. While no two demands conflict, every model of the
 * search is a real one; after that, a model counts only once it has been checked under a *reading*, which
 * gives each unknown one meaning. */
#ifndef DLC_COMPILER_VALUES_UNKNOWN_H
#define DLC_COMPILER_VALUES_UNKNOWN_H

#include "compiler/values/datatypes.h"

/* Notes that some filler takes its value from this set, which need not outlive the call. */
void note_demand(datatypes *map, const value_set *set);

/* An unknown on which demands may conflict, or 0. The map may be NULL. */
expr_id contested_unknown(const datatypes *map);

/* A datatype with a data range, or a literal with a literal. */
typedef struct {
    expr_id unknown, meaning;
} reading;

typedef VEC(reading) readings;

/* The readings that suit the samples taken since `forget_samples`, if there are any that do. The map may be
 * NULL. */
void forget_samples(datatypes *map);
readings readings_of_samples(datatypes *map, arena *arena);

/* Gives the unknowns of a new map their meanings. Those without a reading get values of their own. */
void settle_unknowns(datatypes *map, readings given);

#endif
