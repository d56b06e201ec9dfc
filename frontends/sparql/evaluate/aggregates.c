/* GROUP BY and the aggregates. They count the solutions that are entailed, not the elements of a model. */
#include "frontends/sparql/evaluate/evaluator.h"

typedef struct {
    sparql_evaluator *run;
    arena *scratch;
    const solutions *rows;
    id_span members;
    id_span named; /* the columns that have a name */
} row_group;

static uint32_t count_rows(const row_group *group, bool distinct) {
    row_index seen = {.columns = group->named};
    for (uint32_t i = 0; distinct && i < group->members.count; i++)
        pool_add(group->scratch, &seen.keys,
                 key_of(group->scratch, &seen, solution_at(group->rows, group->members.items[i])));
    return distinct ? seen.keys.sequences.count : group->members.count;
}

/* False if some value is an error. Those are left out. */
static bool collect_values(const row_group *group, const expression *aggregate, ids *values) {
    map seen = {0};
    bool whole = true;
    vec_each (member, group->members) {
        expr_id value =
            value_in(group->run, aggregate->arguments.items[0], solution_at(group->rows, *member));
        whole = whole && value;
        if (value && !map_get(&seen, value))
            vec_push(group->scratch, values, value);
        if (aggregate->distinct)
            map_put(group->scratch, &seen, value, true);
    }
    return whole;
}

static expr_id extreme_of(sparql_evaluator *run, ids values, int sign) {
    expr_id best = 0;
    order_key best_key = {0};
    vec_each (value, values) {
        order_key key = order_key_of(run, *value);
        if (!best || sign * compare_order_keys(&key, &best_key) > 0) {
            best = *value;
            best_key = key;
        }
    }
    return best;
}

static expr_id total_of(sparql_evaluator *run, ids values, bool average) {
    expr_id total = integer_term(run, number_of(0));
    for (uint32_t i = 0; total && i < values.count; i++) {
        total = arithmetic(run, OP_ADD, (expr_id[]){total, values.items[i]});
        arena_clear(run->calculator->scratch);
    }
    return total && average && values.count
               ? arithmetic(run, OP_DIVIDE, (expr_id[]){total, integer_term(run, number_of(values.count))})
               : total;
}

static expr_id concatenation_of(const row_group *group, ids values, expr_id separator) {
    text out = {.arena = group->scratch};
    vec_each (value, values) {
        const char *part = term_text_of(group->run, *value);
        if (!part)
            return 0;
        text_add(&out, value == values.items ? "" : separator ? term_text_of(group->run, separator) : " ");
        text_add(&out, part);
    }
    return string_term(group->run, text_string(&out), 0);
}

static expr_id aggregate_of(const row_group *group, const expression *aggregate) {
    sparql_evaluator *run = group->run;
    if (!aggregate->arguments.count)
        return integer_term(run, number_of(count_rows(group, aggregate->distinct)));
    ids values = {0};
    bool whole = collect_values(group, aggregate, &values);
    switch (aggregate->op) {
    case OP_COUNT:
        return integer_term(run, number_of(values.count));
    case OP_SAMPLE:
        return values.count ? values.items[0] : 0;
    case OP_MIN:
    case OP_MAX:
        return extreme_of(run, values, aggregate->op == OP_MAX ? 1 : -1);
    case OP_GROUP_CONCAT:
        return whole ? concatenation_of(group, values, aggregate->term) : 0;
    default:
        return whole ? total_of(run, values, aggregate->op == OP_AVG) : 0;
    }
}

/* Without GROUP BY there is one group, even of no solutions. */
solutions group_solutions(sparql_evaluator *run, solutions rows, const solution_modifiers *modifiers) {
    arena *own = arena_child(run->arena);
    ids columns = {0};
    ids named = {0};
    vec_each (key, modifiers->group_keys) {
        assign_column(run, &rows, *key);
        vec_push(own, &columns, key->column);
    }
    for (uint32_t column = 1; column < run->width; column++)
        if (run->query->names.items[column])
            vec_push(own, &named, column);
    row_index groups = {.columns = SPAN(columns)};
    multimap members = {0};
    if (!columns.count)
        pool_add(own, &groups.keys, (id_span){0});
    for (uint32_t i = 0; i < rows.count; i++)
        multimap_add(own, &members, pool_add(own, &groups.keys, key_of(own, &groups, solution_at(&rows, i))),
                     i);
    solutions grouped = solutions_new(run->arena, run->width);
    row_group group = {run, arena_child(own), &rows, .named = SPAN(named)};
    for (uint32_t id = 1; id <= groups.keys.sequences.count; id++) {
        expr_id *row = add_solution(&grouped, run->outer);
        group.members = multimap_get(&members, id);
        for (uint32_t i = 0; i < columns.count; i++)
            row[columns.items[i]] = pool_get(&groups.keys, id).items[i];
        vec_each (aggregate, modifiers->aggregates)
            row[(*aggregate)->column] = aggregate_of(&group, *aggregate);
        arena_clear(group.scratch);
    }
    arena_free(own);
    release_solutions(&rows);
    return grouped;
}
