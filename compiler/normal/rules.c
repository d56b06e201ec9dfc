#include "compiler/normal/rules.h"

void rules_init(rules *store, terms *terms, packed_rules shared) {
    *store = (rules){terms, shared, .list_arena = arena_child(terms->arena)};
}

void rules_pack(rules *store) {
    arena *arena = store->terms->arena;
    uint32_t literals = store->list_of.count;
    uint32_t *starts = NEW_ARRAY(arena, uint32_t, (size_t)literals + 1);
    size_t total = 0;
    vec_each (list, store->lists)
        total += list->count;
    if (total > UINT32_MAX)
        fail(arena_context(arena), STATUS_LIMIT, NOWHERE, "there are more than 2^32 implications");
    literal *heads = NEW_ARRAY(arena, literal, total);
    uint32_t end = 0;
    for (literal trigger = 0; trigger < literals; trigger++) {
        vec_each (head, rules_implied(store, trigger))
            heads[end++] = *head;
        starts[trigger + 1] = end;
    }
    arena_free(store->list_arena);
    *store =
        (rules){store->terms, .shared = {literals, starts, heads, store->clauses}, .sources = store->sources};
}

static void note_added(rules *store, rule_key key) {
    store->latest = key;
    if (store->sources && store->source)
        map_put(store->terms->arena, store->sources, key, store->source);
}

static ids *own_list(rules *store, literal trigger) {
    vec_extend(store->list_arena, &store->list_of, trigger + 1);
    if (!store->list_of.items[trigger]) {
        ids list = {0};
        ids_append(store->list_arena, &list, rules_implied(store, trigger));
        vec_push(store->list_arena, &store->lists, list);
        store->list_of.items[trigger] = store->lists.count;
    }
    return &store->lists.items[store->list_of.items[trigger] - 1];
}

void rules_imply(rules *store, literal trigger, literal head) {
    ASSERT(store->list_arena);
    if (head == LITERAL_TRUE || head == trigger)
        return;
    ids *list = own_list(store, trigger);
    vec_push(store->list_arena, list, head);
    note_added(store, implication_key(trigger, head));
}

static bool add_implication(rules *store, literal trigger, literal head) {
    /* A long list is searched only at its end, where a repeated lemma would be; a repeat does no harm. */
    enum { SEARCHED = 256 };
    id_span known = rules_implied(store, trigger);
    for (uint32_t i = known.count > SEARCHED ? known.count - SEARCHED : 0; i < known.count; i++)
        if (known.items[i] == head)
            return false;
    rules_imply(store, trigger, head);
    return true;
}

/* Copies the literals that are not constant; false if one of them is `decisive`. */
static bool take(arena *arena, ids *kept, id_span literals, literal decisive) {
    kept->count = 0;
    vec_each (next, literals) {
        if (*next == decisive)
            return false;
        if (*next != negated(decisive))
            vec_push(arena, kept, *next);
    }
    ids_sort(kept);
    return true;
}

static void turn_negated_atoms(rules *store) {
    uint32_t kept = 0;
    vec_each (head, store->heads) {
        if (is_negative(*head) && is_atom(store->terms, *head))
            set_add(store->terms->arena, &store->triggers, negated(*head));
        else
            store->heads.items[kept++] = *head;
    }
    store->heads.count = kept;
}

static bool add(rules *store, id_span triggers, id_span heads, bool verbatim) {
    arena *arena = store->terms->arena;
    if (!take(arena, &store->triggers, triggers, LITERAL_FALSE) ||
        !take(arena, &store->heads, heads, LITERAL_TRUE))
        return false;
    if (!verbatim && store->heads.count > 1)
        turn_negated_atoms(store);
    vec_each (head, store->heads)
        if (set_has(SPAN(store->triggers), *head))
            return false;
    if (!store->triggers.count)
        vec_push(arena, &store->triggers, LITERAL_OBJECT);
    if (store->triggers.count == 1 && store->heads.count <= 1)
        return add_implication(store, store->triggers.items[0],
                               store->heads.count ? store->heads.items[0] : LITERAL_FALSE);
    ids *clause = &store->terms->scratch;
    clause->count = 0;
    vec_push(arena, clause, store->triggers.count);
    ids_append(arena, clause, SPAN(store->triggers));
    ids_append(arena, clause, SPAN(store->heads));
    uint32_t before = store->clauses.sequences.count;
    if (pool_find(&store->shared.clauses, SPAN(*clause)) ||
        pool_add(arena, &store->clauses, SPAN(*clause)) <= before)
        return false;
    note_added(store, clause_key(rules_count(store)));
    return true;
}

bool rules_add(rules *store, id_span triggers, id_span heads) {
    return add(store, triggers, heads, false);
}

bool rules_add_verbatim(rules *store, id_span triggers, id_span heads) {
    return add(store, triggers, heads, true);
}
