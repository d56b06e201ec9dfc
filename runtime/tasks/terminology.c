#include "runtime/tasks/terminology.h"

#include "compiler/values/doubt.h"

typedef struct {
    const exprs *table;
    arena *arena;
    map defined; /* datatypes, whose definitions are inspected in their stead */
    map cleared; /* compound expression, and whether it was in an assertion */
} inspection;

/* Whether an assertion could reach the terminology through this name or literal. */
static bool is_shared(const inspection *job, expr_id leaf) {
    return expr_kind_of(job->table, leaf) == EXPR_INDIVIDUAL ||
           (may_be_unknown(job->table, leaf) && !map_get(&job->defined, leaf));
}

static bool is_clear(inspection *job, expr_id subject, bool in_assertion) {
    id_span parts = expr_arguments(job->table, subject);
    expr_kind kind = expr_kind_of(job->table, subject);
    if (kind <= EXPR_LITERAL)
        return subject != TOP_ROLE && (in_assertion || !is_shared(job, subject));
    if (kind < AXIOM_SUBCLASS) {
        if (map_get(&job->cleared, pair_key(subject, in_assertion)))
            return true;
        map_put(job->arena, &job->cleared, pair_key(subject, in_assertion), true);
    }
    vec_each (part, parts)
        if (!is_clear(job, *part, in_assertion))
            return false;
    return true;
}

static bool says_nothing(const exprs *table, expr_id axiom) {
    expr_kind kind = expr_kind_of(table, axiom);
    return !kind_is_logical_axiom(kind) ||
           (kind == AXIOM_SUBROLE && expr_argument(table, axiom, 1) == TOP_ROLE);
}

bool terminology_stands_alone(const kb *kb, axiom_span axioms, arena *arena) {
    inspection job = {.table = &kb->exprs, .arena = arena_child(arena)};
    vec_each (next, axioms)
        if (expr_kind_of(job.table, next->body) == AXIOM_DATATYPE)
            map_put(job.arena, &job.defined, expr_argument(job.table, next->body, 0), true);
    bool alone = true;
    for (uint32_t i = 0; alone && i < axioms.count; i++) {
        expr_id body = axioms.items[i].body;
        alone = says_nothing(job.table, body) ||
                is_clear(&job, body, kind_is_about_individuals(expr_kind_of(job.table, body)));
    }
    arena_free(job.arena);
    return alone;
}
