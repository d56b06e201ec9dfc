/* Random concepts and axioms over a few names, so that they meet often.
 *
 * The roles r and s stay simple and are the only ones counted. t and u may be transitive or include chains,
 * in the regular order r, s < t < u. Of the data roles, only p is used in arithmetic. The feature g is
 * aggregated and so compared only with numbers; f is not aggregated. */
#ifndef DLC_TESTS_PROPERTY_GRAMMAR_H
#define DLC_TESTS_PROPERTY_GRAMMAR_H

#include "tests/property/dice.h"
#include "tests/property/sample.h"

typedef enum {
    WITH_INVERSES = 1 << 0,
    WITH_HIERARCHY = 1 << 1,
    WITH_TRANSITIVITY = 1 << 2,
    WITH_COUNTING = 1 << 3,
    WITH_SHARES = 1 << 4,
    WITH_ARITHMETIC = 1 << 5,
    WITH_LARGE_NUMBERS = 1 << 6,
    WITH_BOOLEAN_ROLES = 1 << 7,
    WITH_ABOX = 1 << 8,
    WITH_NOMINALS = 1 << 9,
    WITH_ROLE_CHAINS = 1 << 10,
    WITH_SELF = 1 << 11, /* and reflexive, irreflexive, asymmetric and disjoint roles */
    WITH_TOP_ROLE = 1 << 12,
    WITH_DATA = 1 << 13,
    WITH_KEYS = 1 << 14,
    WITH_THRESHOLDS = 1 << 15,
    WITH_FEATURES = 1 << 16,
    WITH_AGGREGATES = 1 << 17,
    WITH_COUNTED_CHAINS = 1 << 18,
} construct;

typedef struct {
    kb *kb;
    dice dice;
    uint32_t constructs;
    ids classes, simple_roles, other_roles, individuals, data_roles;
    expr_id f, g, measure;
} grammar;

/* Chooses the names, and declares features and a measure in a new knowledge base. */
grammar grammar_new(arena *arena, dice dice, uint32_t constructs);

static inline bool grammar_has(const grammar *grammar, uint32_t constructs) {
    return (grammar->constructs & constructs) != 0;
}

/* A role name or its inverse. */
expr_id random_role(grammar *grammar, bool simple);
expr_id random_role_term(grammar *grammar); /* simple, and perhaps Boolean */
expr_id random_count(grammar *grammar);     /* a NUMBER */
expr_id random_literal(grammar *grammar);
expr_id random_data_range(grammar *grammar, uint32_t depth);

/* `depth` bounds the nesting of restrictions. */
expr_id random_concept(grammar *grammar, uint32_t depth);
expr_id random_restriction(grammar *grammar, uint32_t depth);

expr_id random_concept_axiom(grammar *grammar);
expr_id random_role_axiom(grammar *grammar);
expr_id random_assertion(grammar *grammar);

/* Appends assertions that give an individual named fillers and little room, so that some must merge. */
void add_crowded_individual(grammar *grammar, ids *axioms);

/* One way to make an expression, and how often it is taken if one of its constructs is on. */
typedef struct {
    uint32_t needs, weight;
    expr_id (*make)(grammar *grammar, uint32_t depth);
} production;

expr_id random_production(grammar *grammar, const production *choices, size_t count, uint32_t depth);

#endif
