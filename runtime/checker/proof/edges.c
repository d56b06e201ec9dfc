/* The givens that count edges: along a chain, between two classes, and within one. Each needs a finite class,
 * since infinite ones do not add up. */
#include "runtime/checker/proof/givens.h"

/* A restriction with a number, on a role that leads to elements. */
typedef struct {
    expr_id role, filler; /* plain; 0 if it is no such restriction */
    number bound;
} counted;

static counted as_counted(meanings *in, expr_id concept, expr_kind kind) {
    id_span parts = expr_arguments(in->table, concept);
    if (expr_kind_of(in->table, concept) != kind || expr_is_data_role(in->table, parts.items[0]))
        return (counted){0};
    return (counted){plain_role(in, parts.items[0], false), plain_concept(in, parts.items[1]),
                     expr_number(in->table, parts.items[2])};
}

/* A side of `C SubClassOf D`, or for any other axiom Nothing. */
static expr_id side_of(const meanings *in, expr_id axiom, uint32_t index) {
    return expr_kind_of(in->table, axiom) == AXIOM_SUBCLASS ? expr_argument(in->table, axiom, index)
                                                            : NOTHING;
}

static bool say_the_same(meanings *in, expr_id first, expr_id second) {
    statement one = statement_of(in, first), other = statement_of(in, second);
    return one.subject == other.subject && one.concept == other.concept;
}

static expr_id restriction(meanings *in, expr_kind kind, expr_id role, expr_id filler, number bound) {
    return EXPR(in->table, kind, role, filler, expr_of_number(in->table, bound));
}

/* `R max n (S some C) and R only (S max m C) SubClassOf (R o S) max k C`, where k is n times m. */
const char *check_product(meanings *in, expr_id claimed) {
    exprs *table = in->table;
    expr_id left = side_of(in, claimed, 0);
    id_span parts = plain_conjuncts(in, &left);
    if (parts.count == 2 && expr_kind_of(table, parts.items[1]) == EXPR_ONLY) {
        counted first = as_counted(in, parts.items[0], EXPR_MAX);
        counted second = as_counted(in, expr_argument(table, parts.items[1], 1), EXPR_MAX);
        if (first.role && second.role && first.filler == plain_some(in, second.role, second.filler) &&
            first.role == plain_role(in, expr_argument(table, parts.items[1], 0), false)) {
            expr_id ends = restriction(in, EXPR_MAX, EXPR(table, EXPR_CHAIN, first.role, second.role),
                                       second.filler, number_multiply(in->arena, first.bound, second.bound));
            if (plain_concept(in, ends) == plain_concept(in, side_of(in, claimed, 1)))
                return NULL;
        }
    }
    return "`product` concludes `R max n (S some C) and R only (S max m C) SubClassOf (R o S) max k C`, "
           "where k is n times m";
}

static bool balances(meanings *in, expr_id sending, expr_id receiving, expr_id claimed) {
    exprs *table = in->table;
    counted out = as_counted(in, side_of(in, sending, 1), EXPR_MIN);
    counted back = as_counted(in, side_of(in, receiving, 1), EXPR_MAX);
    counted finite = as_counted(in, side_of(in, claimed, 0), EXPR_MAX);
    if (!out.role || !back.role || !finite.role || back.role != plain_role(in, out.role, true) ||
        back.filler != plain_concept(in, side_of(in, sending, 0)) ||
        out.filler != plain_concept(in, side_of(in, receiving, 0)))
        return false;
    expr_id sent = EXPR(table, EXPR_TIMES, expr_of_number(table, out.bound),
                        EXPR(table, EXPR_COUNT, TOP_ROLE, back.filler));
    expr_id received = EXPR(table, EXPR_TIMES, expr_of_number(table, back.bound),
                            EXPR(table, EXPR_COUNT, TOP_ROLE, out.filler));
    return say_the_same(in, claimed,
                        EXPR(table, AXIOM_SUBCLASS,
                             restriction(in, EXPR_MAX, TOP_ROLE, out.filler, finite.bound),
                             EXPR(table, EXPR_AT_MOST, sent, received)));
}

const char *check_balance(meanings *in, const expr_id *premises, expr_id claimed) {
    if (balances(in, premises[0], premises[1], claimed) || balances(in, premises[1], premises[0], claimed))
        return NULL;
    return "`balance` takes `C SubClassOf R min a D` and `D SubClassOf inverse R max b C` to `U max n D "
           "SubClassOf a * count(U, C) <= b * count(U, D)`, where U is owl:topObjectProperty";
}

static bool is_odd(meanings *in, number whole) {
    return !number_is_integer(number_divide(in->arena, whole, number_of(2)));
}

static bool is_premise(meanings *in, const expr_id *premises, expr_id axiom) {
    return say_the_same(in, premises[0], axiom) || say_the_same(in, premises[1], axiom) ||
           say_the_same(in, premises[2], axiom);
}

const char *check_handshake(meanings *in, const expr_id *premises, expr_id claimed) {
    counted all = as_counted(in, side_of(in, claimed, 0), EXPR_EXACTLY);
    for (int i = 0; i < 3 && all.role == TOP_ROLE && is_odd(in, all.bound); i++) {
        counted each = as_counted(in, side_of(in, premises[i], 1), EXPR_EXACTLY);
        if (each.role && is_odd(in, each.bound) && each.filler == all.filler &&
            plain_concept(in, side_of(in, premises[i], 0)) == all.filler &&
            is_premise(in, premises, EXPR(in->table, AXIOM_SYMMETRIC, each.role)) &&
            is_premise(in, premises, EXPR(in->table, AXIOM_IRREFLEXIVE, each.role)))
            return NULL;
    }
    return "`handshake` takes `C SubClassOf R exactly a C`, `R Symmetric` and `R Irreflexive` to "
           "`owl:topObjectProperty exactly n C SubClassOf Nothing`, where a and n are odd";
}
