/* The similarity of two concepts under Lehmann and Turhan's simi. */
#ifndef DLC_RUNTIME_TASKS_SIMILARITY_H
#define DLC_RUNTIME_TASKS_SIMILARITY_H

#include "compiler/syntax/kb.h"

typedef struct {
    expr_id first, second;
    expr_id measure; /* the TEXT that names a declared measure, or 0 */
    bool directed;   /* only how much of the first concept the second has */
    place where;
} similarity_question;

/* A number from 0 to 1. Both concepts are unfolded and reduced, as inside `degree(...)`. */
number concept_similarity(kb *kb, axiom_span axioms, similarity_question question, arena *arena);

#endif
