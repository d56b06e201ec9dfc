/* Many individuals share few values, so they are sorted as in quicksort. `bounds_of` finds the least value v
 * of one pivot. Two questions to the whole group then tell who is above v in every model, and who is at least
 * v. Those who are the second but not the first have v as their least value too, and the rest form two
 * smaller groups. The greatest values are found likewise. */
#include "runtime/tasks/ranges.h"

#include "compiler/syntax/sum.h"

typedef struct {
    reasoner *reasoner;
    exprs *table;
    arena *arena, *scratch;
    expr_id sum;
    place where;
    map position; /* of an individual, from 1 */
    sum_bounds *ranges;
    bool *searched; /* by `bounds_of` */
} sorting;

static const sum_bounds *search(sorting *job, expr_id individual) {
    uint32_t at = map_get(&job->position, individual) - 1;
    if (!job->searched[at])
        job->ranges[at] = bounds_of(job->reasoner, job->sum, EXPR(job->table, EXPR_ONE_OF, individual),
                                    job->where, job->arena);
    job->searched[at] = true;
    return &job->ranges[at];
}

/* Takes those who are in the concept in every model out of the group. */
static ids take_members(sorting *job, ids *group, expr_id concept) {
    if (!group->count)
        return (ids){0};
    ids members = reasoner_members(job->reasoner, concept, SPAN(*group), job->where, job->scratch);
    uint32_t kept = 0;
    vec_each (individual, *group)
        if (!set_has(SPAN(members), *individual))
            group->items[kept++] = *individual;
    group->count = kept;
    return members;
}

static ids take_compared(sorting *job, ids *group, expr_kind relation, number value) {
    return take_members(job, group, compare_with(job->table, job->sum, relation, value));
}

static void assign(sorting *job, ids individuals, bool greatest, extremum bound) {
    vec_each (individual, individuals) {
        sum_bounds *range = &job->ranges[map_get(&job->position, *individual) - 1];
        *(greatest ? &range->max : &range->min) = bound;
    }
}

/* A bound that is infinite or not attained tells nothing about the others, so each such needs its own search.
 */
static bool find_pivot(sorting *job, ids *group, bool greatest, extremum *pivot) {
    for (; group->count; group->count--) {
        const sum_bounds *range = search(job, vec_last(group));
        *pivot = greatest ? range->max : range->min;
        if (!range->empty && !pivot->infinite && pivot->attained) {
            group->count--;
            return true;
        }
    }
    return false;
}

/* Gives those whose greatest value is still unknown. Whoever cannot pass the least value has just that one.
 */
static ids sort(sorting *job, ids all, bool greatest) {
    ids unfinished = {0};
    VEC(ids) groups = {0};
    vec_push(job->scratch, &groups, all);
    while (groups.count) {
        ids group = vec_pop(&groups);
        extremum pivot;
        if (!find_pivot(job, &group, greatest, &pivot))
            continue;
        vec_push(job->scratch, &groups,
                 take_compared(job, &group, greatest ? EXPR_LESS : EXPR_GREATER, pivot.value));
        ids equal = take_compared(job, &group, greatest ? EXPR_AT_MOST : EXPR_AT_LEAST, pivot.value);
        vec_push(job->scratch, &groups, group);
        assign(job, equal, greatest, pivot);
        if (!greatest)
            assign(job, take_compared(job, &equal, EXPR_AT_MOST, pivot.value), true, pivot);
        ids_append(job->scratch, &unfinished, SPAN(equal));
    }
    ids_sort(&unfinished);
    return unfinished;
}

/* Without fillers a share has no value, although it is at least any number. */
static ids take_valued(sorting *job, ids *group) {
    expr_id role = expr_argument(job->table, job->sum, 0);
    return take_members(
        job, group,
        EXPR(job->table, EXPR_SOME, role, expr_is_data_role(job->table, role) ? ANY_LITERAL : THING));
}

sum_bounds *bounds_at_each(reasoner *reasoner, expr_id sum, id_span individuals, place where, arena *arena) {
    sorting job = {reasoner, &reasoner_kb(reasoner)->exprs, arena, arena_child(arena), sum, .where = where};
    job.ranges = NEW_ARRAY(arena, sum_bounds, individuals.count);
    job.searched = NEW_ARRAY(job.scratch, bool, individuals.count);
    ids all = {0};
    vec_each (individual, individuals) {
        vec_push(job.scratch, &all, *individual);
        map_put(job.scratch, &job.position, *individual, all.count);
    }
    if (expr_kind_of(job.table, sum) == EXPR_SHARE) {
        ids valued = take_valued(&job, &all);
        vec_each (individual, all)
            search(&job, *individual);
        all = valued;
    }
    sort(&job, sort(&job, all, false), true);
    arena_free(job.scratch);
    return job.ranges;
}
