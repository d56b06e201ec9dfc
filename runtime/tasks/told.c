#include "runtime/tasks/told.h"

/* Where an expression stands: nowhere, only where more members can do no harm, or elsewhere too. */
typedef enum { UNUSED, POSITIVE, CONSTRAINED } polarity;

typedef struct {
    const exprs *table;
    uint8_t *polarities; /* by expr_id */
    expr_id *parents;    /* by class, or 0 */
} analysis;

static void note(analysis *job, expr_id id, polarity where) {
    if (job->polarities[id] < where)
        job->polarities[id] = (uint8_t)where;
}

static bool is_user_class(const exprs *table, expr_id id) {
    return id >= FIRST_USER_EXPR && expr_kind_of(table, id) == EXPR_CLASS;
}

static void note_axiom(analysis *job, expr_id body) {
    expr_kind kind = expr_kind_of(job->table, body);
    const expr_id *side = expr_arguments(job->table, body).items;
    if (kind == AXIOM_SUBCLASS && is_user_class(job->table, side[0]) && !job->parents[side[0]] &&
        (side[1] == THING || is_user_class(job->table, side[1]))) {
        job->parents[side[0]] = side[1];
    } else if (kind == AXIOM_SUBCLASS || kind == AXIOM_TYPE || kind == AXIOM_DOMAIN || kind == AXIOM_RANGE) {
        note(job, side[0], CONSTRAINED);
        note(job, side[1], POSITIVE);
    } else if (kind < AXIOM_DECLARATION) {
        note(job, body, CONSTRAINED);
    }
}

/* Arguments come before their expression. False if there is a degree, which looks inside classes. */
static bool pass_down(analysis *job) {
    for (expr_id id = job->table->all.count - 1; id >= FIRST_USER_EXPR; id--) {
        if (job->polarities[id] == UNUSED)
            continue;
        expr_kind kind = expr_kind_of(job->table, id);
        if (kind == EXPR_DEGREE)
            return false;
        bool monotone =
            kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_SOME || kind == EXPR_ONLY || kind == EXPR_MIN;
        vec_each (argument, expr_arguments(job->table, id))
            note(job, *argument, monotone ? job->polarities[id] : CONSTRAINED);
    }
    return true;
}

/* Lists the class and those above it, from the top. A cycle is broken by leaving out one of its classes. */
static void list_path(analysis *job, expr_id class, arena *arena, ids *path, told_classes *found) {
    for (; job->polarities[class] != CONSTRAINED; class = job->parents[class] ? job->parents[class] : THING) {
        job->polarities[class] = CONSTRAINED;
        vec_push(arena, path, class);
    }
    while (path->count) {
        expr_id next = vec_pop(path);
        if (next != class)
            vec_push(arena, found, (told_class){next, job->parents[next] ? job->parents[next] : THING});
    }
}

told_classes find_told_classes(const kb *kb, axiom_span axioms, id_span classes, arena *arena) {
    uint32_t count = kb->exprs.all.count;
    struct arena *scratch = arena_child(arena);
    analysis job = {&kb->exprs, NEW_ARRAY(scratch, uint8_t, count), NEW_ARRAY(scratch, expr_id, count)};
    told_classes found = {0};
    ids path = {0};
    note(&job, THING, CONSTRAINED);
    vec_each (next, axioms)
        note_axiom(&job, next->body);
    if (pass_down(&job))
        vec_each (class, classes)
            list_path(&job, *class, arena, &path, &found);
    arena_free(scratch);
    return found;
}
