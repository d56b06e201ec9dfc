/* The fillers of a role in a model, found from one element outwards.
 *
 * A role that includes chains is an automaton, which runs over the unravelling of the model. A walk that goes
 * down into a proxy is at some of its instances only, and can come up only where it went down. A walk that
 * comes to a proxy against its edge to a unique element is at all its instances, and can go up to any parent.
 * So going down is a call, and coming up its return, as in Reps, Horwitz and Sagiv, "Precise interprocedural
 * dataflow analysis via graph reachability". */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_GRAPH_H
#define DLC_RUNTIME_TASKS_LISTINGS_GRAPH_H

#include "runtime/checker/links.h"
#include "runtime/checker/model.h"

typedef struct model_graph model_graph;

#define NO_ELEMENT UINT32_MAX

/* `inclusions` are the axioms that give the roles more pairs than the model lists. */
model_graph *graph_of_model(arena *arena, exprs *table, axiom_span inclusions, const model *model);

const model *graph_model(const model_graph *graph);

/* NO_ELEMENT if the model does not have the individual. */
uint32_t graph_element(const model_graph *graph, expr_id individual);

/* The elements that have an instance among the fillers of a unique element, for a role or an inverse. The
 * span lasts until the next call, and may have repeats. */
id_span graph_fillers(model_graph *graph, uint32_t element, expr_id role);

/* The same for the literals of a data role. */
id_span graph_literals(model_graph *graph, uint32_t element, expr_id role);

#endif
