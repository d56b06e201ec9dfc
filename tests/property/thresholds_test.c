/* Thresholds against brute force, through the reductions in Fernández Gil's thesis, and against their own
 * translation into ALC. ROUNDS in the environment multiplies the number of samples. */
#include "compiler/degree/translate.h"
#include "compiler/syntax/sum.h"
#include "runtime/checker/check.h"
#include "runtime/tasks/degree.h"
#include "tests/language/reading.h"
#include "tests/property/dice.h"

#include <stdlib.h>
#include <string.h>

static uint32_t rounds(uint32_t usual) {
    const char *factor = getenv("ROUNDS");
    return factor ? usual * (uint32_t)strtoul(factor, NULL, 10) : usual;
}

static reasoner *reasoner_for(desk *d, text *file) {
    accepts(d, file_text, text_string(file));
    return reasoner_new(d->arena, d->document->kb, AXIOMS(d->document->kb->axioms), (reasoner_options){0});
}

/* A model that the checker has accepted, or NULL if the concept is unsatisfiable. */
static const model *model_for(desk *d, reasoner *reasoner, expr_id concept) {
    if (!reasoner_satisfiable(reasoner, concept, NOWHERE))
        return NULL;
    const model *found = reasoner_model(reasoner, d->arena);
    const char *fault = check_model(d->arena, reasoner_kb(reasoner), reasoner_axioms(reasoner), found).reason;
    if (fault)
        fail_msg("%s in a model of\n%s", fault, d->document->source->text);
    return found;
}

static const model *expect_goal(desk *d, text *file, bool satisfiable) {
    reasoner *reasoner = reasoner_for(d, file);
    const model *found = model_for(d, reasoner, accepts(d, concept_text, "Goal"));
    if (!found == satisfiable)
        fail_msg("Goal is %ssatisfiable in\n%s", satisfiable ? "" : "un", text_string(file));
    return found;
}

/* Formulas */

/* Three different variables, one bit each, and those of them that are negated. */
typedef struct {
    uint32_t variables, negated;
} clause;

typedef VEC(clause) clauses;

static clauses random_clauses(desk *d, dice *dice, uint32_t variables, uint32_t count, bool with_negation) {
    clauses formula = {0};
    while (formula.count < count) {
        clause next = {0};
        while (__builtin_popcount(next.variables) < 3)
            next.variables |= 1U << dice_below(dice, variables);
        if (with_negation)
            next.negated = next.variables & dice_below(dice, 1U << variables);
        vec_push(d->arena, &formula, next);
    }
    return formula;
}

static bool satisfies(clauses formula, uint32_t assignment, int most_true) {
    vec_each (next, formula) {
        int true_literals = __builtin_popcount((assignment ^ next->negated) & next->variables);
        if (true_literals < 1 || true_literals > most_true)
            return false;
    }
    return true;
}

/* Variable i is the class Pi, and its negation the class Ni. */
static void add_clauses(text *out, clauses formula, const char *comparison) {
    vec_each (next, formula) {
        text_add(out, " and degree(Thing");
        for (uint32_t i = 0; next->variables >> i; i++)
            if (next->variables >> i & 1U)
                text_format(out, " and %c%u", next->negated >> i & 1U ? 'N' : 'P', i);
        text_format(out, ") %s", comparison);
    }
    text_add(out, "\n");
}

/* Section 5.1 */
static void one_in_three_sat(void **state) {
    desk *d = *state;
    dice dice = {1};
    uint32_t verdicts[2] = {0};
    for (uint32_t round = 0; round < rounds(40); round++) {
        uint32_t variables = dice_between(&dice, 4, 14);
        clauses formula =
            random_clauses(d, &dice, variables, dice_between(&dice, variables / 2, variables), false);
        bool satisfiable = false;
        for (uint32_t assignment = 0; assignment < 1U << variables; assignment++)
            satisfiable = satisfiable || satisfies(formula, assignment, 1);
        text file = {.arena = d->arena};
        text_add(&file, "tbox:\n  - Goal EquivalentTo Thing");
        add_clauses(&file, formula, "= 1/3");
        expect_goal(d, &file, satisfiable);
        verdicts[satisfiable]++;
    }
    assert_true(verdicts[false] >= 5 && verdicts[true] >= 5);
}

/* A member of Goal is the root of a binary tree whose leaves take every assignment of the first `depth`
 * variables. `degree(Pi_k) <= 0` says that no path of k steps ends in Pi. The text ends within the definition
 * of a leaf, where each variable is true or false. */
static text assignment_tree(desk *d, uint32_t depth, uint32_t variables) {
    text file = {.arena = d->arena};
    text_format(&file, "tbox:\n  - Goal EquivalentTo Level%u\n", depth);
    for (uint32_t i = 0; i < depth; i++) {
        for (const char *sign = "PN"; *sign; sign++) {
            text_format(&file, "  - %c%u_0 EquivalentTo %c%u\n", *sign, i, *sign, i);
            for (uint32_t k = 0; k < i; k++)
                text_format(&file, "  - %c%u_%u EquivalentTo r some %c%u_%u and s some %c%u_%u\n", *sign, i,
                            k + 1, *sign, i, k, *sign, i, k);
        }
        text_format(&file,
                    "  - Level%u EquivalentTo r some (Level%u and degree(N%u_%u) <= 0)"
                    " and s some (Level%u and degree(P%u_%u) <= 0)\n",
                    i + 1, i, i, i, i, i, i);
    }
    text_add(&file, "  - Level0 EquivalentTo Thing");
    for (uint32_t i = 0; i < variables; i++)
        text_format(&file, " and degree(P%u and N%u) = 1/2", i, i);
    return file;
}

/* Section 6.3. No assignment can be left out, so a model has an element for each. */
static void exponential_models(void **state) {
    desk *d = *state;
    dice dice = {2};
    for (uint32_t depth = 1; depth <= 7; depth++) {
        text file = assignment_tree(d, depth, depth);
        assert_true(expect_goal(d, &file, true)->elements.count >= 1U << depth);
        uint32_t left_out = dice_below(&dice, 1U << depth);
        text_add(&file, " and degree(Thing");
        for (uint32_t i = 0; i < depth; i++)
            text_format(&file, " and %c%u", left_out >> i & 1U ? 'P' : 'N', i);
        text_add(&file, ") < 1");
        expect_goal(d, &file, false);
    }
}

/* Section 6.4.1 */
static void forall_exists_sat(void **state) {
    desk *d = *state;
    dice dice = {3};
    uint32_t verdicts[2] = {0};
    for (uint32_t round = 0; round < rounds(30); round++) {
        uint32_t universal = dice_between(&dice, 1, 4);
        uint32_t variables = universal + dice_between(&dice, 3, 6);
        clauses formula =
            random_clauses(d, &dice, variables, dice_between(&dice, variables, 3 * variables), true);
        uint32_t extended = 0; /* by assignment of the universal variables */
        for (uint32_t assignment = 0; assignment < 1U << variables; assignment++)
            extended |= (uint32_t)satisfies(formula, assignment, 3) << assignment % (1U << universal);
        bool valid = __builtin_popcount(extended) == 1 << universal;
        text file = assignment_tree(d, universal, variables);
        add_clauses(&file, formula, ">= 1/3");
        expect_goal(d, &file, valid);
        verdicts[valid]++;
    }
    assert_true(verdicts[false] >= 5 && verdicts[true] >= 5);
}

/* Random patterns */

static void add_pattern(text *out, dice *dice, uint32_t depth) {
    for (uint32_t left = dice_between(dice, 1, 3); left > 0; left--) {
        if (depth && dice_chance(dice, 45)) {
            text_format(out, "%c some (", "rs"[dice_below(dice, 2)]);
            add_pattern(out, dice, depth - 1);
            text_add(out, ")");
        } else {
            text_add_char(out, "ABC"[dice_below(dice, 3)]);
        }
        text_add(out, left > 1 ? " and " : "");
    }
}

/* Defines Goal, the measure m, and five individuals. */
static text random_file(desk *d, dice *dice) {
    static const char *const connectors[] = {"min", "product", "average"};
    text file = {.arena = d->arena};
    text_format(&file, "measures: {m: {connector: %s, ", connectors[dice_below(dice, 3)]);
    text_format(&file, "role_base: %u/3, ", dice_below(dice, 3));
    text_format(&file, "weights: {A: %u, r: 2}}}\ntbox:\n  - Goal EquivalentTo ", dice_between(dice, 1, 4));
    add_pattern(&file, dice, 2);
    text_add(&file, "\nabox:\n  - i0 r i1\n  - i0 Type A\n");
    for (int i = 0; i < 7; i++) {
        uint32_t ends = dice_below(dice, 25);
        text_format(&file, "  - i%u %c i%u\n", ends / 5, "rs"[dice_below(dice, 2)], ends % 5);
        text_format(&file, "  - i%u Type %c\n", ends % 5, "ABC"[dice_below(dice, 3)]);
    }
    return file;
}

static degree_question random_question(desk *d, dice *dice) {
    return (degree_question){.concept = accepts(d, concept_text, "Goal"),
                             .measure = dice_chance(dice, 50) ? d->document->kb->measures.items[0].name : 0,
                             .with_lacks = true};
}

static void translation_is_equivalent(void **state) {
    desk *d = *state;
    dice dice = {4};
    for (uint32_t round = 0; round < rounds(40); round++) {
        text file = random_file(d, &dice);
        accepts(d, file_text, text_string(&file));
        kb *kb = d->document->kb;
        exprs *table = &kb->exprs;
        axiom_span definition = {kb->axioms.items, 1};
        degree_question question = random_question(d, &dice);
        expr_kind relation = dice_between(&dice, EXPR_LESS, EXPR_GREATER);
        number bound = number_divide(d->arena, number_of(dice_below(&dice, 13)), number_of(12));
        expr_id threshold =
            compare_with(table, degree_term(table, question.concept, question.measure), relation, bound);
        expr_id plain = without_thresholds(patterns_new(d->arena, kb, definition), threshold,
                                           THRESHOLD_SIZE_LIMIT, NOWHERE);
        reasoner *reasoner = reasoner_new(d->arena, kb, definition, (reasoner_options){0});
        if (model_for(d, reasoner, EXPR(table, EXPR_AND, threshold, EXPR(table, EXPR_NOT, plain))) ||
            model_for(d, reasoner, EXPR(table, EXPR_AND, plain, EXPR(table, EXPR_NOT, threshold))))
            fail_msg("round %u: the translation at %s differs in\n%s", round, number_string(d->arena, bound),
                     text_string(&file));
    }
}

static bool is_entailed(reasoner *reasoner, expr_id individual, expr_id concept) {
    exprs *table = &reasoner_kb(reasoner)->exprs;
    expr_id outside = EXPR(table, EXPR_NOT, concept);
    return !reasoner_satisfiable(
        reasoner, EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, individual), outside), NOWHERE);
}

/* Here neither the assertions nor one model tell the degree. */
static void guaranteed_degrees_are_least(void **state) {
    desk *d = *state;
    dice dice = {6};
    for (uint32_t round = 0; round < rounds(12); round++) {
        text file = random_file(d, &dice);
        for (int i = 0; i < 3; i++) {
            text_format(&file, "  - i%d Type ", i);
            add_pattern(&file, &dice, 1);
            text_add(&file, " or ");
            add_pattern(&file, &dice, 1);
            text_add(&file, "\n");
        }
        reasoner *reasoner = reasoner_for(d, &file);
        exprs *table = &d->document->kb->exprs;
        degree_question question = random_question(d, &dice);
        expr_id term = degree_term(table, question.concept, question.measure);
        ranking found = guaranteed_degrees(reasoner, question, d->arena);
        vec_each (next, found) {
            bool right = is_entailed(reasoner, next->individual,
                                     compare_with(table, term, EXPR_AT_LEAST, next->degree)) &&
                         !is_entailed(reasoner, next->individual,
                                      compare_with(table, term, EXPR_GREATER, next->degree));
            vec_each (lack, next->lacks)
                right = right && !is_entailed(reasoner, next->individual, *lack);
            if (!right)
                fail_msg("round %u: %s is graded wrongly in\n%s", round, expr_text(table, next->individual),
                         text_string(&file));
        }
    }
}

/* Plain assertions map into each of their models, so what they give is all that is guaranteed. */
static void closed_degrees_are_guaranteed(void **state) {
    desk *d = *state;
    dice dice = {5};
    for (uint32_t round = 0; round < rounds(15); round++) {
        text file = random_file(d, &dice);
        reasoner *reasoner = reasoner_for(d, &file);
        degree_question question = random_question(d, &dice);
        question.has_floor = dice_chance(&dice, 30);
        question.floor = number_divide(d->arena, number_of(1), number_of(2));
        ranking closed = closed_degrees(reasoner_kb(reasoner), reasoner_axioms(reasoner), question, d->arena);
        ranking open = guaranteed_degrees(reasoner, question, d->arena);
        bool same = open.count == closed.count;
        for (uint32_t i = 0; same && i < open.count; i++) {
            graded_individual one = open.items[i];
            graded_individual other = closed.items[i];
            same = one.individual == other.individual && number_compare(one.degree, other.degree) == 0 &&
                   one.lacks.count == other.lacks.count && number_is(one.degree, 1) == !one.lacks.count &&
                   (!one.lacks.count ||
                    !memcmp(one.lacks.items, other.lacks.items, one.lacks.count * sizeof(expr_id)));
        }
        if (!same)
            fail_msg("round %u: the rankings differ in\n%s", round, text_string(&file));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(one_in_three_sat),
        DESK_TEST(exponential_models),
        DESK_TEST(forall_exists_sat),
        DESK_TEST(translation_is_equivalent),
        DESK_TEST(guaranteed_degrees_are_least),
        DESK_TEST(closed_degrees_are_guaranteed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
