/* Without unique names, individuals of which the same is asserted, and which nothing else names, can be one
 * element: any model stays one if each is read as the first. So the script keeps only the first. */
#include "compiler/script/builder.h"

typedef struct {
    arena *arena;
    exprs *table;
    map pinned; /* the expressions that occur other than as the subject or object of an assertion */
    ids scratch;
    multimap said; /* individual -> its assertions, with Thing in its place */
} census;

static bool is_own_assertion(const exprs *table, expr_id axiom) {
    return expr_kind_of(table, axiom) >= AXIOM_TYPE && expr_kind_of(table, axiom) <= AXIOM_UNRELATED;
}

static void pin(census *all, expr_id expression) {
    all->scratch.count = 0;
    expr_collect(all->table, expression, all->arena, &all->pinned, &all->scratch);
}

static void note_assertion(census *all, expr_id axiom) {
    id_span sides = expr_arguments(all->table, axiom);
    vec_each (side, sides) {
        if (expr_kind_of(all->table, *side) != EXPR_INDIVIDUAL) {
            pin(all, *side);
            continue;
        }
        all->scratch.count = 0;
        vec_each (other, sides)
            vec_push(all->arena, &all->scratch, *other == *side ? THING : *other);
        multimap_add(all->arena, &all->said, *side,
                     expr_make(all->table, expr_kind_of(all->table, axiom), SPAN(all->scratch)));
    }
}

static map find_later_twins(census *all) {
    map later = {0};
    pool descriptions = {0};
    vec_each (entry, all->said.places.entries) {
        ids *description = &all->said.lists.items[entry->value - 1];
        uint32_t known = descriptions.sequences.count;
        ids_sort(description);
        if (!map_get(&all->pinned, entry->key) &&
            pool_add(all->arena, &descriptions, SPAN(*description)) <= known)
            map_put(all->arena, &later, entry->key, 1);
    }
    return later;
}

axiom_span without_twins(arena *arena, kb *kb, axiom_span axioms, id_span concepts) {
    if (kb->unique_names)
        return axioms;
    census all = {arena_child(arena), .table = &kb->exprs};
    vec_each (concept, concepts)
        pin(&all, *concept);
    vec_each (next, axioms)
        if (kind_is_logical_axiom(expr_kind_of(all.table, next->body)))
            (is_own_assertion(all.table, next->body) ? note_assertion : pin)(&all, next->body);
    map later = find_later_twins(&all);
    axiom_list kept = {0};
    vec_each (next, axioms) {
        bool is_of_twin = false;
        vec_each (side, expr_arguments(all.table, next->body))
            is_of_twin |= map_get(&later, *side);
        if (!is_of_twin)
            vec_push(arena, &kept, *next);
    }
    arena_free(all.arena);
    return AXIOMS(kept);
}
