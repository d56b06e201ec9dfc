/* Options by name. */
#include "tests/library/asking.h"

#include <string.h>

static const char CHOICE[] = "tbox: [A SubClassOf B]";
static const dlc_query is_b = {.task = DLC_ENTAILS, .subject = "A SubClassOf B"};

static void rejects(dlc_session *session, const char *name, const char *value, const char *message) {
    assert_int_equal(dlc_set_option(session, name, value), DLC_BAD_INPUT);
    assert_has(dlc_error(session)->text, message);
    assert_has(dlc_reply(session, "json"), "bad_input");
}

static void a_wrong_name_or_value_changes_nothing(void **state) {
    (void)state;
    dlc_session *session = session_with(CHOICE, NULL);
    rejects(session, "no_simplify", "true", "did you mean `no-simplify`?");
    rejects(session, "", "true", "there is no option");
    rejects(session, NULL, "true", "name is missing");
    rejects(session, "certify", NULL, "value is missing");
    rejects(session, "certify", "yes", "takes `true` or `false`, not `yes`");
    rejects(session, "seed", "4294967296", "from 0 to 4294967295");
    static const char *const unfit[] = {"", "-1", " 1", "1MB", "1.5", "99999999999999999999999"};
    for (size_t i = 0; i < COUNT_OF(unfit); i++)
        rejects(session, "memory", unfit[i], "takes a whole number");
    assert_int_equal(ask_for_witness(session, is_b), NO_WITNESS);
    dlc_free(session);
}

static void an_option_holds_until_it_is_set_again(void **state) {
    (void)state;
    dlc_session *session = session_with(CHOICE, NULL);
    assert_int_equal(dlc_set_option(session, "memory", "1"), DLC_OK);
    assert_int_equal(dlc_ask(session, &is_b), DLC_UNKNOWN);
    assert_int_equal(dlc_set_option(session, "memory", "0"), DLC_OK);
    assert_int_equal(dlc_set_option(session, "no-files", "true"), DLC_OK);
    assert_int_equal(dlc_load_file(session, "specs/voting.yaml"), DLC_BAD_INPUT);
    assert_int_equal(dlc_set_option(session, "no-files", "false"), DLC_OK);
    assert_int_equal(dlc_load_file(session, "specs/voting.yaml"), DLC_OK);
    dlc_free(session);
}

static void count_bytes(void *total, const char *bytes, size_t length) {
    (void)bytes;
    *(size_t *)total += length;
}

static void an_option_of_the_search_reaches_a_warm_session(void **state) {
    (void)state;
    size_t traced = 0;
    dlc_session *session = session_with(CHOICE, &(dlc_options){.user = &traced, .trace = count_bytes});
    assert_int_equal(ask_for_witness(session, is_b), NO_WITNESS);
    assert_int_equal(traced, 0);
    assert_int_equal(dlc_set_option(session, "no-simplify", "true"), DLC_OK);
    assert_true(dlc_yes(session));
    assert_int_equal(ask_for_witness(session, is_b), NO_WITNESS);
    assert_int_not_equal(traced, 0);
    dlc_free(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_name_or_value_changes_nothing),
        cmocka_unit_test(an_option_holds_until_it_is_set_again),
        cmocka_unit_test(an_option_of_the_search_reaches_a_warm_session),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
