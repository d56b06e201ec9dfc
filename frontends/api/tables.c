/* Adding a table, and keeping the closure axioms in step with the assertions. */
#include "frontends/api/session.h"

#include "frontends/formats/language/names.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/text/source.h"

/* Only the axioms that differ are taken out and added, so a change that no list notices keeps what was
 * learned. */
static void replace_closure(dlc_session *session, arena *scratch) {
    document *document = session->document;
    kb *kb = document->kb;
    axiom_list fresh = closure_axioms(kb, document->closed, AXIOMS(kb->axioms), scratch);
    map missing = {0};
    vec_each (next, fresh)
        map_put(scratch, &missing, next->body, true);
    for (uint32_t i = kb->axioms.count; i-- > 0;) {
        tick(&session->context);
        if (!closure_origin(document->closed, &kb->axioms.items[i]))
            continue;
        if (map_get(&missing, kb->axioms.items[i].body))
            map_put(scratch, &missing, kb->axioms.items[i].body, false);
        else
            session_remove_at(session, i);
    }
    vec_each (next, fresh)
        if (map_get(&missing, next->body))
            kb_add(kb, *next);
}

void session_close(dlc_session *session) {
    if (!session->document->closed.count ||
        session->level->closed_age == revision_age(session_revision(session)))
        return;
    arena *scratch = arena_child(session->reply.arena);
    replace_closure(session, scratch);
    arena_free(scratch);
    session->level->closed_age = revision_age(session_revision(session));
}

typedef struct {
    const char *description;
    dlc_document table;
} addition;

static source give_table(void *table, arena *arena, const document *reading, import wanted) {
    const dlc_document *given = table;
    (void)arena;
    (void)reading;
    return (source){wanted.target ? wanted.target : given->name, given->bytes, given->length};
}

static void add_table(dlc_session *session, const void *argument) {
    addition job = *(const addition *)argument;
    const source *description = source_of_string(session->reply.arena, "<table>",
                                                 required(session, job.description, "the description"));
    read_yaml_table(session->document, description,
                    (importer){.state = &job.table, .read_table = give_table});
}

dlc_status dlc_add_table(dlc_session *session, const char *description, const char *name, const char *bytes,
                         size_t length) {
    revision before = session_revision(session);
    addition job = {description, {name ? name : "<rows>", bytes ? bytes : "", bytes ? length : 0}};
    dlc_status status = session_call(session, add_table, &job);
    if (status != DLC_OK) {
        names_forget_lessons(session->document);
        session_undo_to(session, before);
    }
    return status;
}
