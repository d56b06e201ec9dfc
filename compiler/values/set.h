/* How a set of values is held. A value is a member when an odd number of these are true:
 *
 *     the set is `complemented`;   the part for the value's space has it;   it is among the `exceptions`.
 *
 * So a complement costs nothing, and an enumeration has no parts. There is no end to the opaque spaces, so a
 * complemented set is infinite. A result shares the memory of its operands.
 *
 * A set may also depend on *unknowns*: datatypes of which nothing is known, and literals whose value is not.
 * It is then a decision tree that asks, in the order of their ids, whether the value is in the datatype or
 * is the literal's. A fork's other fields hold the union of its leaves: the values that may be members. */
#ifndef DLC_COMPILER_VALUES_SET_H
#define DLC_COMPILER_VALUES_SET_H

#include "compiler/values/datatypes.h"
#include "compiler/values/literals/value.h"
#include "compiler/values/words/automaton.h"

typedef struct {
    uint32_t space;
    line positions;  /* in a space without words */
    automaton words; /* in a space with them */
} set_part;

struct value_set {
    arena *home; /* lends room to work in; set if there are parts */
    bool complemented;
    VEC(set_part) parts;                /* in order of their spaces */
    VEC(const data_value *) exceptions; /* in order of their literals */

    expr_id unknown;              /* of a fork, or else 0 */
    bool single;                  /* the unknown is a literal */
    const value_set *branches[2]; /* by the answer */
};

extern const value_set no_value, every_value;

/* The members of `set` that are in an unknown datatype, or are an unknown literal's value. */
const value_set *values_if(arena *arena, const value_set *set, expr_id unknown, bool single);

bool values_infinite(arena *arena, const value_set *set); /* of a leaf */

bool parts_have(const value_set *set, const data_value *value);
bool value_set_has(const value_set *set, const data_value *value);

/* Adds a part, for a space after those that the set has so far, unless it is plainly empty. */
void add_part(arena *arena, value_set *set, set_part part);

/* How many values an interval of a space without words holds; false if they are infinitely many. */
bool interval_size(arena *scratch, uint32_t space, interval run, number *size);

#endif
