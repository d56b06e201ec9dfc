#include "runtime/tasks/listings/free.h"

#include "runtime/tasks/listings/order.h"

typedef struct {
    const exprs *table;
    arena *arena;
    map constrained; /* all that stands where a larger class could make an axiom false */
    ids collected;
    map required; /* the concepts that have been gone through */
} polarity;

static void constrain(polarity *job, expr_id subject) {
    expr_collect(job->table, subject, job->arena, &job->constrained, &job->collected);
}

/* Takes a concept that an axiom requires. A larger class keeps it true unless it is under something else than
 * these.
 */
static void require(polarity *job, expr_id concept) {
    id_span parts = expr_arguments(job->table, concept);
    expr_kind kind = expr_kind_of(job->table, concept);
    if (!parts.count || map_get(&job->required, concept))
        return;
    map_put(job->arena, &job->required, concept, true);
    if (kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_SOME || kind == EXPR_ONLY || kind == EXPR_MIN)
        vec_each (part, parts)
            require(job, *part);
    else
        constrain(job, concept);
}

static void read_axiom(polarity *job, expr_id body) {
    id_span sides = expr_arguments(job->table, body);
    expr_kind kind = expr_kind_of(job->table, body);
    if (kind != AXIOM_SUBCLASS && kind != AXIOM_DOMAIN && kind != AXIOM_RANGE && kind != AXIOM_TYPE) {
        if (kind_is_logical_axiom(kind))
            constrain(job, body);
        return;
    }
    require(job, sides.items[1]);
    if (expr_kind_of(job->table, sides.items[0]) != EXPR_CLASS ||
        expr_kind_of(job->table, sides.items[1]) != EXPR_CLASS)
        constrain(job, sides.items[0]);
}

const bool *select_free_subclasses(listings *lists, const taxonomy *classes, arena *arena) {
    polarity job = {.table = lists->table, .arena = arena_child(arena)};
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    vec_each (next, axioms)
        read_axiom(&job, next->body);
    bool *selected = selection_new(classes, arena);
    for (uint32_t index = BOTTOM_GROUP + 1; index < classes->groups.count; index++) {
        const class_group *group = &classes->groups.items[index];
        selected[index] = group->classes.count == 1 && group->parents.count == 1 &&
                          !map_get(&job.constrained, group->classes.items[0]);
    }
    arena_free(job.arena);
    return selected;
}
