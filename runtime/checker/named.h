/* What a model says of the individuals that rules range over. An element with several names goes by one. */
#ifndef DLC_RUNTIME_CHECKER_NAMED_H
#define DLC_RUNTIME_CHECKER_NAMED_H

#include "compiler/base/graph.h"
#include "runtime/checker/truth.h"

typedef struct {
    evaluator *in;
    ids elements;
    expr_id *name_at; /* by element, or 0 */
    map aliases;      /* individual -> the name of its element */
    map known;        /* predicate -> index in `extensions`, from 1 */
    VEC(id_span) extensions;
    multimap predecessors; /* element -> pairs of a neighbour and the link from it; made on first use */
    map matched;           /* the blocks in matchings, whose edges are left open; made with it */
} named_part;

/* An individual that the model lacks is left out. */
named_part *named_part_new(evaluator *in, id_span individuals);

/* Pairs of a subject and its filler or canonical literal; of a concept, each member and 0. */
id_span named_extension(named_part *part, expr_id predicate, bool is_role);

#endif
