/* Reduced forms, and thresholds written as plain ALC. */
#include "compiler/degree/translate.h"
#include "frontends/formats/language/print.h"
#include "tests/language/reading.h"

static patterns *patterns_of(desk *d) {
    return patterns_new(d->arena, d->document->kb, AXIOMS(d->document->kb->axioms));
}

static const pattern *pattern_text(desk *d, patterns *all, const char *text) {
    return directed_pattern(all, concept_text(d, text), 0, NOWHERE);
}

static expr_id plain_text(desk *d, const char *text) {
    return without_thresholds(patterns_of(d), concept_text(d, text), THRESHOLD_SIZE_LIMIT, NOWHERE);
}

static void becomes(desk *d, const char *threshold, const char *plain) {
    assert_string_equal(expr_string(d->arena, d->document, accepts(d, plain_text, threshold)), plain);
}

static void equivalent_concepts_have_one_pattern(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "tbox: [Both EquivalentTo A and B, Alias EquivalentTo Both, Either EquivalentTo A or B]");
    static const char *const same[][2] = {
        {"A and (B and A) and Thing", "B and A"},
        {"Alias", "A and B"},
        {"r some A and r some Both and r some Thing", "r some (B and A)"},
        {"r some (s some A) and r some (s some Both and s some B)", "r some (s some Alias)"},
    };
    patterns *all = patterns_of(d);
    for (size_t i = 0; i < COUNT_OF(same); i++)
        assert_ptr_equal(pattern_text(d, all, same[i][0]), pattern_text(d, all, same[i][1]));
    assert_int_equal(pattern_text(d, all, "r some A and r some B and s some Both")->conjuncts.count, 3);
    assert_int_equal(pattern_text(d, all, "Either and A")->conjuncts.count, 2);
    assert_true(number_is(pattern_text(d, all, "Thing")->base, 1));
}

static void only_plain_definitions_unfold(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "tbox:\n"
            "  - Twice EquivalentTo A and B\n"
            "  - Twice EquivalentTo r some Twice\n"
            "  - Below SubClassOf A and B\n"
            "  - Ping EquivalentTo r some Pong\n"
            "  - Pong EquivalentTo A and Ping\n"
            "  - Near EquivalentTo A or degree(A and B) > 0\n"
            "  - Via EquivalentTo r some Near\n");
    becomes(d, "degree(Twice and Below) > 0", "Twice or Below");
    refuses(d, plain_text, "degree(Ping) > 0", "Ping is defined by a cycle");
    refuses(d, plain_text, "degree(Via) > 0", "Near is defined through a threshold");
    refuses(d, plain_text, "degree(A or B) > 0", "class names");
}

/* As a tree, this concept has 2^200 leaves. */
static void definitions_are_shared(void **state) {
    enum { DEPTH = 200 };
    desk *d = *state;
    text file = {.arena = d->arena};
    text_add(&file, "tbox:\n");
    for (int i = 1; i <= DEPTH; i++)
        text_format(&file, "  - T%d EquivalentTo r some T%d and s some T%d and r some Thing\n", i, i - 1,
                    i - 1);
    accepts(d, file_text, text_string(&file));
    const pattern *deep = pattern_text(d, patterns_of(d), "T200");
    assert_int_equal(deep->id, DEPTH + 1);
    assert_true(
        number_is(number_multiply(d->arena, deep->step, number_power(d->arena, number_of(2), DEPTH)), 1));
}

static void thresholds_become_plain_concepts(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "tbox: [Three EquivalentTo A and B and C]\n"
            "measures: {heavy: {weights: {A: 1000003}}, kind: {role_base: 1/2, connector: average}}\n");
    becomes(d, "degree(Three) >= 1", "A and B and C");
    becomes(d, "degree(Three) > 0", "A or B or C");
    becomes(d, "degree(Three) >= 2/3", "A and (B or C) or B and C");
    becomes(d, "degree(Three) >= 0", "Thing");
    becomes(d, "degree(Three) > 1", "Nothing");
    becomes(d, "degree(A and B) = 1/2", "(A or B) and not (A and B)");
    becomes(d, "s min 2 degree(r some (A and B)) < 1", "s min 2 not (r some (A and B))");
    becomes(d, "degree(Three, heavy) > 1/2", "A");
    becomes(d, "degree(r some A, kind) >= 1/2", "Thing");
    becomes(d, "degree(r some A, kind) >= 3/4", "r some Thing");
    becomes(d, "degree(r some A, kind) > 3/4", "r some A");
}

static void translate_wide(void *state) {
    desk *d = state;
    text threshold = {.arena = d->arena};
    for (int i = 0; i < 100; i++)
        text_format(&threshold, "%sA%d", i ? " and " : "degree(", i);
    text_add(&threshold, ") >= 1/2");
    plain_text(d, text_string(&threshold));
}

static void the_translation_has_a_limit(void **state) {
    desk *d = *state;
    assert_int_equal(guarded(&d->context, translate_wide, d), STATUS_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(equivalent_concepts_have_one_pattern),
        DESK_TEST(only_plain_definitions_unfold),
        DESK_TEST(definitions_are_shared),
        DESK_TEST(thresholds_become_plain_concepts),
        DESK_TEST(the_translation_has_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
