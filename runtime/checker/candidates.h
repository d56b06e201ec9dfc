/* Where in a model a concept can hold at all. An axiom is tested only there, so a model with a member of
 * every class does not cost the product of its elements and the axioms. */
#ifndef DLC_RUNTIME_CHECKER_CANDIDATES_H
#define DLC_RUNTIME_CHECKER_CANDIDATES_H

#include "compiler/base/graph.h"
#include "runtime/checker/truth.h"

typedef struct {
    evaluator *in;
    multimap elements; /* class, or (1, direction) -> the elements that list it, or have such a link */
} candidate_index;

candidate_index index_candidates(evaluator *in);

/* Some elements outside which the concept is plainly false, or with `holds` false, plainly true. They have no
 * repeats. False if there are no such. */
bool find_candidates(const candidate_index *index, expr_id concept, bool holds, id_span *elements);

#endif
