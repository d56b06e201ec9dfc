/* Reading subsumers off a model. A class is in the label or it is false, except for one that unfolds lazily:
 * its definition is evaluated as far as the nodes show, and it stays possible unless that refutes it. */
#include "compiler/normal/absorb.h"
#include "compiler/values/unknown.h"
#include "runtime/reasoner/engine.h"

static void index_definitions(engine *engine) {
    vec_each (class, engine->theory->defined) {
        literal sign = sign_of(engine->theory, *class);
        if (!map_get(&engine->defined_by_sign, sign)) {
            vec_push(engine->arena, &engine->defined, (ids){0});
            map_put(engine->arena, &engine->defined_by_sign, sign, engine->defined.count);
        }
        vec_push(engine->arena, &engine->defined.items[map_get(&engine->defined_by_sign, sign) - 1], *class);
    }
}

static void add_possible(engine *engine, node *sure, arena *arena, ids *possible) {
    const terms *terms = &engine->theory->terms;
    node *witness = abox_witness(engine->abox);
    if (!engine->defined.count)
        index_definitions(engine);
    if (witness == sure && sure->certain == sure->label.count && !engine->defined.count)
        return;

    id_span literals = node_literals(witness, false);
    vec_each (next, literals) {
        if (is_positive(terms, *next, TERM_CLASS) && !node_entails(sure, *next))
            vec_push(arena, possible, term_of(terms, *next).first);
        uint32_t index = map_get(&engine->defined_by_sign, *next);
        if (index)
            vec_each (class, engine->defined.items[index - 1])
                if (!node_entails(sure, *class) && abox_witness_might_be(engine->abox, *class))
                    vec_push(arena, possible, term_of(terms, *class).first);
    }
    ids_sort(possible);
}

void engine_classes(engine *engine, arena *arena, ids *certain, ids *possible) {
    const terms *terms = &engine->theory->terms;
    node *sure = abox_sure_witness(engine->abox);
    for (uint32_t i = 0; i < sure->certain; i++) {
        literal next = sure->label.items[i];
        if (is_positive(terms, next, TERM_CLASS) || is_positive(terms, next, TERM_DEFINED))
            vec_push(arena, certain, term_of(terms, next).first);
    }
    ids_sort(certain);
    if (possible)
        add_possible(engine, sure, arena, possible);
}

/* A label with the sign of a lazy definition may be in that class without saying so. */
bool engine_descend(engine *engine, const descent_route *route, arena *lasting, expr_id class,
                    plain_classes *found) {
    if (engine->theory->terms.nominals.count || engine->store->record)
        return false;
    if (!engine->defined.count)
        index_definitions(engine);
    if (!engine->descent)
        engine->descent = descent_new(engine->arena, engine->driver, &engine->defined_by_sign);
    bool plain = descend_to(engine->descent, route, lasting, class, found) &&
                 !contested_unknown(engine->theory->datatypes);
    engine->store->counters.descents += plain;
    return plain;
}
