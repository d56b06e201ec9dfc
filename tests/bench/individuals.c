/* Prints a file for `dlc check` in which the things counted have names. Its answers are known by
 * construction. usage: individuals FAMILY SIZE [SEED] */
#include "tests/bench/problem.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    context context;
    const problem_family *family;
    bool puzzle; /* it has a document on each side of the boundary */
    unsigned size, seed;
} order;

static void write_documents(void *argument) {
    order *order = argument;
    for (int variant = 0; variant <= order->puzzle; variant++) {
        arena *arena = arena_new(&order->context);
        problem problem = {arena, order->size, variant == 0, order->seed, .axioms = {.arena = arena}};
        order->family->write(&problem);
        printf("---\n%s", text_string(&problem.axioms));
        arena_free(arena);
    }
}

int main(int count, char **words) {
    static order order;
    if (count == 3 || count == 4) {
        order.puzzle = family_named(puzzle_families, words[1]) != NULL;
        order.family = family_named(order.puzzle ? puzzle_families : record_families, words[1]);
        order.size = strtoul(words[2], NULL, 10);
        order.seed = count == 4 ? strtoul(words[3], NULL, 10) : 0;
    }
    if (!order.family || order.size < 3) {
        fputs("usage: individuals FAMILY SIZE [SEED]\n"
              "records: ballots returns juries audits invoices shifts seats\n"
              "puzzles: lockers pseudonyms camps duplicates panel knapsack pairs squads square ends\n",
              stderr);
        return 2;
    }
    if (guarded(&order.context, write_documents, &order) == STATUS_OK)
        return 0;
    fprintf(stderr, "individuals: %s\n", order.context.failure.message);
    return 2;
}
