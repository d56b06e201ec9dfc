/* Individuals ranked by their degree in a concept: Fernández Gil's relaxed instance queries. */
#ifndef DLC_RUNTIME_TASKS_DEGREE_H
#define DLC_RUNTIME_TASKS_DEGREE_H

#include "runtime/reasoner/reasoner.h"

typedef struct {
    expr_id concept;
    expr_id measure;    /* the TEXT that names a declared measure, or 0 */
    expr_id individual; /* or 0 for all named individuals */
    bool has_floor;
    number floor;    /* keep only degrees strictly above this */
    bool with_lacks; /* fill in `lacks` */
    place where;
} degree_question;

typedef struct {
    expr_id individual;
    number degree;
    ids lacks; /* the conjuncts of the unfolded, reduced concept that it is not known to meet in full */
} graded_individual;

/* Highest degree first, and then in bytewise order of the IRIs. */
typedef VEC(graded_individual) ranking;

/* The least degree over all models. Fails with STATUS_INCONSISTENT if there is no model. */
ranking guaranteed_degrees(reasoner *reasoner, degree_question question, arena *arena);

/* The degree when the asserted class names and role edges are the whole world. It uses no solver, and its
 * time is linear in the assertions. */
ranking closed_degrees(kb *kb, axiom_span axioms, degree_question question, arena *arena);

#endif
