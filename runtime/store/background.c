#include "runtime/store/background.h"

typedef struct {
    const theory *theory;
    arena *arena;
    map terms, exprs; /* that have been seen */
    ids reached;      /* those expressions */
    bool degrees;     /* a threshold has been seen, and its pattern may unfold any definition */
} signature;

static void reach_expr(signature *names, expr_id root) {
    if (root)
        expr_collect(&names->theory->kb->exprs, root, names->arena, &names->exprs, &names->reached);
}

static void reach_literal(signature *names, literal subject) {
    const theory *theory = names->theory;
    if (map_get(&names->terms, positive(subject)))
        return;
    map_put(names->arena, &names->terms, positive(subject), 1);
    term found = term_of(&theory->terms, subject);
    names->degrees |= found.kind == TERM_DEGREE;
    if (found.kind == TERM_CLASS || found.kind == TERM_DEFINED || found.kind == TERM_VALUES) {
        reach_expr(names, found.first);
    } else if (found.kind == TERM_EDGE || found.kind == TERM_LOOP) {
        reach_expr(names, role_of(&theory->roles, found.first)->name);
    } else if (found.kind == TERM_AND) {
        vec_each (operand, operands_of(&theory->terms, subject))
            reach_literal(names, *operand);
    } else if (found.kind == TERM_LINEAR) {
        vec_each (part, inequality_of(&theory->linears, subject).sum)
            reach_literal(names, part->quantity);
    } else if (found.kind == TERM_SOME || found.kind == TERM_COUNT) {
        reach_literal(names, found.first);
        reach_literal(names, found.second);
    } else if (found.kind == TERM_PARENT || found.kind > TERM_FEATURE) {
        reach_literal(names, found.first);
    }
}

static bool has_reached_role(const signature *names, expr_id root) {
    const exprs *table = &names->theory->kb->exprs;
    if (expr_kind_of(table, root) == EXPR_ROLE || expr_kind_of(table, root) == EXPR_DATA_ROLE)
        return names->degrees || map_get(&names->exprs, root);
    vec_each (argument, expr_arguments(table, root))
        if (has_reached_role(names, *argument))
            return true;
    return false;
}

static bool is_reached_definition(const signature *names, expr_id side) {
    const theory *theory = names->theory;
    literal class = side < theory->translations.count ? theory->translations.items[side] : 0;
    return names->degrees ||
           (class && kind_of(&theory->terms, class) == TERM_DEFINED && map_get(&names->exprs, side));
}

static bool bears_on(const signature *names, uint32_t index) {
    const exprs *table = &names->theory->kb->exprs;
    expr_id body = names->theory->axioms.items[index].body;
    expr_kind kind = expr_kind_of(table, body);
    id_span sides = expr_arguments(table, body);
    if ((kind >= AXIOM_SUBROLE && kind <= AXIOM_IRREFLEXIVE) ||
        set_has(SPAN(names->theory->ranges), index + 1))
        return has_reached_role(names, body);
    if (kind == AXIOM_DATATYPE)
        return map_get(&names->exprs, sides.items[0]);
    if (kind == AXIOM_EQUIVALENT)
        vec_each (side, sides)
            if (is_reached_definition(names, *side))
                return true;
    return false;
}

static void reach_axiom(signature *names, uint32_t index) {
    uint32_t before = names->reached.count;
    reach_expr(names, names->theory->axioms.items[index].body);
    for (uint32_t i = before; i < names->reached.count; i++)
        names->degrees |= expr_kind_of(&names->theory->kb->exprs, names->reached.items[i]) == EXPR_DEGREE;
}

void add_background(const theory *theory, id_span literals, arena *arena, ids *axioms) {
    signature names = {theory, .arena = arena};
    ids_sort(axioms);
    vec_each (next, literals)
        reach_literal(&names, *next);
    vec_each (index, *axioms)
        reach_axiom(&names, *index);
    for (uint32_t before = UINT32_MAX; before != axioms->count;) {
        before = axioms->count;
        for (uint32_t index = 0; index < theory->axioms.count; index++) {
            tick(arena_context(arena));
            if (bears_on(&names, index) && set_add(arena, axioms, index))
                reach_axiom(&names, index);
        }
    }
}
