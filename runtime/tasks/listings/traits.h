/* What tells individuals apart at a glance. A trait has one value for each element, so two individuals with
 * different values of it are different. The traits are:
 *
 *     Different(a, b, c)                       which of them it is
 *     Disjoint(A, B, C), A SubClassOf not B    which of them it is in
 *     born Functional                          its asserted literal
 *     maker Functional, Different(a, b, c)     which of them is its asserted filler */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_TRAITS_H
#define DLC_RUNTIME_TASKS_LISTINGS_TRAITS_H

#include "runtime/tasks/listings/state.h"

typedef struct {
    uint32_t trait; /* from 1 */
    expr_id value;
} trait_value;

typedef VEC(trait_value) trait_values;

typedef struct trait_table {
    uint32_t limit;   /* above every trait */
    trait_values *of; /* by group of `individual_groups` */
} trait_table;

const trait_table *individual_traits(listings *lists);

#endif
