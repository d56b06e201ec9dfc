/* The reasoner: decides satisfiability over some axioms of a knowledge base, and keeps what it learns.
 *
 * A refusal or a limit is raised through the context. After any failure the reasoner's arena must be freed.
 * The axioms are fixed, but new expressions may be made and asked about at any time. */
#ifndef DLC_RUNTIME_REASONER_REASONER_H
#define DLC_RUNTIME_REASONER_REASONER_H

#include "runtime/checker/model.h"
#include "runtime/options.h"
#include "runtime/statistics.h"
#include "runtime/tableau/descent.h"

typedef struct reasoner reasoner;

reasoner *reasoner_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options);

kb *reasoner_kb(const reasoner *reasoner);
axiom_span reasoner_axioms(const reasoner *reasoner);
reasoner_options reasoner_settings(const reasoner *reasoner);
reasoner_counters reasoner_count(const reasoner *reasoner);

/* How long its first question took, which includes settling the individuals. */
double reasoner_setup_seconds(const reasoner *reasoner);

/* One that can lend its Z3 context until the next question; or NULL. */
backend *reasoner_backend(const reasoner *reasoner);

/* Adds the work of a reasoner that ran beside this one to its counters. */
void reasoner_add_counts(reasoner *reasoner, reasoner_counters more);

/* For threads: the compiled axioms, or NULL if each question compiles its own. A new reasoner with the same
 * axioms and options may adopt them, if its knowledge base is a later fork. */
const struct theory *reasoner_share(reasoner *reasoner);
void reasoner_adopt(reasoner *fresh, const struct theory *shared);
void reasoner_take_back(reasoner *reasoner); /* once nothing else reads them, so that they can be freed */

/* Hands on the lemmas that have none of the names in `except`. Both have one knowledge base, and whatever the
 * axioms of `older` entail in the other class and role names, those of `fresh` do too. */
void reasoner_inherit(reasoner *fresh, reasoner *older, const map *except);

/* Whether some model of the axioms has a member of `concept`; THING asks for consistency. `where` is the
 * concept's place, for a refusal. */
bool reasoner_satisfiable(reasoner *reasoner, expr_id concept, place where);

/* The model behind the last call of `reasoner_satisfiable`, which returned true. */
model *reasoner_model(reasoner *reasoner, arena *arena);

/* In the same case: some classes that every member of the concept is in, and unless `possible` is NULL, all
 * the others that it might be so for. False if there is no telling, so that any class is possible. */
bool reasoner_classes(reasoner *reasoner, arena *arena, ids *certain, ids *possible);

/* For axioms that have a model: all subsumers of a class, if they follow without a choice from those of its
 * parent. See `descend_to` in tableau/descent.h. Classes should come depth first. */
bool reasoner_descend(reasoner *reasoner, const descent_route *route, arena *lasting, expr_id class,
                      plain_classes *found);

/* Fails with STATUS_INCONSISTENT if the axioms have no model. */
void reasoner_require_model(reasoner *reasoner);

/* The named individuals that are in `concept` in every model, as a set. Fails with STATUS_INCONSISTENT if
 * there is no model. */
ids reasoner_instances(reasoner *reasoner, expr_id concept, place where, arena *arena);

/* The same among a set of individuals. They are tested together, which is far cheaper than one by one. */
ids reasoner_members(reasoner *reasoner, expr_id concept, id_span individuals, place where, arena *arena);

/* For reasoners that stand in front of one without rules, whose axioms have a model: some members. Those that
 * are neither returned nor `undecided` are outside the concept in every model. */
ids reasoner_evident_members(reasoner *reasoner, expr_id concept, id_span individuals, place where,
                             arena *arena, ids *undecided);

#endif
