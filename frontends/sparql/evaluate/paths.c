/* Paths with `*`, `+` or `?`. The graph of their steps is explored outwards from the end that is known. */
#include "frontends/sparql/evaluate/evaluator.h"

typedef struct {
    sparql_evaluator *run;
    const graph_pattern *pattern;
    uint32_t from, to;       /* the step's columns, in the direction of the search */
    pattern_node start, end; /* likewise */
    multimap steps;
    map reached;
} path_search;

static expr_id node_value(pattern_node node, const expr_id *row) {
    return node.term ? node.term : row[node.column];
}

/* Notes the steps from some terms, or with NULL all steps. Gives the terms that are reached anew. */
static ids take_steps(path_search *job, const ids *frontier) {
    sparql_evaluator *run = job->run;
    solutions wanted = frontier ? solutions_new(run->arena, run->width) : outer_solution(run);
    for (uint32_t i = 0; frontier && i < frontier->count; i++)
        add_solution(&wanted, run->outer)[job->from] = frontier->items[i];
    solutions found = solve_pattern(run, job->pattern->parts.items[0], &wanted);
    ids fresh = {0};
    each_solution(row, found) {
        multimap_add(run->arena, &job->steps, row[job->from], row[job->to]);
        if (!map_get(&job->reached, row[job->to]))
            vec_push(run->arena, &fresh, row[job->to]);
        map_put(run->arena, &job->reached, row[job->to], true);
    }
    release_solutions(&wanted);
    release_solutions(&found);
    return fresh;
}

static void explore(path_search *job, const solutions *starts) {
    ids frontier = {0};
    each_solution(row, *starts) {
        if (!map_get(&job->reached, node_value(job->start, row)))
            vec_push(job->run->arena, &frontier, node_value(job->start, row));
        map_put(job->run->arena, &job->reached, node_value(job->start, row), true);
    }
    do
        frontier = take_steps(job, &frontier);
    while (frontier.count && job->pattern->path.transitive);
}

/* With no end known, a path may start at any step, and one of no steps also at any name. */
static solutions all_starts(path_search *job) {
    sparql_evaluator *run = job->run;
    ids terms = take_steps(job, NULL);
    vec_each (entry, job->steps.places.entries)
        vec_push(run->arena, &terms, (expr_id)entry->key);
    if (job->pattern->path.reflexive)
        ids_append(run->arena, &terms,
                   terms_in_domain(run->facts, AS_ANYTHING & ~(term_kinds)(AS_LITERAL | AS_DATATYPE)));
    ids_sort(&terms);
    solutions starts = solutions_new(run->arena, run->width);
    vec_each (term, terms)
        add_solution(&starts, run->outer)[job->start.column] = *term;
    return starts;
}

static void add_ends(const path_search *job, const expr_id *row, arena *scratch, solutions *found) {
    const repeated_path *path = &job->pattern->path;
    expr_id start = node_value(job->start, row);
    expr_id goal = node_value(job->end, row);
    map ends = {0};
    if (path->reflexive)
        map_put(scratch, &ends, start, true);
    vec_each (next, multimap_get(&job->steps, start))
        map_put(scratch, &ends, *next, true);
    for (uint32_t i = 0; i < ends.entries.count; i++) {
        expr_id end = (expr_id)ends.entries.items[i].key;
        tick(arena_context(scratch));
        if (!goal)
            add_solution(found, row)[job->end.column] = end;
        else if (identity_of(job->run->facts, end) == identity_of(job->run->facts, goal))
            add_solution(found, row);
        if (path->transitive)
            vec_each (next, multimap_get(&job->steps, end))
                map_put(scratch, &ends, *next, true);
    }
}

solutions solve_path(sparql_evaluator *run, const graph_pattern *pattern, const solutions *wanted) {
    const repeated_path *path = &pattern->path;
    solutions starts = bound_part(run, wanted, SPAN(pattern->scope));
    solutions found = solutions_new(run->arena, run->width);
    if (!starts.count)
        return found;
    bool backwards =
        !node_value(path->subject, starts.cells.items) && node_value(path->object, starts.cells.items);
    path_search job =
        backwards ? (path_search){run, pattern, path->to, path->from, path->object, .end = path->subject}
                  : (path_search){run, pattern, path->from, path->to, path->subject, .end = path->object};
    if (node_value(job.start, starts.cells.items))
        explore(&job, &starts);
    else
        starts = all_starts(&job);
    arena *scratch = arena_child(run->arena);
    each_solution(row, starts) {
        add_ends(&job, row, scratch, &found);
        arena_clear(scratch);
    }
    arena_free(scratch);
    release_solutions(&starts);
    return found;
}
