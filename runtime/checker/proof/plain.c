#include "runtime/checker/proof/plain.h"

meanings *meanings_new(arena *arena, kb *kb) {
    meanings *made = NEW(arena, meanings);
    *made = (meanings){.arena = arena, .kb = kb, .table = &kb->exprs};
    return made;
}

datatypes *meanings_datatypes(meanings *in) {
    if (!in->datatypes)
        in->datatypes = datatypes_new(in->arena, in->kb, AXIOMS(in->kb->axioms));
    return in->datatypes;
}

expr_id plain_not(meanings *in, expr_id plain) {
    if (plain == THING || plain == NOTHING)
        return plain == THING ? NOTHING : THING;
    if (expr_kind_of(in->table, plain) == EXPR_NOT)
        return expr_argument(in->table, plain, 0);
    return EXPR(in->table, EXPR_NOT, plain);
}

id_span plain_conjuncts(const meanings *in, const expr_id *concept) {
    return expr_kind_of(in->table, *concept) == EXPR_AND ? expr_arguments(in->table, *concept)
                                                         : (id_span){concept, *concept != THING};
}

expr_id plain_and(meanings *in, id_span concepts) {
    ids parts = {0};
    vec_each (concept, concepts)
        ids_append(in->arena, &parts, plain_conjuncts(in, concept));
    ids_sort(&parts);
    expr_id result = !parts.count                    ? THING
                     : set_has(SPAN(parts), NOTHING) ? NOTHING
                     : parts.count == 1              ? parts.items[0]
                                                     : expr_make(in->table, EXPR_AND, SPAN(parts));
    vec_release(in->arena, &parts);
    return result;
}

expr_id plain_or(meanings *in, id_span concepts) {
    ids opposites = {0};
    vec_each (concept, concepts)
        vec_push(in->arena, &opposites, plain_not(in, *concept));
    expr_id result = plain_not(in, plain_and(in, SPAN(opposites)));
    vec_release(in->arena, &opposites);
    return result;
}

expr_id plain_implies(meanings *in, expr_id condition, expr_id consequence) {
    return plain_not(in, plain_and(in, SPAN_OF(condition, plain_not(in, consequence))));
}

expr_id plain_one_of(meanings *in, id_span members) {
    ids set = {0};
    ids_append(in->arena, &set, members);
    ids_sort(&set);
    expr_id result = set.count ? expr_make(in->table, EXPR_ONE_OF, SPAN(set)) : NOTHING;
    vec_release(in->arena, &set);
    return result;
}

expr_id plain_some(meanings *in, expr_id role, expr_id filler) {
    if (filler == NOTHING || role == BOTTOM_ROLE || role == BOTTOM_DATA_ROLE)
        return NOTHING;
    return EXPR(in->table, EXPR_SOME, role, filler);
}

expr_id plain_only(meanings *in, expr_id role, expr_id filler) {
    return plain_not(in, plain_some(in, role, plain_not(in, filler)));
}

expr_id plain_role(meanings *in, expr_id role, bool backwards) {
    expr_kind kind = expr_kind_of(in->table, role);
    id_span operands = expr_arguments(in->table, role);
    tick(kb_context(in->kb));
    if (kind == EXPR_INVERSE)
        return plain_role(in, operands.items[0], !backwards);
    if (!operands.count)
        return backwards && role >= FIRST_USER_EXPR ? EXPR(in->table, EXPR_INVERSE, role) : role;
    ids parts = {0};
    for (uint32_t i = 0; i < operands.count; i++) {
        uint32_t next = kind == EXPR_CHAIN && backwards ? operands.count - 1 - i : i;
        expr_id part = plain_role(in, operands.items[next], backwards);
        bool merges = kind != EXPR_EXCEPT && expr_kind_of(in->table, part) == kind;
        ids_append(in->arena, &parts, merges ? expr_arguments(in->table, part) : SPAN_OF(part));
    }
    if (kind == EXPR_AND || kind == EXPR_OR)
        ids_sort(&parts);
    expr_id result = parts.count == 1 ? parts.items[0] : expr_make(in->table, kind, SPAN(parts));
    vec_release(in->arena, &parts);
    return result;
}

static expr_id plain_restriction(meanings *in, expr_kind kind, id_span parts) {
    expr_id role = plain_role(in, parts.items[0], false);
    if (kind == EXPR_SELF)
        return EXPR(in->table, EXPR_SELF, role);
    if (kind == EXPR_VALUE)
        return plain_some(in, role, plain_one_of(in, SPAN_OF(parts.items[1])));
    expr_id filler = plain_concept(in, parts.items[1]);
    if (kind == EXPR_SOME || kind == EXPR_ONLY)
        return (kind == EXPR_SOME ? plain_some : plain_only)(in, role, filler);
    if (kind == EXPR_MOST) {
        expr_id half = expr_of_number(in->table, number_divide(in->arena, number_of(1), number_of(2)));
        return plain_concept(in,
                             EXPR(in->table, EXPR_GREATER, EXPR(in->table, EXPR_SHARE, role, filler), half));
    }
    number bound = expr_number(in->table, parts.items[2]);
    number beyond = number_add(in->arena, bound, number_of(1));
    expr_id enough = kind == EXPR_MAX ? THING : plain_at_least(in, role, filler, bound);
    expr_id too_many = kind == EXPR_MIN ? NOTHING : plain_at_least(in, role, filler, beyond);
    return plain_and(in, SPAN_OF(enough, plain_not(in, too_many)));
}

static expr_id plain_boolean(meanings *in, expr_kind kind, id_span operands) {
    ids parts = {0};
    vec_each (operand, operands)
        vec_push(in->arena, &parts, plain_concept(in, *operand));
    expr_id result = (kind == EXPR_AND ? plain_and : plain_or)(in, SPAN(parts));
    vec_release(in->arena, &parts);
    return result;
}

static expr_id make_plain(meanings *in, expr_id concept) {
    expr_kind kind = expr_kind_of(in->table, concept);
    id_span parts = expr_arguments(in->table, concept);
    if (kind >= EXPR_SOME && kind <= EXPR_SELF)
        return plain_restriction(in, kind, parts);
    if (kind_is_comparison(kind))
        return plain_comparison(in, kind, plain_difference(in, concept, in->arena));
    switch (kind) {
    case EXPR_NOT:
        return plain_not(in, plain_concept(in, parts.items[0]));
    case EXPR_AND:
    case EXPR_OR:
        return plain_boolean(in, kind, parts);
    case EXPR_IMPLIES: {
        expr_id condition = plain_concept(in, parts.items[0]);
        return plain_implies(in, condition, plain_concept(in, parts.items[1]));
    }
    case EXPR_ONE_OF:
        return plain_one_of(in, parts);
    case EXPR_RESTRICTED:
        return parts.count == 1 ? plain_concept(in, parts.items[0]) : concept
        ;
    default:
        return concept
        == ANY_LITERAL ? THING : concept;
    }
}

expr_id plain_concept(meanings *in, expr_id concept) {
    expr_id plain = map_get(&in->plain, concept);
    if (!plain) {
        plain = make_plain(in, concept);
        map_put(in->arena, &in->plain, concept, plain);
    }
    return plain;
}
