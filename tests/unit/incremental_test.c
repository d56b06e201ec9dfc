/* Random sequences of push, add, ask and pop give the same answers as loading afresh. */
#include "tests/library/asking.h"

enum { STEPS = 24 };

typedef struct {
    uint32_t answers[WITNESS + 1], pops;
} coverage;

static void ask_both_ways(dlc_session *session, const sample *sample, id_span present, dlc_query query,
                          arena *arena, coverage *seen) {
    dlc_session *fresh = session_of_sample(sample, present, arena);
    sample_answer warm = ask_for_witness(session, query);
    query.assume = NULL;
    sample_answer cold = ask_for_witness(fresh, query);
    if (warm != cold && dlc_error(session)->status != DLC_UNKNOWN && dlc_error(fresh)->status != DLC_UNKNOWN)
        fail_msg("%s: %d after pushes and pops, but %d on\n%s", query.subject, warm, cold,
                 dlc_convert(fresh, "yaml"));
    seen->answers[warm]++;
    dlc_free(fresh);
}

static void walk(const sample *sample, arena *arena, void *state) {
    coverage *seen = state;
    dice dice = {sample->seed};
    ids present = {0}, marks = {0};
    if (!sample->axioms.count || !sample->questions.count)
        return;
    ids_append(arena, &present, (id_span){sample->axioms.items, dice_below(&dice, sample->axioms.count)});
    dlc_session *session = session_of_sample(sample, SPAN(present), arena);
    for (int step = 0; step < STEPS; step++) {
        uint32_t choice = dice_below(&dice, 10);
        expr_id axiom = dice_pick(&dice, SPAN(sample->axioms));
        if (choice < 2) {
            assert_int_equal(dlc_push(session), DLC_OK);
            vec_push(arena, &marks, present.count);
        } else if (choice < 4 && marks.count) {
            assert_int_equal(dlc_pop(session), DLC_OK);
            present.count = vec_pop(&marks);
            seen->pops++;
        } else if (choice < 7) {
            assert_int_equal(dlc_add(session, phrase_of(sample, axiom, arena)), DLC_OK);
            vec_push(arena, &present, axiom);
        } else {
            dlc_query query = query_for(sample, dice_pick(&dice, SPAN(sample->questions)), arena);
            bool assuming = choice == 7;
            query.assume = (const char *[]){assuming ? phrase_of(sample, axiom, arena) : NULL, NULL};
            vec_push(arena, &present, axiom);
            ask_both_ways(session, sample, (id_span){present.items, present.count - !assuming}, query, arena,
                          seen);
            present.count--;
        }
    }
    dlc_free(session);
}

static void equals_loading_afresh(void **state) {
    (void)state;
    coverage seen = {0};
    for_samples(24, walk, &seen);
    print_message("%u with a witness, %u without, %u pops\n", seen.answers[WITNESS], seen.answers[NO_WITNESS],
                  seen.pops);
    assert_true(seen.answers[WITNESS] > 10 && seen.answers[NO_WITNESS] > 10 && seen.pops > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(equals_loading_afresh)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
