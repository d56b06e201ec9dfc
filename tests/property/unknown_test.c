/* Random knowledge bases with unknown datatypes and literals. "Satisfiable" needs a model that the checker
 * accepts, and "unsatisfiable" must stay so whatever the unknowns are taken to mean. */
#include "tests/library/asking.h"
#include "tests/property/dice.h"

#include <stdlib.h>
#include <string.h>

/* In a draft, $D and $E stand for the datatypes, $X and $Y for literals of $D, and $Z for one of $E. */
static const char unknowns[] = "DEXYZ";
enum { UNKNOWNS = sizeof unknowns - 1, READINGS = 6 };

static const char *any_of(dice *dice, const char *const *choices, uint32_t count) {
    return choices[dice_below(dice, count)];
}

#define ANY(dice, ...)                                                                                       \
    any_of(dice, (const char *const[]){__VA_ARGS__}, COUNT_OF(((const char *const[]){__VA_ARGS__})))

static const char *random_range(arena *arena, dice *dice, uint32_t depth) {
    if (!depth || dice_chance(dice, 45))
        return ANY(dice, "$D", "$D", "$E", "{$X}", "{$Y}", "{$Z}", "{$X, $Y}", "{1}", "{1, $X}",
                   "xsd:boolean", "xsd:integer", "xsd:string");
    const char *first = random_range(arena, dice, depth - 1);
    const char *joint = ANY(dice, "not", "and", "and", "or");
    return *joint == 'n'
               ? arena_format(arena, "(not %s)", first)
               : arena_format(arena, "(%s %s %s)", first, joint, random_range(arena, dice, depth - 1));
}

static const char *random_restrictions(arena *arena, dice *dice) {
    text out = {.arena = arena};
    for (uint32_t count = dice_between(dice, 1, 3); count; count--) {
        text_add(&out, ANY(dice, "p ", "p ", "q "));
        text_add(&out, ANY(dice, "some ", "some ", "only ", "min 2 ", "max 1 "));
        text_add(&out, random_range(arena, dice, 2));
        text_add(&out, count > 1 ? " and " : "");
    }
    return text_string(&out);
}

static const char *random_document(arena *arena, dice *dice) {
    text out = {.arena = arena};
    text_format(&out, "roles: [p Range rdfs:Literal, q Range rdfs:Literal%s]\n",
                ANY(dice, "", "", ", p Functional", ", p DisjointWith q"));
    text_format(&out, "tbox: [%s]\nabox:\n", dice_chance(dice, 25) ? "Thing HasKey p" : "");
    for (int name = 'a'; name <= 'b'; name++)
        text_format(&out, "- '%c Type %s'\n", name, random_restrictions(arena, dice));
    return text_string(&out);
}

static const char *spelled(arena *arena, const char *draft, const char *const *meanings) {
    text out = {.arena = arena};
    text_add(&out, "declarations: [Datatype(<urn:d>), Datatype(<urn:e>)]\n");
    for (; *draft; draft++) {
        if (*draft == '$')
            text_add(&out, meanings[strchr(unknowns, *++draft) - unknowns]);
        else
            text_add_char(&out, *draft);
    }
    return text_string(&out);
}

static sample_answer consistency(const char *document, bool certify) {
    dlc_session *session = session_with(document, &(dlc_options){.certify = certify});
    dlc_status status = dlc_ask(session, &(dlc_query){.task = DLC_CONSISTENT, .timeout = 2});
    if (status != DLC_OK && status != DLC_UNKNOWN)
        fail_msg("%s\n%s", dlc_error(session)->text, document);
    sample_answer answer = status != DLC_OK ? NO_ANSWER : dlc_yes(session) ? WITNESS : NO_WITNESS;
    dlc_free(session);
    return answer;
}

static void draw_meanings(arena *arena, dice *dice, const char **meanings) {
    for (int i = 2; i < UNKNOWNS; i++)
        meanings[i] = ANY(dice, "1", "2", "true", "\"s\"", "0.5");
    for (int i = 0; i < 2; i++)
        meanings[i] = arena_format(
            arena, "({%s, %s} or %s)", meanings[2 + 2 * i], meanings[3 + i],
            ANY(dice, "{3, 4}", "xsd:integer", "xsd:string", "xsd:boolean", "not {1, true}", "rdfs:Literal"));
}

static void answers_hold_for_every_meaning(void **state) {
    static const char *const open[] = {"<urn:d>", "<urn:e>", "\"x\"^^<urn:d>", "\"y\"^^<urn:d>",
                                       "\"z\"^^<urn:e>"};
    const char *wanted = getenv("SAMPLES");
    uint32_t answers[WITNESS + 1] = {0};
    context context = {0};
    (void)state;
    for (uint64_t seed = 0, end = wanted ? strtoull(wanted, NULL, 10) : 60; seed < end; seed++) {
        arena *arena = arena_new(&context);
        dice dice = {seed};
        const char *draft = random_document(arena, &dice), *meanings[UNKNOWNS];
        sample_answer answer = consistency(spelled(arena, draft, open), true);
        answers[answer]++;
        for (int i = 0; answer == NO_WITNESS && i < READINGS; i++) {
            draw_meanings(arena, &dice, meanings);
            if (consistency(spelled(arena, draft, meanings), false) == WITNESS)
                fail_msg("inconsistent:\n%sbut not:\n%s", spelled(arena, draft, open),
                         spelled(arena, draft, meanings));
        }
        arena_free(arena);
    }
    print_message("%u consistent, %u inconsistent, %u unknown\n", answers[WITNESS], answers[NO_WITNESS],
                  answers[NO_ANSWER]);
    assert_true(answers[NO_WITNESS] > 0 && answers[WITNESS] > answers[NO_ANSWER]);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(answers_hold_for_every_meaning)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
