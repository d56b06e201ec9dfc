/* Conjunctive queries: the ways to bind some variables to terms so that each of some axioms is entailed.
 *
 *     Type(?x, Student), Related(advisor, ?x, ?y), SubClass(?c, advisor some Thing)
 *
 * These *templates* are axioms with EXPR_VARIABLE leaves. Two kinds are special. The three parts of an
 * AXIOM_RELATED are terms, so that it stands for a triple with any predicate. An AXIOM_DECLARATION holds of
 * the entities that the axioms have.
 *
 * The templates are matched one after another, each against all the solutions so far. The next is always the
 * one that adds the fewest to a sample of them. */
#ifndef DLC_RUNTIME_TASKS_MATCHING_MATCH_H
#define DLC_RUNTIME_TASKS_MATCHING_MATCH_H

#include "runtime/tasks/matching/facts.h"
#include "runtime/tasks/matching/solutions.h"

/* A variable has a leaf for each of the ways in which it is used. */
typedef struct {
    expr_id leaf;
    uint32_t column;
    term_kinds kinds; /* in a predicate, AS_OTHER_IRI allows rdf:type */
    bool simple;      /* it is a property that OWL 2 DL needs to be simple there */
} template_variable;

typedef struct {
    axiom_list templates;
    VEC(template_variable) variables;
} conjunctive_query;

/* All the ways to extend each of the given solutions, which are used up. The axioms must be consistent. */
solutions match_templates(entailed_facts *facts, const conjunctive_query *query, solutions given);

/* The logical axiom that a template is under a solution, or 0 if it is none that could be asked. */
expr_id instance_of_template(entailed_facts *facts, const conjunctive_query *query, expr_id template,
                             expr_id *solution);

#endif
