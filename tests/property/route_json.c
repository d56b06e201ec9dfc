/* The sample as text, with its questions as JSON queries: through the public library, where each model makes
 * the round trip through JSON and `dlc_verify`, and through the service. */
#include "frontends/dlc.h"
#include "frontends/formats/text/escape.h"
#include "tests/property/program.h"

#include <jansson.h>
#include <string.h>

typedef struct {
    const char *document;
    const char *assumed; /* an axiom, or NULL */
    const char *queries[MOST_QUESTIONS];
} written_sample;

/* Outside its section, such an axiom reads as one about classes unless its roles are known already. */
static bool needs_section(const sample *whole, expr_id body) {
    expr_kind kind = expr_kind_of(&whole->kb->exprs, body);
    return kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_DISJOINT_ROLES;
}

/* For every other seed, the last axiom is assumed instead of loaded. */
static written_sample write_for_json(trial *trial) {
    sample loaded = *trial->sample;
    const char *assumed = "";
    if (loaded.axioms.count && loaded.seed % 2 && !loaded.kb->unique_names &&
        !needs_section(&loaded, vec_last(&loaded.axioms))) {
        assumed =
            arena_format(trial->arena, "\"%s\"", sample_text(&loaded, vec_pop(&loaded.axioms), trial->arena));
    }
    text file = {.arena = trial->arena};
    sample_write_axioms(&file, trial->sample, SPAN(loaded.axioms));
    written_sample written = {.document = text_string(&file)};
    json_t *unquoted = json_loads(assumed, JSON_DECODE_ANY, NULL);
    if (unquoted)
        written.assumed =
            arena_string(trial->arena, json_string_value(unquoted), json_string_length(unquoted));
    json_decref(unquoted);
    vec_each (question, loaded.questions)
        written.queries[question - loaded.questions.items] = arena_format(
            trial->arena, "{\"%s\": \"%s\", \"assume\": [%s], \"model\": true}",
            sample_task(&loaded, *question), sample_text(&loaded, *question, trial->arena), assumed);
    return written;
}

/* Returns whether that answer has a witness. */
static bool compare_answer(trial *trial, uint32_t index, bool yes) {
    bool witness = yes != sample_is_axiom(trial->sample->kb, trial->sample->questions.items[index]);
    trial_compare(trial, index, witness ? WITNESS : NO_WITNESS);
    return witness;
}

/* The library */

static void free_session(void *session) {
    dlc_free(session);
}

/* False for a refusal or a limit. */
static bool answered(trial *trial, dlc_session *session, dlc_status status) {
    if (status != DLC_OK && status != DLC_REFUSED && status != DLC_UNKNOWN)
        trial_fault(trial, UNEXPECTED_ERROR, "%s", dlc_error(session)->text);
    return status == DLC_OK;
}

/* An assumed definition changes what a degree means, so it holds here too. */
static void verify_model(trial *trial, dlc_session *session, const char *assumed) {
    const char *written = dlc_model(session, "json");
    if (!written)
        trial_fault(trial, REJECTED_MODEL, "the reply has no model");
    const char *copy = arena_string(trial->arena, written, strlen(written));
    answered(trial, session, dlc_push(session));
    if (assumed)
        answered(trial, session, dlc_add(session, assumed));
    if (answered(trial, session, dlc_verify(session, "model.json", copy, strlen(copy))) && !dlc_yes(session))
        trial_fault(trial, REJECTED_MODEL, "%s", dlc_reply(session, "text"));
    answered(trial, session, dlc_pop(session));
}

void route_json(trial *trial) {
    written_sample written = write_for_json(trial);
    dlc_session *session = dlc_new(&(dlc_options){.certify = trial->sample->seed % 3 == 0});
    arena_defer(trial->arena, free_session, session);
    if (!answered(trial, session,
                  dlc_load(session, "sample.yaml", written.document, strlen(written.document))))
        return;
    for (uint32_t i = 0; i < trial->sample->questions.count; i++)
        if (answered(trial, session, dlc_ask_json(session, written.queries[i])) &&
            compare_answer(trial, i, dlc_yes(session)))
            verify_model(trial, session, written.assumed);
}

/* The service */

static void free_json(void *value) {
    json_decref(value);
}

void route_service(trial *trial) {
    written_sample written = write_for_json(trial);
    text requests = {.arena = trial->arena};
    for (uint32_t i = 0; i < trial->sample->questions.count; i++)
        text_format(&requests, "{\"kb\": \"%s\", \"query\": %s}\n",
                    escaped(trial->arena, FOR_QUOTES, written.document), written.queries[i]);
    const char *const command[] = {trial_dlc(trial), "serve", "--stdio", NULL};
    FILE *replies = requests.length ? trial_run(trial, command, &requests, false) : NULL;
    for (uint32_t i = 0; i < trial->sample->questions.count; i++) {
        json_t *reply = json_loadf(replies, JSON_DISABLE_EOF_CHECK, NULL);
        arena_defer(trial->arena, free_json, reply);
        const json_t *body = json_object_get(reply, "body");
        const json_t *answer = json_object_get(body, "answer");
        const char *code = json_string_value(json_object_get(json_object_get(body, "error"), "code"));
        if (json_is_boolean(answer))
            compare_answer(trial, i, json_is_true(answer));
        else if (!answer && (!code || strcmp(code, "refused") != 0))
            trial_fault(trial, UNEXPECTED_ERROR, "the service's reply to query %u is %s", i + 1,
                        code ? code : "missing");
    }
}
