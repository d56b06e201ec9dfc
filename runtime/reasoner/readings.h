/* Models in which the unknown datatypes and literals have a meaning: see compiler/values/unknown.h. */
#ifndef DLC_RUNTIME_REASONER_READINGS_H
#define DLC_RUNTIME_REASONER_READINGS_H

#include "runtime/reasoner/engine.h"

/* The model behind the engine's last answer, which was that `concept` is satisfiable. */
model *engine_model(engine *engine, expr_id concept, arena *arena);

/* Like `engine_satisfiable`, but fails with STATUS_LIMIT if the model that was found has no reading. */
bool engine_decide(engine *engine, expr_id concept, place where);

#endif
