/* Adding and removing axioms. */
#include "frontends/api/syntax.h"

#include "compiler/syntax/alike.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/text/source.h"

void session_add(dlc_session *session, const char *source_name, const char *axiom) {
    const source *text =
        source_of_string(session->level->arena, source_name, required(session, axiom, "the axiom"));
    kb_add(session->document->kb, axiom_in(session, text));
}

/* The removals from `first` on are this call's, which may name an axiom twice. */
static void remove_all_like(dlc_session *session, const char *written, uint32_t first) {
    const source *text =
        source_of_string(session->reply.arena, "<removed>", required(session, written, "the axiom"));
    const kb *kb = session->document->kb;
    expr_id body = axiom_in(session, text).body;
    uint32_t before = session->removals.count;
    for (uint32_t i = kb->axioms.count; i-- > 0;)
        if (exprs_alike(&kb->exprs, kb->axioms.items[i].body, body, session->reply.arena) &&
            !closure_origin(session->document->closed, &kb->axioms.items[i]))
            session_remove_at(session, i);
    for (uint32_t i = first; i < before && session->removals.count == before; i++)
        if (exprs_alike(&kb->exprs, session->removals.items[i].axiom.body, body, session->reply.arena))
            return;
    if (session->removals.count == before)
        fail(&session->context, STATUS_BAD_INPUT, (place){text, 1, 1},
             "the knowledge base does not state `%s`, so it cannot be removed",
             expr_string(session->reply.arena, session->document, body));
}

static void add_one(dlc_session *session, const void *axiom) {
    session_add(session, "<added>", axiom);
}

static void remove_one(dlc_session *session, const void *axiom) {
    remove_all_like(session, axiom, session->removals.count);
}

static void change(dlc_session *session, const void *json) {
    fields given = fields_of_json(session->reply.arena, "change", json);
    if (!json_is_object(given.object))
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "a change is an object such as {\"add\": [\"A SubClassOf B\"], \"remove\": [\"a Type A\"]}");
    allow_keys(&given, "a change", "add remove syntax");
    choose_syntax(session, &given);
    const char **added = strings_at(&given, "add", "a list of axioms");
    uint32_t first = session->removals.count;
    for (const char **removed = strings_at(&given, "remove", "a list of axioms"); *removed; removed++)
        remove_all_like(session, *removed, first);
    for (; *added; added++)
        session_add(session, "<added>", *added);
}

static dlc_status edit(dlc_session *session, session_work *work, const void *argument) {
    revision before = session_revision(session);
    dlc_status status = session_call(session, work, argument);
    if (status != DLC_OK)
        session_undo_to(session, before);
    return status;
}

dlc_status dlc_add(dlc_session *session, const char *axiom) {
    return edit(session, add_one, axiom);
}

dlc_status dlc_remove(dlc_session *session, const char *axiom) {
    return edit(session, remove_one, axiom);
}

dlc_status dlc_change_json(dlc_session *session, const char *json) {
    return edit(session, change, json);
}
