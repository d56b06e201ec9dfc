/* What keeps an individual out of a concept, and by how much. With
 *
 *     Graduate EquivalentTo Student and sum(credits, passed) >= 120
 *
 * a student who has 90 credits and could reach 114 has one unmet condition, which is impossible, by a gap
 * of 6. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_SHORTFALL_H
#define DLC_RUNTIME_TASKS_EXPLAIN_SHORTFALL_H

#include "runtime/tasks/bounds.h"

typedef struct {
    expr_id condition;
    bool possible; /* it holds in some model */

    /* If it compares numbers: the sum, and its range at the individual. */
    expr_id sum;
    sum_bounds range;

    /* What the sum lacks, or if negative has too much: at best if the condition is impossible, and at worst
     * if it is possible. It is 0 where no number tells that. */
    number gap;
} unmet_condition;

typedef VEC(unmet_condition) unmet_conditions;

/* The conjuncts of the concept, with definitions unfolded, that do not hold at the individual in every model.
 */
unmet_conditions find_shortfall(reasoner *reasoner, expr_id individual, expr_id concept, place where,
                                arena *arena);

#endif
