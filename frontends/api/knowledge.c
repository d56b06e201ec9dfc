/* Loading, adding, pushing and popping, and the engines that follow along. */
#include "frontends/api/session.h"

#include "frontends/formats/language/parse.h"
#include "frontends/formats/text/source.h"
#include "runtime/tasks/explain/trial.h"

/* Engines */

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

/* Levels */

static level *level_new(arena *parent, level *below, const document *document) {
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
        while (session->engine && session->engine->axiom_count > top->axiom_count)
            session_drop_engine(session);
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

/* The last reply outlives a push or a pop, unless that fails. */
static dlc_status change_level(dlc_session *session, session_work *work) {
    dlc_status status = session_try(session, work, NULL);
    if (status != DLC_OK)
        session->reply.failure = &session->failure;
    return status;
}

dlc_status dlc_push(dlc_session *session) {
    return change_level(session, push);
}

dlc_status dlc_pop(dlc_session *session) {
    return change_level(session, pop);
}

/* Documents */

void warn_of_omissions(dlc_session *session, const document *document, uint32_t first) {
    for (uint32_t i = first; i < document->omissions.count; i++)
        warn(&session->context, document->omissions.items[i].where, "left out: %s",
             document->omissions.items[i].what);
}

/* Nothing here can fail. */
static void switch_to(dlc_session *session, document *next, level *bottom) {
    while (session->engine)
        session_drop_engine(session);
    session_pop_to(session, NULL);
    session->document = next;
    session->own_omissions = next->omissions.count;
    session->level = bottom;
    bottom->axiom_count = next->kb->axioms.count;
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
    job->bottom = level_new(job->arena, NULL, job->documents.items[0]);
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
    switch_to(session, next, level_new(session->loaded, NULL, next));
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
