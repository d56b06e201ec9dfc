#include "tests/property/profiles.h"

#include "tests/property/census.h"
#include "tests/property/planted.h"

enum {
    SHI = WITH_INVERSES | WITH_HIERARCHY | WITH_TRANSITIVITY,
    SUMS = WITH_SHARES | WITH_ARITHMETIC | WITH_LARGE_NUMBERS,
    RBOX = WITH_ROLE_CHAINS | WITH_SELF | WITH_TOP_ROLE,
};

const sample_profile sample_profiles[PROFILE_COUNT] = {
    {"alc", 0, SHI, false},
    {"shiq", WITH_COUNTING | WITH_INVERSES, SHI | WITH_LARGE_NUMBERS, false},
    {"arithmetic", WITH_SHARES, SUMS | WITH_COUNTING | WITH_INVERSES | WITH_HIERARCHY, false},
    {"boolean", WITH_BOOLEAN_ROLES | WITH_COUNTING, SUMS | WITH_INVERSES | WITH_HIERARCHY | WITH_ABOX, false},
    {"abox", WITH_ABOX | WITH_COUNTING, SHI | WITH_SHARES, false},
    {"nominals", WITH_NOMINALS, SHI | WITH_COUNTING | WITH_ABOX | WITH_LARGE_NUMBERS, false},
    {"rbox", WITH_ROLE_CHAINS, SHI | RBOX | WITH_COUNTING | WITH_ABOX | WITH_NOMINALS, false},
    {"data", WITH_DATA, WITH_ABOX | WITH_KEYS | WITH_COUNTING | WITH_NOMINALS | WITH_INVERSES, false},
    {"thresholds", WITH_THRESHOLDS, SHI | WITH_COUNTING | WITH_SHARES | WITH_ABOX, false},
    {"features", WITH_FEATURES, WITH_AGGREGATES | WITH_COUNTING | WITH_HIERARCHY | WITH_ABOX | WITH_DATA,
     false},
    {"chains", WITH_COUNTED_CHAINS | WITH_COUNTING, WITH_ABOX, false},
    {"mixed", 0, WITH_COUNTED_CHAINS - 1, false},
    {"rosters", WITH_ABOX | WITH_COUNTING,
     WITH_SHARES | WITH_ARITHMETIC | WITH_HIERARCHY | WITH_BOOLEAN_ROLES, true},
    {"networks", WITH_ABOX | WITH_COUNTING | WITH_INVERSES,
     WITH_NOMINALS | WITH_LARGE_NUMBERS | WITH_SHARES | WITH_HIERARCHY, true},
    {"ledgers", WITH_ABOX | WITH_COUNTING | WITH_AGGREGATES,
     WITH_FEATURES | WITH_DATA | WITH_KEYS | WITH_HIERARCHY, true},
};

grammar grammar_of_profile(arena *arena, const sample_profile *profile, uint64_t seed) {
    dice dice = {seed * PROFILE_COUNT + (uint64_t)(profile - sample_profiles)};
    uint32_t percent = profile->always || profile->sometimes == SHI ? 55 : 35;
    uint32_t constructs = profile->always;
    for (uint32_t construct = 1; construct <= profile->sometimes; construct *= 2)
        if (dice_chance(&dice, percent))
            constructs |= construct & profile->sometimes;
    if (constructs & WITH_KEYS)
        constructs |= WITH_ABOX;
    return grammar_new(arena, dice, constructs);
}

/* Counted chains allow only acyclic definitions, so this takes a class out of use and defines it. */
static expr_id acyclic_definition(grammar *g) {
    expr_id class = vec_pop(&g->classes);
    expr_kind kind = dice_chance(&g->dice, 60) ? AXIOM_EQUIVALENT : AXIOM_SUBCLASS;
    return EXPR(&g->kb->exprs, kind, class, random_concept(g, 1));
}

static void add_axioms(grammar *g, sample *made, uint32_t count, expr_id (*make)(grammar *)) {
    for (uint32_t tries = 6 * count; count && tries; tries--) {
        vec_push(g->kb->arena, &made->axioms, make(g));
        if (made->planted && verdict_on(made, made->planted, THING) != MODEL_ACCEPTED)
            made->axioms.count--;
        else
            count--;
    }
}

static void add_terminology(grammar *g, sample *made) {
    if (grammar_has(g, WITH_COUNTED_CHAINS)) {
        uint32_t classes = g->classes.count;
        for (uint32_t count = made->planted ? 0 : dice_below(&g->dice, classes); count; count--)
            add_axioms(g, made, 1, acyclic_definition);
        g->classes.count = classes;
        return;
    }
    if (g->data_roles.count && grammar_has(g, WITH_FEATURES | WITH_AGGREGATES))
        vec_push(g->kb->arena, &made->axioms, EXPR(&g->kb->exprs, AXIOM_FUNCTIONAL, g->data_roles.items[0]));
    add_axioms(g, made, dice_below(&g->dice, 3) + (g->other_roles.count ? 2 : 0), random_role_axiom);
    add_axioms(g, made, dice_below(&g->dice, made->planted ? 9 : 6), random_concept_axiom);
}

/* A conjunction. With a planted model, each conjunct is taken so that it holds there. */
static expr_id random_conjunction(grammar *g, const sample *made, ids *conjuncts) {
    for (uint32_t count = dice_between(&g->dice, 2, made->planted ? 5 : 3); count; count--) {
        uint32_t depth = dice_pick(&g->dice, SPAN_OF(1, 1, 2, 2, 2, 3));
        expr_id conjunct = dice_chance(&g->dice, 75) ? random_restriction(g, depth) : random_concept(g, 0);
        if (made->planted && verdict_on(made, made->planted, conjunct) != MODEL_ACCEPTED)
            conjunct = EXPR(&g->kb->exprs, EXPR_NOT, conjunct);
        vec_push(g->kb->arena, conjuncts, conjunct);
    }
    return expr_make(&g->kb->exprs, EXPR_AND, SPAN(*conjuncts));
}

static expr_id random_conclusion(grammar *g) {
    if (g->individuals.count && dice_chance(&g->dice, 65))
        return random_assertion(g);
    bool role_axiom = !grammar_has(g, WITH_COUNTED_CHAINS) && dice_chance(&g->dice, 50);
    return role_axiom ? random_role_axiom(g) : random_concept_axiom(g);
}

/* The reasoner takes as unique the names in the axioms, and the library also those in a question. With all of
 * them in the axioms, the two must agree. */
static sample with_all_names(arena *arena, sample made) {
    ids told = sample_parts(made.kb, SPAN(made.axioms), EXPR_INDIVIDUAL, arena);
    ids asked = sample_parts(made.kb, SPAN(made.questions), EXPR_INDIVIDUAL, arena);
    ids_sort(&told);
    vec_each (name, asked)
        if (made.kb->unique_names && !set_has(SPAN(told), *name))
            vec_push(arena, &made.axioms, EXPR(&made.kb->exprs, AXIOM_TYPE, *name, THING));
    return made;
}

sample random_sample(arena *arena, const sample_profile *profile, uint64_t seed) {
    grammar g = grammar_of_profile(arena, profile, seed);
    if (profile->census)
        return with_all_names(arena, random_census(&g, seed));
    sample made = {.kb = g.kb, .seed = seed};
    if (dice_chance(&g.dice, 33))
        made.planted = random_model(&g, true);
    add_terminology(&g, &made);
    if (grammar_has(&g, WITH_ABOX))
        add_axioms(&g, &made, dice_between(&g.dice, 2, 7), random_assertion);
    if (grammar_has(&g, WITH_ABOX) && grammar_has(&g, WITH_COUNTING) && !made.planted &&
        dice_chance(&g.dice, 40))
        add_crowded_individual(&g, &made.axioms);

    /* A question often extends the one before, so that they near the edge of what is satisfiable and meet
     * what the reasoner has cached. */
    ids conjuncts = {0};
    for (uint32_t i = 0; i < MOST_QUESTIONS; i++) {
        if (conjuncts.count > 6 || dice_chance(&g.dice, 25))
            conjuncts.count = 0;
        bool conclusion = !made.planted && dice_chance(&g.dice, 25);
        vec_push(arena, &made.questions,
                 conclusion ? random_conclusion(&g) : random_conjunction(&g, &made, &conjuncts));
    }
    dice_shuffle(&g.dice, made.questions);
    return with_all_names(arena, made);
}
