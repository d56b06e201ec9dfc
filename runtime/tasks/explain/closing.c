#include "runtime/tasks/explain/closing.h"

enum { MOST_ROLES = 4, MOST_CLASSES = 3, MOST_EXAMINED = 24 };

typedef struct {
    explainer *explainer;
    closed_names closed;
    goal goal;
    ids roles, classes; /* the candidates */
} search;

static axiom_list closure_of(const search *job, id_span names, arena *arena) {
    closed_names wanted = {0};
    vec_each (name, names)
        vec_push(arena, &wanted, (closed_name){*name, {.line = UINT32_MAX}}); /* no axiom has that place */
    return closure_axioms(job->explainer->kb, wanted, job->explainer->axioms, arena);
}

static bool is_open_list(const search *job, expr_id entity) {
    vec_each (name, job->closed)
        if (name->entity == entity)
            return false;
    arena *scratch = arena_child(job->explainer->arena);
    axiom_list closure = closure_of(job, SPAN_OF(entity), scratch);
    bool has_members = expr_argument(&job->explainer->kb->exprs, vec_last(&closure).body, 1) != NOTHING;
    arena_free(scratch);
    return has_members;
}

/* A name that only stands in plain assertions decides nothing. */
static ids parts_near_goal(const search *job) {
    explainer *explainer = job->explainer;
    const exprs *table = &explainer->kb->exprs;
    map seen = {0};
    ids parts = {0}, module = find_module(explainer->modules, job->goal.concepts, explainer->arena);
    vec_each (concept, job->goal.concepts)
        expr_collect(table, *concept, explainer->arena, &seen, &parts);
    vec_each (index, module) {
        const axiom *next = &explainer->axioms.items[*index];
        expr_kind kind = expr_kind_of(table, next->body);
        if (kind != AXIOM_RELATED && !closure_origin(job->closed, next) &&
            (kind != AXIOM_TYPE || expr_kind_of(table, expr_argument(table, next->body, 1)) != EXPR_CLASS))
            expr_collect(table, next->body, explainer->arena, &seen, &parts);
    }
    return parts;
}

static void find_candidates(search *job) {
    ids parts = parts_near_goal(job);
    uint32_t examined = 0;
    vec_each (part, parts) {
        expr_kind kind = expr_kind_of(&job->explainer->kb->exprs, *part);
        ids *list = kind == EXPR_CLASS ? &job->classes : &job->roles;
        if (kind <= EXPR_DATA_ROLE && *part >= FIRST_USER_EXPR &&
            list->count < (kind == EXPR_CLASS ? MOST_CLASSES : MOST_ROLES) && examined++ < MOST_EXAMINED &&
            is_open_list(job, *part))
            vec_push(job->explainer->arena, list, *part);
    }
}

static bool settles(const search *job, id_span names) {
    explainer *explainer = job->explainer;
    arena *scratch = arena_child(explainer->arena);
    premises given = {closure_of(job, names, scratch), explainer->kb->unique_names};
    vec_each (axiom, explainer->axioms)
        vec_push(scratch, &given.axioms, *axiom);
    uint64_t refusals = explainer->refusals;
    bool settled = premises_refute(explainer, given, job->goal) &&
                   !premises_refute(explainer, given, (goal){.concepts = SPAN_OF(THING)}) &&
                   explainer->refusals == refusals;
    arena_free(scratch);
    return settled;
}

/* Drops each name that the others do without. */
static ids fewest_of(const search *job, ids names) {
    for (uint32_t i = names.count; names.count > 1 && i-- > 0;) {
        expr_id tried = names.items[i];
        names.items[i] = vec_pop(&names);
        if (!settles(job, SPAN(names))) {
            names.items[names.count++] = names.items[i];
            names.items[i] = tried;
        }
    }
    return names;
}

/* Each role alone, since one that cannot be closed spoils any set; then all, alone and with each class. */
ids names_to_close(explainer *explainer, closed_names closed, goal goal) {
    search job = {explainer, closed, .goal = goal};
    find_candidates(&job);
    vec_each (role, job.roles)
        if (settles(&job, (id_span){role, 1}))
            return (ids){role, 1, 1};
    ids names = job.roles;
    if (names.count > 1 && settles(&job, SPAN(names)))
        return fewest_of(&job, names);
    vec_each (class, job.classes) {
        names.count = job.roles.count;
        vec_push(explainer->arena, &names, *class);
        if (settles(&job, SPAN(names)))
            return fewest_of(&job, names);
    }
    return (ids){0};
}
