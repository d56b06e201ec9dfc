/* What the files of this folder share.
 *
 * Invariant: a constraint that the present values violate is among the `suspects`. */
#ifndef DLC_RUNTIME_GROUND_STATE_H
#define DLC_RUNTIME_GROUND_STATE_H

#include "runtime/ground/ground.h"

enum { OWN_SOLVERS = 8 };

typedef uint32_t row_id; /* from 1 */

/* A constraint in normal form: the premises are a set, and the sum has each unknown once, without a sign. A
 * clause has no terms, the constant -1, and is not strict. */
typedef struct {
    id_span premises;
    summands sum;
    number constant;
    bool strict, suspect, dropped;
    literal weakest; /* the premise to give up first, or 0 */
} row;

typedef struct {
    ids unknowns, rows;
    solver *solver; /* its own, which has the first so many of each: */
    uint32_t declared, asserted;
    ids violated; /* rows, during a solution */
    bool has_sums;
} cluster;

typedef enum { UNWANTED, WISHED, ASSUMED_TRUE } urgency;

typedef struct {
    uint8_t sort, urgency;
    bool temporary, counted;
    uint32_t owners[2];
    literal fixed, wanted, preferred; /* the unknown with a sign, or 0 */
    uint32_t flipped;                 /* the last solution in which propagation set it */
    formula truth, amount;            /* as a Boolean, and as a number; made on demand */
    number value;                     /* unless it is a Boolean, whose value is in the store */
    cluster *cluster;
    ids rows;
} unknown_state;

struct ground {
    arena *arena;
    arena *scratch; /* cleared before each solution */
    store *store;
    formulas *formulas;
    backend *backend;
    bool simplify, inconsistent;

    VEC(unknown_state) unknowns;
    VEC(row) rows;
    pool forms; /* numbers the rows */
    ids suspects;
    ids units;        /* literals that hold in every solution, and are not yet fixed */
    ids wanted;       /* assumptions and wishes, */
    uint32_t imposed; /* of which so many have been given their value */
    bool opposed;     /* two assumptions contradict each other */
    ids temporaries;
    ids changed;
    uint32_t solutions;

    pool definitions;
    ids defined; /* by definition */

    solver *shared;
    cluster *owners[OWN_SOLVERS]; /* each newcomer takes the place of the oldest */
    uint32_t newcomers;
};

static inline uint32_t unknown_index(const ground *ground, literal subject) {
    return term_of(&ground->store->theory.terms, subject).first;
}

static inline unknown_state *state_of(const ground *ground, literal subject) {
    return &ground->unknowns.items[unknown_index(ground, subject)];
}

static inline row *row_at(const ground *ground, row_id id) {
    return &ground->rows.items[id - 1];
}

static inline void suspect_row(ground *ground, row_id id) {
    if (!row_at(ground, id)->suspect)
        vec_push(ground->arena, &ground->suspects, id);
    row_at(ground, id)->suspect = true;
}

/* rows.c */

/* False if no solution can violate it. The result lives in the arena. */
bool normal_row(const ground *ground, constraint given, arena *arena, row *result);
bool row_is_violated(const ground *ground, const row *subject);
row clause_as_sum(const ground *ground, const row *clause, arena *arena);
uint32_t number_id(const ground *ground, number value);

/* clusters.c */

cluster *cluster_of(ground *ground, literal subject);
void enter_row(ground *ground, row_id id);
void count_unknown(ground *ground, literal subject);
void drop_solver(cluster *owner);

/* encode.c: an unknown that is counted is a number to Z3, and so is each twin that stands for several. */

formula amount_formula(ground *ground, literal subject);
formula row_formula(ground *ground, const row *subject);
void declare_unknown(ground *ground, solver *solver, literal subject, number copies);

/* Checks under what is wanted of the cluster. A conflict costs wishes, then preferences. */
bool check_cluster(ground *ground, const cluster *asked, solver *solver);

/* solve.c */

void assign_truth(ground *ground, literal made_true);
void read_unknown(ground *ground, solver *solver, literal subject);
solver *open_shared_solver(ground *ground); /* the caller pops it */

/* local.c */

bool solve_locally(ground *ground, const cluster *asked);

/* symmetry.c */

typedef enum { SOLVED, REFUTED, NOT_REDUCED } reduction;
reduction solve_by_symmetry(ground *ground, const cluster *asked);

#endif
