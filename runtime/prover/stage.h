/* A stage is a scene in a solver. Each premise at each point has a selector, so a core says what to cite. */
#ifndef DLC_RUNTIME_PROVER_STAGE_H
#define DLC_RUNTIME_PROVER_STAGE_H

#include "compiler/base/graph.h"
#include "runtime/checker/proof/steps.h"
#include "runtime/prover/notebook.h"

typedef struct {
    line_id line;
    point_id at; /* 0 for an assertion */
    formula said;
} instance;

typedef VEC(instance) instances;

typedef struct {
    arena *arena;
    notebook *book;
    scene *scene;
    solver *solver;
    bool takes_all;    /* for `stage_check_sparingly`: no selector guards anything, and a conflict has every
                          instance */
    uint32_t asserted; /* of the scene's facts */
    uint32_t loaded;   /* of the attempt's premises */

    ids duties;                /* formulas that every label has to account for */
    ids selectors;             /* of all instances */
    map selector_of, selected; /* between formulas and their selectors */
    instances instances;
    map instance_of; /* selector -> index in `instances`, from 1 */

    multimap
        concepts; /* formula -> indexes in the scene's `values`, of the concepts that it or its negation is */
    map rests;    /* variable -> index in the scene's `rests`, from 1 */
    map equalities; /* likewise */
    uint32_t indexed_values;
    map admitted; /* the edges and equalities that some model could not do without */

    arena *model; /* lasts until the next check */
    map evaluated;
    VEC(number) amounts;
} stage;

stage *stage_new(arena *owner, notebook *book);

/* Returns what the line says there. */
formula stage_add(stage *stage, line_id line, point_id at);

/* Whether the formulas can hold beside all instances. */
bool stage_check(stage *stage, id_span assumed);

/* The same, but the model has few edges and equalities that nothing asks for. Those would each need names and
 * links, and so yet more edges and equalities. */
bool stage_check_sparingly(stage *stage, id_span assumed);

/* After an unsatisfiable check: few instances and assumptions that suffice. */
typedef struct {
    instances instances;
    ids assumed; /* a set */
} conflict;

conflict stage_conflict(stage *stage, arena *arena);

/* After a satisfiable one: values in its model, and the indexes of what the formulas stand for. */
bool stage_truth(stage *stage, formula condition);
number stage_amount(stage *stage, formula quantity);
void stage_index(stage *stage);

/* The parts of a key in one of the scene's maps. */
static inline expr_id key_subject(uint64_t key) {
    return (expr_id)(key >> 32U);
}

static inline point_id key_point(uint64_t key) {
    return (point_id)key;
}

#endif
