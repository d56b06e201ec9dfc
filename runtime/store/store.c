#include "runtime/store/store.h"

#include "compiler/normal/automata.h"
#include "runtime/store/derivation.h"
#include "runtime/store/extension.h"
#include "runtime/store/log.h"

store *store_new(arena *arena, const theory *frozen, kb *kb, reasoner_options options) {
    store *made = NEW(arena, store);
    *made = (store){.frozen = frozen, .tuning = tuning_with_defaults(options.tuning)};
    theory_extend(&made->theory, frozen, kb, arena);
    if (options.record) /* a record speaks of the chains as they were written */
        made->record = record_new(made);
    else if (!options.no_simplify)
        made->theory.automata = automata_new(&made->theory.roles, made->tuning.automaton_size);
    return made;
}

static void list_lemma(store *store, lemma derived) {
    arena *arena = store->theory.arena;
    uint32_t count = 1 + derived.triggers.count + derived.heads.count;
    ids listed = {NEW_ARRAY(arena, literal, count), .capacity = count};
    vec_push(arena, &listed, derived.triggers.count);
    ids_append(arena, &listed, derived.triggers);
    ids_append(arena, &listed, derived.heads);
    vec_push(arena, &store->lemmas, SPAN(listed));
    store->counters.lemmas++;
}

/* What fails only at a root is no use at another node. */
static bool is_useful(lemma derived) {
    return derived.by != BY_CLASH || !set_has(derived.triggers, LITERAL_ROOT);
}

bool store_learn(store *store, lemma derived) {
    bool is_new = is_useful(derived) && rules_add(&store->theory.rules, derived.triggers, derived.heads);
    vec_each (trigger, derived.triggers)
        store->needs_proper |= *trigger == LITERAL_PROPER;
    if (store->record)
        record_lemma(store->record, derived, is_new);
    if (is_new && is_logging(store))
        log_lemma(store, derived);
    if (is_new && derived.by != BY_INDIVIDUALS)
        list_lemma(store, derived);
    return is_new;
}

literal store_new_statement(store *store) {
    vec_push(store->theory.arena, &store->truth, false);
    return term_make(&store->theory.terms, TERM_GROUND, store->truth.count - 1, 0);
}
