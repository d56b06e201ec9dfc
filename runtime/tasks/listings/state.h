/* What the listings of one reasoner share. Each part is made on first use. */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_STATE_H
#define DLC_RUNTIME_TASKS_LISTINGS_STATE_H

#include "compiler/base/graph.h"
#include "compiler/values/datatypes.h"
#include "runtime/tasks/listings/graph.h"
#include "runtime/tasks/listings/listings.h"
#include "runtime/tasks/listings/probe.h"

struct listings {
    arena *arena;
    reasoner *reasoner;
    kb *kb;
    exprs *table;

    bool consistent;
    axiom_list inclusions; /* between roles */
    link_table *told_roles;
    reasoner *terminology;
    uint8_t nominals; /* 1 + `has_nominals` */
    probe *whole_probe, *terminology_probe;
    expr_id mark, stranger; /* a class and an anonymous individual that no axiom mentions */

    const taxonomy *properties[2][2]; /* by whether they are data properties, and have inverses */
    map characteristics;              /* property and kind -> 1 + whether it holds */
    uint32_t asked_disjoint;          /* how often a class's disjoint classes were wanted */
    bool has_disjoint;
    multimap disjoint; /* class -> the most general of them; each is the first of its group */
    multimap types;    /* `{a}` -> one of each group of a's most specific classes; for all or for none */

    model_graph *told;     /* of the assertions alone, so all its pairs are entailed */
    model_graph *possible; /* of one model, so it has all the pairs that are entailed */
    datatypes *datatypes;
    const taxonomy *individuals;
    const struct trait_table *traits;
};

/* Every listing starts here. Fails with STATUS_INCONSISTENT if there is no model. */
void listings_prepare(listings *lists);

/* A reasoner with the same answers about classes and roles, and if possible with smaller models. */
reasoner *terminology_reasoner(listings *lists);

/* Whether its axioms have a concept that names an individual. */
bool has_nominals(listings *lists);

/* For `reasoner` and for that one. */
probe *whole_probe(listings *lists);
probe *terminology_probe(listings *lists);

/* The graph of the model behind the last answer of a reasoner. */
model_graph *graph_of_answer(listings *lists, reasoner *reasoner, arena *arena);

static inline expr_id but_not(exprs *table, expr_id concept, expr_id excluded) {
    return EXPR(table, EXPR_AND, concept, EXPR(table, EXPR_NOT, excluded));
}

#endif
