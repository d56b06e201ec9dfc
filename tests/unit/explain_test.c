/* Each explanation entails its conclusion, and stops doing so when any one of its axioms is removed. The
 * judge is a session of its own, loaded from the explanation's text. */
#include "tests/library/asking.h"

#include <jansson.h>
#include <string.h>

enum { WANTED = 3, EXHAUSTIVE_AXIOMS = 5 };

typedef struct {
    uint32_t explanations, with_several_axioms, exhaustive;
} coverage;

static bool refutes(const sample *sample, const json_t *axioms, size_t left_out, dlc_query query,
                    arena *arena) {
    dlc_session *judge = session_of_sample(sample, (id_span){0}, arena);
    for (size_t i = 0; i < json_array_size(axioms); i++)
        if (i != left_out)
            assert_int_equal(
                dlc_add(judge, json_string_value(json_object_get(json_array_get(axioms, i), "axiom"))),
                DLC_OK);
    bool refuted = ask_for_witness(judge, query) == NO_WITNESS;
    dlc_free(judge);
    return refuted;
}

/* The number of minimal sets of axioms, by trying every set. */
static uint32_t count_justifications(const sample *sample, dlc_query query, arena *arena) {
    bool enough[1U << EXHAUSTIVE_AXIOMS] = {0};
    uint32_t count = 0;
    for (uint32_t set = 0; set < 1U << sample->axioms.count; set++) {
        ids chosen = {0};
        for (uint32_t i = 0; i < sample->axioms.count; i++) {
            if (!(set >> i & 1U))
                continue;
            vec_push(arena, &chosen, sample->axioms.items[i]);
            enough[set] |= enough[set & ~(1U << i)];
        }
        if (enough[set])
            continue;
        dlc_session *judge = session_of_sample(sample, SPAN(chosen), arena);
        enough[set] = ask_for_witness(judge, query) == NO_WITNESS;
        count += enough[set];
        dlc_free(judge);
    }
    return count;
}

static void judge_explanations(const sample *sample, const char *text, dlc_query query, arena *arena,
                               coverage *seen) {
    json_t *reply = json_loads(text, 0, NULL);
    const json_t *explanations = json_object_get(reply, "explanations");
    size_t count = json_array_size(explanations);
    assert_in_range(count, 1, WANTED);
    for (size_t i = 0; i < count; i++) {
        const json_t *axioms = json_object_get(json_array_get(explanations, i), "axioms");
        size_t size = json_array_size(axioms);
        for (size_t left_out = 0; left_out <= size; left_out++)
            if (refutes(sample, axioms, left_out, query, arena) != (left_out == size))
                fail_msg("%s, without axiom %zu of explanation %zu: %s%s", query.subject, left_out, i, text,
                         dlc_convert(session_of_sample(sample, SPAN(sample->axioms), arena), "yaml"));
        for (size_t other = 0; other < i; other++)
            assert_false(json_equal(json_array_get(explanations, i), json_array_get(explanations, other)));
        seen->explanations++;
        seen->with_several_axioms += size > 1;
    }
    if (sample->axioms.count <= EXHAUSTIVE_AXIOMS && count < WANTED) {
        assert_int_equal(count, count_justifications(sample, query, arena));
        seen->exhaustive++;
    }
    json_decref(reply);
}

/* Unique names and the definitions under a degree are no ordinary premises: tests/cli/explain.sh has those.
 */
static void explain_sample(const sample *sample, arena *arena, void *seen) {
    sample->kb->unique_names = false;
    vec_each (node, sample->kb->exprs.all)
        if (node->kind == EXPR_DEGREE)
            return;
    dlc_session *session = session_of_sample(sample, SPAN(sample->axioms), arena);
    vec_each (question, sample->questions) {
        dlc_query query = query_for(sample, *question, arena), explained = query;
        explained.explain = WANTED;
        if (ask_for_witness(session, explained) == NO_WITNESS)
            judge_explanations(sample, dlc_reply(session, "json"), query, arena, seen);
    }
    dlc_free(session);
}

static void explanations_are_sufficient_and_minimal(void **state) {
    (void)state;
    coverage seen = {0};
    for_samples(24, explain_sample, &seen);
    print_message("%u explanations, %u with several axioms, %u lists compared with every subset\n",
                  seen.explanations, seen.with_several_axioms, seen.exhaustive);
    assert_true(seen.explanations > 10 && seen.with_several_axioms > 2 && seen.exhaustive > 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(explanations_are_sufficient_and_minimal)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
