/* Extending one solution by one template. */
#ifndef DLC_RUNTIME_TASKS_MATCHING_EXTEND_H
#define DLC_RUNTIME_TASKS_MATCHING_EXTEND_H

#include "runtime/tasks/matching/match.h"

typedef struct {
    entailed_facts *facts;
    const conjunctive_query *query;
    expr_id template;
    expr_id *row;   /* is as it was when `extend` returns */
    solutions *out; /* or NULL to count only */
    uint64_t count;
} extension;

void extend(extension *job);

/* The variable that a leaf is, if it is one and has no value; and the first such in an expression. */
const template_variable *unbound_leaf(const extension *job, expr_id leaf);
const template_variable *unbound_within(const extension *job, expr_id subject);

/* An expression with the entities for its variables; 0 if a value does not fit its place. */
expr_id instantiate(const extension *job, expr_id subject);

/* The term of a leaf of a triple, or 0 if it is unbound. */
expr_id term_at(const extension *job, expr_id leaf);

#endif
