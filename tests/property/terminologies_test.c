/* The shortcuts of classification, on random terminologies that are mostly Horn: the hierarchy must be the
 * one that `no_simplify` gives, where each class has a model of its own and each filler its own key. SAMPLES
 * sets how many. */
#include "runtime/tasks/classify.h"
#include "tests/property/dice.h"
#include "tests/property/sample.h"

#include <stdio.h>
#include <stdlib.h>

enum { CLASSES = 14, ROLES = 3 };

typedef struct {
    context context;
    arena *arena;
    uint64_t seed;
    dice dice;
    kb *kb;
    uint32_t spice;    /* how often, in a hundred, a part goes beyond EL */
    uint32_t inverses; /* and how often a role is an inverse */
    uint64_t descents, relatives;
    unsigned passed, failed;
} trial;

static expr_id class_below(trial *run, uint32_t limit) {
    return sample_name(run->kb, EXPR_CLASS, arena_format(run->arena, "C%u", dice_below(&run->dice, limit)));
}

static expr_id role_numbered(trial *run, uint32_t number) {
    return sample_name(run->kb, EXPR_ROLE, arena_format(run->arena, "r%u", number));
}

static expr_id random_role(trial *run) {
    expr_id role = role_numbered(run, dice_below(&run->dice, ROLES));
    return dice_chance(&run->dice, run->inverses) ? EXPR(&run->kb->exprs, EXPR_INVERSE, role) : role;
}

static expr_id random_concept(trial *run, uint32_t depth) {
    exprs *table = &run->kb->exprs;
    if (!depth || dice_chance(&run->dice, 25))
        return class_below(run, CLASSES);
    expr_id role = random_role(run);
    expr_id first = random_concept(run, depth - 1);
    expr_id second = class_below(run, CLASSES);
    if (!dice_chance(&run->dice, run->spice))
        return dice_chance(&run->dice, 75) ? EXPR(table, EXPR_SOME, role, first)
                                           : EXPR(table, EXPR_AND, first, second);
    expr_id simple = role_numbered(run, 0);
    return dice_pick(&run->dice,
                     SPAN_OF(EXPR(table, EXPR_ONLY, role, first), EXPR(table, EXPR_OR, first, second),
                             EXPR(table, EXPR_NOT, second), EXPR(table, EXPR_SELF, simple)));
}

static expr_id random_general_axiom(trial *run) {
    exprs *table = &run->kb->exprs;
    expr_id roles[] = {role_numbered(run, 0), role_numbered(run, 1), role_numbered(run, 2)};
    expr_id role = random_role(run);
    expr_id class = class_below(run, CLASSES);
    expr_id concept = random_concept(run, 2);
    expr_id choices[] = {
        EXPR(table, AXIOM_TRANSITIVE, roles[1]),
        EXPR(table, AXIOM_SUBROLE, roles[0], roles[1]),
        EXPR(table, AXIOM_SUBROLE, EXPR(table, EXPR_CHAIN, roles[2], roles[1]), roles[2]),
        EXPR(table, AXIOM_FUNCTIONAL, roles[0]),
        EXPR(table, AXIOM_DOMAIN, role, class),
        EXPR(table, AXIOM_RANGE, role, class),
        EXPR(table, AXIOM_DISJOINT, concept, class),
        EXPR(table, AXIOM_SUBCLASS, concept, class),
        EXPR(table, AXIOM_SUBCLASS, concept, class),
    };
    return choices[dice_below(&run->dice, COUNT_OF(choices))];
}

static void describe_class(trial *run, uint32_t number) {
    exprs *table = &run->kb->exprs;
    expr_id class = sample_name(run->kb, EXPR_CLASS, arena_format(run->arena, "C%u", number));
    expr_id parent = class_below(run, dice_chance(&run->dice, 5) ? CLASSES : number);
    expr_id both = EXPR(table, EXPR_AND, parent, random_concept(run, 2));
    expr_id choices[] = {EXPR(table, AXIOM_SUBCLASS, class, parent), EXPR(table, AXIOM_SUBCLASS, class, both),
                         EXPR(table, AXIOM_EQUIVALENT, class, both)};
    kb_add(run->kb, (axiom){.body = choices[dice_below(&run->dice, COUNT_OF(choices))]});
}

/* Each group as its classes and the first class of each parent. */
static bool has_all_groups(const taxonomy *one, const taxonomy *other) {
    vec_each (group, one->groups) {
        const class_group *match = &other->groups.items[map_get(&other->group_of, group->classes.items[0])];
        if (match->classes.count != group->classes.count || match->parents.count != group->parents.count)
            return false;
        vec_each (parent, group->parents)
            if (!set_has(SPAN(match->parents),
                         map_get(&other->group_of, one->groups.items[*parent].classes.items[0])))
                return false;
    }
    return one->groups.count == other->groups.count;
}

static void try_seed(void *argument) {
    trial *run = argument;
    run->dice = (dice){run->seed};
    run->kb = kb_new(run->arena);
    run->spice = dice_pick(&run->dice, SPAN_OF(0, 5, 20));
    run->inverses = dice_pick(&run->dice, SPAN_OF(0, 10, 40));
    for (uint32_t number = 1; number < CLASSES; number++)
        describe_class(run, number);
    for (uint32_t left = dice_below(&run->dice, 7); left > 0; left--)
        kb_add(run->kb, (axiom){.body = random_general_axiom(run)});
    reasoner *quick = reasoner_new(run->arena, run->kb, AXIOMS(run->kb->axioms),
                                   (reasoner_options){.tuning = {.relatives = run->seed % 2}});
    reasoner *plain =
        reasoner_new(run->arena, run->kb, AXIOMS(run->kb->axioms), (reasoner_options){.no_simplify = true});
    bool consistent = reasoner_satisfiable(plain, THING, NOWHERE);
    bool agree = reasoner_satisfiable(quick, THING, NOWHERE) == consistent;
    if (agree && consistent)
        agree = has_all_groups(classify(quick, run->arena), classify(plain, run->arena));
    if (!agree)
        printf("FAIL seed %lu\n", (unsigned long)run->seed);
    run->descents += reasoner_count(quick).descents;
    run->relatives += reasoner_count(quick).relatives;
    run->passed += agree;
    run->failed += !agree;
}

int main(void) {
    static trial run;
    const char *wanted = getenv("SAMPLES");
    uint64_t samples = wanted ? strtoull(wanted, NULL, 10) : 60;
    for (run.seed = 1; run.seed <= samples; run.seed++) {
        run.arena = arena_new(&run.context);
        if (guarded(&run.context, try_seed, &run) != STATUS_OK) {
            printf("FAIL seed %lu: %s\n", (unsigned long)run.seed, run.context.failure.message);
            run.failed++;
        }
        arena_free(run.arena);
    }
    run.failed += !run.descents || !run.relatives;
    printf("# %lu descents, %lu relatives\n%u passed, %u failed\n", (unsigned long)run.descents,
           (unsigned long)run.relatives, run.passed, run.failed);
    return run.failed > 0;
}
