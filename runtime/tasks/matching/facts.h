/* The entailed facts about the terms of a knowledge base, each asked of the reasoner once. Unlike the
 * listings, they take in the anonymous individuals of the axioms, as constants. */
#ifndef DLC_RUNTIME_TASKS_MATCHING_FACTS_H
#define DLC_RUNTIME_TASKS_MATCHING_FACTS_H

#include "compiler/base/graph.h"
#include "compiler/values/datatypes.h"
#include "runtime/tasks/listings/listings.h"
#include "runtime/tasks/matching/signature.h"

/* The class hierarchy is its owner's, and is asked for only if a query needs it. */
typedef struct {
    const taxonomy *(*get)(void *owner);
    void *owner;
} hierarchy_source;

/* Sets of terms, by key. They never move. */
typedef struct {
    map index; /* key -> index in `sets`, from 1 */
    VEC(id_span) sets;
} term_sets;

typedef struct entailed_facts {
    arena *arena, *scratch;
    reasoner *reasoner;
    listings *lists;
    hierarchy_source classes;
    exprs *table;
    const signature *names;
    datatypes *datatypes;
    expr_id rdf_type;
    place where;  /* of the pattern that is being matched, for a refusal */
    bool in_bulk; /* many individuals are going to be asked about */

    term_sets partners; /* by (subject, twice the kind of axiom, plus 1 if backwards) */
    term_sets values;   /* by (individual, property) */
    term_sets domains;  /* by kinds */
    map verdicts;       /* axiom -> 1 if it is not entailed, or 2 */
    bool consistent, realized;

    /* By (predicate, term), or for all the subjects of a predicate (predicate, 0). The stated ones are those
     * of annotations; the subjects of a data property are by canonical literal. */
    multimap stated_objects, stated_subjects, data_subjects;
    bool has_stated;
    map inverted; /* the data properties in `data_subjects` */
} entailed_facts;

/* It must not outlive the listings. */
entailed_facts *facts_new(arena *arena, reasoner *reasoner, listings *lists, hierarchy_source classes);

void require_consistency(entailed_facts *facts); /* or fails with STATUS_INCONSISTENT */

id_span terms_in_domain(entailed_facts *facts, term_kinds kinds);

/* Whether an axiom without variables is entailed. */
bool is_entailed(entailed_facts *facts, expr_id axiom);

/* For some kinds of axiom with two sides, the terms x for which `kind(subject, x)` is entailed, or backwards
 * `kind(x, subject)`, are found without testing each. */
bool has_partners(const entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards);
bool knows_partners(const entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards);
id_span partners_of(entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards);

/* Triples, whose predicate is rdf:type or a property of any kind. They give sets.
 * With no object, the subjects are all that might have one. */
id_span objects_of(entailed_facts *facts, expr_id subject, expr_id predicate);
id_span subjects_of(entailed_facts *facts, expr_id predicate, expr_id object);

/* Equal for two terms exactly if they are the same IRI or individual, or are known to be the same value. */
expr_id identity_of(entailed_facts *facts, expr_id term);

/* For triples.c. A set of terms is kept for a list of entities. */
const id_span *recall_terms(const term_sets *sets, uint64_t key);
id_span keep_terms(entailed_facts *facts, term_sets *sets, uint64_t key, ids entities);

#endif
