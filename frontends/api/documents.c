/* Loading documents, and selecting one of them. */
#include "frontends/api/session.h"

#include "frontends/formats/repair/tally.h"
#include "frontends/formats/text/source.h"

void warn_of_omissions(dlc_session *session, const document *document, uint32_t first) {
    tally warnings = {.arena = arena_child(session->reply.arena)};
    for (uint32_t i = first; i < document->omissions.count; i++) {
        const omission *omitted = &document->omissions.items[i];
        tally_add(&warnings, omitted->kind, omitted->where,
                  arena_format(warnings.arena, "left out: %s; answers are incomplete", omitted->what));
    }
    tally_report(&warnings);
    arena_free(warnings.arena);
}

/* Nothing here can fail. */
static void switch_to(dlc_session *session, document *next, level *bottom) {
    while (session->reasoners)
        session_drop_reasoner(session);
    session_pop_to(session, NULL);
    session->document = next;
    session->own_omissions = next->omissions.count;
    session->level = bottom;
    bottom->start = session_revision(session);
    bottom->closed_age = revision_age(bottom->start);
    session_forget_pages(session);
    session_forget_index(session);
}

typedef struct {
    dlc_session *session;
    const dlc_document *given; /* NULL for the empty knowledge base */
    bool is_path;
    arena *arena;
    document_list documents;
    level *bottom;
} loading;

static void read_documents(void *argument) {
    loading *job = argument;
    load_options options = session_load_options(job->session);
    if (!job->given)
        vec_push(job->arena, &job->documents,
                 document_new(kb_new(job->arena), source_of_string(job->arena, "<empty>", "")));
    else if (job->is_path)
        job->documents = load_file(job->arena, job->given->name, &options);
    else
        job->documents =
            load_bytes(job->arena, job->given->name, job->given->bytes, job->given->length, &options);
    vec_each (read, job->documents)
        warn_of_omissions(job->session, *read, 0);
    job->bottom = level_new(job->arena, NULL);
}

static void replace_documents(dlc_session *session, const dlc_document *given, bool is_path) {
    loading job = {
        .session = session, .given = given, .is_path = is_path, .arena = arena_child(session->arena)};
    if (guarded(&session->context, read_documents, &job) != STATUS_OK) {
        arena_free(job.arena);
        fail_again(&session->context);
    }
    switch_to(session, job.documents.items[0], job.bottom);
    arena_free(session->loaded);
    session->loaded = job.arena;
    session->documents = job.documents;
}

void session_start_empty(dlc_session *session) {
    replace_documents(session, NULL, false);
}

static void load_path(dlc_session *session, const void *path) {
    replace_documents(session, &(dlc_document){.name = required(session, path, "the path")}, true);
}

static void load_given(dlc_session *session, const void *given) {
    replace_documents(session, given, false);
}

dlc_status dlc_load_file(dlc_session *session, const char *path) {
    return session_call(session, load_path, path);
}

dlc_status dlc_load(dlc_session *session, const char *name, const char *bytes, size_t length) {
    return session_call(session, load_given,
                        &(dlc_document){name ? name : "<document>", bytes ? bytes : "", bytes ? length : 0});
}

size_t dlc_document_count(const dlc_session *session) {
    return session->documents.count;
}

static void select_document(dlc_session *session, const void *argument) {
    size_t index = *(const size_t *)argument;
    if (index >= session->documents.count)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "there is no document %zu: they count from 0, and the last is %u", index,
             session->documents.count - 1);
    document *next = session->documents.items[index];
    switch_to(session, next, level_new(session->loaded, NULL));
}

dlc_status dlc_select(dlc_session *session, size_t document) {
    return session_call(session, select_document, &document);
}

const char *dlc_ontology_iri(const dlc_session *session) {
    return session->document->iri;
}

const char *dlc_version_iri(const dlc_session *session) {
    return session->document->version_iri;
}
