/* Adding axioms, pushing and popping. */
#include "frontends/api/session.h"

#include "frontends/formats/language/parse.h"
#include "frontends/formats/text/source.h"

level *level_new(arena *parent, level *below, const document *document) {
    arena *own = arena_child(parent);
    level *fresh = NEW(own, level);
    *fresh = (level){below, own, document->kb->axioms.count};
    return fresh;
}

void session_push(dlc_session *session) {
    session->level = level_new(session->loaded, session->level, session->document);
}

void session_pop_to(dlc_session *session, const level *kept) {
    while (session->level != kept) {
        level *top = session->level;
        while (session->reasoners && session->reasoners->axiom_count > top->axiom_count)
            session_drop_reasoner(session);
        if (session->document->kb->axioms.count > top->axiom_count)
            document_truncate(session->document, top->axiom_count);
        session->level = top->below;
        arena_free(top->arena);
    }
}

void session_add(dlc_session *session, const char *source_name, const char *axiom) {
    parse_and_add_axiom(session->document, source_of_string(session->level->arena, source_name,
                                                            required(session, axiom, "the axiom")));
}

static void add(dlc_session *session, const void *axiom) {
    session_add(session, "<added>", axiom);
}

dlc_status dlc_add(dlc_session *session, const char *axiom) {
    uint32_t count = session->document->kb->axioms.count;
    dlc_status status = session_call(session, add, axiom);
    if (status != DLC_OK && session->document->kb->axioms.count > count)
        document_truncate(session->document, count);
    return status;
}

static void push(dlc_session *session, const void *unused) {
    (void)unused;
    session_push(session);
}

static void pop(dlc_session *session, const void *unused) {
    (void)unused;
    if (!session->level->below)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "there is no push to pop");
    session_pop_to(session, session->level->below);
}

dlc_status dlc_push(dlc_session *session) {
    return session_change(session, push, NULL);
}

dlc_status dlc_pop(dlc_session *session) {
    return session_change(session, pop, NULL);
}
