/* Decoding, escaping, spelling, and the stated limits of the language. */
#include "tests/language/reading.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

#define DECODED(d, bytes) source_decode((d)->arena, "file", bytes, sizeof(bytes) - 1)->text

static void decodes_marked_encodings(void **state) {
    desk *d = *state;
    assert_string_equal(DECODED(d, "\xEF\xBB\xBFé\r\nz\r\n"), "é\nz\n");
    assert_string_equal(DECODED(d, "a\rb\r"), "a\nb\n");
    assert_string_equal(DECODED(d, "\xFF\xFE\xE9\0\r\0\n\0"), "é\n");
    assert_string_equal(DECODED(d, "\xFE\xFF\xD8\x3D\xDE\0"), "\U0001F600");
    assert_string_equal(DECODED(d, "\0x\0y"), "xy");
    assert_string_equal(DECODED(d, "\xFF\xFE\0\0\xE9\0\0\0"), "é");
    assert_non_null(strstr(DECODED(d, "<?xml version='1.0' encoding='ISO-8859-1'?><\xE9/>"), "?><é/>"));
}

static void rejects_what_is_not_text(void **state) {
    desk *d = *state;
    rejects(d, file_text, "tbox:\n  - Caf§\xE9 SubClassOf B", "legacy encoding");
    rejects(d, file_text, "tbox: [§\xED\xA0\x80]", "not UTF-8");
    rejects(d, file_text, "\xFF\xFEx", "marked as UTF-16LE");
    rejects(d, file_text, "\x1F\x8B\x08", "compressed");
    rejects(d, file_text, " \n\t\n", "the file is empty");
}

static void keeps_text_as_text(void **state) {
    static const char name[] = "<a&\"b\">|\\\n\x1B\xFF";
    arena *arena = ((desk *)*state)->arena;
    assert_string_equal(escaped(arena, FOR_TERMINAL, name), "<a&\"b\">|\\\\n\\u001B\\u00FF");
    assert_string_equal(escaped(arena, FOR_TSV, "a\tb\\t"), "a\\tb\\\\t");
    assert_string_equal(escaped(arena, FOR_QUOTES, name), "<a&\\\"b\\\">|\\\\\\n\\u001B\\u00FF");
    assert_string_equal(escaped(arena, FOR_DOT, name), "<a&amp;\\\"b\\\">|\\\\\\\\n\\\\u001B\\\\u00FF");
    assert_string_equal(escaped(arena, FOR_XML, name), "&lt;a&amp;&quot;b&quot;&gt;|\\&#10;\\u001B&#255;");
    assert_string_equal(escaped(arena, FOR_MARKDOWN, "a|*b*_[c]\n"), "a\\|\\*b\\*\\_\\[c\\]\\\\n");
}

static const char *nearest_to(const char *typed, size_t most_edits) {
    static const char *const known[] = {"Person", "Parson", "Organisation", "of"};
    suggestion nearest = {.typed = typed, .most_edits = most_edits};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        suggestion_consider(&nearest, known[i]);
    return nearest.best ? nearest.best : "";
}

static void suggests_only_near_words(void **state) {
    (void)state;
    assert_string_equal(nearest_to("parson", 0), "Parson");
    assert_string_equal(nearest_to("ePrson", 1), "Person");
    assert_string_equal(nearest_to("Organizatoin", 0), "Organisation");
    assert_string_equal(nearest_to("Organizatoin", 1), "");
    assert_string_equal(nearest_to("Planet", 0), "");
    assert_string_equal(nearest_to("x", 0), "");
}

static const char *nested(desk *d, const char *open, const char *middle, const char *close, size_t depth) {
    return arena_format(d->arena, "%s%s%s", repeated(d, open, depth), middle, repeated(d, close, depth));
}

static void limits_nesting_and_digits(void **state) {
    static const char *const levels[][2] = {
        {"(", ")"}, {"not ", ""}, {"r some ", ""}, {"A implies ", ""}, {"count(r, ", ") > 1"}};
    desk *d = *state;
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        accepts(d, concept_text, nested(d, levels[i][0], "A", levels[i][1], NESTING_LIMIT - 1));
        rejects(d, concept_text, nested(d, levels[i][0], "A", levels[i][1], 100 * NESTING_LIMIT),
                "the limit of");
        assert_true(d->context.failure.column > NESTING_LIMIT);
    }
    rejects(d, axiom_text, nested(d, "r except ", "r SubPropertyOf s", "", 100 * NESTING_LIMIT),
            "the limit of");
    rejects(d, file_text, nested(d, "[", "", "]", 100 * NESTING_LIMIT), "YAML is nested deeper");
    accepts(d, sum_text, repeated(d, "9", DIGIT_LIMIT));
    rejects(d, sum_text, repeated(d, "9", DIGIT_LIMIT + 1), "more digits than the limit");
    rejects(d, sum_text, nested(d, "999999999 * ", "1", "", DIGIT_LIMIT), "more digits than the limit");
}

static void limits_expansion(void **state) {
    desk *d = *state;
    text doubling = {.arena = d->arena};
    text chain = {.arena = d->arena};
    text aliases = {.arena = d->arena};
    text_add(&doubling, "tbox: [A SubClassOf §m40]\nmacros:\n  m0: A\n");
    text_add(&chain, "tbox: [A SubClassOf §m0]\nmacros:\n");
    text_add(&aliases, "- &a0 [A SubClassOf B]\n");
    for (int i = 0; i < 40; i++) {
        text_format(&doubling, "  m%d: m%d and m%d\n", i + 1, i, i);
        text_format(&aliases, "- &a%d [*a%d, *a%d]\n", i + 1, i, i);
    }
    for (int i = 0; i <= NESTING_LIMIT; i++)
        text_format(&chain, "  m%d: m%d\n", i, i + 1);
    rejects(d, file_text, text_string(&doubling), "macros expand to more than the limit");
    rejects(d, file_text, text_string(&chain), "macros are nested deeper than the limit");
    rejects(d, file_text, text_string(&aliases), "aliases expand to more than the limit");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(decodes_marked_encodings),  DESK_TEST(rejects_what_is_not_text),
        DESK_TEST(keeps_text_as_text),        DESK_TEST(suggests_only_near_words),
        DESK_TEST(limits_nesting_and_digits), DESK_TEST(limits_expansion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
