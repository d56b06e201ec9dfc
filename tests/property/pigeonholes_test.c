/* Counting the heads of clauses, on random seatings: guests who each take one of some seats, which no two may
 * share. By Hall's theorem there is a seating unless some guests together accept too few seats. Each seat's
 * limit may hang on a condition, so that a wrong core would spoil later questions. SAMPLES sets how many. */
#include "runtime/reasoner/reasoner.h"
#include "tests/property/dice.h"
#include "tests/property/sample.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_GUESTS = 8, QUESTIONS = 6 };

typedef struct {
    context context;
    arena *arena;
    uint64_t seed;
    dice dice;
    kb *kb;
    uint32_t guests, seats;
    uint32_t accepted[MOST_GUESTS]; /* a bit for each seat */
    uint32_t conditional;           /* likewise */
    uint64_t counted;
    unsigned passed, failed;
} trial;

static expr_id class_named(trial *run, const char *stem, uint32_t number) {
    return sample_name(run->kb, EXPR_CLASS, arena_format(run->arena, "%s%u", stem, number));
}

static expr_id sits(trial *run, uint32_t guest, uint32_t seat) {
    return class_named(run, "Sits", 10 * guest + seat);
}

static void limit_seat(trial *run, uint32_t seat) {
    exprs *table = &run->kb->exprs;
    ids takers = {0};
    for (uint32_t guest = 0; guest < run->guests; guest++)
        vec_push(run->arena, &takers, sits(run, guest, seat));
    if (!(run->conditional >> seat & 1U)) {
        kb_add(run->kb, (axiom){.body = expr_make(table, AXIOM_DISJOINT, SPAN(takers))});
        return;
    }
    vec_each (one, takers)
        for (const expr_id *other = takers.items; other < one; other++)
            kb_add(run->kb,
                   (axiom){.body = EXPR(table, AXIOM_SUBCLASS, class_named(run, "Narrow", seat),
                                        EXPR(table, EXPR_NOT, EXPR(table, EXPR_AND, *one, *other)))});
}

static void invite_guest(trial *run, uint32_t guest) {
    ids options = {0};
    vec_push(run->arena, &options, NOTHING);
    run->accepted[guest] = 0;
    for (uint32_t seat = 0; seat < run->seats; seat++)
        if (!seat || dice_chance(&run->dice, 85)) {
            run->accepted[guest] |= 1U << seat;
            vec_push(run->arena, &options, sits(run, guest, seat));
        }
    kb_add(run->kb, (axiom){.body = EXPR(&run->kb->exprs, AXIOM_SUBCLASS, class_named(run, "Comes", guest),
                                         expr_make(&run->kb->exprs, EXPR_OR, SPAN(options)))});
}

static bool can_be_seated(const trial *run, uint32_t coming, uint32_t narrow) {
    for (uint32_t some = coming; some; some = (some - 1) & coming) {
        uint32_t seats = 0;
        for (uint32_t guest = 0; guest < run->guests; guest++)
            seats |= some >> guest & 1U ? run->accepted[guest] : 0;
        if (!(seats & ~narrow) && __builtin_popcount(seats) < __builtin_popcount(some))
            return false;
    }
    return true;
}

/* Adds most of the classes, and returns a bit for each. */
static uint32_t add_most(trial *run, const char *stem, uint32_t count, ids *conjuncts) {
    uint32_t added = 0;
    for (uint32_t i = 0; i < count; i++)
        if (dice_chance(&run->dice, 92)) {
            added |= 1U << i;
            vec_push(run->arena, conjuncts, class_named(run, stem, i));
        }
    return added;
}

static void try_seed(void *argument) {
    trial *run = argument;
    run->dice = (dice){run->seed};
    run->kb = kb_new(run->arena);
    run->guests = dice_between(&run->dice, 5, MOST_GUESTS);
    run->seats = run->guests - dice_below(&run->dice, 3);
    run->conditional = dice_below(&run->dice, 1U << run->seats);
    for (uint32_t seat = 0; seat < run->seats; seat++)
        limit_seat(run, seat);
    for (uint32_t guest = 0; guest < run->guests; guest++)
        invite_guest(run, guest);
    reasoner *asked = reasoner_new(run->arena, run->kb, AXIOMS(run->kb->axioms),
                                   (reasoner_options){.tuning = {.clause_conflicts = 1}});
    bool right = true;
    for (uint32_t i = 0; i < QUESTIONS; i++) {
        ids conjuncts = {0};
        ids_append(run->arena, &conjuncts, SPAN_OF(THING, THING));
        uint32_t coming = add_most(run, "Comes", run->guests, &conjuncts);
        uint32_t narrow = add_most(run, "Narrow", run->seats, &conjuncts) | ~run->conditional;
        right &= reasoner_satisfiable(asked, expr_make(&run->kb->exprs, EXPR_AND, SPAN(conjuncts)),
                                      NOWHERE) == can_be_seated(run, coming, narrow);
    }
    if (!right)
        printf("FAIL seed %lu\n", (unsigned long)run->seed);
    run->counted += reasoner_count(asked).pigeonholes;
    run->passed += right;
    run->failed += !right;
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
    run.failed += !run.counted;
    printf("# counting refuted %lu labels\n%u passed, %u failed\n", (unsigned long)run.counted, run.passed,
           run.failed);
    return run.failed > 0;
}
