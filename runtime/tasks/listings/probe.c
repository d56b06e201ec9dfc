#include "runtime/tasks/listings/probe.h"

/* A new reasoner has to settle all the individuals again. So it waits for some rounds over them, more with
 * more axioms, and until the questions have taken a few times as long as making the last one did. */
enum { LEAST_ROUNDS = 32, AXIOMS_FOR_A_ROUND = 64, PATIENCE = 3 };

struct probe {
    arena *arena;
    reasoner *origin, *present;
    arena *own; /* holds `present`, unless that is the origin */
    uint64_t rounds;
    double patience; /* in seconds */
};

probe *probe_new(arena *arena, reasoner *origin) {
    probe *made = NEW(arena, probe);
    *made = (probe){arena, origin, .present = origin};
    return made;
}

reasoner_counters probe_count(const probe *probe) {
    return reasoner_count(probe->origin);
}

static void renew(probe *probe) {
    reasoner *origin = probe->origin;
    double start = seconds_now();
    arena *own = arena_child(probe->arena);
    reasoner *fresh =
        reasoner_new(own, reasoner_kb(origin), reasoner_axioms(origin), reasoner_settings(origin));
    const struct theory *shared = reasoner_share(origin);
    if (shared)
        reasoner_adopt(fresh, shared);
    reasoner_inherit(fresh, probe->present, &(map){0});
    reasoner_require_model(fresh);
    reasoner_add_counts(origin, reasoner_count(fresh));
    arena_free(probe->own);
    *probe = (struct probe){probe->arena, origin, fresh, own, .patience = PATIENCE * (seconds_now() - start)};
}

bool probe_satisfiable(probe *probe, expr_id concept, place where) {
    if (probe->patience <= 0 &&
        probe->rounds > LEAST_ROUNDS + reasoner_axioms(probe->origin).count / AXIOMS_FOR_A_ROUND)
        renew(probe);
    reasoner_counters before = reasoner_count(probe->present);
    double start = seconds_now();
    bool satisfiable = reasoner_satisfiable(probe->present, concept, where);
    probe->patience -= seconds_now() - start;
    reasoner_counters spent = reasoner_count(probe->present);
#define X(name, meaning) spent.name -= before.name;
    REASONER_COUNTERS(X)
#undef X
    probe->rounds += spent.rounds;
    if (probe->own)
        reasoner_add_counts(probe->origin, spent);
    return satisfiable;
}

bool probe_admits(probe *probe, id_span more, place where) {
    arena *arena = arena_child(probe->arena);
    axiom_span stated = reasoner_axioms(probe->origin);
    axiom_list all = {0};
    vec_each (next, stated)
        if (kind_is_logical_axiom(expr_kind_of(&reasoner_kb(probe->origin)->exprs, next->body)))
            vec_push(arena, &all, *next);
    vec_each (body, more)
        vec_push(arena, &all, (axiom){.body = *body, .where = where});
    reasoner *extended =
        reasoner_new(arena, reasoner_kb(probe->origin), AXIOMS(all), reasoner_settings(probe->origin));
    bool admitted = reasoner_satisfiable(extended, THING, where);
    reasoner_add_counts(probe->origin, reasoner_count(extended));
    arena_free(arena);
    return admitted;
}
