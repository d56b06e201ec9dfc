#include "compiler/values/functions/order.h"

#include "compiler/values/functions/functions.h"

ids supplied_by_properties(arena *arena, const exprs *table, const rule_atom *body, uint32_t count) {
    ids supplied = {0};
    for (uint32_t i = 0; i < count; i++)
        if (body[i].kind == AXIOM_RELATED && atom_takes_value(table, body[i], 1))
            set_add(arena, &supplied, body[i].terms.items[1]);
    return supplied;
}

static bool try_computation(arena *arena, const exprs *table, rule_atom atom, ids *supplied,
                            computations *ordered) {
    ids inputs = {0};
    vec_each (term, atom.terms)
        vec_push(arena, &inputs, !is_variable(table, *term) || set_has(SPAN(*supplied), *term) ? *term : 0);
    if (!built_in_ready(built_in_named(expr_text(table, atom.predicate)), SPAN(inputs))) {
        vec_release(arena, &inputs);
        return false;
    }
    vec_each (term, atom.terms)
        set_add(arena, supplied, *term);
    vec_push(arena, ordered, (computation){atom, SPAN(inputs)});
    return true;
}

computations order_built_ins(arena *arena, const exprs *table, const rule_atom *body, uint32_t count) {
    ids supplied = supplied_by_properties(arena, table, body, count);
    bool *done = NEW_ARRAY(arena, bool, count);
    computations ordered = {0};
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < count; i++) {
            tick(arena_context(arena));
            if (!done[i] && body[i].kind == EXPR_BUILT_IN)
                grew |= done[i] = try_computation(arena, table, body[i], &supplied, &ordered);
        }
    }
    return ordered;
}
