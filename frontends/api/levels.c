/* Pushing and popping, and the journal of removals that a pop undoes. */
#include "frontends/api/session.h"

level *level_new(arena *parent, level *below) {
    arena *own = arena_child(parent);
    level *fresh = NEW(own, level);
    *fresh = (level){.below = below, .arena = own};
    return fresh;
}

void session_push(dlc_session *session) {
    session->level = level_new(session->loaded, session->level);
    session->level->start = session_revision(session);
    session->level->closed_age = session->level->below->closed_age;
}

void session_remove_at(dlc_session *session, uint32_t index) {
    const axiom_list *axioms = &session->document->kb->axioms;
    vec_push(session->arena, &session->removals, (removal){axioms->items[index], index, axioms->count - 1});
    document_remove(session->document, index);
}

difference session_difference(const dlc_session *session, revision earlier, arena *arena) {
    const axiom_list *axioms = &session->document->kb->axioms;
    difference found = {0};
    uint32_t old = earlier.axioms; /* how many of the first axioms are from then */
    for (uint32_t i = earlier.removals; i < session->removals.count; i++)
        if (session->removals.items[i].index < old) {
            vec_push(arena, &found.removed, session->removals.items[i].axiom.body);
            old--;
        }
    for (uint32_t i = old; i < axioms->count; i++)
        vec_push(arena, &found.added, axioms->items[i].body);
    return found;
}

static void truncate_to(document *document, uint32_t count) {
    if (document->kb->axioms.count > count)
        document_truncate(document, count);
}

void session_undo_to(dlc_session *session, revision earlier) {
    while (session->reasoners && revision_age(session->reasoners->revision) > revision_age(earlier))
        session_drop_reasoner(session);
    while (session->removals.count > earlier.removals) {
        removal last = vec_pop(&session->removals);
        truncate_to(session->document, last.left);
        document_restore(session->document, last.index, last.axiom);
    }
    truncate_to(session->document, earlier.axioms);
}

void session_pop_to(dlc_session *session, const level *kept) {
    while (session->level != kept) {
        level *top = session->level;
        session_undo_to(session, top->start);
        session->level = top->below;
        arena_free(top->arena);
    }
}

static void push(dlc_session *session, const void *unused) {
    (void)unused;
    session_push(session);
}

static void pop(dlc_session *session, const void *unused) {
    (void)unused;
    if (!session->level->below)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "there is no push to pop");
    session_forget_pages(session);
    session_pop_to(session, session->level->below);
}

dlc_status dlc_push(dlc_session *session) {
    return session_change(session, push, NULL);
}

dlc_status dlc_pop(dlc_session *session) {
    return session_change(session, pop, NULL);
}
