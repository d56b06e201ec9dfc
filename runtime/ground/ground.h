/* The ground problem: unknowns that say something of named individuals, and linear constraints over them that
 * every model satisfies. With b and c for "a took that course", and u for its unnamed courses:
 *
 *     a is in `took min 2`   ->   b + c + u - 2 >= 0
 *
 * Each unknown is a GROUND literal and has a present value. In a sum, a Boolean literal is 1 or 0, and
 * LITERAL_TRUE carries the constant. A constraint without a sum is a clause.
 *
 * Values change only in `ground_solve`. Unknowns that no constraint connects are in different clusters, and
 * Z3 is asked only about a cluster that has a violated constraint. */
#ifndef DLC_RUNTIME_GROUND_GROUND_H
#define DLC_RUNTIME_GROUND_GROUND_H

#include "backends/solver.h"
#include "runtime/store/store.h"

typedef struct ground ground;

typedef enum { GROUND_BOOLEAN, GROUND_NATURAL, GROUND_INTEGER, GROUND_RATIONAL } ground_sort;

typedef struct unknown {
    ground_sort sort;
    uint32_t owners[2]; /* the individuals that it speaks of, from 1; a hint for finding symmetry */
    bool temporary;     /* `ground_forget` drops it, with its constraints */
    number value;       /* at first; a Boolean starts false, and Z3 tends to leave it so */
} unknown;

/* If all premises hold, the sum is at least 0, or above it. */
typedef struct {
    id_span premises;
    summands sum;
    bool strict;
    literal weakest; /* of a clause: the premise to give up first, such as the denial of a conclusion; or 0 */
} constraint;

ground *ground_new(arena *arena, store *store, formulas *table, backend *backend, bool simplify);

literal ground_unknown(ground *ground, unknown wanted);

/* Gives a Boolean that nothing has read yet another first value. */
void ground_set(ground *ground, literal made_true);

bool ground_holds(const ground *ground, literal statement);
number ground_value(const ground *ground, summands sum, arena *arena);

/* LITERAL_TRUE or LITERAL_FALSE if every solution agrees, as far as that is known; else the literal. */
literal ground_resolved(const ground *ground, literal statement);

bool ground_is_counted(const ground *ground, literal statement); /* it stands in a sum */
bool ground_is_free(const ground *ground, literal statement);    /* in no constraint, and not wanted */

/* Both return whether the present values violate the constraint. */
bool ground_require(ground *ground, constraint wanted);
bool ground_refute(ground *ground, id_span premises);

void ground_order(ground *ground, id_span premises, summand lesser, summand greater);
void ground_equate(ground *ground, id_span premises, summand first, summand second);

/* Until `ground_retire`, an assumption must hold, and a wish holds unless it is to blame for a conflict. A
 * preference lasts, and gives way for one solution at a time. */
void ground_assume(ground *ground, literal statement);
void ground_wish(ground *ground, literal statement);
void ground_prefer(ground *ground, literal statement);
void ground_retire(ground *ground);

void ground_forget(ground *ground);

bool ground_is_unsolved(const ground *ground);
bool ground_is_inconsistent(const ground *ground);

/* Finds values that satisfy all constraints and assumptions, or returns false. Either way, appends the
 * unknowns that have a new value or are newly resolved. */
bool ground_solve(ground *ground, arena *arena, ids *changed);

/* Unknowns that are defined by others. Each starts with the value that its definition has, and asking again
 * gives the same one. */
literal ground_and(ground *ground, id_span operands);
literal ground_at_least(ground *ground, summands sum, bool strict);  /* the sum is at least 0, or above */
summand ground_if(ground *ground, literal condition, summand value); /* the value, or else 0 */

/* The greatest, or for a negative sign the least, of the values whose conditions hold; 0 if none does. */
summand ground_extreme(ground *ground, int sign, id_span conditions, summands values);

static inline summand constant_term(number value) {
    return (summand){value, LITERAL_TRUE};
}

void add_scaled(arena *arena, summands *sum, number factor, summands more);

#endif
