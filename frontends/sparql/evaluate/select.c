/* The solution modifiers, of a query or a subquery. */
#include "frontends/sparql/evaluate/evaluator.h"

static solutions project(sparql_evaluator *run, solutions rows, const solution_modifiers *modifiers) {
    arena *scratch = arena_child(run->arena);
    solutions kept = solutions_new(run->arena, run->width);
    row_index seen = {.columns = SPAN(modifiers->projected)};
    uint64_t passed = 0;
    each_solution(row, rows) {
        if (kept.count == modifiers->limit)
            break;
        if ((modifiers->distinct && pool_add(scratch, &seen.keys, key_of(scratch, &seen, row)) <= passed) ||
            ++passed <= modifiers->offset)
            continue;
        expr_id *projected = add_solution(&kept, run->outer);
        vec_each (column, modifiers->projected)
            projected[*column] = row[*column];
    }
    arena_free(scratch);
    release_solutions(&rows);
    return kept;
}

/* A subquery's variables are its own, so it sees nothing of the solution that an EXISTS is asked of. */
solutions solve_select(sparql_evaluator *run, const graph_pattern *select) {
    const solution_modifiers *modifiers = &select->modifiers;
    const expr_id *outer = run->outer;
    run->outer = NEW_ARRAY(run->arena, expr_id, run->width);
    solutions wanted = outer_solution(run);
    if (modifiers->values && !modifiers->grouped)
        wanted = solve_pattern(run, modifiers->values, &wanted);
    solutions rows = solve_pattern(run, select->parts.items[0], &wanted);
    if (modifiers->grouped)
        rows = group_solutions(run, rows, modifiers);
    rows = keep_passing(run, rows, modifiers->having);
    if (modifiers->values)
        rows = join_solutions(run, rows, solve_pattern(run, modifiers->values, &wanted));
    vec_each (result, modifiers->results)
        assign_column(run, &rows, *result);
    if (modifiers->order.count)
        rows = sort_solutions(run, rows, modifiers);
    rows = project(run, rows, modifiers);
    run->outer = outer;
    return rows;
}
