/* The engine: some axioms in normal form, with the driver and the world that decide questions about them.
 * The axioms and the questions must have passed the fragment check. */
#ifndef DLC_RUNTIME_REASONER_ENGINE_H
#define DLC_RUNTIME_REASONER_ENGINE_H

#include "runtime/abox/world.h"

typedef struct {
    arena *owner, *arena;
    reasoner_options options;
    theory *theory;
    driver *driver;
    world *world;
    reasoner_counters earlier; /* of the drivers that it has replaced */
    map defined_by_sign;       /* sign -> index in `defined`, from 1 */
    VEC(ids) defined;
} engine;

engine *engine_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options);

bool engine_satisfiable(engine *engine, expr_id concept, place where);
void engine_add_counts(const engine *engine, reasoner_counters *total);

/* See `reasoner_classes` and `reasoner_inherit`. */
void engine_classes(engine *engine, arena *arena, ids *certain, ids *possible);
void engine_inherit(engine *fresh, const engine *older);

#endif
