/* The stack of reasoners that follows the pushes and pops. */
#include "frontends/api/session.h"

#include "runtime/tasks/edits/reach.h"
#include "runtime/tasks/explain/trial.h"

static void free_reasoner(dlc_session *session, kept_reasoner **link) {
    kept_reasoner *gone = *link;
    *link = gone->below;
    add_counters(&session->spent, reasoner_count(gone->reasoner));
    arena_free(gone->arena);
}

void session_drop_reasoner(dlc_session *session) {
    free_reasoner(session, &session->reasoners);
}

typedef struct {
    dlc_session *session;
    arena *arena;
} construction;

static void require_model(void *older) {
    reasoner_require_model(older);
}

/* A reasoner that exists has been asked something, so this is mostly known. One that fails is dropped. */
static bool is_consistent(dlc_session *session, kept_reasoner **older) {
    if (guarded(&session->context, require_model, (*older)->reasoner) == STATUS_OK)
        return true;
    session_drop_reasoner(session);
    *older = session->reasoners;
    check_limits(&session->context);
    return false;
}

static bool has_equivalence(const exprs *table, ids bodies) {
    vec_each (body, bodies)
        if (expr_kind_of(table, *body) == AXIOM_EQUIVALENT)
            return true;
    return false;
}

/* A degree is taken in the unfolded concept, so even to add a definition can take consequences away. A
 * lemma's degree may come from an earlier question, and so all expressions count. */
static bool may_change_degrees(const exprs *table, difference edit) {
    if (!has_equivalence(table, edit.added) && !has_equivalence(table, edit.removed))
        return false;
    for (expr_id id = FIRST_USER_EXPR; id < table->all.count; id++)
        if (expr_kind_of(table, id) == EXPR_DEGREE)
            return true;
    return false;
}

static void inherit(dlc_session *session, kept_reasoner *fresh, arena *scratch) {
    reasoner *older = fresh->below->reasoner;
    difference edit = session_difference(session, fresh->below->revision, scratch);
    ids removed = edit.removed;
    edit_reach reach = {.bounded = !removed.count};
    if (removed.count && reasoner_count(older).lemmas) {
        const edit_index *index = edit_index_new(scratch, reasoner_kb(older), reasoner_axioms(older));
        reach = reach_of_edit(index, SPAN(removed), scratch);
        if (reach.bounded && index->skips_assertions && index->assertions)
            reach.bounded = is_consistent(session, &fresh->below);
    }
    if (reach.bounded && !may_change_degrees(&session->document->kb->exprs, edit))
        reasoner_inherit(fresh->reasoner, older, &reach.names);
    arena_free(scratch);
}

/* The reasoner gets a copy of the list, which moves when it grows. */
static void build_reasoner(void *argument) {
    const construction *job = argument;
    dlc_session *session = job->session;
    kb *kb = session->document->kb;
    axiom_span axioms = {arena_copy(job->arena, kb->axioms.items, kb->axioms.count, sizeof(axiom)),
                         kb->axioms.count};
    kept_reasoner *fresh = NEW(job->arena, kept_reasoner);
    *fresh = (kept_reasoner){
        .below = session->reasoners, .arena = job->arena, .revision = session_revision(session)};
    fresh->reasoner = reasoner_new(job->arena, kb, axioms, session_reasoner_options(session));
    fresh->lists = listings_new(job->arena, fresh->reasoner);
    if (fresh->below)
        inherit(session, fresh, arena_child(job->arena));
    session->reasoners = fresh;
}

/* Whether some pop would drop the top reasoner, and not this one. */
static bool pop_leads_to(const dlc_session *session, const kept_reasoner *older) {
    const level *push = session->level;
    while (push->below && revision_age(push->start) >= revision_age(session->reasoners->revision))
        push = push->below;
    return push->below && revision_age(push->start) >= revision_age(older->revision);
}

static kept_reasoner *session_kept_reasoner(dlc_session *session) {
    if (!session->reasoners ||
        revision_age(session->reasoners->revision) != revision_age(session_revision(session))) {
        construction job = {session, arena_child(session->arena)};
        if (guarded(&session->context, build_reasoner, &job) != STATUS_OK) {
            arena_free(job.arena);
            fail_again(&session->context);
        }
        if (session->reasoners->below && !pop_leads_to(session, session->reasoners->below))
            free_reasoner(session, &session->reasoners->below);
    }
    session->reasoning = true;
    return session->reasoners;
}

reasoner *session_reasoner(dlc_session *session) {
    return session_kept_reasoner(session)->reasoner;
}

listings *session_listings(dlc_session *session) {
    return session_kept_reasoner(session)->lists;
}
