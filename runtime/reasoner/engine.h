/* The engine: some axioms in normal form, with the driver and the ABox that decide questions about them.
 * The axioms and the questions must have passed the fragment check. */
#ifndef DLC_RUNTIME_REASONER_ENGINE_H
#define DLC_RUNTIME_REASONER_ENGINE_H

#include "runtime/abox/abox.h"
#include "runtime/tableau/descent.h"

typedef struct {
    arena *owner;
    arena *compiled; /* holds the frozen theory, unless another engine's does or other engines share it */
    arena *lent;     /* holds the theory that other engines share, if this one made it */
    arena *arena;    /* holds the search */
    reasoner_options options;
    store *store;
    theory *theory; /* the store's */
    driver *driver;
    abox *abox;
    reasoner_counters earlier; /* of the drivers that it has replaced */
    map defined_by_sign;       /* sign -> index in `defined`, from 1 */
    VEC(ids) defined;
    struct descent *descent;
} engine;

engine *engine_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options);

/* The frozen theory, which from now on lasts as long as the arena that the engine was made in; and an engine
 * over it for another thread, whose `kb` is a later fork. */
const theory *engine_share(engine *engine);
void engine_take_back(engine *engine); /* once no other engine has it */
engine *engine_over(arena *arena, kb *kb, const theory *frozen, reasoner_options options);

bool engine_satisfiable(engine *engine, expr_id concept, place where);
/* See `abox_instances`. */
membership_test engine_instances(engine *engine, expr_id concept, id_span individuals, place where,
                                 arena *arena);

void engine_add_counts(const engine *engine, reasoner_counters *total);

/* See `reasoner_classes`, `reasoner_descend` and `reasoner_inherit`. */
void engine_classes(engine *engine, arena *arena, ids *certain, ids *possible);
bool engine_descend(engine *engine, const descent_route *route, arena *lasting, expr_id class,
                    plain_classes *found);
void engine_inherit(engine *fresh, const engine *older, const map *except);

#endif
