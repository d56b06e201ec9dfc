/* Edits, rows and pages, through the public header. The fuzzer's route `edits` covers sequences at large. */
#include "tests/library/asking.h"

#include <stdio.h>
#include <string.h>

#define PETS                                                                                                 \
    "tbox: [Kitten SubClassOf Cat, Cat SubClassOf Pet, Dog SubClassOf Pet, Pet EquivalentTo Animal and "     \
    "Tame]\n"                                                                                                \
    "abox: [tom Type Kitten, rex Type Dog, tom age 3, 'tom name \"Tom\"@en']\n"

static void assert_answer(dlc_session *session, const char *query, const char *expected) {
    dlc_ask_json(session, query);
    assert_has(dlc_reply(session, "json"), expected);
}

static uint64_t work(const dlc_session *session, const char *name) {
    dlc_counter counter = {0};
    for (size_t i = 0; dlc_get_counter(session, i, &counter) && strcmp(counter.name, name) != 0;)
        i++;
    assert_string_equal(counter.name, name);
    return counter.value;
}

static void a_pop_undoes_removals(void **state) {
    (void)state;
    dlc_session *session = session_with(PETS, NULL);
    assert_answer(session, "{\"instances\": \"Tame\"}", "[\"rex\",\"tom\"]");
    dlc_push(session);
    assert_int_equal(dlc_add(session, "Cat SubClassOf Pet"), DLC_OK);
    assert_int_equal(dlc_remove(session, "Cat SubClassOf Pet"), DLC_OK);
    assert_answer(session, "{\"instances\": \"Tame\"}", "[\"rex\"]");
    assert_int_equal(dlc_remove(session, "Tame and Animal EquivalentTo Pet"), DLC_OK);
    assert_answer(session, "{\"instances\": \"Tame\"}", "[]");
    assert_int_equal(dlc_remove(session, "Kitten SubClassOf Pet"), DLC_BAD_INPUT);
    assert_int_equal(dlc_remove(session, NULL), DLC_BAD_INPUT);
    dlc_pop(session);
    assert_answer(session, "{\"instances\": \"Tame\"}", "[\"rex\",\"tom\"]");
    dlc_free(session);
}

static void a_change_is_all_or_nothing(void **state) {
    (void)state;
    dlc_session *session = session_with(PETS, NULL);
    char before[1000];
    snprintf(before, sizeof before, "%s", dlc_convert(session, "yaml"));
    assert_int_equal(dlc_change_json(session, "{\"remove\": [\"Cat SubClassOf Pet\", \"rex Type Dog\"],"
                                              " \"add\": [\"rex Type Cat\", \"rex Type\"]}"),
                     DLC_BAD_INPUT);
    assert_string_equal(dlc_convert(session, "yaml"), before);
    assert_int_equal(dlc_change_json(session, "{\"remove\": [\"rex Type Dog\", \"rex Type Dog\"]}"), DLC_OK);
    assert_int_equal(
        dlc_change_json(session, "{\"add\": [\"SubClassOf(<urn:a> <urn:b>) SubClassOf(<urn:b> <urn:c>)\"],"
                                 " \"syntax\": \"functional\"}"),
        DLC_BAD_INPUT);
    assert_null(strstr(dlc_convert(session, "yaml"), "urn:a"));
    dlc_free(session);
}

static void an_edit_leaves_the_rest_of_the_hierarchy_alone(void **state) {
    enum { OTHERS = 300 };
    (void)state;
    dlc_session *session = session_with(PETS, NULL);
    for (int i = 0; i < OTHERS; i++) {
        char axiom[80];
        snprintf(axiom, sizeof axiom, "Other%d EquivalentTo Dog and likes some Toy%d", i, i);
        dlc_add(session, axiom);
    }
    assert_answer(session, "{\"classes\": \"Kitten\", \"super\": true}", "\"Pet\"");
    uint64_t first = work(session, "expansions");
    assert_true(first > OTHERS);
    dlc_remove(session, "Cat SubClassOf Pet");
    assert_answer(session, "{\"classes\": \"Kitten\", \"super\": true}", "[\"Cat\",\"http://www.w3.org");
    dlc_add(session, "Cat EquivalentTo Feline and Dog");
    assert_answer(session, "{\"classes\": \"Cat\", \"super\": true, \"direct\": true}",
                  "[\"Dog\",\"Feline\"]");
    dlc_remove(session, "tom Type Kitten");
    assert_answer(session, "{\"classes\": \"Feline\", \"sub\": true}", "[\"Cat\",\"Kitten\"]");
    assert_true(work(session, "expansions") - first < OTHERS / 4);

    dlc_add(session, "rex Type not Tame");
    assert_int_equal(dlc_ask(session, &(dlc_query){.task = DLC_CLASSIFY}), DLC_INCONSISTENT);
    dlc_free(session);
}

static void a_removal_drops_only_the_lemmas_that_it_reaches(void **state) {
    (void)state;
    const char *query = "{\"satisfiable\": \"r min 3 A and r min 3 B and r max 5\"}";
    const char *axioms = "tbox: [A DisjointWith B, C SubClassOf D]";
    dlc_session *session = session_with(axioms, NULL);
    assert_answer(session, query, "false");
    uint64_t first = work(session, "expansions");
    dlc_remove(session, "C SubClassOf D");
    assert_answer(session, query, "false");
    assert_true(work(session, "expansions") - first < first);
    dlc_remove(session, "B DisjointWith A");
    assert_answer(session, query, "true");
    dlc_free(session);
}

static dlc_term term_at(dlc_session *session, size_t row, size_t column, dlc_term_kind kind,
                        const char *text) {
    dlc_term term;
    assert_true(dlc_get_term(session, row, column, &term));
    assert_int_equal(term.kind, kind);
    assert_string_equal(term.text, text);
    return term;
}

static void answers_are_rows_of_terms(void **state) {
    (void)state;
    dlc_session *session = session_with(PETS, NULL);
    dlc_ask(session, &(dlc_query){.task = DLC_REALIZE});
    assert_int_equal(dlc_row_count(session), 2);
    assert_string_equal(dlc_column_name(session, 1), "class");
    assert_null(dlc_column_name(session, 2));
    term_at(session, 1, 0, DLC_TERM_INDIVIDUAL, "tom");
    term_at(session, 1, 1, DLC_TERM_CLASS, "Kitten");
    assert_false(dlc_get_term(session, 2, 0, &(dlc_term){0}));
    dlc_ask_json(session, "{\"values\": \"name\", \"individual\": \"tom\"}");
    assert_string_equal(term_at(session, 0, 0, DLC_TERM_LITERAL, "Tom").language, "en");
    dlc_ask_json(session, "{\"values\": \"age\", \"individual\": \"tom\"}");
    assert_has(term_at(session, 0, 0, DLC_TERM_LITERAL, "3").datatype, "#integer");
    dlc_ask_json(session, "{\"bounds\": \"count(r)\"}");
    term_at(session, 0, 0, DLC_TERM_NUMBER, "0");
    term_at(session, 0, 1, DLC_TERM_NONE, "");
    dlc_ask_json(session, "{\"infer\": \"subclasses\", \"limit\": 1}");
    term_at(session, 0, 0, DLC_TERM_EXPRESSION, "Pet SubClassOf Animal");
    dlc_ask_json(session, "{\"consistent\": true}");
    assert_int_equal(dlc_column_count(session), 0);
    dlc_ask_json(session, "{\"types\": \"tom\", \"sub\": true}");
    assert_int_equal(dlc_row_count(session), 0);
    assert_int_equal(dlc_error(session)->status, DLC_BAD_INPUT);
    dlc_free(session);
}

static void a_kept_page_is_never_stale(void **state) {
    (void)state;
    const char *first = "{\"instances\": \"Pet\", \"limit\": 1}";
    dlc_session *session = session_with(PETS, NULL);
    dlc_push(session);
    dlc_add(session, "ada Type Cat");
    assert_answer(session, first, "{\"answer\":[\"ada\"],\"total\":3,\"next\":1}");
    assert_answer(session, "{\"consistent\": true}", "true");
    assert_answer(session, "{\"offset\": 1, \"instances\": \"Pet\"}",
                  "{\"answer\":[\"rex\",\"tom\"],\"total\":3}");
    assert_answer(session, "{\"instances\": \"Pet\", \"offset\": 7}", "{\"answer\":[],\"total\":3}");
    dlc_pop(session);
    dlc_add(session, "bo Type Cat");
    assert_answer(session, first, "[\"bo\"]");
    dlc_remove(session, "bo Type Cat");
    assert_answer(session, first, "[\"rex\"]");
    assert_answer(session, "{\"classify\": true, \"offset\": 1, \"limit\": 1}",
                  "#Nothing\",\"equivalents\":[],\"parents\":[]}],\"total\":8");
    assert_answer(session, "{\"consistent\": true, \"limit\": 1}", "bad_input");
    assert_answer(session, "{\"instances\": \"Pet\", \"limit\": -1}", "bad_input");
    dlc_free(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pop_undoes_removals),
        cmocka_unit_test(a_change_is_all_or_nothing),
        cmocka_unit_test(an_edit_leaves_the_rest_of_the_hierarchy_alone),
        cmocka_unit_test(a_removal_drops_only_the_lemmas_that_it_reaches),
        cmocka_unit_test(answers_are_rows_of_terms),
        cmocka_unit_test(a_kept_page_is_never_stale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
