#include "runtime/store/extension.h"

/* Gives a vector that was copied by value items of its own. */
#define unshare(arena, vector)                                                                               \
    ((vector)->items = (vector)->count                                                                       \
                           ? arena_copy(arena, (vector)->items, (vector)->count, vec_item_size(vector))      \
                           : NULL,                                                                           \
     (void)((vector)->capacity = (vector)->count))

static void unshare_table(arena *arena, table *index) {
    if (index->capacity)
        index->slots = arena_copy(arena, index->slots, index->capacity, sizeof(table_slot));
}

static void unshare_map(arena *arena, map *entries) {
    unshare(arena, &entries->entries);
    unshare_table(arena, &entries->index);
}

static void extend_linears(theory *extension) {
    arena *arena = extension->arena;
    linears *table = &extension->linears;
    table->terms = &extension->terms;
    table->exprs = &extension->kb->exprs;
    unshare(arena, &table->forms.sequences);
    unshare_table(arena, &table->forms.index);
    unshare(arena, &table->all);
    unshare_map(arena, &table->comparisons);
    unshare(arena, &table->compared);
    vec_each (list, table->compared)
        unshare(arena, list);
    unshare_map(arena, &table->personal);
}

static void extend_roles(theory *extension) {
    roles *box = &extension->roles;
    box->terms = &extension->terms;
    box->rules = &extension->rules;
    box->arena = extension->arena;
    unshare(extension->arena, &box->all);
    unshare_map(extension->arena, &box->by_name);
}

/* Datatypes and patterns are memos that belong to a knowledge base, so another thread starts its own. The
 * same degrees in the same order give patterns with the same numbers. */
static void start_memos(theory *extension) {
    if (extension->datatypes)
        extension->datatypes = datatypes_new(extension->arena, extension->kb, extension->axioms);
    if (extension->patterns)
        extension->patterns = patterns_new(extension->arena, extension->kb, extension->axioms);
    vec_each (degree, extension->degrees)
        pattern_of(extension->patterns, *degree, NOWHERE);
}

void theory_extend(theory *extension, const theory *frozen, kb *kb, arena *arena) {
    ASSERT(!frozen->arena);
    *extension = *frozen;
    extension->arena = extension->terms.arena = arena;
    extension->kb = kb;
    extension->terms.scratch = (ids){0};
    unshare(arena, &extension->terms.nominals);
    rules_init(&extension->rules, &extension->terms, frozen->rules.shared);
    extend_linears(extension);
    extend_roles(extension);
    unshare(arena, &extension->translations);
    unshare(arena, &extension->patterns_by_id);
    unshare(arena, &extension->degrees);
    if (kb != frozen->kb)
        start_memos(extension);
}
