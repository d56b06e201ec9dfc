/* The reasoner: decides satisfiability over some axioms of a knowledge base, and keeps what it learns.
 *
 * A refusal or a limit is raised through the context. After any failure the reasoner's arena must be freed.
 * The axioms are fixed, but new expressions may be made and asked about at any time. */
#ifndef DLC_RUNTIME_REASONER_H
#define DLC_RUNTIME_REASONER_H

#include "backends/solver.h"
#include "runtime/model/model.h"

typedef struct {
    bool no_simplify; /* leave to Z3 even what needs no choice */
    uint32_t jobs;    /* threads for classification; 0 means 1 */
    backend_options backend;
} reasoner_options;

#define REASONER_COUNTERS(X)                                                                                 \
    X(solver_checks, "calls to Z3")                                                                          \
    X(nodes, "distinct nodes")                                                                               \
    X(expansions, "times that a node was solved")                                                            \
    X(cache_hits, "fillers that an existing node served")                                                    \
    X(lemmas, "lemmas learned")                                                                              \
    X(regions, "regions of fillers")                                                                         \
    X(rounds, "rounds over the named individuals")

typedef struct {
#define X(name, meaning) uint64_t name;
    REASONER_COUNTERS(X)
#undef X
} reasoner_counters;

typedef struct reasoner reasoner;

reasoner *reasoner_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options);

kb *reasoner_kb(const reasoner *reasoner);
axiom_span reasoner_axioms(const reasoner *reasoner);
reasoner_options reasoner_settings(const reasoner *reasoner);
reasoner_counters reasoner_count(const reasoner *reasoner);

/* Adds the work of a reasoner that ran beside this one to its counters. */
void reasoner_add_counts(reasoner *reasoner, reasoner_counters more);

/* Hands on lemmas. Both have one knowledge base, and `fresh` has all the axioms of `older`. */
void reasoner_inherit(reasoner *fresh, reasoner *older);

/* Whether some model of the axioms has a member of `concept`; THING asks for consistency. `where` is the
 * concept's place, for a refusal. */
bool reasoner_satisfiable(reasoner *reasoner, expr_id concept, place where);

/* The model behind the last call of `reasoner_satisfiable`, which returned true. */
model *reasoner_model(reasoner *reasoner, arena *arena);

/* In the same case: some classes that every member of the concept is in, and unless `possible` is NULL, all
 * the others that it might be so for. False if there is no telling, so that any class is possible. */
bool reasoner_classes(reasoner *reasoner, arena *arena, ids *certain, ids *possible);

/* Fails with STATUS_INCONSISTENT if the axioms have no model. */
void reasoner_require_model(reasoner *reasoner);

/* The named individuals that are in `concept` in every model, as a set. Fails with STATUS_INCONSISTENT if
 * there is no model. */
ids reasoner_instances(reasoner *reasoner, expr_id concept, place where, arena *arena);

#endif
