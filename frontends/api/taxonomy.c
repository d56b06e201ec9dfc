/* The class hierarchy that follows the edits, pushes and pops. */
#include "frontends/api/session.h"

#include "runtime/tasks/edits/reclassify.h"
#include "runtime/tasks/explain/trial.h"

typedef struct {
    dlc_session *session;
    kept_hierarchy made;
} arranging;

void session_forget_index(dlc_session *session) {
    arena_free(session->index_arena);
    session->index_arena = NULL;
    session->index = NULL;
}

static const edit_index *current_index(dlc_session *session) {
    kb *kb = session->document->kb;
    if (session->index && edit_index_follow(session->index, AXIOMS(kb->axioms)))
        return session->index;
    session_forget_index(session);
    session->index_arena = arena_child(session->arena);
    return session->index = edit_index_new(session->index_arena, kb, AXIOMS(kb->axioms));
}

static const taxonomy *update(dlc_session *session, const kept_hierarchy *earlier, arena *arena) {
    kb *kb = session->document->kb;
    difference edit = session_difference(session, earlier->revision, arena);
    ids_append(arena, &edit.removed, SPAN(edit.added));
    reclassification job = {kb,
                            AXIOMS(kb->axioms),
                            SPAN(edit.removed),
                            current_index(session),
                            earlier->taxonomy,
                            .options = session_reasoner_options(session)};
    const taxonomy *updated = reclassify(&job, arena);
    add_counters(&session->spent, job.work);
    if (updated && edit.added.count && job.index->skips_assertions && job.index->assertions)
        reasoner_require_model(session_reasoner(session));
    return updated;
}

static void arrange(void *argument) {
    arranging *job = argument;
    const level *last = job->session->level;
    while (last && !last->classes.taxonomy)
        last = last->below;
    if (last)
        job->made.taxonomy = update(job->session, &last->classes, job->made.arena);
    if (!job->made.taxonomy)
        job->made.taxonomy = classify(session_reasoner(job->session), job->made.arena);
}

/* It belongs to the lowest level that has the present axioms, so that it lasts as long as they can come back.
 */
const taxonomy *session_hierarchy(dlc_session *session) {
    uint64_t now = revision_age(session_revision(session));
    level *owner = session->level;
    while (owner->below && revision_age(owner->start) == now)
        owner = owner->below;
    if (owner->classes.taxonomy && revision_age(owner->classes.revision) == now)
        return owner->classes.taxonomy;
    arranging job = {session, {.arena = arena_child(owner->arena), .revision = session_revision(session)}};
    if (guarded(&session->context, arrange, &job) != STATUS_OK) {
        arena_free(job.made.arena);
        session_forget_index(session);
        fail_again(&session->context);
    }
    arena_free(owner->classes.arena);
    owner->classes = job.made;
    return job.made.taxonomy;
}
