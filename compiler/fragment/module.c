#include "compiler/fragment/module.h"

#include "compiler/base/graph.h"
#include "compiler/fragment/extractor.h"
#include "compiler/syntax/asked.h"

bool as_definition(const exprs *table, expr_id axiom, definition *result) {
    id_span sides = expr_arguments(table, axiom);
    if (expr_kind_of(table, axiom) != AXIOM_EQUIVALENT || sides.count != 2)
        return false;
    for (int i = 0; i < 2; i++)
        if (sides.items[i] >= FIRST_USER_EXPR && expr_kind_of(table, sides.items[i]) == EXPR_CLASS) {
            *result = (definition){sides.items[i], sides.items[1 - i]};
            return true;
        }
    return false;
}

/* Maps each axiom that is the only definition of its class, and is on no cycle, to that class. */
static map find_definitions(arena *arena, const exprs *table, axiom_span axioms) {
    multimap uses = {0};
    map counts = {0};
    map seen = {0};
    ids parts = {0};
    definition meaning;
    vec_each (next, axioms)
        if (as_definition(table, next->body, &meaning)) {
            map_put(arena, &counts, meaning.class, map_get(&counts, meaning.class) + 1);
            multimap_add(arena, &uses, meaning.class, meaning.concept);
            expr_collect(table, meaning.concept, arena, &seen, &parts);
        }
    vec_each (part, parts)
        vec_each (argument, expr_arguments(table, *part))
            multimap_add(arena, &uses, *part, *argument);
    map components = strong_components(arena, &uses);
    map definitions = {0};
    vec_each (next, axioms)
        if (as_definition(table, next->body, &meaning) && map_get(&counts, meaning.class) == 1 &&
            map_get(&components, meaning.class) != map_get(&components, meaning.concept))
            map_put(arena, &definitions, next->body, meaning.class);
    return definitions;
}

/* A model names the individuals of all the axioms, and keys and unique names speak of them all. Rules do not,
 * so the marks on a question's names stay. */
static void declare_individuals(arena *arena, kb *kb, axiom_span axioms, axiom_list *out) {
    ids individuals = kb_signature(kb, axioms, EXPR_INDIVIDUAL, arena);
    vec_each (individual, individuals)
        vec_push(arena, out, (axiom){.body = EXPR(&kb->exprs, AXIOM_DECLARATION, *individual)});
    vec_each (next, axioms)
        if (is_asked_declaration(&kb->exprs, next))
            vec_push(arena, out, *next);
}

module module_of(arena *arena, kb *kb, axiom_span axioms, expr_id concept) {
    const exprs *table = &kb->exprs;
    struct arena *scratch = arena_child(arena);
    module_finder *finder =
        module_finder_for_fragment(scratch, kb, axioms, find_definitions(scratch, table, axioms));
    ids taken = find_module(finder, SPAN_OF(concept), scratch);
    ids_sort(&taken);
    module result = {.concept = concept};
    vec_each (index, taken)
        vec_push(arena, &result.axioms, axioms.items[*index]);
    definition meaning;
    for (uint32_t i = 0; i < axioms.count; i++)
        if (is_put_off(finder, i) && as_definition(table, axioms.items[i].body, &meaning))
            vec_push(arena, &result.definitions, meaning);
    declare_individuals(arena, kb, axioms, &result.axioms);
    arena_free(scratch);
    return result;
}
