/* The stack of reasoners that follows the pushes and pops. */
#include "frontends/api/session.h"

#include "runtime/tasks/explain/trial.h"

static void free_engine(dlc_session *session, engine **link) {
    engine *gone = *link;
    *link = gone->below;
    add_counters(&session->spent, reasoner_count(gone->reasoner));
    arena_free(gone->arena);
}

void session_drop_engine(dlc_session *session) {
    free_engine(session, &session->engine);
}

typedef struct {
    dlc_session *session;
    arena *arena;
} construction;

/* The reasoner gets a copy of the list, which moves when it grows. */
static void build_engine(void *argument) {
    const construction *job = argument;
    dlc_session *session = job->session;
    kb *kb = session->document->kb;
    axiom_span axioms = {arena_copy(job->arena, kb->axioms.items, kb->axioms.count, sizeof(axiom)),
                         kb->axioms.count};
    engine *fresh = NEW(job->arena, engine);
    *fresh = (engine){.below = session->engine, .arena = job->arena, .axiom_count = axioms.count};
    fresh->reasoner = reasoner_new(job->arena, kb, axioms, session_reasoner_options(session));
    if (fresh->below)
        reasoner_inherit(fresh->reasoner, fresh->below->reasoner);
    session->engine = fresh;
}

/* Whether some pop would drop the top engine, and not this one. */
static bool pop_leads_to(const dlc_session *session, const engine *older) {
    const level *push = session->level;
    while (push->below && push->axiom_count >= session->engine->axiom_count)
        push = push->below;
    return push->below && push->axiom_count >= older->axiom_count;
}

engine *session_engine(dlc_session *session) {
    if (!session->engine || session->engine->axiom_count != session->document->kb->axioms.count) {
        construction job = {session, arena_child(session->arena)};
        if (guarded(&session->context, build_engine, &job) != STATUS_OK) {
            arena_free(job.arena);
            fail_again(&session->context);
        }
        if (session->engine->below && !pop_leads_to(session, session->engine->below))
            free_engine(session, &session->engine->below);
    }
    session->reasoning = true;
    return session->engine;
}
