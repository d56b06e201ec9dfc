/* The class hierarchy that follows the edits, pushes and pops. */
#include "frontends/api/session.h"

typedef struct {
    dlc_session *session;
    kept_hierarchy made;
} arranging;

static void arrange(void *argument) {
    arranging *job = argument;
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
        fail_again(&session->context);
    }
    arena_free(owner->classes.arena);
    owner->classes = job.made;
    return job.made.taxonomy;
}
