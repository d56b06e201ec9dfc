/* Puzzles about individuals, in YAML, whose answer is a line of arithmetic. The variant that is not
 * consistent misses by one. */
#include "tests/bench/problem.h"

static const char *names(problem *problem, char stem, unsigned count) {
    text list = {.arena = problem->arena};
    for (unsigned i = 0; i < count; i++)
        text_format(&list, "%s%c%u", i ? ", " : "", stem, i);
    return text_string(&list);
}

static unsigned miss(const problem *problem) {
    return !problem->consistent;
}

static void expect(problem *problem, const char *task, const char *subject) {
    AXIOM(problem, "queries:\n- %s: %s\n  expect: %s", task, subject, problem->consistent ? "true" : "false");
}

static void assert_of_each(problem *problem, const char *type) {
    for (unsigned x = 0; x < problem->size; x++)
        AXIOM(problem, "- x%u Type %s", x, type);
}

static void link_to_each(problem *problem, const char *role) {
    for (unsigned x = 0; x < problem->size; x++)
        AXIOM(problem, "- hub %s x%u", role, x);
}

/* Each pupil has a locker, and no two share one. */
static void write_lockers(problem *problem) {
    AXIOM(problem, "unique_names: true\nroles: [locker InverseFunctional]\ntbox:");
    AXIOM(problem,
          "- Pupil SubClassOf locker some {%s}\nabox:", names(problem, 'y', problem->size - miss(problem)));
    assert_of_each(problem, "Pupil");
    expect(problem, "consistent", "true");
}

/* Different authors each go by one of some pseudonyms. */
static void write_pseudonyms(problem *problem) {
    AXIOM(problem, "tbox:\n- Author SubClassOf {%s}", names(problem, 'y', problem->size - miss(problem)));
    AXIOM(problem, "abox:\n- Different(%s)", names(problem, 'x', problem->size));
    assert_of_each(problem, "Author");
    expect(problem, "consistent", "true");
}

/* Each member is in one of two camps, and both are capped. */
static void write_camps(problem *problem) {
    unsigned left = problem_draw(problem, 1, problem->size - 1);
    AXIOM(problem, "unique_names: true\nabox:\n- hub Type member max %u Left and member max %u Right", left,
          problem->size - left - miss(problem));
    assert_of_each(problem, "Left or Right");
    link_to_each(problem, "member");
    expect(problem, "consistent", "true");
}

/* Most of the entries of a list must be duplicates, though a third of them are known to differ. */
static void write_duplicates(problem *problem) {
    unsigned different = problem->size / 3 + 1;
    AXIOM(problem, "abox:\n- hub Type lists max %u\n- Different(%s)", different - miss(problem),
          names(problem, 'x', different));
    link_to_each(problem, "lists");
    expect(problem, "consistent", "true");
}

/* A panel is at least one third experts, so it has at most three times as many members as there are of those.
 */
static void write_panel(problem *problem) {
    unsigned experts = (problem->size + 1) / 4;
    AXIOM(problem, "unique_names: true\nabox:\n- hub Type seats only {%s} and share(seats, Expert) >= 1/3",
          names(problem, 'x', problem->size));
    for (unsigned x = 0; x < problem->size; x++)
        AXIOM(problem, "- x%u Type %sExpert", x, x < experts ? "" : "not ");
    expect(problem, "entails",
           arena_format(problem->arena, "hub Type seats max %u", 3 * experts - miss(problem)));
}

/* Some of the weights add up to the load. All are even, so none add up to one more. */
static void write_knapsack(problem *problem) {
    unsigned load = 0;
    AXIOM(problem, "unique_names: true\nfeatures: {weight: integer}\nabox:");
    for (unsigned x = 0; x < problem->size; x++) {
        unsigned weight = 2 * problem_draw(problem, 5, 60);
        AXIOM(problem, "- x%u weight %u", x, weight);
        load += weight * problem_draw(problem, 0, 1);
    }
    link_to_each(problem, "item");
    AXIOM(problem, "- hub Type item max %u and sum(weight, item, Packed) = %u", problem->size,
          load + miss(problem));
    expect(problem, "consistent", "true");
}

/* Unnamed dancers are paired off. */
static void write_pairs(problem *problem) {
    AXIOM(problem, "roles: [with Symmetric, with Irreflexive]\ntbox:\n"
                   "- Dancer SubClassOf inverse hosts value hub and with exactly 1 and with only Dancer");
    AXIOM(problem, "abox: [hub Type hosts only Dancer and hosts exactly %u]",
          problem->size / 2 * 2 + miss(problem));
    expect(problem, "consistent", "true");
}

/* Unnamed recruits form squads of four. */
static void write_squads(problem *problem) {
    AXIOM(problem,
          "tbox:\n- Recruit SubClassOf inverse trains value hub and squad exactly 1 and squad only Squad\n"
          "- Squad SubClassOf inverse squad exactly 4 and inverse squad only Recruit");
    AXIOM(problem, "abox: [hub Type trains only Recruit and trains exactly %u]",
          (problem->size + 3) / 4 * 4 + miss(problem));
    expect(problem, "consistent", "true");
}

static const char *square_and_miss(problem *problem) {
    return arena_format(problem->arena, "%llu",
                        (unsigned long long)problem->size * problem->size + miss(problem));
}

/* Everything has a seat in a row of one hall, so there are at most rows times seats. */
static void write_square(problem *problem) {
    AXIOM(problem, "tbox: [Thing SubClassOf row some (inverse row max %u and hall value hub)]",
          problem->size);
    AXIOM(problem, "abox: [hub Type inverse hall max %u]", problem->size);
    expect(problem, "satisfiable", arena_format(problem->arena, "knows min %s", square_and_miss(problem)));
}

/* The ends of a chain with a cap on each step. */
static void write_ends(problem *problem) {
    expect(problem, "satisfiable",
           arena_format(problem->arena, "crate max %u and crate only (box max %u) and (crate o box) min %s",
                        problem->size, problem->size, square_and_miss(problem)));
}

const problem_family puzzle_families[] = {
    {"lockers", write_lockers, false},
    {"pseudonyms", write_pseudonyms, false},
    {"camps", write_camps, false},
    {"duplicates", write_duplicates, false},
    {"panel", write_panel, false},
    {"knapsack", write_knapsack, false},
    {"pairs", write_pairs, false},
    {"squads", write_squads, false},
    {"square", write_square, false},
    {"ends", write_ends, false},
    {0},
};
