/* The truth of concepts at the states of a model.
 *
 * A concept is first prepared: from its innermost parts outwards, the states are split until each part has
 * one value at all the instances of a state. After that it is evaluated on demand, and only where it is asked
 * for. Restrictions of every kind rest on the term COUNT(role, filler). */
#ifndef DLC_RUNTIME_CHECKER_TRUTH_H
#define DLC_RUNTIME_CHECKER_TRUTH_H

#include "compiler/values/datatypes.h"
#include "runtime/checker/shapes.h"
#include "runtime/checker/states.h"

/* All that depends on the present states. It can be dropped and made again. */
typedef struct {
    unravelling *tree;
    map prepared; /* expression -> how deep its evaluation recurses, from 1 */
    map known;    /* concept and state -> 1 + truth, or 2 + the `infinite_count` that leaves it without one */
    map column_of; /* expression, or (1 + measure, shape) -> 1 + index in `columns` */
    VEC(id_span) columns;
} valuation;

typedef struct {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    const model *model;
    link_table *links;
    datatypes *datatypes; /* made on first use, like `shapes` */
    shape_table *shapes;
    map range_of;    /* defined datatype -> data range */
    map in_range;    /* value and data range -> 1 + truth */
    map element_of;  /* individual -> 1 + element */
    map definitions; /* class -> concept */
    map listed;      /* class and element -> 1 */

    place where;             /* of what is being evaluated */
    uint32_t infinite_count; /* 1 + an element where arithmetic met infinitely many fillers, or 0 */
    uint32_t first_states;   /* how many there are before any concept is prepared */
    valuation now;
} evaluator;

evaluator *evaluator_new(arena *arena, kb *kb, axiom_span axioms, const model *model);

/* The same, with the links of earlier evaluators of these axioms, which must no longer be used. */
evaluator *evaluator_over(arena *arena, kb *kb, axiom_span axioms, const model *model, link_table *links);

/* Starts again from the first states, if splitting has multiplied them or much has been remembered. */
void evaluator_tidy(evaluator *in);

void concept_prepare(evaluator *in, expr_id concept);
bool concept_holds(evaluator *in, expr_id prepared_concept, uint32_t state);

/* What follows is shared by the parts of the evaluator. */

id_span column_find(const evaluator *in, uint64_t key); /* empty if there is none */
void column_keep(evaluator *in, uint64_t key, id_span column);
ids column_new(evaluator *in);

/* Makes the parents of each state agree on a column, if the simple role can lead to them. */
void split_by_parents(evaluator *in, expr_id role, id_span column);

/* Reads a column of `walk_to_goal`. */
bool reaches_goal(evaluator *in, id_span column, uint32_t state);

_Noreturn void cannot_evaluate(evaluator *in, const char *what);
_Noreturn void depends_on_wiring(evaluator *in);

#endif
