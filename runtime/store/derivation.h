/* The record of how each lemma was derived, which a store keeps if its options say `record`.
 *
 * While the search works towards a lemma it *cites* the rules that it uses, and the next lemma takes those
 * citations. Where a later lemma will need them, they are filed under a node or a decomposition instead. Of a
 * choice that Z3 refuted, all the rules in its solver are cited, so premises suffice but need not be minimal.
 */
#ifndef DLC_RUNTIME_STORE_DERIVATION_H
#define DLC_RUNTIME_STORE_DERIVATION_H

#include "runtime/store/store.h"

typedef struct record record;

typedef uint32_t derivation_id; /* from 1, in the order of the search */

/* The lemma follows from these and from the *background*: the role axioms and the definitions, which are
 * unfolded on demand and so have no rules of their own. One BY_INDIVIDUALS or BY_INHERITANCE cites nothing.
 */
typedef struct {
    lemma lemma;
    id_span premises; /* earlier derivations, as a set */
    id_span axioms;   /* indices into the theory's axioms, as a set; needs a theory `with_sources` */
} derivation;

uint32_t record_count(const record *record);
const derivation *record_get(const record *record, derivation_id id);

/* Axioms that imply a lemma, as a set of indices: those of all the derivations behind it, and the part of the
 * background that bears on them. False if it rests on a lemma that cites nothing. */
bool record_sources(const record *record, derivation_id id, arena *arena, ids *axioms);

/* For the search. */

record *record_new(store *store);
void record_lemma(record *record, lemma derived, bool is_new);

typedef enum { FILE_OF_NODE, FILE_OF_DECOMPOSITION } file_kind;

void cite_rule(record *record, rule_key used);
void cite_latest(record *record); /* the derivation */
void cite_file(record *record, file_kind kind, uint32_t owner);
void file_citations(record *record, file_kind kind, uint32_t owner);

#endif
