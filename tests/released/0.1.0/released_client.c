/* A program that was written for libdlc 0.1.0. It calls each function of that header, and prints what any
 * later library must print too. It runs in this folder. */
#include "dlc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char DOCUMENTS[] = "imports: [votes]\nabox: [m Type vote exactly 3 and vote min 2 Yes]\n"
                                "queries: [{name: two of three, entails: m Type Passed, expect: true}]\n"
                                "---\ntbox: [A SubClassOf Nothing]\n";
static const char VOTES[] = "tbox: [Passed EquivalentTo vote most Yes]";

static bool resolve(void *user, const char *import, dlc_document *found) {
    (void)user;
    *found = (dlc_document){import, VOTES, strlen(VOTES)};
    return strcmp(import, "votes") == 0;
}

static void trace(void *user, const char *bytes, size_t length) {
    (void)bytes;
    *(size_t *)user += length;
}

static void show(dlc_session *session, const char *what, dlc_status status) {
    printf("%s: %d %s %s\n", what, status, dlc_status_name(dlc_error(session)->status),
           dlc_yes(session) ? "yes" : "-");
}

static void ask(dlc_session *session, dlc_query query) {
    const char *reply = dlc_ask(session, &query) == DLC_OK ? dlc_reply(session, "text") : "failed\n";
    printf("task %d: %s", query.task, reply);
}

static void ask_each_task(dlc_session *session) {
    show(session, "load_file", dlc_load_file(session, "specs/voting.yaml"));
    ask(session, (dlc_query){.task = DLC_CONSISTENT, .timeout = 600});
    ask(session, (dlc_query){.task = DLC_SATISFIABLE, .subject = "Entrenched and not Carried"});
    ask(session, (dlc_query){.task = DLC_ENTAILS, .ontology = "specs/voting.yaml"});
    ask(session, (dlc_query){.task = DLC_INSTANCES,
                             .subject = "Motion",
                             .assume = (const char *[]){"x Type Carried", NULL}});
    ask(session, (dlc_query){.task = DLC_BOUNDS, .subject = "count(vote, No)", .individual = "budget"});
    ask(session, (dlc_query){.task = DLC_BOUNDS, .subject = "count(vote)", .other = "Quorate"});
    ask(session, (dlc_query){.task = DLC_DEGREE, .subject = "Motion and Yes", .individual = "budget"});
    ask(session, (dlc_query){.task = DLC_SIMILARITY, .subject = "A and B", .other = "A", .directed = true});
    ask(session, (dlc_query){.task = DLC_COHERENT});
    ask(session, (dlc_query){.task = DLC_CLASSIFY});
    ask(session, (dlc_query){.task = DLC_REALIZE});
}

static void change_and_check(dlc_session *session) {
    dlc_outcome outcome;
    show(session, "load", dlc_load(session, "two.yaml", DOCUMENTS, strlen(DOCUMENTS)));
    printf("%zu documents, %zu check, IRIs %d\n", dlc_document_count(session), dlc_check_count(session),
           dlc_ontology_iri(session) || dlc_version_iri(session));
    show(session, "check", dlc_check(session, 0, &outcome));
    printf("%d %d %s, %s:%u, %s, %s\n", outcome.passed, outcome.incomplete, outcome.title, outcome.file,
           outcome.line, outcome.answer, outcome.expected);
    show(session, "push", dlc_push(session));
    show(session, "add", dlc_add(session, "m Type not Passed"));
    show(session, "ask_json", dlc_ask_json(session, "{\"instances\": \"Passed\"}"));
    show(session, "pop", dlc_pop(session));
    show(session, "add", dlc_add(session, "m Type vote min"));
    const dlc_message *error = dlc_error(session);
    printf("%s:%u:%u, %s at %u\n", error->file, error->line, error->column, error->quote,
           error->quote_column);
}

static void write_and_verify(dlc_session *session) {
    dlc_query passed = {.task = DLC_SATISFIABLE, .subject = "Passed", .model = true};
    show(session, "model", dlc_ask(session, &passed));
    const char *model = dlc_has_model(session) ? dlc_model(session, "json") : "";
    show(session, "verify", dlc_verify(session, "model", model, strlen(model)));
    show(session, "verify_file", dlc_verify_file(session, "models/none.json"));
    printf("scripts %d", strstr(dlc_compile(session, &passed), "(check-sat") != NULL);
    printf(" %d", strstr(dlc_compile_all(session), "(check-sat") != NULL);
    printf(" %d\n", strstr(dlc_compile_json(session, "{\"consistent\": true}"), "(check-sat") != NULL);
    show(session, "select", dlc_select(session, 1));
    printf("converted %d\n",
           strstr(dlc_convert(session, "functional"), "SubClassOf(:A owl:Nothing)") != NULL);
}

static void limit_and_measure(dlc_session *session) {
    dlc_counter counter;
    dlc_cancel(session);
    show(session, "cancelled", dlc_ask(session, &(dlc_query){.task = DLC_CONSISTENT}));
    dlc_resume(session);
    dlc_set_deadline(session, 600);
    show(session, "resumed", dlc_ask(session, &(dlc_query){.task = DLC_CONSISTENT}));
    printf("measured %d\n", dlc_get_counter(session, 0, &counter) && *counter.name && *counter.meaning &&
                                dlc_memory_used(session));
}

static void use_utilities(void) {
    char hash[DLC_HASH_SIZE];
    dlc_hash("", 0, hash);
    char *escaped = dlc_escape(DLC_FOR_XML, "a<b");
    printf("%s %s %s %d\n", hash, escaped, dlc_suggest("clasify", (const char *[]){"check", "classify"}, 2),
           *dlc_version() && *dlc_solver_version());
    free(escaped);
}

int main(void) {
    size_t traced = 0;
    dlc_session *session = dlc_new(&(dlc_options){.memory = 1U << 30U,
                                                  .jobs = 1,
                                                  .seed = 7,
                                                  .no_simplify = true,
                                                  .certify = true,
                                                  .user = &traced,
                                                  .resolve = resolve,
                                                  .trace = trace});
    ask_each_task(session);
    change_and_check(session);
    write_and_verify(session);
    limit_and_measure(session);
    use_utilities();
    printf("traced %d\n", traced > 0);
    dlc_free(session);
    return 0;
}
