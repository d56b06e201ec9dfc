#include "frontends/api/session.h"

#include "runtime/tasks/explain/trial.h"

#include <stdlib.h>
#include <string.h>

enum { KEPT_WARNING_LIMIT = 100 };

_Static_assert((int)DLC_INCONSISTENT == STATUS_INCONSISTENT && (int)DLC_BAD_INPUT == STATUS_BAD_INPUT &&
                   (int)DLC_UNKNOWN == STATUS_LIMIT && (int)DLC_REFUSED == STATUS_REFUSED &&
                   (int)DLC_BUG == STATUS_BUG,
               "a status is passed on as it is");

static dlc_message message_of(const failure *record) {
    return (dlc_message){(dlc_status)record->status,
                         record->message,
                         record->file,
                         record->line,
                         record->column,
                         record->quote,
                         record->quote_column};
}

/* Calls */

typedef struct {
    dlc_session *session;
    session_work *work;
    const void *argument;
} call;

static void perform(void *argument) {
    const call *call = argument;
    call->work(call->session, call->argument);
}

dlc_status session_try(dlc_session *session, session_work *work, const void *argument) {
    session->error = (dlc_message){.text = "", .file = "", .quote = ""};
    if (guarded(&session->context, perform, &(call){session, work, argument}) != STATUS_OK) {
        session->failure = session->context.failure;
        session->error = message_of(&session->failure);
        if (session->reasoning)
            session_drop_reasoner(session);
    }
    session->reasoning = false;
    return session->error.status;
}

static void perform_within_limits(dlc_session *session, const void *argument) {
    const call *call = argument;
    check_limits(&session->context);
    call->work(session, call->argument);
}

dlc_status session_call(dlc_session *session, session_work *work, const void *argument) {
    arena *last = session->reply.arena;
    session->reply = (reply){.arena = session->spare};
    session->spare = last;
    session->functional_syntax = false;
    session->document->omissions.count = session->own_omissions;
    dlc_status status = session_try(session, perform_within_limits, &(call){session, work, argument});
    session->reply.failure = status == DLC_OK ? NULL : &session->failure;
    arena_clear(last);
    return status;
}

dlc_status session_change(dlc_session *session, session_work *work, const void *argument) {
    dlc_status status = session_try(session, work, argument);
    if (status != DLC_OK)
        session->reply.failure = &session->failure;
    return status;
}

const char *session_write(dlc_session *session, session_work *work, const void *argument) {
    return session_call(session, work, argument) == DLC_OK ? session->reply.written : NULL;
}

void session_keep_written(dlc_session *session, text *out) {
    session->reply.written = text_string(out);
    session->reply.kind = REPLY_WRITTEN;
}

const char *required(dlc_session *session, const char *string, const char *what) {
    if (!string)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "%s is missing", what);
    return string;
}

const dlc_message *dlc_error(const dlc_session *session) {
    return &session->error;
}

/* Callbacks */

static void on_warning(void *listener, const failure *warning) {
    dlc_session *session = listener;
    reply *reply = &session->reply;
    dlc_message message = message_of(warning);
    if (session->options.warn)
        session->options.warn(session->options.user, &message);
    if (reply->warnings.count < KEPT_WARNING_LIMIT)
        vec_push(reply->arena, &reply->warnings,
                 (citation){.text = arena_format(reply->arena, "%s", warning->message),
                            .file = arena_format(reply->arena, "%s", warning->file),
                            .line = warning->line,
                            .column = warning->column});
}

static void on_progress(void *listener, const char *phase, size_t done, size_t total) {
    const dlc_session *session = listener;
    if (session->options.progress)
        session->options.progress(session->options.user, phase, done, total);
}

static bool resolve_import(void *resolver, const char *import, source *found) {
    const dlc_session *session = resolver;
    dlc_document offered = {0};
    if (!session->options.resolve(session->options.user, import, &offered))
        return false;
    *found = (source){offered.name ? offered.name : import, offered.bytes, offered.length};
    return true;
}

load_options session_load_options(dlc_session *session) {
    const dlc_options *options = &session->options;
    return (load_options){.catalog = options->catalog,
                          .skip_unsupported = options->skip_unsupported,
                          .strict = session->strict,
                          .fetch = session->fetch,
                          .no_files = options->no_files,
                          .threads = {.jobs = options->jobs},
                          .resolve = options->resolve ? resolve_import : NULL,
                          .resolver = session};
}

reasoner_options session_reasoner_options(dlc_session *session) {
    const dlc_options *options = &session->options;
    return (reasoner_options){
        .no_simplify = options->no_simplify,
        .jobs = options->trace ? 1 : options->jobs,
        .backend = {.seed = options->seed, .trace = {options->trace, options->user, &session->last_tracer}}};
}

/* Sessions */

static void start(dlc_session *session, const void *unused) {
    (void)unused;
    session->arena = arena_new(&session->context);
    session->reply.arena = arena_child(session->arena);
    session->spare = arena_child(session->arena);
    if (session->options.catalog)
        session->options.catalog = arena_format(session->arena, "%s", session->options.catalog);
    session_start_empty(session);
}

dlc_session *dlc_new(const dlc_options *options) {
    dlc_session *session = calloc(1, sizeof *session);
    if (!session)
        return NULL;
    if (options)
        session->options = *options;
    if (session_try(session, start, NULL) != DLC_OK) {
        dlc_free(session);
        return NULL;
    }
    session->context.memory_limit = session->options.memory;
    session->context.listener = session;
    session->context.on_warning = on_warning;
    session->context.on_progress = on_progress;
    return session;
}

void dlc_free(dlc_session *session) {
    if (!session)
        return;
    while (session->reasoners)
        session_drop_reasoner(session);
    arena_free(session->arena);
    free(session);
}

void dlc_set_deadline(dlc_session *session, double seconds) {
    session->context.deadline = seconds > 0 ? seconds_now() + seconds : 0;
}

void dlc_cancel(dlc_session *session) {
    atomic_store(&session->context.cancelled, true);
}

void dlc_resume(dlc_session *session) {
    atomic_store(&session->context.cancelled, false);
}

/* Measuring */

bool dlc_get_counter(const dlc_session *session, size_t index, dlc_counter *counter) {
    reasoner_counters sum = session->spent;
    for (const kept_reasoner *kept = session->reasoners; kept; kept = kept->below)
        add_counters(&sum, reasoner_count(kept->reasoner));
#define X(name, meaning) {#name, meaning, sum.name},
    const dlc_counter counters[] = {
        REASONER_COUNTERS(X){"models_certified", "models that the checker accepted",
                             session->models_certified},
        {"refutations_certified", "claims that a proof or a fresh solver confirmed",
         session->refutations_certified},
        {"refutations_proved", "those that a proof confirmed", session->refutations_proved}};
#undef X
    if (index < COUNT_OF(counters))
        *counter = counters[index];
    return index < COUNT_OF(counters);
}

size_t dlc_memory_used(const dlc_session *session) {
    return session->context.memory_used;
}
