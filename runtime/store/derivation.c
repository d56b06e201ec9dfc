#include "runtime/store/derivation.h"

#include "runtime/store/background.h"

typedef struct {
    ids premises, axioms;
} citations;

struct record {
    store *store;
    arena *arena;
    VEC(derivation) all;
    map by_rule; /* rule_key -> derivation_id */
    citations pending;
    map by_owner; /* -> index in `files`, from 1 */
    VEC(citations) files;
};

record *record_new(store *store) {
    record *made = NEW(store->theory.arena, record);
    *made = (record){store, .arena = store->theory.arena};
    return made;
}

static void add_citations(arena *arena, citations *to, const citations *more) {
    ids_append(arena, &to->premises, SPAN(more->premises));
    ids_append(arena, &to->axioms, SPAN(more->axioms));
    ids_sort(&to->premises);
    ids_sort(&to->axioms);
}

static void move_pending(record *record, citations *to) {
    add_citations(record->arena, to, &record->pending);
    record->pending.premises.count = record->pending.axioms.count = 0;
}

void record_lemma(record *record, lemma derived, bool is_new) {
    arena *arena = record->arena;
    lemma kept = {derived.by, ids_copy(arena, derived.triggers), ids_copy(arena, derived.heads),
                  ids_copy(arena, derived.filler)};
    citations cited = {0};
    move_pending(record, &cited);
    vec_push(arena, &record->all, (derivation){kept, SPAN(cited.premises), SPAN(cited.axioms)});
    if (is_new && !map_get(&record->by_rule, record->store->theory.rules.latest))
        map_put(arena, &record->by_rule, record->store->theory.rules.latest, record->all.count);
}

uint32_t record_count(const record *record) {
    return record->all.count;
}

const derivation *record_get(const record *record, derivation_id id) {
    return &record->all.items[id - 1];
}

void cite_rule(record *record, rule_key used) {
    const map *sources = record->store->frozen->rules.sources;
    if (sources && map_get(sources, used))
        vec_push(record->arena, &record->pending.axioms, map_get(sources, used) - 1);
    else if (map_get(&record->by_rule, used))
        vec_push(record->arena, &record->pending.premises, map_get(&record->by_rule, used));
}

void cite_latest(record *record) {
    vec_push(record->arena, &record->pending.premises, record->all.count);
}

static citations *file_of(record *record, file_kind kind, uint32_t owner) {
    if (!map_get(&record->by_owner, pair_key(kind, owner))) {
        vec_push(record->arena, &record->files, (citations){0});
        map_put(record->arena, &record->by_owner, pair_key(kind, owner), record->files.count);
    }
    return &record->files.items[map_get(&record->by_owner, pair_key(kind, owner)) - 1];
}

void cite_file(record *record, file_kind kind, uint32_t owner) {
    add_citations(record->arena, &record->pending, file_of(record, kind, owner));
}

void file_citations(record *record, file_kind kind, uint32_t owner) {
    move_pending(record, file_of(record, kind, owner));
}

bool record_sources(const record *record, derivation_id id, arena *arena, ids *axioms) {
    bool *needed = NEW_ARRAY(arena, bool, id + 1);
    ids literals = {0};
    needed[id] = true;
    for (; id > 0; id--) {
        const derivation *next = record_get(record, id);
        if (!needed[id])
            continue;
        if (next->lemma.by == BY_INDIVIDUALS || next->lemma.by == BY_INHERITANCE)
            return false;
        vec_each (premise, next->premises)
            needed[*premise] = true;
        ids_append(arena, axioms, next->axioms);
        ids_append(arena, &literals, next->lemma.triggers);
        ids_append(arena, &literals, next->lemma.heads);
    }
    add_background(&record->store->theory, SPAN(literals), arena, axioms);
    return true;
}
