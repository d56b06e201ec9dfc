/* A proof: some claims, and numbered lines that each state an axiom. docs/proofs.md defines the rules.
 *
 * A *given* is a line that its form alone justifies. A *step* follows from its premises, which are earlier
 * lines, because one formula of linear arithmetic is unsatisfiable. */
#ifndef DLC_RUNTIME_CHECKER_PROOF_PROOF_H
#define DLC_RUNTIME_CHECKER_PROOF_PROOF_H

#include "compiler/syntax/kb.h"

typedef enum {
    BY_AXIOM,
    BY_UNIQUE,
    BY_WITNESS,
    BY_CHAIN,
    BY_KEY,
    BY_INSTANCE,
    BY_VALUES,
    BY_PRODUCT,
    BY_BALANCE,
    BY_HANDSHAKE,

    BY_LOCAL,
    BY_SOME,
    BY_SUM,
    BY_GROUND,
    PROOF_RULE_COUNT,
    FIRST_STEP_RULE = BY_LOCAL,
} proof_rule;

/* Premises that a step needs only at these individuals. */
typedef struct {
    ids premises, individuals;
} proof_use;

/* Each of the first individuals and each of the second may be fillers of each other. */
typedef struct {
    ids first, second;
} proof_link;

typedef struct {
    uint32_t number; /* from 1, and greater than that of the line before */
    proof_rule rule;
    expr_id statement;
    ids premises;   /* by number */
    bool with_self; /* an element may be its own filler */
    VEC(proof_use) uses;
    VEC(proof_link) links;
    place where;
} proof_line;

typedef struct proof {
    axiom_list claims;
    VEC(proof_line) lines;
} proof;

/* The rule's word in a proof's text. */
const char *proof_rule_name(proof_rule rule);

/* The line with this number, or NULL. */
const proof_line *proof_line_at(const proof *proof, uint32_t number);

/* The numbers of all the lines that a line cites, as a set. */
ids cited_lines(const proof_line *line, arena *arena);

uint32_t count_steps(const proof *proof);

#endif
