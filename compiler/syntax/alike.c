#include "compiler/syntax/alike.h"

/* How many of an expression's arguments come before those that form a set. */
static uint32_t ordered_arguments(expr_kind kind, uint32_t count) {
    switch (kind) {
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_ONE_OF:
    case EXPR_LIST:
    case AXIOM_EQUIVALENT:
    case AXIOM_DISJOINT:
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_DISJOINT_ROLES:
    case AXIOM_INVERSE_ROLES:
    case AXIOM_SAME:
    case AXIOM_DIFFERENT:
        return 0;
    case EXPR_RESTRICTED:
    case AXIOM_DISJOINT_UNION:
    case AXIOM_KEY:
        return 1;
    default:
        return count;
    }
}

static bool all_found(const exprs *table, id_span sought, id_span among, arena *scratch) {
    ids sorted = {0};
    ids_append(scratch, &sorted, among);
    ids_sort(&sorted);
    bool found = true;
    for (uint32_t i = 0; found && i < sought.count; i++) {
        tick(arena_context(scratch));
        found = set_has(SPAN(sorted), sought.items[i]);
        for (uint32_t j = 0; !found && j < among.count; j++)
            found = exprs_alike(table, sought.items[i], among.items[j], scratch);
    }
    vec_release(scratch, &sorted);
    return found;
}

/* In a disjointness, an operand that is repeated is disjoint from itself. */
static bool repeats_matter(expr_kind kind) {
    return kind == AXIOM_DISJOINT || kind == AXIOM_DISJOINT_ROLES || kind == AXIOM_DIFFERENT ||
           kind == AXIOM_DISJOINT_UNION;
}

bool exprs_alike(const exprs *table, expr_id first, expr_id second, arena *scratch) {
    expr_kind kind = expr_kind_of(table, first);
    if (first == second || kind != expr_kind_of(table, second) || kind <= EXPR_LITERAL)
        return first == second;
    id_span left = expr_arguments(table, first), right = expr_arguments(table, second);
    uint32_t ordered = ordered_arguments(kind, left.count);
    if ((ordered == left.count || repeats_matter(kind)) && left.count != right.count)
        return false;
    for (uint32_t i = 0; i < ordered; i++)
        if (!exprs_alike(table, left.items[i], right.items[i], scratch))
            return false;
    if (ordered == left.count)
        return true;
    left = (id_span){left.items + ordered, left.count - ordered};
    right = (id_span){right.items + ordered, right.count - ordered};
    return all_found(table, left, right, scratch) && all_found(table, right, left, scratch);
}
