/* Groups of restrictions that are large enough for splitting, listing, columns and lots all to take their
 * turn, against the plain atomic decomposition with one integer for each of the 64 regions. SAMPLES sets how
 * many. Each counting method is forced in turn.
 */
#include "runtime/checker/check.h"
#include "runtime/reasoner/reasoner.h"
#include "tests/property/dice.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLASSES = 6, REGIONS = 1 << CLASSES, QUESTIONS = 4 };

/* A concept over the classes, and the regions in it as bits. */
typedef struct {
    expr_id concept;
    uint64_t regions;
} set;

/* A concept of the element, and what it says of the sizes of the regions. */
typedef struct {
    expr_id concept;
    formula meaning;
} constraint;

typedef struct {
    context context;
    arena *arena;
    dice dice;
    kb *kb;
    exprs *table;
    formulas *out;
    expr_id role;
    formula sizes[REGIONS];
    int64_t hidden[REGIONS]; /* sizes that the bounds are read off, so that they are tight */
    uint64_t possible;
    unsigned passed, failed, unsatisfiable;
    uint64_t seed;
    uint64_t decided[COUNT_BY_LOTS + 1][COUNT_BY_LOTS + 1]; /* by the method forced, and the one that did */
} trial;

static expr_id name(trial *run, expr_kind kind, const char *text) {
    return expr_leaf(run->table, kind, text, strlen(text));
}

static set class_or_not(trial *run, uint32_t index, bool inside) {
    set made = {name(run, EXPR_CLASS, arena_format(run->arena, "A%u", index)), 0};
    for (uint32_t region = 0; region < REGIONS; region++)
        made.regions |= (uint64_t)((region >> index & 1U) == inside) << region;
    made.concept = inside ? made.concept : EXPR(run->table, EXPR_NOT, made.concept);
    return made;
}

static set combine(trial *run, set first, set second, bool both) {
    return (set){EXPR(run->table, both ? EXPR_AND : EXPR_OR, first.concept, second.concept),
                 both ? first.regions & second.regions : first.regions | second.regions};
}

static set random_set(trial *run, uint32_t width, bool both) {
    set made = {0};
    for (uint32_t i = 0; i < width; i++) {
        uint32_t index = dice_below(&run->dice, CLASSES);
        set next = class_or_not(run, index, dice_below(&run->dice, 2));
        made = i ? combine(run, made, next, both) : next;
    }
    return made;
}

static formula count_in(trial *run, uint64_t regions, int64_t *hidden) {
    ids parts = {0};
    *hidden = 0;
    for (uint32_t region = 0; region < REGIONS; region++)
        if (regions >> region & 1U) {
            vec_push(run->arena, &parts, run->sizes[region]);
            *hidden += run->hidden[region];
        }
    return formula_sum(run->out, SPAN(parts));
}

static constraint random_bound(trial *run) {
    bool both = dice_below(&run->dice, 2);
    set counted = random_set(run, 1 + dice_below(&run->dice, 2), both);
    int64_t bound;
    formula count = count_in(run, counted.regions, &bound);
    bool lower = dice_below(&run->dice, 2);
    if (dice_below(&run->dice, 16) == 0)
        bound = lower ? bound + bound / 2 + 1 : bound / 2;
    expr_id concept = EXPR(run->table, lower ? EXPR_MIN : EXPR_MAX, run->role, counted.concept,
                           expr_of_number(run->table, number_of(bound)));
    formula limit = formula_integer(run->out, bound);
    return (constraint){concept, lower ? formula_at_most(run->out, limit, count)
                                       : formula_at_most(run->out, count, limit)};
}

static constraint random_constraint(trial *run) {
    int64_t unused;
    uint32_t kind = dice_below(&run->dice, 24);
    if (kind == 0) {
        set allowed = random_set(run, 4, false);
        return (constraint){
            EXPR(run->table, EXPR_ONLY, run->role, allowed.concept),
            formula_equal(run->out, count_in(run, ~allowed.regions, &unused), formula_integer(run->out, 0))};
    }
    if (kind == 1) {
        set most = random_set(run, 2, false);
        formula outside = count_in(run, ~most.regions, &unused);
        return (constraint){EXPR(run->table, EXPR_MOST, run->role, most.concept),
                            formula_less(run->out, outside, count_in(run, most.regions, &unused))};
    }
    constraint first = random_bound(run);
    if (kind > 5)
        return first;
    constraint second = random_bound(run);
    return (constraint){EXPR(run->table, EXPR_OR, first.concept, second.concept),
                        formula_or(run->out, SPAN_OF(first.meaning, second.meaning))};
}

/* Some regions are empty at once, and others only because their own fillers fail. */
static void forbid_regions(trial *run) {
    expr_id deeper = name(run, EXPR_ROLE, "s");
    expr_id doomed = name(run, EXPR_CLASS, "Doomed");
    kb_add(run->kb, (axiom){.body = EXPR(run->table, AXIOM_SUBCLASS, doomed, NOTHING)});
    run->possible = UINT64_MAX;
    for (uint32_t left = dice_below(&run->dice, 5); left > 0; left--) {
        set empty = random_set(run, 3, true);
        expr_id fate = dice_below(&run->dice, 2) ? doomed : EXPR(run->table, EXPR_SOME, deeper, doomed);
        kb_add(run->kb, (axiom){.body = EXPR(run->table, AXIOM_SUBCLASS, empty.concept, fate)});
        run->possible &= ~empty.regions;
    }
}

/* Half the time the element is a filler itself, so that its parent is one of those that it counts. */
static constraint random_question(trial *run) {
    ids concepts = {0};
    ids meanings = {0};
    int64_t total;
    formula all = count_in(run, UINT64_MAX, &total);
    vec_push(run->arena, &concepts,
             EXPR(run->table, EXPR_EXACTLY, run->role, THING, expr_of_number(run->table, number_of(total))));
    vec_push(run->arena, &meanings, formula_equal(run->out, all, formula_integer(run->out, total)));
    for (uint32_t left = 6 + dice_below(&run->dice, 24); left > 0; left--) {
        constraint next = random_constraint(run);
        vec_push(run->arena, &concepts, next.concept);
        vec_push(run->arena, &meanings, next.meaning);
    }
    expr_id concept = expr_make(run->table, EXPR_AND, SPAN(concepts));
    if (dice_below(&run->dice, 2)) {
        set parent = random_set(run, 3, true);
        concept = EXPR(run->table, EXPR_AND, parent.concept,
                       EXPR(run->table, EXPR_SOME, EXPR(run->table, EXPR_INVERSE, run->role), concept));
        vec_push(run->arena, &meanings,
                 formula_less(run->out, formula_integer(run->out, 0), count_in(run, parent.regions, &total)));
    }
    return (constraint){concept, formula_and(run->out, SPAN(meanings))};
}

static void try_seed(void *argument) {
    trial *run = argument;
    run->dice = (dice){run->seed};
    run->kb = kb_new(run->arena);
    run->table = &run->kb->exprs;
    run->out = formulas_new(run->arena);
    run->role = name(run, EXPR_ROLE, "r");
    forbid_regions(run);
    solver *oracle = solver_new(backend_new(run->arena, run->out, (backend_options){0}));
    formula zero = formula_integer(run->out, 0);
    for (uint32_t region = 0; region < REGIONS; region++) {
        bool possible = run->possible >> region & 1U;
        run->sizes[region] = possible ? formula_variable(run->out, SORT_INT, NULL) : zero;
        run->hidden[region] = possible && dice_below(&run->dice, 3) == 0 ? dice_below(&run->dice, 4) : 0;
        solver_assert(oracle, formula_at_most(run->out, zero, run->sizes[region]));
    }
    counting_method method = run->seed % (COUNT_BY_LOTS + 1);
    reasoner *tested =
        reasoner_new(run->arena, run->kb, AXIOMS(run->kb->axioms),
                     (reasoner_options){.no_simplify = run->seed % 6 == 0, .tuning = {.counting = method}});
    for (int i = 0; i < QUESTIONS; i++) {
        constraint question = random_question(run);
        solver_push(oracle);
        solver_assert(oracle, question.meaning);
        bool expected = solver_check(oracle, (id_span){0});
        solver_pop(oracle);
        bool right = reasoner_satisfiable(tested, question.concept, NOWHERE) == expected &&
                     !(expected && check_model(run->arena, run->kb, AXIOMS(run->kb->axioms),
                                               reasoner_model(tested, run->arena))
                                       .reason);
        if (!right)
            printf("FAIL seed %lu, question %d\n", (unsigned long)run->seed, i);
        run->passed += right;
        run->failed += !right;
        run->unsatisfiable += !expected;
    }
    reasoner_counters counted = reasoner_count(tested);
    run->decided[method][COUNT_BY_SPLITTING] += counted.by_splitting;
    run->decided[method][COUNT_BY_LISTING] += counted.by_listing;
    run->decided[method][COUNT_BY_COLUMNS] += counted.by_columns;
    run->decided[method][COUNT_BY_LOTS] += counted.by_lots;
}

/* A method that is forced decides more groups than the others together. */
static void check_methods(trial *run) {
    for (counting_method method = COUNT_BY_SPLITTING; method <= COUNT_BY_LOTS; method++) {
        const uint64_t *by = run->decided[method];
        bool ran = 2 * by[method] >
                   by[COUNT_BY_SPLITTING] + by[COUNT_BY_LISTING] + by[COUNT_BY_COLUMNS] + by[COUNT_BY_LOTS];
        printf("%s method %d forced: %lu groups by splitting, %lu by listing, %lu by columns, %lu by lots\n",
               ran ? "#" : "FAIL", method, (unsigned long)by[COUNT_BY_SPLITTING],
               (unsigned long)by[COUNT_BY_LISTING], (unsigned long)by[COUNT_BY_COLUMNS],
               (unsigned long)by[COUNT_BY_LOTS]);
        run->passed += ran;
        run->failed += !ran;
    }
}

int main(void) {
    static trial run;
    const char *wanted = getenv("SAMPLES");
    uint64_t samples = wanted ? strtoull(wanted, NULL, 10) : 15;
    for (run.seed = 1; run.seed <= samples; run.seed++) {
        run.arena = arena_new(&run.context);
        if (guarded(&run.context, try_seed, &run) != STATUS_OK) {
            printf("FAIL seed %lu: %s\n", (unsigned long)run.seed, run.context.failure.message);
            run.failed++;
        }
        arena_free(run.arena);
    }
    check_methods(&run);
    printf("# %u unsatisfiable\n%u passed, %u failed\n", run.unsatisfiable, run.passed, run.failed);
    return run.failed > 0;
}
