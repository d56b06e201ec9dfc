/* Graph patterns, from the bottom up. Each part of a group is told of the solutions before it, so that the
 * reasoner is asked only about the terms that can be joined with them. */
#include "frontends/sparql/evaluate/evaluator.h"

solutions outer_solution(const sparql_evaluator *run) {
    solutions rows = solutions_new(run->arena, run->width);
    add_solution(&rows, run->outer);
    return rows;
}

solutions keep_passing(sparql_evaluator *run, solutions rows, expressions conditions) {
    if (!conditions.count)
        return rows;
    solutions kept = solutions_new(run->arena, run->width);
    each_solution(row, rows) if (all_hold(run, conditions, row)) add_solution(&kept, row);
    release_solutions(&rows);
    return kept;
}

void assign_column(sparql_evaluator *run, solutions *rows, assignment binding) {
    each_solution(row, *rows) row[binding.column] = value_in(run, binding.value, row);
}

static void check_solutions(sparql_evaluator *run, const conjunctive_query *triples, const solutions *rows) {
    map checked = {0};
    each_solution(row, *rows) vec_each (template, triples->templates) {
        expr_id axiom = instance_of_template(run->facts, triples, template->body, row);
        if (axiom && !map_get(&checked, axiom))
            run->checker.check(run->checker.owner, axiom);
        map_put(run->arena, &checked, axiom, true);
    }
}

static solutions solve_triples(sparql_evaluator *run, const graph_pattern *pattern, const solutions *wanted) {
    solutions rows =
        match_templates(run->facts, &pattern->triples, bound_part(run, wanted, SPAN(pattern->scope)));
    if (run->checker.check)
        check_solutions(run, &pattern->triples, &rows);
    return rows;
}

static solutions solve_values(sparql_evaluator *run, const graph_pattern *values) {
    solutions rows = solutions_new(run->arena, run->width);
    const expr_id *empty = NEW_ARRAY(run->arena, expr_id, run->width);
    for (size_t i = 0; i < values->rows; i++) {
        expr_id *row = add_solution(&rows, empty);
        for (uint32_t j = 0; j < values->columns.count; j++)
            row[values->columns.items[j]] = values->cells.items[i * values->columns.count + j];
    }
    return rows;
}

static solutions solve_union(sparql_evaluator *run, const graph_pattern *pattern, const solutions *wanted) {
    solutions all = solutions_new(run->arena, run->width);
    vec_each (part, pattern->parts) {
        solutions rows = solve_pattern(run, *part, wanted);
        each_solution(row, rows) add_solution(&all, row);
        release_solutions(&rows);
    }
    return all;
}

/* Without the group's filters. */
static solutions solve_parts(sparql_evaluator *run, const graph_pattern *group, const solutions *wanted) {
    solutions rows = outer_solution(run);
    for (uint32_t i = 0; i < group->parts.count && rows.count; i++) {
        const graph_pattern *part = group->parts.items[i];
        if (part->kind == PATTERN_BIND) {
            assign_column(run, &rows, part->binding);
        } else if (part->kind == PATTERN_OPTIONAL) {
            const graph_pattern *inner = part->parts.items[0];
            rows = left_join(run, rows, solve_parts(run, inner, &rows), inner->filters);
        } else if (part->kind == PATTERN_MINUS) {
            rows = subtract_solutions(run, rows, solve_pattern(run, part->parts.items[0], &rows));
        } else {
            rows = join_solutions(run, rows, solve_pattern(run, part, i ? &rows : wanted));
        }
    }
    return rows;
}

solutions solve_pattern(sparql_evaluator *run, const graph_pattern *pattern, const solutions *wanted) {
    switch (pattern->kind) {
    case PATTERN_TRIPLES:
        return solve_triples(run, pattern, wanted);
    case PATTERN_UNION:
        return solve_union(run, pattern, wanted);
    case PATTERN_VALUES:
        return solve_values(run, pattern);
    case PATTERN_PATH:
        return solve_path(run, pattern, wanted);
    case PATTERN_SELECT:
        return solve_select(run, pattern);
    default:
        return keep_passing(run, solve_parts(run, pattern, wanted), pattern->filters);
    }
}
