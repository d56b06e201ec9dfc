/* Minimal automata against the unfolding of each chain, on random role boxes: both must agree on whether
 * `R only C` reaches the end of a path. SAMPLES sets how many role boxes. */
#include "runtime/reasoner/reasoner.h"
#include "tests/property/dice.h"
#include "tests/property/sample.h"

#include <stdio.h>
#include <stdlib.h>

enum { ROLES = 6, ROLE_AXIOMS = 9, PATHS = 150, LONGEST_PATH = 5 };

typedef struct {
    context context;
    arena *arena;
    uint64_t seed;
    dice dice;
    kb *kb;
    expr_id roles[ROLES];
    unsigned passed, failed, reached, paths;
} trial;

static expr_id role_below(trial *run, uint32_t limit) {
    expr_id role = run->roles[dice_below(&run->dice, limit)];
    return dice_below(&run->dice, 5) ? role : EXPR(&run->kb->exprs, EXPR_INVERSE, role);
}

/* A role is made only of earlier ones and, at either end, itself. So the box is regular. */
static expr_id random_role_axiom(trial *run) {
    exprs *table = &run->kb->exprs;
    uint32_t index = 1 + dice_below(&run->dice, ROLES - 1);
    expr_id role = run->roles[index];
    expr_id first = role_below(run, index);
    expr_id second = role_below(run, index);
    expr_id choices[] = {
        EXPR(table, AXIOM_TRANSITIVE, role),
        EXPR(table, AXIOM_SYMMETRIC, role),
        EXPR(table, AXIOM_SUBROLE, first, role),
        EXPR(table, AXIOM_SUBROLE, second, role),
        EXPR(table, AXIOM_SUBROLE, EXPR(table, EXPR_CHAIN, first, second), role),
        EXPR(table, AXIOM_SUBROLE, EXPR(table, EXPR_CHAIN, role, first), role),
        EXPR(table, AXIOM_SUBROLE, EXPR(table, EXPR_CHAIN, first, role), role),
    };
    return choices[dice_below(&run->dice, COUNT_OF(choices))];
}

/* An element with `R only C` from which a path leads outside C. Half start at the far end of the path. */
static expr_id random_question(trial *run) {
    exprs *table = &run->kb->exprs;
    expr_id class = sample_name(run->kb, EXPR_CLASS, "C");
    expr_id ends[] = {EXPR(table, EXPR_ONLY, run->roles[ROLES - 1 - dice_below(&run->dice, 2)], class),
                      EXPR(table, EXPR_NOT, class)};
    bool backwards = dice_below(&run->dice, 2);
    expr_id path = ends[!backwards];
    for (uint32_t steps = 1 + dice_below(&run->dice, LONGEST_PATH); steps > 0; steps--) {
        expr_id role = role_below(run, ROLES);
        path = EXPR(table, EXPR_SOME, backwards ? EXPR(table, EXPR_INVERSE, role) : role, path);
    }
    return EXPR(table, EXPR_AND, ends[backwards], path);
}

static void try_seed(void *argument) {
    trial *run = argument;
    run->dice = (dice){run->seed};
    run->kb = kb_new(run->arena);
    for (uint32_t i = 0; i < ROLES; i++)
        run->roles[i] = sample_name(run->kb, EXPR_ROLE, arena_format(run->arena, "r%u", i));
    for (uint32_t i = 0; i < ROLE_AXIOMS; i++)
        kb_add(run->kb, (axiom){.body = random_role_axiom(run)});
    reasoner *minimal = reasoner_new(run->arena, run->kb, AXIOMS(run->kb->axioms),
                                     (reasoner_options){.tuning = {.automaton_size = 1}});
    reasoner *plain = reasoner_new(run->arena, run->kb, AXIOMS(run->kb->axioms),
                                   (reasoner_options){.tuning = {.automaton_size = UINT32_MAX}});
    bool agree = true;
    for (uint32_t i = 0; i < PATHS; i++) {
        expr_id question = random_question(run);
        bool expected = reasoner_satisfiable(plain, question, NOWHERE);
        agree &= reasoner_satisfiable(minimal, question, NOWHERE) == expected;
        run->reached += !expected;
        run->paths++;
    }
    if (!agree)
        printf("FAIL seed %lu\n", (unsigned long)run->seed);
    run->passed += agree;
    run->failed += !agree;
}

int main(void) {
    static trial run;
    const char *wanted = getenv("SAMPLES");
    uint64_t samples = wanted ? strtoull(wanted, NULL, 10) : 20;
    for (run.seed = 1; run.seed <= samples; run.seed++) {
        run.arena = arena_new(&run.context);
        if (guarded(&run.context, try_seed, &run) != STATUS_OK) {
            printf("FAIL seed %lu: %s\n", (unsigned long)run.seed, run.context.failure.message);
            run.failed++;
        }
        arena_free(run.arena);
    }
    printf("# %u of %u paths reached\n%u passed, %u failed\n", run.reached, run.paths, run.passed,
           run.failed);
    return run.failed > 0;
}
