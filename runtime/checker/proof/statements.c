/* Axioms as concepts. One about roles says that some role term has no filler: `r SubPropertyOf s` becomes
 * `(r except s) only Nothing`. */
#include "runtime/checker/proof/plain.h"

/* That two concepts, or two role terms, have nothing in common; and that one lies within the other. */

static expr_id has_no_filler(meanings *in, expr_kind joiner, expr_id first, expr_id second) {
    return plain_only(in, plain_role(in, EXPR(in->table, joiner, first, second), false), NOTHING);
}

static expr_id apart(meanings *in, expr_id first, expr_id second, bool roles) {
    if (roles)
        return has_no_filler(in, EXPR_AND, first, second);
    return plain_concept(in, EXPR(in->table, EXPR_NOT, EXPR(in->table, EXPR_AND, first, second)));
}

static expr_id within(meanings *in, expr_id sub, expr_id super, bool roles) {
    if (roles)
        return has_no_filler(in, EXPR_EXCEPT, sub, super);
    return plain_concept(in, EXPR(in->table, EXPR_IMPLIES, sub, super));
}

static expr_id all_alike(meanings *in, id_span members, bool roles) {
    ids parts = {0};
    for (uint32_t i = 0; i < members.count; i++)
        vec_push(in->arena, &parts,
                 within(in, members.items[i], members.items[(i + 1) % members.count], roles));
    return plain_and(in, SPAN(parts));
}

/* By halves, so that n members take n log n symbols. */
static expr_id all_apart(meanings *in, id_span members, bool roles) {
    if (members.count < 2)
        return THING;
    uint32_t half = members.count / 2;
    id_span left = {members.items, half}, right = {members.items + half, members.count - half};
    expr_id first = expr_make(in->table, EXPR_OR, left), second = expr_make(in->table, EXPR_OR, right);
    expr_id across = apart(in, first, second, roles), inside = all_apart(in, left, roles);
    return plain_and(in, SPAN_OF(across, inside, all_apart(in, right, roles)));
}

static expr_id about_one_role(meanings *in, expr_kind kind, expr_id role) {
    expr_id forwards = plain_role(in, role, false);
    switch (kind) {
    case AXIOM_FUNCTIONAL:
        return plain_not(in, plain_at_least(in, forwards, THING, number_of(2)));
    case AXIOM_INVERSE_FUNCTIONAL:
        return plain_not(in, plain_at_least(in, plain_role(in, role, true), THING, number_of(2)));
    case AXIOM_TRANSITIVE:
        return within(in, EXPR(in->table, EXPR_CHAIN, role, role), role, true);
    case AXIOM_SYMMETRIC:
        return within(in, role, plain_role(in, role, true), true);
    case AXIOM_ASYMMETRIC:
        return apart(in, role, plain_role(in, role, true), true);
    case AXIOM_REFLEXIVE:
        return EXPR(in->table, EXPR_SELF, forwards);
    default:
        return plain_not(in, EXPR(in->table, EXPR_SELF, forwards));
    }
}

static expr_id general_concept(meanings *in, expr_kind kind, id_span sides) {
    exprs *table = in->table;
    const expr_id *side = sides.items;
    if (kind >= AXIOM_FUNCTIONAL && kind <= AXIOM_IRREFLEXIVE)
        return about_one_role(in, kind, side[0]);
    switch (kind) {
    case AXIOM_SUBCLASS:
    case AXIOM_SUBROLE:
        return within(in, side[0], side[1], kind == AXIOM_SUBROLE);
    case AXIOM_EQUIVALENT:
    case AXIOM_EQUIVALENT_ROLES:
        return all_alike(in, sides, kind == AXIOM_EQUIVALENT_ROLES);
    case AXIOM_DISJOINT:
    case AXIOM_DISJOINT_ROLES:
        return all_apart(in, sides, kind == AXIOM_DISJOINT_ROLES);
    case AXIOM_DISJOINT_UNION: {
        id_span cases = {side + 1, sides.count - 1};
        expr_id covered = all_alike(in, SPAN_OF(side[0], expr_make(table, EXPR_OR, cases)), false);
        return plain_and(in, SPAN_OF(covered, all_apart(in, cases, false)));
    }
    case AXIOM_INVERSE_ROLES:
        return all_alike(in, SPAN_OF(side[0], EXPR(table, EXPR_INVERSE, side[1])), true);
    case AXIOM_DOMAIN:
        return within(in, EXPR(table, EXPR_SOME, side[0], THING), side[1], false);
    case AXIOM_RANGE:
        return plain_concept(in, expr_make(table, EXPR_ONLY, sides));
    default:
        return 0;
    }
}

static ids nominals_of(meanings *in, id_span individuals) {
    ids nominals = {0};
    vec_each (individual, individuals)
        vec_push(in->arena, &nominals, EXPR(in->table, EXPR_ONE_OF, *individual));
    return nominals;
}

statement statement_of(meanings *in, expr_id axiom) {
    expr_kind kind = expr_kind_of(in->table, axiom);
    id_span sides = expr_arguments(in->table, axiom);
    const expr_id *side = sides.items;
    if (!sides.count)
        return (statement){0};
    if (kind == AXIOM_TYPE)
        return (statement){side[0], plain_concept(in, side[1])};
    if (kind == AXIOM_RELATED || kind == AXIOM_UNRELATED) {
        expr_id related = plain_concept(in, EXPR(in->table, EXPR_VALUE, side[0], side[2]));
        return (statement){side[1], kind == AXIOM_RELATED ? related : plain_not(in, related)};
    }
    if (kind != AXIOM_SAME && kind != AXIOM_DIFFERENT)
        return (statement){0, general_concept(in, kind, sides)};
    ids nominals = nominals_of(in, sides);
    if (kind == AXIOM_SAME)
        return (statement){side[0], plain_and(in, SPAN(nominals))};
    if (sides.count == 2)
        return (statement){side[0], plain_not(in, nominals.items[1])};
    return (statement){0, all_apart(in, SPAN(nominals), false)};
}
