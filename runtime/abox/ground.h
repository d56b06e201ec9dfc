/* The ground problem: Boolean variables that stand for statements about named individuals, and formulas over
 * them that every model satisfies. The present values are in the store, where labels read them.
 *
 * Variables that no formula connects are in different clusters, and Z3 is asked only about a cluster that has
 * a violated formula. */
#ifndef DLC_RUNTIME_ABOX_GROUND_H
#define DLC_RUNTIME_ABOX_GROUND_H

#include "runtime/tableau/driver.h"

enum { OWN_SOLVERS = 8 };

typedef struct {
    arena *arena;
    driver *driver;
    VEC(struct cluster *) cluster_of; /* by variable */
    VEC(struct cluster *) violated;
    ids assumed; /* what the present question takes as given */
    ids wished;  /* what is taken as given unless that fails */
    ids hoped;   /* the same, for the present question only */
    solver *shared;
    struct cluster *owners[OWN_SOLVERS]; /* each newcomer takes the place of the oldest */
    uint32_t newcomers;
} ground;

/* A new WORLD literal, which is false for now and which Z3 tends to leave so. */
literal ground_variable(ground *ground);

static inline uint32_t variable_index(const ground *ground, literal statement) {
    return term_of(&driver_theory(ground->driver)->terms, statement).first;
}

static inline bool ground_holds(const ground *ground, literal statement) {
    return positive(statement) == LITERAL_TRUE ? statement == LITERAL_TRUE
                                               : statement_holds(driver_store(ground->driver), statement);
}

/* Adds a formula over these literals, which the present values violate. */
void ground_require(ground *ground, formula fact, id_span literals);

/* Adds that these literals, which are all true now, cannot all be. */
void ground_refute(ground *ground, id_span literals);

/* Adds that the premises, which are true now, imply a literal that no formula has yet. That makes it true,
 * with no choice for Z3. */
void ground_propagate(ground *ground, id_span premises, literal conclusion);

/* As `ground_refute`, for the present question only, which `ground_retire` ends; and one literal that it
 * takes as given.
 */
void ground_suppose_not(ground *ground, id_span literals);
void ground_assume(ground *ground, literal statement);
void ground_retire(ground *ground);

/* Finds values that satisfy all formulas, and appends the variables that changed. If there are none, appends
 * to `core` the assumptions to blame. */
bool ground_solve(ground *ground, arena *arena, ids *changed, ids *core);

#endif
