#include "frontends/service/worker/worker.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH_LIMIT = 10000, WARNING_LIMIT = 100 };

/* What a session learns only grows. It is loaded afresh once it has doubled, and grown by this much more. */
enum { GROWTH_ALLOWED = 4 * MEGABYTE };

typedef struct {
    int status;
    buffer text;
} outcome;

/* Outcomes */

/* Takes over the value. */
static outcome json_outcome(int status, json_t *value) {
    outcome made = {.status = status};
    buffer_add_json(&made.text, must_have(value));
    json_decref(value);
    return made;
}

static outcome error_outcome(int status, const char *code, const char *message) {
    return json_outcome(status, json_pack("{s:{s:s,s:s}}", "error", "code", code, "message", message));
}

static outcome bad_request(const char *message) {
    return error_outcome(400, "bad_input", message);
}

/* Only a question can be answered with `unknown`; for the other tasks a limit is an error. */
static outcome limit_outcome(bool asking, const char *reason) {
    return asking ? json_outcome(200, json_pack("{s:s,s:s}", "answer", "unknown", "reason", reason))
                  : error_outcome(422, "limit", reason);
}

static outcome session_outcome(dlc_session *session, dlc_status status, bool asking) {
    static const int http_status[] = {[DLC_OK] = 200,      [DLC_INCONSISTENT] = 409, [DLC_BAD_INPUT] = 400,
                                      [DLC_UNKNOWN] = 200, [DLC_REFUSED] = 422,      [DLC_BUG] = 500};
    const char *reply = status == DLC_UNKNOWN && !asking ? NULL : dlc_reply(session, "json");
    if (!reply)
        return limit_outcome(asking, dlc_error(session)->text);
    outcome made = {.status = http_status[status]};
    buffer_add(&made.text, reply, strlen(reply) - 1);
    return made;
}

static void send_outcome(worker *worker, frame_kind kind, outcome outcome) {
    worker->send((frame){.kind = kind, .number = outcome.status, .length = outcome.text.length},
                 outcome.text.bytes);
    buffer_free(&outcome.text);
}

/* Warm knowledge bases */

static void forget_first(warm_kb **list) {
    warm_kb *first = *list;
    *list = first->next;
    dlc_free(first->session);
    free(first);
}

void worker_forget(worker *worker, size_t kept) {
    warm_kb **rest = &worker->warm;
    for (; *rest && kept; kept--)
        rest = &(*rest)->next;
    while (*rest)
        forget_first(rest);
}

static warm_kb *recall(worker *worker, const char *key) {
    for (warm_kb **link = &worker->warm; *link; link = &(*link)->next) {
        warm_kb *found = *link;
        if (!strcmp(found->key, key)) {
            *link = found->next;
            found->next = worker->warm;
            return worker->warm = found;
        }
    }
    return NULL;
}

static bool resolve(void *user, const char *import, dlc_document *found) {
    worker *worker = user;
    worker->imported = true;
    if (!*import || !worker->fetch(import, &worker->import)) {
        worker->import_missing = true;
        return false;
    }
    *found = (dlc_document){import, buffer_string(&worker->import), worker->import.length};
    return true;
}

static void note_warning(void *user, const dlc_message *warning) {
    worker *worker = user;
    if (worker->warnings && json_array_size(worker->warnings) < WARNING_LIMIT)
        json_array_append_new(worker->warnings,
                              json_pack("{s:s,s:i,s:i}", "message", warning->text, "line", (int)warning->line,
                                        "column", (int)warning->column));
}

/* `seconds` is a query's own limit, or 0. */
static void enter_session(worker *worker, dlc_session *session, double seconds) {
    double left = fmax(worker->deadline - service_clock(), 1e-6);
    dlc_set_deadline(session, left);
    worker->supervise(session, seconds > 0 ? fmin(seconds, left) : left);
}

static bool resolve_as_empty(void *user, const char *import, dlc_document *found) {
    static const char empty[] = "Ontology()";
    if (!resolve(user, import, found))
        *found = (dlc_document){import, empty, strlen(empty)};
    return true;
}

/* A document that lacks an import may be one of several that import each other. If it has an IRI to be
 * imported by, the error says so, and the front keeps it. */
static void note_waiting(worker *worker, const char *bytes, size_t length, outcome *failure) {
    dlc_session *session = must_have(dlc_new(&(dlc_options){.memory = worker->settings->memory * MEGABYTE,
                                                            .skip_unsupported = true,
                                                            .no_files = true,
                                                            .user = worker,
                                                            .resolve = resolve_as_empty}));
    enter_session(worker, session, 0);
    bool named = dlc_load(session, "document", bytes, length) == DLC_OK && dlc_ontology_iri(session);
    worker->supervise(NULL, 0);
    buffer_free(&worker->import);
    json_t *reply = named ? json_loads(buffer_string(&failure->text), 0, NULL) : NULL;
    if (reply) {
        json_object_set_new(reply, "waiting",
                            json_pack("{s:s,s:s*}", "iri", dlc_ontology_iri(session), "version_iri",
                                      dlc_version_iri(session)));
        buffer_free(&failure->text);
        *failure = json_outcome(failure->status, reply);
    }
    dlc_free(session);
}

/* NULL, with the reason in `failure`, if the document does not load. */
static warm_kb *load(worker *worker, const char *key, const char *bytes, size_t length, bool asking,
                     outcome *failure) {
    dlc_options options = {.memory = worker->settings->memory * MEGABYTE,
                           .jobs = 1,
                           .no_simplify = worker->settings->no_simplify,
                           .skip_unsupported = worker->settings->skip_unsupported,
                           .no_files = true,
                           .user = worker,
                           .resolve = resolve,
                           .warn = note_warning};
    dlc_session *session = must_have(dlc_new(&options));
    if (worker->settings->strict)
        dlc_set_option(session, "strict", "true");
    enter_session(worker, session, 0);
    worker->import_missing = false;
    dlc_status status = dlc_load(session, "document", bytes, length);
    worker->supervise(NULL, 0);
    buffer_free(&worker->import);
    if (status != DLC_OK) {
        *failure = session_outcome(session, status, asking);
        dlc_free(session);
        if (status == DLC_BAD_INPUT && worker->import_missing && worker->warnings)
            note_waiting(worker, bytes, length, failure);
        return NULL;
    }
    worker_forget(worker, worker->settings->warm - 1);
    warm_kb *kb = must_have(malloc(sizeof *kb));
    *kb = (warm_kb){.session = session, .next = worker->warm};
    snprintf(kb->key, sizeof kb->key, "%s", key);
    return worker->warm = kb;
}

/* Each change is all or nothing, so `revision` is right however this ends. */
static dlc_status apply_changes(worker *worker, warm_kb *kb, uint64_t from, const buffer *changes) {
    dlc_status status = kb->revision && !from ? dlc_pop(kb->session) : DLC_OK;
    kb->revision = from;
    for (size_t at = 0; status == DLC_OK && at < changes->length;) {
        const char *serial = changes->bytes + at, *change = serial + strlen(serial) + 1;
        at = (size_t)(change - changes->bytes) + strlen(change) + 1;
        json_array_clear(worker->warnings);
        if (!kb->revision && (status = dlc_push(kb->session)) != DLC_OK)
            break;
        if ((status = dlc_change_json(kb->session, change)) == DLC_OK)
            kb->revision = strtoull(serial, NULL, 10);
        else if (!kb->revision)
            dlc_pop(kb->session); /* which leaves the reply as it is */
    }
    return status;
}

static bool revise(worker *worker, warm_kb *kb, frame task, outcome *failure) {
    buffer changes = {0};
    uint64_t from = task.revision ? kb->revision : 0;
    if (task.revision && !worker->catch_up(&from, &changes)) {
        *failure = limit_outcome(false, "the task was cancelled");
        buffer_free(&changes);
        return false;
    }
    enter_session(worker, kb->session, 0);
    dlc_status status = apply_changes(worker, kb, from, &changes);
    worker->supervise(NULL, 0);
    buffer_free(&changes);
    if (status == DLC_UNKNOWN)
        *failure = limit_outcome(task.kind == FRAME_QUERY, "a limit was reached while the changes were made");
    else if (status != DLC_OK)
        *failure = session_outcome(kb->session, status, false);
    return status == DLC_OK;
}

static warm_kb *open_stored(worker *worker, frame task, outcome *failure) {
    char key[DLC_HASH_SIZE];
    snprintf(key, sizeof key, "%" PRIu64, task.document);
    buffer document = {0};
    warm_kb *kb = recall(worker, key);
    if (!kb && worker->fetch("", &document))
        kb = load(worker, key, buffer_string(&document), document.length, task.kind == FRAME_QUERY, failure);
    else if (!kb)
        *failure = limit_outcome(false, "the task was cancelled");
    buffer_free(&document);
    return !kb || kb->revision == task.revision || revise(worker, kb, task, failure) ? kb : NULL;
}

/* A text with imports is not kept: the same names may stand for other documents next time. */
static warm_kb *open_text(worker *worker, const json_t *text, outcome *failure) {
    char key[DLC_HASH_SIZE];
    dlc_hash(json_string_value(text), json_string_length(text), key);
    worker->imported = false;
    warm_kb *kb = recall(worker, key);
    if (!kb)
        kb = load(worker, key, json_string_value(text), json_string_length(text), true, failure);
    if (kb && worker->imported)
        *kb->key = 0;
    return kb;
}

/* What one request needs is not stale: it would only be learned again. */
static void forget_if_stale(worker *worker, size_t size_before) {
    warm_kb *kb = worker->warm;
    size_t size = dlc_memory_used(kb->session);
    if (!kb->settled_size || size > 2 * size_before)
        kb->settled_size = size;
    if (!*kb->key || size > 2 * kb->settled_size + GROWTH_ALLOWED)
        forget_first(&worker->warm);
}

/* Tasks */

static outcome post(worker *worker, frame task) {
    outcome failure = {0};
    json_t *warnings = worker->warnings = must_have(json_array());
    warm_kb *kb = open_stored(worker, task, &failure);
    worker->warnings = NULL;
    if (!kb) {
        json_decref(warnings);
        return failure;
    }
    return json_outcome(200, json_pack("{s:s*,s:s*,s:I,s:o}", "iri", dlc_ontology_iri(kb->session),
                                       "version_iri", dlc_version_iri(kb->session), "documents",
                                       (json_int_t)dlc_document_count(kb->session), "warnings", warnings));
}

/* The first of the formats that the result has, after a line with its media type. */
static outcome sparql_outcome(dlc_session *session, const char *query, const json_t *formats) {
    dlc_status status = dlc_ask_json(session, query);
    for (size_t i = 0; status == DLC_OK && i < json_array_size(formats); i++) {
        const json_t *format = json_array_get(formats, i);
        const char *result = dlc_reply(session, json_string_value(json_array_get(format, 0)));
        if (result) {
            outcome made = {.status = 200};
            buffer_format(&made.text, "%s\n", json_string_value(json_array_get(format, 1)));
            buffer_add(&made.text, result, strlen(result));
            return made;
        }
        status = dlc_error(session)->status == DLC_BAD_INPUT ? DLC_OK : dlc_error(session)->status;
    }
    return status == DLC_OK ? error_outcome(406, "not_acceptable", NO_ACCEPTABLE_FORMAT)
                            : session_outcome(session, status, false);
}

static outcome call_session(const worker *worker, warm_kb *kb, size_t document, const char *query,
                            bool asking) {
    dlc_status status = document == kb->selected ? DLC_OK : dlc_select(kb->session, document);
    if (status != DLC_OK)
        return session_outcome(kb->session, status, asking);
    kb->selected = document;
    if (worker->formats)
        return sparql_outcome(kb->session, query, worker->formats);
    if (asking)
        return session_outcome(kb->session, dlc_ask_json(kb->session, query), true);
    const char *script = query ? dlc_compile_json(kb->session, query) : dlc_compile(kb->session, NULL);
    if (!script)
        return session_outcome(kb->session, dlc_error(kb->session)->status, false);
    outcome made = {.status = 200};
    buffer_add(&made.text, script, strlen(script));
    return made;
}

/* Takes the wait in the queue off the query's own limit, and returns that limit, or 0 if it has none. */
static double shorten_timeout(const worker *worker, json_t *query) {
    double seconds = json_number_value(json_object_get(query, "timeout"));
    if (seconds > 0 && worker->waited > 0) {
        seconds = fmax(seconds - worker->waited, 1e-6);
        json_object_set_new(query, "timeout", json_real(seconds));
    }
    return seconds;
}

/* Answers or compiles one query. The key `document` is the service's own. */
static outcome one_query(worker *worker, warm_kb *kb, json_t *query, bool asking) {
    if (!json_is_object(query))
        return bad_request("a query is a JSON object, such as {\"satisfiable\": \"A and B\"}");
    const json_t *chosen = json_object_get(query, "document");
    size_t document = (size_t)json_integer_value(chosen);
    if (chosen && (!json_is_integer(chosen) || document >= dlc_document_count(kb->session)))
        return bad_request("'document' is the number of one of the file's YAML documents, counting from 0");
    json_object_del(query, "document");
    double timeout = shorten_timeout(worker, query);

    buffer text = {0};
    if (asking || json_object_size(query))
        buffer_add_json(&text, query);
    enter_session(worker, kb->session, timeout);
    outcome made = call_session(worker, kb, document, text.bytes, asking);
    worker->supervise(NULL, 0);
    buffer_free(&text);
    return made;
}

/* The items are sent one by one, so those that are done survive a crash in a later one. */
static outcome many_queries(worker *worker, warm_kb *kb, json_t *queries) {
    size_t count = json_array_size(queries);
    if (!count)
        return json_outcome(200, json_array());
    if (count > BATCH_LIMIT)
        return error_outcome(413, "too_large", "an array holds at most 10000 queries");
    worker->send((frame){.kind = FRAME_BATCH, .number = (int)count}, NULL);
    for (size_t i = 0; i < count; i++)
        send_outcome(worker, FRAME_ITEM,
                     service_clock() < worker->deadline
                         ? one_query(worker, kb, json_array_get(queries, i), true)
                         : limit_outcome(true, OUT_OF_TIME));
    return (outcome){.status = 200};
}

static outcome query(worker *worker, frame task, json_t *body) {
    json_t *text = NULL;
    bool solving = task.kind == FRAME_SOLVE, asking = solving || task.kind == FRAME_QUERY;
    if (solving && (json_unpack(body, "{s:o,s:o!}", "kb", &text, "query", &body) || !json_is_string(text)))
        return bad_request("the body has two keys: 'kb', the document as a string, and 'query'");
    outcome made = {0};
    warm_kb *kb = solving ? open_text(worker, text, &made) : open_stored(worker, task, &made);
    if (!kb)
        return made;
    size_t size_before = dlc_memory_used(kb->session);
    made =
        asking && json_is_array(body) ? many_queries(worker, kb, body) : one_query(worker, kb, body, asking);
    forget_if_stale(worker, size_before);
    return made;
}

static outcome not_json(const json_error_t *error) {
    json_t *message = json_sprintf("the body is not JSON: %s", error->text);
    return json_outcome(400, json_pack("{s:{s:s,s:o,s:s,s:i,s:i}}", "error", "code", "bad_input", "message",
                                       message ? message : json_string("the body is not JSON"), "file",
                                       "body", "line", error->line, "column", error->column));
}

static outcome perform(worker *worker, frame task, const buffer *body) {
    if (task.kind == FRAME_LOAD)
        return post(worker, task);
    if (!body->length && task.kind != FRAME_COMPILE)
        return bad_request("the body is empty, and this route takes JSON");
    json_error_t error;
    json_t *parsed =
        body->length ? read_client_json(body->bytes, body->length, &error) : must_have(json_object());
    json_t *formats = task.kind == FRAME_SPARQL ? json_incref(json_object_get(parsed, "formats")) : NULL;
    if (formats)
        json_object_del(parsed, "formats");
    worker->formats = formats;
    outcome made = parsed ? query(worker, task, parsed) : not_json(&error);
    json_decref(formats);
    json_decref(parsed);
    return made;
}

void worker_perform(worker *worker, frame task, const buffer *body) {
    worker->deadline = service_clock() + worker->settings->timeout;
    worker->waited = task.waited;
    send_outcome(worker, FRAME_REPLY, perform(worker, task, body));
}
