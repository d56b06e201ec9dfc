#include "runtime/reasoner/readings.h"

#include "compiler/syntax/describe.h"
#include "runtime/checker/check.h"

model *engine_model(engine *engine, expr_id concept, arena *arena) {
    forget_samples(engine->theory->datatypes);
    model *found = abox_model(engine->abox, arena);
    found->concept = concept;
    found->readings = readings_of_samples(engine->theory->datatypes, arena);
    return found;
}

bool engine_decide(engine *engine, expr_id concept, place where) {
    if (!engine_satisfiable(engine, concept, where))
        return false;
    const theory *theory = engine->theory;
    expr_id contested = contested_unknown(theory->datatypes);
    if (!contested)
        return true;
    arena *scratch = arena_child(engine->arena);
    if (check_model(scratch, theory->kb, theory->axioms, engine_model(engine, concept, scratch)).reason)
        fail(kb_context(theory->kb), STATUS_LIMIT, where,
             "the answer may depend on what %s means, and no meaning was found that suits all its uses; "
             "define "
             "the datatype",
             describe(scratch, theory->kb, contested));
    arena_free(scratch);
    return true;
}
