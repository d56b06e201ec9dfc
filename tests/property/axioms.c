/* The axioms of grammar.h. */
#include "tests/property/grammar.h"

#define MAKE(kind, ...) EXPR(&g->kb->exprs, kind, __VA_ARGS__)
#define CHOOSE(g, choices, depth) random_production(g, choices, COUNT_OF(choices), depth)

static expr_id any_class(grammar *g) {
    return dice_pick(&g->dice, SPAN(g->classes));
}

static expr_id any_individual(grammar *g) {
    return dice_pick(&g->dice, SPAN(g->individuals));
}

static expr_id over_several(grammar *g, expr_kind kind, ids names, uint32_t least) {
    ids chosen = {0};
    ids_append(g->kb->arena, &chosen, SPAN(names));
    dice_shuffle(&g->dice, chosen);
    uint32_t count = chosen.count > least ? least + dice_chance(&g->dice, 30) : chosen.count;
    return expr_make(&g->kb->exprs, kind, (id_span){chosen.items, count});
}

/* Concept axioms */

static expr_id told_superclass(grammar *g, uint32_t depth) {
    expr_id class = any_class(g);
    expr_id consequence = random_restriction(g, depth);
    if (dice_chance(&g->dice, 35))
        consequence = MAKE(EXPR_AND, consequence, random_concept(g, depth));
    return MAKE(AXIOM_SUBCLASS, class, consequence);
}

static expr_id definition(grammar *g, uint32_t depth) {
    expr_id class = any_class(g);
    return MAKE(AXIOM_EQUIVALENT, class, random_concept(g, depth));
}

static expr_id general_inclusion(grammar *g, uint32_t depth) {
    expr_id part = dice_chance(&g->dice, 30) ? THING : random_concept(g, depth - 1);
    return MAKE(AXIOM_SUBCLASS, part, random_concept(g, depth));
}

static expr_id sufficient_condition(grammar *g, uint32_t depth) {
    expr_id part = random_concept(g, depth);
    return MAKE(AXIOM_SUBCLASS, part, any_class(g));
}

static expr_id disjointness(grammar *g, uint32_t depth) {
    if (g->classes.count > 2 && dice_chance(&g->dice, 15))
        return over_several(g, AXIOM_DISJOINT_UNION, g->classes, 3);
    if (dice_chance(&g->dice, 60))
        return over_several(g, AXIOM_DISJOINT, g->classes, 2);
    expr_id first = random_concept(g, depth - 1);
    return MAKE(AXIOM_DISJOINT, first, random_concept(g, depth));
}

static expr_id key(grammar *g, uint32_t depth) {
    (void)depth;
    ids arguments = {0};
    vec_push(g->kb->arena, &arguments, dice_chance(&g->dice, 50) ? THING : random_concept(g, 0));
    for (uint32_t count = 1 + dice_chance(&g->dice, 25); count; count--)
        vec_push(g->kb->arena, &arguments,
                 g->data_roles.count && dice_chance(&g->dice, 55) ? dice_pick(&g->dice, SPAN(g->data_roles))
                                                                  : random_role(g, false));
    return expr_make(&g->kb->exprs, AXIOM_KEY, SPAN(arguments));
}

/* Members of a class all lead to one individual, which has room for only so many. */
static expr_id crowded_nominal(grammar *g, uint32_t depth) {
    if (!grammar_has(g, WITH_COUNTING) || !grammar_has(g, WITH_INVERSES))
        return told_superclass(g, depth);
    expr_id role = dice_pick(&g->dice, SPAN(g->simple_roles));
    expr_id visitor = dice_chance(&g->dice, 20) ? THING : any_class(g);
    expr_id room = sample_fraction(g->kb, dice_between(&g->dice, 1, 6), 1);
    expr_id bound =
        MAKE(EXPR_MAX, MAKE(EXPR_INVERSE, role), dice_chance(&g->dice, 50) ? THING : visitor, room);
    expr_id host = MAKE(EXPR_AND, MAKE(EXPR_ONE_OF, any_individual(g)), bound);
    return MAKE(AXIOM_SUBCLASS, visitor, MAKE(EXPR_SOME, role, host));
}

expr_id random_concept_axiom(grammar *g) {
    static const production choices[] = {
        {0, 10, told_superclass},
        {0, 4, definition},
        {0, 4, general_inclusion},
        {0, 3, sufficient_condition},
        {0, 2, disjointness},
        {WITH_KEYS, 8, key},
        {WITH_NOMINALS, 5, crowded_nominal},
    };
    return CHOOSE(g, choices, dice_between(&g->dice, 1, 2));
}

/* Role axioms */

static expr_id domain_or_range(grammar *g, uint32_t depth) {
    expr_kind kind = dice_between(&g->dice, AXIOM_DOMAIN, AXIOM_RANGE);
    expr_id role = random_role(g, false);
    return MAKE(kind, role, random_concept(g, depth));
}

static expr_id subrole(grammar *g, uint32_t depth) {
    (void)depth;
    if (g->other_roles.count > 1 && dice_chance(&g->dice, 25))
        return MAKE(AXIOM_SUBROLE, g->other_roles.items[0], g->other_roles.items[1]);
    expr_id part = random_role(g, true);
    if (dice_chance(&g->dice, 10))
        return MAKE(AXIOM_EQUIVALENT_ROLES, part, random_role(g, true));
    return MAKE(AXIOM_SUBROLE, part, random_role(g, false));
}

static expr_id symmetry(grammar *g, uint32_t depth) {
    (void)depth;
    if (g->simple_roles.count > 1 && dice_chance(&g->dice, 40))
        return expr_make(&g->kb->exprs, AXIOM_INVERSE_ROLES, SPAN(g->simple_roles));
    return MAKE(AXIOM_SYMMETRIC, random_role(g, false));
}

static expr_id functionality(grammar *g, uint32_t depth) {
    (void)depth;
    bool inverse = grammar_has(g, WITH_INVERSES) && dice_chance(&g->dice, 40);
    return MAKE(inverse ? AXIOM_INVERSE_FUNCTIONAL : AXIOM_FUNCTIONAL,
                dice_pick(&g->dice, SPAN(g->simple_roles)));
}

static expr_id transitivity(grammar *g, uint32_t depth) {
    (void)depth;
    return MAKE(AXIOM_TRANSITIVE, dice_pick(&g->dice, SPAN(g->other_roles)));
}

static expr_id chain_inclusion(grammar *g, uint32_t depth) {
    (void)depth;
    uint32_t level = dice_below(&g->dice, g->other_roles.count);
    expr_id whole = g->other_roles.items[level];
    ids steps = {0};
    for (uint32_t count = 2 + dice_chance(&g->dice, 20); count; count--)
        vec_push(g->kb->arena, &steps,
                 level && dice_chance(&g->dice, 40) ? g->other_roles.items[0] : random_role(g, true));
    if (dice_chance(&g->dice, 55))
        steps.items[dice_chance(&g->dice, 50) ? 0 : steps.count - 1] = whole;
    return MAKE(AXIOM_SUBROLE, expr_make(&g->kb->exprs, EXPR_CHAIN, SPAN(steps)), whole);
}

static expr_id role_property(grammar *g, uint32_t depth) {
    (void)depth;
    expr_kind kind = dice_between(&g->dice, AXIOM_ASYMMETRIC, AXIOM_IRREFLEXIVE);
    if (g->simple_roles.count > 1 && dice_chance(&g->dice, 25))
        return MAKE(AXIOM_DISJOINT_ROLES, g->simple_roles.items[0], g->simple_roles.items[1]);
    return MAKE(kind, random_role(g, kind != AXIOM_REFLEXIVE));
}

static expr_id boolean_role_axiom(grammar *g, uint32_t depth) {
    (void)depth;
    expr_kind kind = dice_between(&g->dice, AXIOM_SUBROLE, AXIOM_DISJOINT_ROLES);
    expr_id first = random_role_term(g);
    return MAKE(kind, first, random_role_term(g));
}

static expr_id data_role_axiom(grammar *g, uint32_t depth) {
    expr_id role = dice_pick(&g->dice, SPAN(g->data_roles));
    if (g->data_roles.count > 1 && dice_chance(&g->dice, 45))
        return over_several(g, dice_between(&g->dice, AXIOM_SUBROLE, AXIOM_DISJOINT_ROLES), g->data_roles, 2);
    if (dice_chance(&g->dice, 35))
        return MAKE(AXIOM_FUNCTIONAL, role);
    return dice_chance(&g->dice, 60) ? MAKE(AXIOM_RANGE, role, random_data_range(g, 1))
                                     : MAKE(AXIOM_DOMAIN, role, random_concept(g, depth));
}

/* The top role below a role that is not counted, or as a step of a chain. */
static expr_id top_inclusion(grammar *g, uint32_t depth) {
    if (!g->other_roles.count)
        return domain_or_range(g, depth);
    expr_id whole = dice_pick(&g->dice, SPAN(g->other_roles));
    expr_id step = dice_chance(&g->dice, 25) ? whole : random_role(g, true);
    if (dice_chance(&g->dice, 30))
        return MAKE(AXIOM_SUBROLE, TOP_ROLE, whole);
    return MAKE(AXIOM_SUBROLE,
                dice_chance(&g->dice, 50) ? MAKE(EXPR_CHAIN, step, TOP_ROLE)
                                          : MAKE(EXPR_CHAIN, TOP_ROLE, step),
                whole);
}

expr_id random_role_axiom(grammar *g) {
    static const production choices[] = {
        {0, 3, domain_or_range},
        {WITH_HIERARCHY, 8, subrole},
        {WITH_INVERSES, 1, symmetry},
        {WITH_COUNTING, 2, functionality},
        {WITH_TRANSITIVITY, 6, transitivity},
        {WITH_ROLE_CHAINS, 14, chain_inclusion},
        {WITH_TOP_ROLE, 3, top_inclusion},
        {WITH_SELF, 7, role_property},
        {WITH_BOOLEAN_ROLES, 8, boolean_role_axiom},
        {WITH_DATA, 10, data_role_axiom},
    };
    return CHOOSE(g, choices, dice_chance(&g->dice, 30));
}

/* Assertions */

static expr_id membership(grammar *g, uint32_t depth) {
    expr_id individual = any_individual(g);
    return MAKE(AXIOM_TYPE, individual, random_concept(g, depth));
}

static expr_id relation(grammar *g, uint32_t depth) {
    (void)depth;
    expr_kind kind = dice_chance(&g->dice, 85) ? AXIOM_RELATED : AXIOM_UNRELATED;
    expr_id subject = dice_chance(&g->dice, 40) ? g->individuals.items[0] : any_individual(g);
    if (g->data_roles.count && dice_chance(&g->dice, 45)) {
        expr_id role = dice_pick(&g->dice, SPAN(g->data_roles));
        return MAKE(kind, role, subject, random_literal(g));
    }
    expr_id role = random_role(g, false);
    return MAKE(kind, role, subject, any_individual(g));
}

static expr_id identity(grammar *g, uint32_t depth) {
    if (g->individuals.count < 2)
        return membership(g, depth);
    return over_several(g, dice_chance(&g->dice, 75) ? AXIOM_DIFFERENT : AXIOM_SAME, g->individuals, 2);
}

/* An individual is one of two others. */
static expr_id choice_of_names(grammar *g, uint32_t depth) {
    (void)depth;
    expr_id subject = any_individual(g);
    return MAKE(AXIOM_TYPE, subject, over_several(g, EXPR_ONE_OF, g->individuals, 2));
}

void add_crowded_individual(grammar *g, ids *axioms) {
    expr_id role = random_role(g, true);
    expr_id subject = any_individual(g);
    vec_each (filler, g->individuals)
        if (dice_chance(&g->dice, *filler == subject ? 30 : 90))
            vec_push(g->kb->arena, axioms, MAKE(AXIOM_RELATED, role, subject, *filler));
    expr_id counted = dice_chance(&g->dice, 60) ? THING : any_class(g);
    expr_id room = sample_fraction(g->kb, dice_between(&g->dice, 1, 2), 1);
    vec_push(g->kb->arena, axioms, MAKE(AXIOM_TYPE, subject, MAKE(EXPR_MAX, role, counted, room)));
}

expr_id random_assertion(grammar *g) {
    static const production choices[] = {
        {0, 8, membership}, {0, 10, relation}, {0, 3, identity}, {WITH_NOMINALS, 5, choice_of_names}};
    return CHOOSE(g, choices, dice_below(&g->dice, 3));
}
