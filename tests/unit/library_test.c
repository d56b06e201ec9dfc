/* libdlc through its header: errors as values, limits, threads, callbacks and JSON. */
#include "tests/library/asking.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define COUNCIL                                                                                              \
    "tbox: ['Passed EquivalentTo share(vote, Yes) > 2/3']\n"                                                 \
    "abox: [m1 Type vote exactly 300, m2 Type vote exactly 3 and vote only Yes]\n"

static const dlc_query m1_passed = {.task = DLC_ENTAILS, .subject = "m1 Type Passed"};

static const char *json_reply(dlc_session *session, const char *query) {
    dlc_ask_json(session, query);
    return dlc_reply(session, "json");
}

static uint64_t counter_named(const dlc_session *session, const char *name) {
    dlc_counter counter = {0};
    for (size_t i = 0; dlc_get_counter(session, i, &counter) && strcmp(counter.name, name) != 0;)
        i++;
    assert_string_equal(counter.name, name);
    return counter.value;
}

static void errors_are_values_and_change_nothing(void **state) {
    (void)state;
    dlc_session *session = session_with(COUNCIL, NULL);
    assert_int_equal(dlc_add(session, "m1 Type vote min"), DLC_BAD_INPUT);
    assert_int_equal(dlc_error(session)->column, 17);
    assert_string_equal(dlc_error(session)->quote, "m1 Type vote min");
    assert_has(dlc_reply(session, "json"), "{\"error\":{\"code\":\"bad_input\"");
    assert_int_equal(dlc_error(session)->status, DLC_BAD_INPUT);

    assert_int_equal(dlc_load(session, "bad.yaml", "tbox: [A and]", 13), DLC_BAD_INPUT);
    assert_string_equal(dlc_error(session)->file, "bad.yaml");
    assert_int_equal(dlc_load(session, NULL, NULL, 0), DLC_BAD_INPUT);
    assert_int_equal(dlc_load_file(session, "no/such/file"), DLC_BAD_INPUT);
    assert_int_equal(dlc_pop(session), DLC_BAD_INPUT);
    assert_int_equal(dlc_select(session, 1), DLC_BAD_INPUT);
    assert_int_equal(dlc_add(session, NULL), DLC_BAD_INPUT);
    assert_int_equal(dlc_ask(session, NULL), DLC_BAD_INPUT);
    assert_int_equal(dlc_ask(session, &(dlc_query){.task = DLC_SATISFIABLE}), DLC_BAD_INPUT);
    assert_int_equal(dlc_ask(session, &(dlc_query){.task = (dlc_task)99}), DLC_BAD_INPUT);
    assert_int_equal(dlc_check(session, 1, &(dlc_outcome){0}), DLC_BAD_INPUT);
    assert_null(dlc_model(session, "json"));

    dlc_query refused = {
        .task = DLC_SATISFIABLE, .subject = "r max 2", .assume = (const char *[]){"r Transitive", NULL}};
    assert_int_equal(dlc_ask(session, &refused), DLC_REFUSED);
    assert_false(dlc_yes(session));
    assert_has(json_reply(session, "{\"instances\": \"Passed\", \"assume\": [\"m1 Type Nothing\"]}"),
               "\"inconsistent\"");

    assert_string_equal(json_reply(session, "{\"instances\": \"Passed\"}"), "{\"answer\":[\"m2\"]}\n");
    assert_int_equal(dlc_error(session)->status, DLC_OK);
    assert_null(dlc_reply(session, "tsv"));
    assert_string_equal(dlc_reply(session, "text"), "m2\n");
    dlc_free(session);
    dlc_free(NULL);
}

static void a_pop_brings_back_what_was_known(void **state) {
    (void)state;
    dlc_session *session = session_with(COUNCIL, NULL);
    assert_int_equal(ask_for_witness(session, m1_passed), WITNESS);
    assert_int_equal(dlc_push(session), DLC_OK);
    assert_int_equal(dlc_add(session, "m1 Type vote min 201 Yes"), DLC_OK);
    assert_int_equal(dlc_ask(session, &(dlc_query){.task = DLC_REALIZE}), DLC_OK);
    assert_int_equal(dlc_pop(session), DLC_OK);
    assert_string_equal(dlc_reply(session, "text"), "m1: Passed\nm2: Passed\n");

    uint64_t nodes = counter_named(session, "nodes");
    assert_int_equal(ask_for_witness(session, m1_passed), WITNESS);
    assert_int_equal(counter_named(session, "nodes"), nodes);
    dlc_free(session);
}

static void assumptions_leave_nothing_behind(void **state) {
    (void)state;
    dlc_session *session = session_with(COUNCIL, NULL);
    dlc_query assuming = m1_passed;
    assuming.assume = (const char *[]){"m1 Type vote max 0 not Yes", NULL};
    size_t settled = 0;
    for (int round = 0; round < 10; round++) {
        assert_int_equal(ask_for_witness(session, assuming), NO_WITNESS);
        assert_int_equal(ask_for_witness(session, m1_passed), WITNESS);
        settled = round == 3 ? dlc_memory_used(session) : settled;
    }
    assert_in_range(dlc_memory_used(session), 1, settled + settled / 4);
    dlc_free(session);
}

static void keeps_no_reasoner_that_no_pop_leads_to(void **state) {
    (void)state;
    dlc_session *session = session_with(COUNCIL, NULL);
    size_t settled = 0;
    for (int round = 0; round < 10; round++) {
        assert_int_equal(dlc_add(session, "m1 Type Thing"), DLC_OK);
        assert_int_equal(dlc_push(session), DLC_OK);
        assert_int_equal(ask_for_witness(session, m1_passed), WITNESS);
        assert_int_equal(dlc_pop(session), DLC_OK);
        settled = round == 2 ? dlc_memory_used(session) : settled;
    }
    assert_in_range(dlc_memory_used(session), 1, 2 * settled);
    dlc_free(session);
}

static void an_addition_keeps_the_lemmas(void **state) {
    (void)state;
    dlc_query clash = {.task = DLC_SATISFIABLE, .subject = "A"};
    dlc_session *session =
        session_with("tbox: [A SubClassOf r some B, B SubClassOf r some C, C SubClassOf r some D,"
                     " D SubClassOf r min 3 and r max 1 E and r max 1 not E]",
                     NULL);
    assert_int_equal(ask_for_witness(session, clash), NO_WITNESS);
    uint64_t first = counter_named(session, "expansions");
    assert_int_equal(dlc_add(session, "E SubClassOf F"), DLC_OK);
    assert_int_equal(ask_for_witness(session, clash), NO_WITNESS);
    assert_in_range(counter_named(session, "expansions") - first, 0, first / 2);
    dlc_free(session);
}

static void a_result_may_be_the_next_argument(void **state) {
    (void)state;
    dlc_session *session = session_with(COUNCIL, NULL);
    const char *yaml = dlc_convert(session, "yaml");
    assert_int_equal(dlc_load(session, "again", yaml, strlen(yaml)), DLC_OK);
    assert_int_equal(
        dlc_ask(session, &(dlc_query){.task = DLC_SATISFIABLE, .subject = "Passed", .model = true}), DLC_OK);
    const char *model = dlc_model(session, "json");
    assert_int_equal(dlc_verify(session, "model", model, strlen(model)), DLC_OK);
    assert_true(dlc_yes(session));
    dlc_free(session);
}

static void answers_json_queries(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"{\"consistent\": null}", "{\"answer\":true}"},
        {"{\"coherent\": true}", "{\"answer\":true,\"consistent\":true,\"unsatisfiable\":[]}"},
        {"{\"satisfiable\": \"Passed\", \"model\": true}", "{\"answer\":true,\"model\":{"},
        {"{\"satisfiable\": \"Pased\"}", "\"warnings\":[{\"message\":"},
        {"{\"entails\": \"m2 Type Passed\", \"explain\": 2}", "\"file\":\"test.yaml\",\"line\":2"},
        {"{\"bounds\": \"count(vote)\", \"of\": \"Passed\"}",
         "{\"min\":\"1\",\"max\":\"inf\",\"min_attained\":true"},
        {"{\"degree\": \"Yes and vote some Yes\", \"above\": 0.25}",
         "[{\"individual\":\"m2\",\"degree\":\"1/2\""},
        {"{\"similarity\": [\"Yes\", \"Yes and No\"]}", "{\"answer\":\"1/2\",\"decimal\":0.500000"},
        {"{\"degree\": \"Yes and vote some Yes\", \"above\": 0.49999999999999994}", "\"m2\""},
        {"{\"degree\": \"Yes and vote some Yes\", \"above\": 0.5}", "{\"answer\":[]}"},
        {"{\"satisfable\": \"A\"}", "did you mean `satisfiable`?"},
        {"{\"satisfiable\": \"A\", \"consistent\": true}", "one task"},
        {"[]", "one task"},
        {"{\"satisfiable\": 3}", "`satisfiable` takes a string"},
        {"{\"satisfiable\": \"A\", \"assume\": \"A\"}", "a list of axioms"},
        {"{\"satisfiable\": \"A\", \"timeout\": -1}", "positive"},
        {"{\"satisfiable\": \"A\", \"explain\": \"yes\"}", "`explain` takes"},
        {"{\"satisfiable\": \"A\", \"closed\": true}", "goes with `degree`"},
        {"{\"instances\": \"A\", \"explain\": true}", "only a yes/no answer"},
        {"{\"similarity\": [\"A\"]}", "two concepts"},
        {"{\"satisfiable\": ", "not JSON"},
    };
    dlc_session *session = session_with(COUNCIL, NULL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *reply = json_reply(session, cases[i][0]);
        assert_has(reply, cases[i][1]);
        assert_string_equal(strchr(reply, '\n'), "\n");
    }
    assert_has(dlc_compile_json(session, "{\"entails\": \"m1 Type Passed\"}"), "(check-sat)");
    assert_null(dlc_compile_json(session, "{\"classify\": true}"));
    dlc_free(session);
}

static bool offer_import(void *user, const char *import, dlc_document *found) {
    (void)user;
    *found = (dlc_document){"council", COUNCIL, strlen(COUNCIL)};
    return !strcmp(import, "council");
}

static void count_warning(void *user, const dlc_message *warning) {
    assert_has(warning->text, "Passed");
    ++*(int *)user;
}

static void calls_back(void **state) {
    (void)state;
    int warnings = 0;
    dlc_options options = {
        .no_files = true, .user = &warnings, .resolve = offer_import, .warn = count_warning};
    dlc_session *session = session_with("imports: [council]", &options);
    assert_has(json_reply(session, "{\"instances\": \"Passed\"}"), "m2");
    assert_int_equal(warnings, 0);
    json_reply(session, "{\"instances\": \"Pased\"}");
    assert_int_equal(warnings, 1);

    const char *reaching = "imports: [specs/voting.yaml]";
    assert_int_equal(dlc_load(session, "x", reaching, strlen(reaching)), DLC_BAD_INPUT);
    assert_int_equal(dlc_load_file(session, "specs/voting.yaml"), DLC_BAD_INPUT);
    assert_int_equal(dlc_ask(session, &(dlc_query){.task = DLC_ENTAILS, .ontology = "specs/voting.yaml"}),
                     DLC_BAD_INPUT);
    assert_int_equal(dlc_verify_file(session, "specs/voting.yaml"), DLC_BAD_INPUT);
    dlc_free(session);
}

static void *cancel_soon(void *session) {
    usleep(100000);
    dlc_cancel(session);
    return NULL;
}

static void limits_end_in_unknown_and_can_be_lifted(void **state) {
    (void)state;
    arena *arena = arena_new(&(context){0});
    dlc_session *session = session_with(odd_couples(arena), NULL);
    dlc_query hard = {.task = DLC_SATISFIABLE, .subject = "Hard"},
              easy = {.task = DLC_SATISFIABLE, .subject = "P0_0"};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, session), 0);
    assert_int_equal(dlc_ask(session, &hard), DLC_UNKNOWN);
    pthread_join(thread, NULL);
    assert_string_equal(dlc_reply(session, "json"), "{\"answer\":\"unknown\",\"reason\":\"cancelled\"}\n");
    assert_int_equal(dlc_ask(session, &easy), DLC_UNKNOWN);
    dlc_resume(session);
    assert_int_equal(ask_for_witness(session, easy), WITNESS);

    assert_has(json_reply(session, "{\"satisfiable\": \"Hard\", \"timeout\": 0.05}"), "time limit");
    assert_int_equal(ask_for_witness(session, easy), WITNESS);
    dlc_set_deadline(session, 0.05);
    hard.timeout = 1e6;
    assert_int_equal(dlc_ask(session, &hard), DLC_UNKNOWN);
    dlc_set_deadline(session, 0);
    assert_int_equal(ask_for_witness(session, easy), WITNESS);
    dlc_free(session);

    session = dlc_new(&(dlc_options){.memory = 1});
    assert_int_equal(dlc_load(session, "x", odd_couples(arena), strlen(odd_couples(arena))), DLC_UNKNOWN);
    assert_has(dlc_reply(session, "json"), "memory limit");
    dlc_free(session);
    arena_free(arena);
}

/* Counts its right answers, since cmocka's assertions belong to the main thread. */
static void *count_votes(void *right) {
    dlc_session *session = dlc_new(NULL);
    dlc_load(session, "council", COUNCIL, strlen(COUNCIL));
    for (int votes = 198; votes < 204; votes++) {
        char axiom[64];
        snprintf(axiom, sizeof axiom, "m1 Type vote min %d Yes", votes);
        dlc_add(session, axiom);
        *(int *)right += dlc_ask(session, &m1_passed) == DLC_OK && dlc_yes(session) == (votes > 200);
    }
    dlc_free(session);
    return NULL;
}

static void sessions_work_on_separate_threads(void **state) {
    (void)state;
    pthread_t threads[4];
    int right[COUNT_OF(threads)] = {0};
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, count_votes, &right[i]), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(right[i], 6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_are_values_and_change_nothing),
        cmocka_unit_test(a_pop_brings_back_what_was_known),
        cmocka_unit_test(assumptions_leave_nothing_behind),
        cmocka_unit_test(keeps_no_reasoner_that_no_pop_leads_to),
        cmocka_unit_test(an_addition_keeps_the_lemmas),
        cmocka_unit_test(a_result_may_be_the_next_argument),
        cmocka_unit_test(answers_json_queries),
        cmocka_unit_test(calls_back),
        cmocka_unit_test(limits_end_in_unknown_and_can_be_lifted),
        cmocka_unit_test(sessions_work_on_separate_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
