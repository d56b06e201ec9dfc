/* The record of how each lemma was derived, which a store keeps if its options say `record`. */
#ifndef DLC_RUNTIME_STORE_DERIVATION_H
#define DLC_RUNTIME_STORE_DERIVATION_H

#include "runtime/store/store.h"

typedef struct record record;

typedef uint32_t derivation_id; /* from 1, in the order of the search */

typedef struct {
    lemma lemma;
} derivation;

record *record_new(store *store);
void record_lemma(record *record, lemma derived);

uint32_t record_count(const record *record);
const derivation *record_get(const record *record, derivation_id id);

#endif
