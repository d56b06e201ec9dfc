#include "runtime/reasoner/snapshot.h"

#include "compiler/syntax/sum.h"
#include "runtime/checker/degrees.h"

struct snapshot {
    evaluator *in;
};

snapshot *snapshot_new(reasoner *reasoner, place where, arena *arena) {
    reasoner_require_model(reasoner);
    snapshot *taken = NEW(arena, snapshot);
    taken->in = evaluator_new(arena, reasoner_kb(reasoner), reasoner_axioms(reasoner),
                              reasoner_model(reasoner, arena));
    taken->in->where = where;
    return taken;
}

bool snapshot_allows(snapshot *snapshot, expr_id individual, expr_id concept) {
    uint32_t element = map_get(&snapshot->in->element_of, individual);
    if (!element || snapshot->in->model->matchings.count) /* it may depend on the wiring */
        return true;
    concept_prepare(snapshot->in, concept);
    return concept_holds(snapshot->in, concept, element - 1);
}

number snapshot_degree(snapshot *snapshot, expr_id individual, expr_id degree) {
    evaluator *in = snapshot->in;
    exprs *table = &in->kb->exprs;
    uint32_t element = map_get(&in->element_of, individual);
    if (!element || in->model->matchings.count)
        return number_of(1);
    concept_prepare(in, compare_with(table, degree, EXPR_AT_LEAST, number_of(1)));
    return expr_number(table, column_at(in->now.tree, column_find(in, degree), element - 1));
}
