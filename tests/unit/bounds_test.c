/* Infima and suprema, and arithmetic on data properties. */
#include "runtime/checker/check.h"
#include "runtime/tasks/bounds.h"
#include "tests/language/reading.h"

#include <string.h>

typedef struct {
    desk *desk;
    const char *sum, *concept;
    const char *answer;
} question;

static reasoner *new_reasoner(desk *d) {
    return reasoner_new(d->arena, d->document->kb, AXIOMS(d->document->kb->axioms), (reasoner_options){0});
}

static const char *end_string(arena *arena, extremum end) {
    return end.infinite ? end.infinite < 0 ? "-inf" : "inf" : number_string(arena, end.value);
}

static void find_bounds(void *argument) {
    question *asked = argument;
    desk *d = asked->desk;
    expr_id sum = sum_text(d, asked->sum);
    sum_bounds found = bounds_of(new_reasoner(d), sum, concept_text(d, asked->concept), NOWHERE, d->arena);
    asked->answer = found.empty
                        ? "empty"
                        : arena_format(d->arena, "%c%s, %s%c", found.min.attained ? '[' : '(',
                                       end_string(d->arena, found.min), end_string(d->arena, found.max),
                                       found.max.attained ? ']' : ')');
}

static void find_verdict(void *argument) {
    question *asked = argument;
    desk *d = asked->desk;
    reasoner *reasoner = new_reasoner(d);
    asked->answer = "unsatisfiable";
    if (!reasoner_satisfiable(reasoner, concept_text(d, asked->concept), NOWHERE))
        return;
    const model *found = reasoner_model(reasoner, d->arena);
    const char *fault = check_model(d->arena, d->document->kb, reasoner_axioms(reasoner), found).reason;
    asked->answer = fault ? fault : "satisfiable";
}

static void expect(question asked, void (*find)(void *), const char *expected) {
    static const char *const failures[] = {[STATUS_INCONSISTENT] = "inconsistent",
                                           [STATUS_BAD_INPUT] = "bad input",
                                           [STATUS_LIMIT] = "unknown",
                                           [STATUS_REFUSED] = "refused",
                                           [STATUS_BUG] = "bug"};
    status outcome = guarded(&asked.desk->context, find, &asked);
    const char *answer = outcome == STATUS_OK ? asked.answer : failures[outcome];
    if (strcmp(answer, expected) != 0)
        fail_msg("%s of %s: %s, not %s. %s", asked.sum, asked.concept, answer, expected,
                 outcome == STATUS_OK ? "" : asked.desk->context.failure.message);
}

static void lies_in(desk *d, const char *sum, const char *concept, const char *expected) {
    expect((question){d, sum, concept, NULL}, find_bounds, expected);
}

static void is(desk *d, const char *concept, const char *expected) {
    expect((question){d, "the verdict", concept, NULL}, find_verdict, expected);
}

static void bounds_counts(void **state) {
    desk *d = *state;
    lies_in(d, "count(r)", "Thing", "[0, inf)");
    lies_in(d, "7", "Thing", "[7, 7]");
    lies_in(d, "count(r)", "Nothing", "empty");
    lies_in(d, "count(r) - count(s)", "Thing", "(-inf, inf)");
    lies_in(d, "count(r) / 2 - 100", "r min 3 and r max 9", "[-197/2, -191/2]");
    lies_in(d, "count(r)", "r min 1 and share(r, A) = 3/7 and r max 1000000000000000000000",
            "[7, 999999999999999999994]");
    lies_in(d, "count(r)", "r max 2 or r min 1000000000000", "[0, inf)");
}

/* Each factor is small, and only their product bounds the count. */
static void a_large_bound_is_not_infinite(void **state) {
    desk *d = *state;
    text chain = {.arena = d->arena};
    text_add(&chain, "r0 max 1");
    for (int i = 1; i <= 12; i++)
        text_format(&chain, " and count(r%d) <= 100 * count(r%d)", i, i - 1);
    lies_in(d, "count(r12)", text_string(&chain), "[0, 1000000000000000000000000]");
    accepts(d, file_text, "roles: [p Range xsd:long]");
    lies_in(d, "count(p)", "Thing", "[0, 18446744073709551616]");
}

static void tells_what_is_attained(void **state) {
    desk *d = *state;
    accepts(d, file_text, "features: {x: rational, y: rational, n: integer}");
    lies_in(d, "x", "x > 0 and x <= 22/7", "(0, 22/7]");
    lies_in(d, "n", "n > 0 and n < 22/7", "[1, 3]");
    lies_in(d, "x + y", "x >= 0 and y > 0 and 3 * x + y < 1 and x + 7 * y < 1", "(0, 2/5)");
    lies_in(d, "x", "1000003 * x < 1000 and x > -1/1000000007", "(-1/1000000007, 1000/1000003)");
    lies_in(d, "x - n", "x < n + 1/3", "(-inf, 1/3)");
    lies_in(d, "sum(x, r)", "r max 5 and r only (x > -1 and x <= 1/2)", "(-5, 5/2]");
    lies_in(d, "maximum(n, r)", "r some (n >= 4) and r only (n < 9)", "[4, 8]");
    lies_in(d, "average(n, r)", "r some (n = 0) and r only (n >= 0 and n <= 10)", "[0, 10)");
    lies_in(d, "share(r, A)", "r max 7 and r some A and r min 2 not A", "[1/7, 5/7]");
    lies_in(d, "degree(A and B and r some (A and B))", "A and r only not B", "[1/3, 5/6]");
}

static void bounds_individuals(void **state) {
    desk *d = *state;
    accepts(d, file_text, "abox: [a r b, a r c, a r d, b DifferentFrom c]");
    lies_in(d, "count(r)", "{a}", "[2, inf)");
    lies_in(d, "count(r)", "r only {b, c, d}", "[0, 3]");
    accepts(d, file_text, "tbox: [Seat SubClassOf in value hall, '{hall} SubClassOf inverse in max 500']");
    lies_in(d, "count(r)", "r only Seat", "[0, 500]");
    lies_in(d, "count(r)", "Seat", "[0, inf)");
    accepts(d, file_text, "abox: [a Type Nothing]");
    lies_in(d, "count(r)", "Thing", "inconsistent");
}

static const char DATA_PROPERTIES[] =
    "roles: [n Functional, n Range xsd:integer, d Functional, d Range xsd:decimal,\n"
    "  f Functional, f Range xsd:double, any Functional, any Range rdfs:Literal, sub SubPropertyOf n, many "
    "Range xsd:integer]";

static void compares_data_values(void **state) {
    desk *d = *state;
    accepts(d, file_text, DATA_PROPERTIES);
    is(d, "n > 1 and n < 2", "unsatisfiable");
    is(d, "d > 1 and d < 2", "satisfiable");
    is(d, "3 * d = 1", "unsatisfiable");
    is(d, "f = 0.5", "satisfiable");
    is(d, "f = 0.1", "unsatisfiable");
    is(d, "not n >= 0 and not n < 0", "satisfiable");
    is(d, "any value \"five\" and any != 5", "unsatisfiable");
    is(d, "f value \"INF\"^^xsd:double and f > 0", "unsatisfiable");
    is(d, "any = 5 and not any value 5", "satisfiable");
    is(d, "sub > 3 and n < 3", "unsatisfiable");
    is(d, "minimum(n, r) >= 5 and r some (n max 0)", "satisfiable");
    is(d, "maximum(n, r) = 5 and r only (n max 0)", "unsatisfiable");
    is(d, "many > 3", "refused");
    is(d, "sum(many, r) > 3", "refused");
}

static void adds_data_values(void **state) {
    desk *d = *state;
    accepts(d, file_text, DATA_PROPERTIES);
    is(d, "n = 2 * count(r) and n some {3, 5}", "unsatisfiable");
    is(d, "n = 2 * count(r) and n some {3, 6}", "satisfiable");
    is(d, "n = count(r) and sub value 4 and r max 3", "unsatisfiable");
    is(d, "n - n = 0 and n max 0", "unsatisfiable");
    is(d, "sum(d, r) = 10 and r exactly 3 and r only (d > 3.3)", "satisfiable");
    is(d, "average(n, r) = 7 and r exactly 2 and r some (n max 0) and r some (n value 7)", "satisfiable");
    is(d, "average(n, r) = 7 and r only (n only xsd:integer[< 7])", "unsatisfiable");
    is(d, "any = d + 1/2 and any some xsd:integer[> 3] and 7 * d < 25", "satisfiable");
    is(d, "any = d and any some xsd:string", "unsatisfiable");
    is(d, "f = n + 1/2 and 3 * f > 1", "satisfiable");
    is(d, "f + d = 1 and f value \"0.1\"^^xsd:double", "satisfiable");
    is(d, "3 * d = n and n = 1", "unknown");
    is(d, "n = sum(n, r)", "refused");
    lies_in(d, "n", "n some xsd:byte", "[-128, 127]");
    lies_in(d, "d", "d some xsd:decimal[> 0.25]", "(1/4, inf)");
    lies_in(d, "n + d", "n = 1 and d > 0 and 3 * d < 1", "(1, 4/3)");
    lies_in(d, "any", "any some xsd:string", "empty");
}

/* Forty-five different values, of which each sum needs three. */
static void adds_the_values_of_named_fillers(void **state) {
    desk *d = *state;
    text file = {.arena = d->arena};
    text_add(&file, "roles: [d Functional, d Range xsd:decimal]\ntbox: ['Order SubClassOf r max 3 and sum(d, "
                    "r) > 3']\nabox:\n");
    for (int i = 0; i < 45; i++)
        text_format(&file, "  - o%d Type Order\n  - o%d r l%d\n  - l%d d %d.25\n", i / 3, i / 3, i, i, i);
    accepts(d, file_text, text_string(&file));
    lies_in(d, "sum(d, r)", "{o2}", "[87/4, 87/4]");
}

/* One sum fixes the value, and the other allows many. */
static void sums_agree_on_a_shared_filler(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "features: {x: rational}\n"
            "abox: [p Type x = 4, t Type x > 6, a r t, b r t, b r p, 'a Type sum(x, r, A) <= 15', 'b Type "
            "average(x, r) = 16 and r max 2']");
    lies_in(d, "x", "{t}", "[28, 28]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(bounds_counts),
        DESK_TEST(a_large_bound_is_not_infinite),
        DESK_TEST(tells_what_is_attained),
        DESK_TEST(bounds_individuals),
        DESK_TEST(compares_data_values),
        DESK_TEST(adds_data_values),
        DESK_TEST(adds_the_values_of_named_fillers),
        DESK_TEST(sums_agree_on_a_shared_filler),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
