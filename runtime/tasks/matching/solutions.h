/* A sequence of solutions. Each is a row with a cell for every variable of the query, which holds a term (see
 * signature.h), or 0 if the variable is unbound. */
#ifndef DLC_RUNTIME_TASKS_MATCHING_SOLUTIONS_H
#define DLC_RUNTIME_TASKS_MATCHING_SOLUTIONS_H

#include "compiler/syntax/expr.h"

typedef struct {
    arena *arena;
    uint32_t width; /* at least 1 */
    uint32_t count;
    ids cells;
} solutions;

static inline solutions solutions_new(arena *arena, uint32_t width) {
    return (solutions){.arena = arena, .width = width};
}

static inline expr_id *solution_at(const solutions *rows, uint32_t index) {
    return rows->cells.items + (size_t)index * rows->width;
}

/* Points `row` at each solution. The sequence must not grow meanwhile. */
#define each_solution(row, rows)                                                                             \
    for (expr_id * (row) = (rows).cells.items, *row##_end = (row) ? (row) + (rows).cells.count : NULL;       \
         (row) != row##_end; (row) += (rows).width)

/* Appends a copy of a row that is not one of its own, and gives that copy. */
static inline expr_id *add_solution(solutions *rows, const expr_id *row) {
    tick(arena_context(rows->arena));
    ids_append(rows->arena, &rows->cells, (id_span){row, rows->width});
    return solution_at(rows, rows->count++);
}

static inline void release_solutions(solutions *rows) {
    vec_release(rows->arena, &rows->cells);
    rows->count = 0;
}

#endif
