#include "runtime/tasks/terminology.h"

enum { IN_ASSERTION = 1, IN_TERMINOLOGY = 2 };

static bool says_nothing(const exprs *table, expr_id axiom) {
    expr_kind kind = expr_kind_of(table, axiom);
    return !kind_is_logical_axiom(kind) ||
           (kind == AXIOM_SUBROLE && expr_argument(table, axiom, 1) == TOP_ROLE);
}

bool terminology_stands_alone(const kb *kb, axiom_span axioms, arena *arena) {
    const exprs *table = &kb->exprs;
    uint8_t *uses = NEW_ARRAY(arena, uint8_t, table->all.count);
    vec_each (next, axioms)
        if (!says_nothing(table, next->body))
            uses[next->body] =
                kind_is_about_individuals(expr_kind_of(table, next->body)) ? IN_ASSERTION : IN_TERMINOLOGY;
    bool alone = true;
    for (expr_id id = table->all.count - 1; alone && id >= FIRST_USER_EXPR; id--) {
        if (!uses[id])
            continue;
        id_span arguments = expr_arguments(table, id);
        vec_each (argument, arguments)
            uses[*argument] |= uses[id];
        alone = expr_kind_of(table, id) != EXPR_INDIVIDUAL || uses[id] == IN_ASSERTION;
    }
    alone = alone && !uses[TOP_ROLE];
    arena_release(arena, uses, table->all.count);
    return alone;
}
