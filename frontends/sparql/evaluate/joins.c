/* Hash joins. The key is made of the columns that all solutions on both sides bind. */
#include "frontends/sparql/evaluate/evaluator.h"

id_span key_of(arena *arena, row_index *index, const expr_id *row) {
    tick(arena_context(arena));
    index->key.count = 0;
    vec_each (column, index->columns)
        vec_push(arena, &index->key, row[*column]);
    return SPAN(index->key);
}

static bool all_bind(const solutions *rows, uint32_t column) {
    each_solution(row, *rows) if (!row[column]) return false;
    return true;
}

solutions bound_part(sparql_evaluator *run, const solutions *rows, id_span columns) {
    ids bound = {0};
    vec_each (column, columns)
        if (!run->outer[*column] && all_bind(rows, *column))
            vec_push(run->arena, &bound, *column);
    if (!bound.count)
        return outer_solution(run);
    arena *scratch = arena_child(run->arena);
    solutions parts = solutions_new(run->arena, run->width);
    row_index seen = {.columns = SPAN(bound)};
    each_solution(row, *rows) {
        if (pool_add(scratch, &seen.keys, key_of(scratch, &seen, row)) <= parts.count)
            continue;
        expr_id *part = add_solution(&parts, run->outer);
        vec_each (column, bound)
            part[*column] = row[*column];
    }
    arena_free(scratch);
    return parts;
}

typedef struct {
    arena *arena;
    solutions left, right;
    row_index index;
    uint32_t *firsts; /* by key: a solution on the right, from 1 */
    uint32_t *next;   /* by such a solution: the next with its key */
    expr_id *merged;
} hash_join;

static hash_join start_join(sparql_evaluator *run, solutions left, solutions right) {
    hash_join job = {arena_child(run->arena), left, right, .next = NULL};
    ids shared = {0};
    for (uint32_t column = 1; column < run->width; column++)
        if (all_bind(&left, column) && all_bind(&right, column))
            vec_push(job.arena, &shared, column);
    job.index.columns = SPAN(shared);
    job.next = NEW_ARRAY(job.arena, uint32_t, (size_t)right.count + 1);
    job.merged = NEW_ARRAY(job.arena, expr_id, run->width);
    job.firsts = NEW_ARRAY(job.arena, uint32_t, (size_t)right.count + 1);
    for (uint32_t i = right.count; i > 0; i--) {
        uint32_t key =
            pool_add(job.arena, &job.index.keys, key_of(job.arena, &job.index, solution_at(&right, i - 1)));
        job.next[i] = job.firsts[key];
        job.firsts[key] = i;
    }
    return job;
}

/* The next solution on the right that is compatible with the row, from 1, or 0. It leaves the two `merged`.
 */
static uint32_t next_match(hash_join *job, const expr_id *row, uint32_t after) {
    uint32_t key = after ? 0 : pool_find(&job->index.keys, key_of(job->arena, &job->index, row));
    for (uint32_t at = after ? job->next[after] : key ? job->firsts[key] : 0; at; at = job->next[at]) {
        const expr_id *other = solution_at(&job->right, at - 1);
        uint32_t column = 0;
        tick(arena_context(job->arena));
        for (; column < job->left.width && (!row[column] || !other[column] || row[column] == other[column]);
             column++)
            job->merged[column] = row[column] ? row[column] : other[column];
        if (column == job->left.width)
            return at;
    }
    return 0;
}

static void end_join(hash_join *job) {
    release_solutions(&job->left);
    release_solutions(&job->right);
    arena_free(job->arena);
}

static solutions join_rows(sparql_evaluator *run, solutions left, solutions right,
                           const expressions *optional) {
    solutions joined = solutions_new(run->arena, run->width);
    hash_join job = start_join(run, left, right);
    each_solution(row, left) {
        uint32_t before = joined.count;
        for (uint32_t at = 0; (at = next_match(&job, row, at));)
            if (!optional || all_hold(run, *optional, job.merged))
                add_solution(&joined, job.merged);
        if (optional && joined.count == before)
            add_solution(&joined, row);
    }
    end_join(&job);
    return joined;
}

solutions join_solutions(sparql_evaluator *run, solutions left, solutions right) {
    bool is_unit = left.count == 1;
    vec_each (cell, left.cells)
        is_unit = is_unit && !*cell;
    return is_unit ? right : join_rows(run, left, right, NULL);
}

solutions left_join(sparql_evaluator *run, solutions left, solutions right, expressions conditions) {
    return join_rows(run, left, right, &conditions);
}

/* What an EXISTS has put in counts as a constant. */
static bool share_variable(const sparql_evaluator *run, const expr_id *first, const expr_id *second) {
    for (uint32_t column = 1; column < run->width; column++)
        if (first[column] && second[column] && !run->outer[column])
            return true;
    return false;
}

solutions subtract_solutions(sparql_evaluator *run, solutions left, solutions right) {
    solutions kept = solutions_new(run->arena, run->width);
    hash_join job = start_join(run, left, right);
    each_solution(row, left) {
        uint32_t at = next_match(&job, row, 0);
        while (at && !share_variable(run, row, solution_at(&right, at - 1)))
            at = next_match(&job, row, at);
        if (!at)
            add_solution(&kept, row);
    }
    end_join(&job);
    return kept;
}
