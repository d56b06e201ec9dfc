/* An allocation that fails ends the call in `unknown`. The same call then works, and nothing is left over.
 * The allocations are sampled; with EVERY_ALLOCATION=1, each fails in turn. */
#include "frontends/api/session.h"
#include "tests/library/asking.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLED = 6 };

static const char yaml[] = "tbox:\n"
                           "  - Passed EquivalentTo share(vote, Yes) > 2/3\n"
                           "  - Odd SubClassOf vote min 3 Yes and vote max 2\n"
                           "abox: [m1 Type vote exactly 3 and vote only Yes]\n"
                           "queries: [{instances: Passed, expect: [m1]}]\n";

static const char *reply_after(dlc_session *session, dlc_status status, const char *format) {
    return status == DLC_OK ? dlc_reply(session, format) : NULL;
}

static const char *ask(dlc_session *session, const char *query) {
    return reply_after(session, dlc_ask_json(session, query), "json");
}

static const char *load_and_convert(dlc_session *session, const char *path) {
    return dlc_load_file(session, path) == DLC_OK ? dlc_convert(session, "yaml") : NULL;
}

static const char *convert_and_load(dlc_session *session, const char *format) {
    const char *written =
        dlc_load_file(session, "specs/members.yaml") == DLC_OK ? dlc_convert(session, format) : NULL;
    return written && dlc_load(session, "written", written, strlen(written)) == DLC_OK
               ? dlc_convert(session, "ofn")
               : NULL;
}

static const char *add(dlc_session *session, const char *axiom) {
    if (!ask(session, "{\"satisfiable\": \"Odd\"}") || dlc_push(session) != DLC_OK)
        return NULL;
    const char *reply =
        dlc_add(session, axiom) == DLC_OK ? ask(session, "{\"instances\": \"Passed\"}") : NULL;
    dlc_status status = dlc_error(session)->status;
    assert_int_equal(dlc_pop(session), DLC_OK);
    session->error.status = status;
    return reply;
}

static const char *check(dlc_session *session, const char *format) {
    return reply_after(session, dlc_check(session, 0, &(dlc_outcome){0}), format);
}

static const char *arrange(dlc_session *session, const char *format) {
    return reply_after(session, dlc_ask(session, &(dlc_query){.task = DLC_REALIZE}), format);
}

static const char *verify(dlc_session *session, const char *query) {
    const char *model = dlc_ask_json(session, query) == DLC_OK ? dlc_model(session, "json") : NULL;
    return model ? reply_after(session, dlc_verify(session, "model", model, strlen(model)), "text") : NULL;
}

static const char *compile(dlc_session *session, const char *query) {
    const char *script = dlc_compile_json(session, query);
    return script ? strstr(script, "(check-sat)") : NULL;
}

typedef struct {
    const char *(*run)(dlc_session *session, const char *argument);
    const char *argument;
} scenario;

static void end_session(dlc_session *session) {
    while (session->reasoners)
        session_drop_reasoner(session);
    arena_free(session->arena);
    session->arena = NULL;
    assert_int_equal(dlc_memory_used(session), 0);
    dlc_free(session);
}

static void survives(void **state) {
    const scenario *test = *state;
    dlc_session *clean = session_with(yaml, NULL);
    clean->context.allocations_left = UINT32_MAX;
    const char *expected = test->run(clean, test->argument);
    uint64_t total = UINT32_MAX - clean->context.allocations_left;
    assert_non_null(expected);
    assert_true(total > 0);

    uint64_t step = getenv("EVERY_ALLOCATION") ? 1 : total / SAMPLED + 1;
    for (uint64_t failing = (step + 1) / 2; failing <= total; failing += step) {
        dlc_session *session = session_with(yaml, NULL);
        session->context.allocations_left = failing;
        if (test->run(session, test->argument) || dlc_error(session)->status != DLC_UNKNOWN)
            fail_msg("allocation %zu of %zu: `%s`", (size_t)failing, (size_t)total, dlc_error(session)->text);
        const char *again = test->run(session, test->argument);
        assert_string_equal(again ? again : dlc_error(session)->text, expected);
        end_session(session);
    }
    end_session(clean);
}

#define SCENARIO(run, argument)                                                                              \
    {                                                                                                        \
#run " " argument, survives, NULL, NULL, &(scenario) {                                               \
            run, argument                                                                                    \
        }                                                                                                    \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENARIO(load_and_convert, "specs/committees.yaml"),
        SCENARIO(convert_and_load, "functional"),
        SCENARIO(convert_and_load, "rdfxml"),
        SCENARIO(convert_and_load, "owlxml"),
        SCENARIO(convert_and_load, "turtle"),
        SCENARIO(add, "m2 Type vote exactly 1 and vote some Yes"),
        SCENARIO(ask, "{\"satisfiable\": \"Passed\", \"assume\": [\"Yes SubClassOf Nothing\"]}"),
        SCENARIO(ask, "{\"coherent\": true, \"explain\": 2}"),
        SCENARIO(ask, "{\"bounds\": \"count(vote, Yes)\", \"individual\": \"m1\"}"),
        SCENARIO(ask, "{\"degree\": \"Yes and vote some Yes\"}"),
        SCENARIO(check, "json"),
        SCENARIO(arrange, "dot"),
        SCENARIO(verify, "{\"satisfiable\": \"Passed\", \"model\": true}"),
        SCENARIO(compile, "{\"entails\": \"m1 Type Passed\"}"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
