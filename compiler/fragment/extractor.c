#include "compiler/fragment/extractor.h"

#include "compiler/fragment/locality.h"

/* A mark holds while it equals the finder's, so a new search clears nothing. */
typedef struct {
    uint32_t mentioned; /* by the module or the question */
    uint32_t inhabited; /* of a name: it is mentioned, or its definition is put off */
    uint32_t list;      /* of a name: 1 + its index in `mentions`, for good */
} expr_marks;

typedef struct {
    uint32_t taken, put_off;
    uint64_t examined; /* the arrivals so far, when it was last looked at */
} axiom_marks;

struct module_finder {
    arena *arena;
    axiom_span axioms;
    empty_names names;
    map definitions;
    VEC(ids) mentions;
    ids global; /* the axioms that are local for no signature */

    uint32_t mark;
    VEC(expr_marks) exprs;
    VEC(axiom_marks) marks;
    ids entities;      /* those of the signature, in order of arrival; a defined class may come twice */
    uint64_t arrivals; /* over all searches, each of which starts with one */
};

static bool is_outside(const void *state, expr_id name) {
    const module_finder *finder = state;
    return finder->exprs.items[name].inhabited != finder->mark;
}

static bool is_local(const module_finder *finder, uint32_t index) {
    return extent_of(&finder->names, finder->axioms.items[index].body) == EXTENT_FULL;
}

static void clear_signature(module_finder *finder) {
    vec_extend(finder->arena, &finder->exprs, finder->names.table->all.count);
    finder->mark++;
    finder->arrivals++;
    finder->entities.count = 0;
}

static void inhabit(module_finder *finder, expr_id entity) {
    finder->exprs.items[entity].inhabited = finder->mark;
    finder->arrivals++;
    vec_push(finder->arena, &finder->entities, entity);
}

static void add_to_signature(module_finder *finder, expr_id id) {
    if (id < FIRST_USER_EXPR || finder->exprs.items[id].mentioned == finder->mark)
        return;
    tick(arena_context(finder->arena));
    finder->exprs.items[id].mentioned = finder->mark;
    if (kind_is_entity(expr_kind_of(finder->names.table, id)))
        inhabit(finder, id);
    id_span parts = expr_arguments(finder->names.table, id);
    vec_each (part, parts)
        add_to_signature(finder, *part);
}

static void note_mention(module_finder *finder, expr_id entity, uint32_t index) {
    uint32_t *list = &finder->exprs.items[entity].list;
    if (!*list) {
        vec_push(finder->arena, &finder->mentions, (ids){0});
        *list = finder->mentions.count;
    }
    vec_push(finder->arena, &finder->mentions.items[*list - 1], index);
}

static void index_axiom(module_finder *finder, uint32_t index) {
    const exprs *table = finder->names.table;
    expr_id body = finder->axioms.items[index].body;
    bool assertion = expr_kind_of(table, body) >= AXIOM_TYPE && expr_kind_of(table, body) <= AXIOM_DIFFERENT;
    clear_signature(finder);
    if (!is_local(finder, index))
        vec_push(finder->arena, &finder->global, index);
    add_to_signature(finder, body);
    vec_each (entity, finder->entities)
        if (!assertion || expr_kind_of(table, *entity) == EXPR_INDIVIDUAL)
            note_mention(finder, *entity, index);
}

void module_finder_extend(module_finder *finder, axiom_span axioms) {
    const exprs *table = finder->names.table;
    uint32_t first = finder->axioms.count;
    finder->axioms = axioms;
    vec_extend(finder->arena, &finder->marks, axioms.count);
    for (uint32_t i = first; i < axioms.count; i++)
        if (kind_is_logical_axiom(expr_kind_of(table, axioms.items[i].body)))
            index_axiom(finder, i);
}

static module_finder *finder_new(arena *arena, const kb *kb, axiom_span axioms, bool for_fragment) {
    module_finder *finder = NEW(arena, module_finder);
    *finder = (module_finder){
        .arena = arena,
        .names = {arena_child(arena), &kb->exprs, is_outside, finder, .for_fragment = for_fragment}};
    module_finder_extend(finder, axioms);
    return finder;
}

module_finder *module_finder_new(arena *arena, const kb *kb, axiom_span axioms) {
    return finder_new(arena, kb, axioms, false);
}

module_finder *module_finder_for_fragment(arena *arena, const kb *kb, axiom_span axioms, map definitions) {
    module_finder *finder = finder_new(arena, kb, axioms, true);
    finder->definitions = definitions;
    return finder;
}

id_span axioms_mentioning(const module_finder *finder, expr_id entity) {
    uint32_t list = entity < finder->exprs.count ? finder->exprs.items[entity].list : 0;
    return list ? SPAN(finder->mentions.items[list - 1]) : (id_span){0};
}

/* A wide axiom is mentioned by many names that arrive together, and is looked at once for them all. */
static void examine(module_finder *finder, uint32_t index, arena *arena, ids *module) {
    axiom_marks *marks = &finder->marks.items[index];
    if (marks->taken == finder->mark || marks->examined == finder->arrivals)
        return;
    marks->examined = finder->arrivals;
    if (marks->put_off != finder->mark && is_local(finder, index))
        return;
    expr_id body = finder->axioms.items[index].body;
    expr_id defined = map_get(&finder->definitions, body);
    if (!defined || finder->exprs.items[defined].mentioned == finder->mark) {
        marks->taken = finder->mark;
        vec_push(arena, module, index);
        add_to_signature(finder, body);
    } else if (marks->put_off != finder->mark) {
        marks->put_off = finder->mark;
        inhabit(finder, defined);
    }
}

ids find_module(module_finder *finder, id_span concepts, arena *arena) {
    ids module = {0};
    arena_clear(finder->names.scratch);
    clear_signature(finder);
    vec_each (concept, concepts)
        add_to_signature(finder, *concept);
    for (uint32_t followed = 0, global = 0;;) {
        if (followed < finder->entities.count) {
            id_span touched = axioms_mentioning(finder, finder->entities.items[followed++]);
            vec_each (index, touched)
                examine(finder, *index, arena, &module);
        } else if (global < finder->global.count) {
            examine(finder, finder->global.items[global++], arena, &module);
        } else {
            return module;
        }
    }
}

bool is_put_off(const module_finder *finder, uint32_t index) {
    return finder->marks.items[index].put_off == finder->mark &&
           finder->marks.items[index].taken != finder->mark;
}
