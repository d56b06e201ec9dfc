#include "runtime/tasks/edits/reach.h"

#include "compiler/fragment/locality.h"
#include "runtime/tasks/terminology.h"

#define IMPOSSIBLE UINT32_MAX

typedef struct {
    edit_reach *reach;
    const edit_index *index;
    arena *arena;
    const exprs *table;
    empty_names empty;
} spreading;

static bool is_reached(const void *state, expr_id name) {
    return map_get(state, name);
}

/* The operands of which one, or if `all` is set each, has to be empty for the whole to be. */
static id_span emptiers(const spreading *job, expr_id subject, bool *all) {
    id_span parts = expr_arguments(job->table, subject);
    expr_kind kind = expr_kind_of(job->table, subject);
    *all = kind == EXPR_OR;
    if (kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_CHAIN)
        return parts;
    if (kind == EXPR_SOME || kind == EXPR_MOST || kind == EXPR_MIN || kind == EXPR_EXACTLY)
        return (id_span){parts.items, 2};
    if (kind == EXPR_VALUE || kind == EXPR_SELF || kind == EXPR_INVERSE || kind == EXPR_EXCEPT)
        return (id_span){parts.items, 1};
    bool counts = kind_is_comparison(kind) && expr_arguments(job->table, parts.items[0]).count;
    return counts ? (id_span){expr_arguments(job->table, parts.items[0]).items, 1} : (id_span){0};
}

static bool is_name(const spreading *job, expr_id subject) {
    expr_kind kind = expr_kind_of(job->table, subject);
    return subject >= FIRST_USER_EXPR && kind >= EXPR_CLASS && kind <= EXPR_DATA_ROLE;
}

/* How many axioms would be drawn in at first. The name with the fewest is the best guess. */
static uint32_t cost_of_emptying(const spreading *job, expr_id subject, expr_id *cheapest) {
    tick(arena_context(job->arena));
    if (is_name(job, subject))
        return map_get(&job->reach->names, subject) ? 0
                                                    : axioms_mentioning(job->index->modules, subject).count;
    bool all;
    id_span parts = emptiers(job, subject, &all);
    uint32_t cost = all ? 0 : IMPOSSIBLE;
    vec_each (part, parts) {
        uint32_t own = cost_of_emptying(job, *part, &(expr_id){0});
        if (all ? own > cost : own < cost)
            cost = own, *cheapest = *part;
    }
    return cost;
}

static void make_empty(const spreading *job, expr_id subject) {
    if (is_name(job, subject)) {
        map_put(job->arena, &job->reach->names, subject, true);
        return;
    }
    bool all;
    id_span parts = emptiers(job, subject, &all);
    expr_id cheapest = 0;
    if (!all && cost_of_emptying(job, subject, &cheapest) != IMPOSSIBLE)
        make_empty(job, cheapest);
    for (uint32_t i = 0; all && i < parts.count; i++)
        make_empty(job, parts.items[i]);
}

static bool holds(const spreading *job, expr_id axiom) {
    return extent_of(&job->empty, axiom) == EXTENT_FULL;
}

/* Which names to empty is a guess; whether the axiom then holds is for locality to say. */
static bool make_hold(const spreading *job, expr_id axiom) {
    id_span sides = expr_arguments(job->table, axiom);
    for (uint32_t i = 0; !holds(job, axiom); i++) {
        if (i == sides.count || expr_kind_of(job->table, axiom) >= AXIOM_TYPE)
            return false;
        make_empty(job, sides.items[i]);
    }
    return true;
}

static bool spread(const spreading *job, id_span edited) {
    edit_reach *reach = job->reach;
    vec_each (body, edited) {
        expr_kind kind = expr_kind_of(job->table, *body);
        if (kind_is_logical_axiom(kind) &&
            !(job->index->skips_assertions && kind_is_about_individuals(kind)) && !make_hold(job, *body))
            return false;
    }
    for (uint32_t i = 0; i < reach->names.entries.count; i++) {
        id_span mentions = axioms_mentioning(job->index->modules, (expr_id)reach->names.entries.items[i].key);
        vec_each (slot, mentions)
            if (!make_hold(job, job->index->axioms.items[*slot].body))
                return false;
    }
    return true;
}

/* The finder does not list assertions under their classes and roles. */
static bool assertions_are_clear(const spreading *job) {
    map seen = {0};
    ids parts = {0};
    vec_each (next, job->index->axioms)
        if (kind_is_about_individuals(expr_kind_of(job->table, next->body)) && !holds(job, next->body))
            expr_collect(job->table, next->body, job->arena, &seen, &parts);
    vec_each (part, parts)
        if (map_get(&job->reach->names, *part))
            return false;
    return true;
}

/* Which individuals there are matters to keys, rules and unique names, even in an axiom that is local. */
static bool names_individuals(const exprs *table, id_span edited, arena *arena) {
    map seen = {0};
    ids parts = {0};
    vec_each (body, edited)
        if (expr_kind_of(table, *body) <= AXIOM_DECLARATION)
            expr_collect(table, *body, arena, &seen, &parts);
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_INDIVIDUAL)
            return true;
    return false;
}

static bool stands_alone(const kb *kb, id_span edited, arena *arena) {
    axiom_list axioms = {0};
    vec_each (body, edited)
        vec_push(arena, &axioms, (axiom){.body = *body});
    return terminology_stands_alone(kb, AXIOMS(axioms), arena);
}

edit_reach reach_of_edit(const edit_index *index, id_span edited, arena *arena) {
    const exprs *table = &index->kb->exprs;
    edit_reach reach = {0};
    spreading job = {&reach, index, arena, table, {arena, table, is_reached, .state = &reach.names}};
    if (index->skips_assertions)
        reach.bounded = stands_alone(index->kb, edited, arena) && spread(&job, edited);
    else
        reach.bounded =
            !names_individuals(table, edited, arena) && spread(&job, edited) && assertions_are_clear(&job);
    return reach;
}
