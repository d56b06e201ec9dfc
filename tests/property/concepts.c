/* The names, roles and concepts of grammar.h. */
#include "tests/property/grammar.h"

#define MAKE(kind, ...) EXPR(&g->kb->exprs, kind, __VA_ARGS__)

static ids some_names(grammar *g, expr_kind kind, const char *letters, uint32_t count) {
    ids names = {0};
    for (uint32_t i = 0; i < count; i++)
        vec_push(g->kb->arena, &names, expr_leaf(&g->kb->exprs, kind, letters + i, 1));
    return names;
}

static expr_id declare_feature(grammar *g, const char *name) {
    expr_id feature = sample_name(g->kb, EXPR_FEATURE, name);
    map_put(g->kb->arena, &g->kb->features, feature,
            dice_between(&g->dice, FEATURE_INTEGER, FEATURE_RATIONAL));
    return feature;
}

/* As in a file, a weight is for both the class and the role of that name. */
static void add_weight(grammar *g, measure *into, const char *name, uint32_t weight) {
    for (expr_kind kind = EXPR_CLASS; kind <= EXPR_ROLE; kind++)
        vec_push(g->kb->arena, &into->weights,
                 ((measure_weight){sample_name(g->kb, kind, name), number_of(weight)}));
}

static expr_id declare_measure(grammar *g) {
    arena *arena = g->kb->arena;
    measure declared = {.name = sample_name(g->kb, EXPR_TEXT, "m")};
    declared.connector = dice_chance(&g->dice, 30) ? CONNECTOR_AVERAGE : CONNECTOR_MIN;
    declared.role_base = number_divide(arena, number_of(dice_below(&g->dice, 3)), number_of(4));
    add_weight(g, &declared, "A", 2);
    add_weight(g, &declared, "r", dice_between(&g->dice, 1, 3));
    vec_push(arena, &g->kb->measures, declared);
    return declared.name;
}

grammar grammar_new(arena *arena, dice dice, uint32_t constructs) {
    grammar g = {.kb = kb_new(arena), .dice = dice, .constructs = constructs};
    g.classes = some_names(&g, EXPR_CLASS, "ABCD", dice_between(&g.dice, 2, 4));
    g.simple_roles = some_names(&g, EXPR_ROLE, "rs", dice_between(&g.dice, 1, 2));
    if (grammar_has(&g, WITH_TRANSITIVITY | WITH_ROLE_CHAINS))
        g.other_roles = some_names(&g, EXPR_ROLE, "tu", dice_between(&g.dice, 1, 2));
    if (grammar_has(&g, WITH_ABOX | WITH_NOMINALS))
        g.individuals = some_names(&g, EXPR_INDIVIDUAL, "abcd",
                                   dice_between(&g.dice, grammar_has(&g, WITH_ABOX) ? 2 : 1, 4));
    if (grammar_has(&g, WITH_DATA))
        g.data_roles = some_names(&g, EXPR_DATA_ROLE, "pq", dice_between(&g.dice, 1, 2));
    if (grammar_has(&g, WITH_FEATURES | WITH_AGGREGATES)) {
        g.f = declare_feature(&g, "f");
        g.g = declare_feature(&g, "g");
    }
    if (grammar_has(&g, WITH_THRESHOLDS) && dice_chance(&g.dice, 40))
        g.measure = declare_measure(&g);
    g.kb->unique_names = g.individuals.count && dice_chance(&g.dice, 15);
    return g;
}

expr_id random_production(grammar *g, const production *choices, size_t count, uint32_t depth) {
    const production *chosen = choices;
    uint32_t total = 0;
    for (const production *choice = choices; choice < choices + count; choice++) {
        if (choice->needs && !grammar_has(g, choice->needs))
            continue;
        total += choice->weight;
        if (dice_below(&g->dice, total) < choice->weight)
            chosen = choice;
    }
    return chosen->make(g, depth);
}

/* Roles and numbers */

expr_id random_role(grammar *g, bool simple) {
    bool other = !simple && g->other_roles.count && dice_chance(&g->dice, 50);
    expr_id role = dice_pick(&g->dice, other ? SPAN(g->other_roles) : SPAN(g->simple_roles));
    return grammar_has(g, WITH_INVERSES) && dice_chance(&g->dice, 40) ? MAKE(EXPR_INVERSE, role) : role;
}

expr_id random_role_term(grammar *g) {
    if (!grammar_has(g, WITH_BOOLEAN_ROLES) || dice_chance(&g->dice, 62))
        return random_role(g, true);
    expr_kind kind = dice_pick(&g->dice, SPAN_OF(EXPR_AND, EXPR_OR, EXPR_EXCEPT));
    expr_id first = random_role_term(g);
    return MAKE(kind, first, random_role(g, true));
}

static expr_id random_chain(grammar *g) {
    ids steps = {0};
    for (uint32_t length = dice_chance(&g->dice, 15) ? 3 : 2; length; length--)
        vec_push(g->kb->arena, &steps, random_role(g, true));
    return expr_make(&g->kb->exprs, EXPR_CHAIN, SPAN(steps));
}

expr_id random_count(grammar *g) {
    int64_t count = dice_pick(&g->dice, SPAN_OF(0, 1, 1, 1, 2, 2, 2, 3));
    if (grammar_has(g, WITH_LARGE_NUMBERS) && dice_chance(&g->dice, 60))
        count = count * 1000000 + dice_below(&g->dice, 2);
    return sample_fraction(g->kb, count, 1);
}

static expr_id random_ratio(grammar *g) {
    uint32_t whole = dice_pick(&g->dice, SPAN_OF(2, 2, 3, 3, 4, 6));
    return sample_fraction(g->kb,
                           dice_chance(&g->dice, 80) ? dice_between(&g->dice, 1, whole - 1)
                                                     : whole * dice_below(&g->dice, 2),
                           whole);
}

static expr_id random_constant(grammar *g) {
    int64_t halves = dice_chance(&g->dice, 15);
    return sample_fraction(g->kb, 2 * (int64_t)dice_below(&g->dice, 5) - 2 + halves, 2);
}

static expr_id compare(grammar *g, expr_id left, expr_id (*right)(grammar *)) {
    expr_kind kind = dice_between(&g->dice, EXPR_LESS, EXPR_GREATER);
    return MAKE(kind, left, right(g));
}

/* Data */

expr_id random_literal(grammar *g) {
    return sample_literal_id(g->kb, dice_below(&g->dice, dice_chance(&g->dice, 60) ? 3 : SAMPLE_LITERALS));
}

static expr_id random_facet(grammar *g, const char *inclusive, const char *exclusive) {
    expr_id name = sample_name(g->kb, EXPR_IRI, dice_chance(&g->dice, 60) ? inclusive : exclusive);
    return MAKE(EXPR_FACET, name, sample_literal_id(g->kb, dice_below(&g->dice, SAMPLE_INTEGERS)));
}

static expr_id random_interval(grammar *g) {
    const char *type = dice_chance(&g->dice, 80) ? XSD_NAMESPACE "integer" : XSD_NAMESPACE "decimal";
    expr_id datatype = sample_name(g->kb, EXPR_DATATYPE, type);
    expr_id low = random_facet(g, XSD_NAMESPACE "minInclusive", XSD_NAMESPACE "minExclusive");
    expr_id high = random_facet(g, XSD_NAMESPACE "maxInclusive", XSD_NAMESPACE "maxExclusive");
    return dice_chance(&g->dice, 50)
               ? MAKE(EXPR_RESTRICTED, datatype, low, high)
               : MAKE(EXPR_RESTRICTED, datatype, dice_pick(&g->dice, SPAN_OF(low, high)));
}

expr_id random_data_range(grammar *g, uint32_t depth) {
    uint32_t choice = dice_below(&g->dice, depth ? 10 : 7);
    if (choice < 2)
        return sample_name(g->kb, EXPR_DATATYPE,
                           sample_literals[dice_below(&g->dice, SAMPLE_LITERALS)].datatype);
    if (choice < 5)
        return random_interval(g);
    if (choice < 7) {
        expr_id first = random_literal(g);
        return choice == 5 ? MAKE(EXPR_ONE_OF, first) : MAKE(EXPR_ONE_OF, first, random_literal(g));
    }
    expr_id first = random_data_range(g, depth - 1);
    return choice == 7 ? MAKE(EXPR_NOT, first)
                       : MAKE(choice == 8 ? EXPR_AND : EXPR_OR, first, random_data_range(g, depth - 1));
}

static expr_id data_restriction(grammar *g, uint32_t depth) {
    (void)depth;
    expr_id role = dice_pick(&g->dice, SPAN(g->data_roles));
    expr_kind kind =
        dice_pick(&g->dice, SPAN_OF(EXPR_SOME, EXPR_ONLY, EXPR_MIN, EXPR_MAX, EXPR_EXACTLY, EXPR_VALUE));
    if (kind == EXPR_VALUE)
        return MAKE(kind, role, random_literal(g));
    if (kind == EXPR_SOME || kind == EXPR_ONLY)
        return MAKE(kind, role, random_data_range(g, 1));
    expr_id range = dice_chance(&g->dice, 40) ? ANY_LITERAL : random_data_range(g, 1);
    return MAKE(kind, role, range, sample_fraction(g->kb, dice_between(&g->dice, 1, 3), 1));
}

/* Restrictions */

static expr_id qualifier(grammar *g, uint32_t depth) {
    return dice_chance(&g->dice, 30) ? THING : random_concept(g, depth - 1);
}

static expr_id quantify(grammar *g, expr_id role, uint32_t depth) {
    expr_kind kind = dice_chance(&g->dice, 50) ? EXPR_SOME : EXPR_ONLY;
    return MAKE(kind, role, random_concept(g, depth - 1));
}

static expr_id bound(grammar *g, expr_id role, uint32_t depth) {
    expr_kind kind =
        dice_pick(&g->dice, SPAN_OF(EXPR_MIN, EXPR_MIN, EXPR_MAX, EXPR_MAX, EXPR_MAX, EXPR_EXACTLY));
    expr_id filler = qualifier(g, depth);
    return MAKE(kind, role, filler, random_count(g));
}

static expr_id quantifier(grammar *g, uint32_t depth) {
    return quantify(
        g, g->other_roles.count && dice_chance(&g->dice, 70) ? random_role(g, false) : random_role_term(g),
        depth);
}

static expr_id top_quantifier(grammar *g, uint32_t depth) {
    return quantify(g, dice_chance(&g->dice, 90) ? TOP_ROLE : BOTTOM_ROLE, depth);
}

static expr_id number_restriction(grammar *g, uint32_t depth) {
    return bound(g, random_role_term(g), depth);
}

static expr_id chain_restriction(grammar *g, uint32_t depth) {
    expr_id chain = random_chain(g);
    return dice_chance(&g->dice, 25) ? quantify(g, chain, depth) : bound(g, chain, depth > 1 ? depth - 1 : 1);
}

static expr_id share(grammar *g, uint32_t depth) {
    expr_id role = random_role_term(g);
    expr_id filler = random_concept(g, depth - 1);
    return dice_chance(&g->dice, 25) ? MAKE(EXPR_MOST, role, filler)
                                     : compare(g, MAKE(EXPR_SHARE, role, filler), random_ratio);
}

static expr_id aggregate(grammar *g, expr_kind kind, uint32_t depth) {
    expr_id role = random_role_term(g);
    expr_id source = g->data_roles.count && dice_chance(&g->dice, 50) ? g->data_roles.items[0] : g->g;
    return MAKE(kind, role, dice_chance(&g->dice, 40) ? THING : qualifier(g, depth), source);
}

static expr_id count_term(grammar *g, uint32_t depth) {
    expr_id role = random_role_term(g);
    return MAKE(EXPR_COUNT, role, qualifier(g, depth));
}

static expr_id feature_term(grammar *g, uint32_t depth) {
    (void)depth;
    return grammar_has(g, WITH_AGGREGATES) || dice_chance(&g->dice, 60) ? g->f
           : g->data_roles.count                                        ? g->data_roles.items[0]
                                                                        : g->g;
}

static expr_id aggregate_term(grammar *g, uint32_t depth) {
    return aggregate(g, dice_pick(&g->dice, SPAN_OF(EXPR_SUM, EXPR_SUM, EXPR_MINIMUM, EXPR_MAXIMUM)), depth);
}

static expr_id scaled_term(grammar *g, uint32_t depth) {
    static const production terms[] = {
        {0, 3, count_term}, {WITH_FEATURES, 3, feature_term}, {WITH_AGGREGATES, 4, aggregate_term}};
    expr_id term = random_production(g, terms, COUNT_OF(terms), depth);
    int64_t factor = (int64_t)dice_below(&g->dice, 5) - 1;
    return factor && factor != 1 ? MAKE(EXPR_TIMES, sample_fraction(g->kb, factor, 1), term) : term;
}

static expr_id comparison(grammar *g, uint32_t depth) {
    expr_id left = scaled_term(g, depth);
    if (dice_chance(&g->dice, 30))
        left = MAKE(EXPR_PLUS, left, scaled_term(g, depth));
    if (dice_chance(&g->dice, 45))
        return compare(g, left, dice_chance(&g->dice, 70) ? random_count : random_constant);
    expr_id right = scaled_term(g, depth);
    if (dice_chance(&g->dice, 30))
        right = MAKE(EXPR_PLUS, right, random_count(g));
    return MAKE(dice_between(&g->dice, EXPR_LESS, EXPR_GREATER), left, right);
}

static expr_id aggregate_bound(grammar *g, uint32_t depth) {
    return compare(g, aggregate(g, dice_between(&g->dice, EXPR_SUM, EXPR_AVERAGE), depth), random_constant);
}

static expr_id random_pattern(grammar *g, uint32_t depth) {
    ids conjuncts = {0};
    for (uint32_t count = dice_between(&g->dice, 1, 3); count; count--) {
        expr_id conjunct = dice_chance(&g->dice, 5) ? THING : dice_pick(&g->dice, SPAN(g->classes));
        if (depth && dice_chance(&g->dice, 45)) {
            bool other = g->other_roles.count && dice_chance(&g->dice, 20);
            expr_id role = dice_pick(&g->dice, other ? SPAN(g->other_roles) : SPAN(g->simple_roles));
            conjunct = MAKE(EXPR_SOME, role, random_pattern(g, depth - 1));
        }
        vec_push(g->kb->arena, &conjuncts, conjunct);
    }
    return conjuncts.count == 1 ? conjuncts.items[0] : expr_make(&g->kb->exprs, EXPR_AND, SPAN(conjuncts));
}

static expr_id threshold(grammar *g, uint32_t depth) {
    expr_id pattern = random_pattern(g, depth);
    bool measured = g->measure && dice_chance(&g->dice, 60);
    return compare(g, measured ? MAKE(EXPR_DEGREE, pattern, g->measure) : MAKE(EXPR_DEGREE, pattern),
                   random_ratio);
}

expr_id random_restriction(grammar *g, uint32_t depth) {
    static const production restrictions[] = {
        {0, 10, quantifier},
        {WITH_COUNTING, 12, number_restriction},
        {WITH_SHARES, 8, share},
        {WITH_ARITHMETIC | WITH_FEATURES, 7, comparison},
        {WITH_AGGREGATES, 10, aggregate_bound},
        {WITH_TOP_ROLE, 2, top_quantifier},
        {WITH_DATA, 10, data_restriction},
        {WITH_THRESHOLDS, 12, threshold},
        {WITH_COUNTED_CHAINS, 10, chain_restriction},
    };
    return random_production(g, restrictions, COUNT_OF(restrictions), depth);
}

/* Concepts */

static expr_id class_name(grammar *g, uint32_t depth) {
    (void)depth;
    return dice_chance(&g->dice, 5) ? THING : dice_pick(&g->dice, SPAN(g->classes));
}

static expr_id nominal(grammar *g, uint32_t depth) {
    (void)depth;
    expr_id name = dice_pick(&g->dice, SPAN(g->individuals));
    uint32_t form = dice_below(&g->dice, 10);
    if (form < 4)
        return MAKE(EXPR_VALUE, random_role(g, false), name);
    return form < 8 ? MAKE(EXPR_ONE_OF, name)
                    : MAKE(EXPR_ONE_OF, name, dice_pick(&g->dice, SPAN(g->individuals)));
}

static expr_id self(grammar *g, uint32_t depth) {
    (void)depth;
    return MAKE(EXPR_SELF, random_role(g, true));
}

static expr_id own_value(grammar *g, uint32_t depth) {
    (void)depth;
    expr_id source = dice_chance(&g->dice, 30) ? g->f : g->g;
    if (g->data_roles.count && dice_chance(&g->dice, 50))
        source = g->data_roles.items[0];
    return compare(g, source, random_constant);
}

expr_id random_concept(grammar *g, uint32_t depth) {
    static const production atoms[] = {
        {0, 10, class_name},
        {WITH_NOMINALS, 7, nominal},
        {WITH_SELF, 3, self},
        {WITH_DATA, 2, data_restriction},
        {WITH_FEATURES | WITH_AGGREGATES, 8, own_value},
    };
    if (dice_chance(&g->dice, 22)) {
        expr_kind kind =
            dice_pick(&g->dice, SPAN_OF(EXPR_AND, EXPR_AND, EXPR_AND, EXPR_OR, EXPR_OR, EXPR_IMPLIES));
        expr_id first = random_concept(g, depth);
        return MAKE(kind, first, random_concept(g, depth));
    }
    if (depth && dice_chance(&g->dice, 60)) {
        expr_id restriction = random_restriction(g, depth);
        return dice_chance(&g->dice, 12) ? MAKE(EXPR_NOT, restriction) : restriction;
    }
    expr_id atom = random_production(g, atoms, COUNT_OF(atoms), depth);
    return dice_chance(&g->dice, 38) ? MAKE(EXPR_NOT, atom) : atom;
}
