#include "runtime/store/derivation.h"

struct record {
    store *store;
    VEC(derivation) all;
};

record *record_new(store *store) {
    record *made = NEW(store->theory.arena, record);
    made->store = store;
    return made;
}

void record_lemma(record *record, lemma derived) {
    arena *arena = record->store->theory.arena;
    lemma kept = {derived.by, ids_copy(arena, derived.triggers), ids_copy(arena, derived.heads),
                  ids_copy(arena, derived.filler)};
    vec_push(arena, &record->all, (derivation){kept});
}

uint32_t record_count(const record *record) {
    return record->all.count;
}

const derivation *record_get(const record *record, derivation_id id) {
    return &record->all.items[id - 1];
}
