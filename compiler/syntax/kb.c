#include "compiler/syntax/kb.h"

#include <string.h>

kb *kb_fork(const kb *original, arena *arena) {
    kb *fork = arena_copy(arena, original, 1, sizeof(kb));
    fork->arena = fork->exprs.arena = arena;
    if (!original->exprs.is_shared)
        exprs_unshare(&fork->exprs);
    fork->features = (map){0};
    vec_each (feature, original->features.entries)
        map_put(arena, &fork->features, feature->key, feature->value);
    return fork;
}

kb *kb_new(arena *arena) {
    kb *fresh = NEW(arena, kb);
    fresh->arena = arena;
    exprs_init(&fresh->exprs, arena);
    return fresh;
}

static void note_label(kb *kb, id_span annotation) {
    const exprs *table = &kb->exprs;
    if (strcmp(expr_text(table, annotation.items[0]), RDFS_NAMESPACE "label") != 0 ||
        expr_kind_of(table, annotation.items[2]) != EXPR_LITERAL)
        return;
    id_span literal = expr_arguments(table, annotation.items[2]);
    const char *language = literal.count > 2 ? expr_text(table, literal.items[2]) : "en";
    bool english = strcmp(language, "en") == 0 || strncmp(language, "en-", 3) == 0;
    if (english || !map_get(&kb->labels, annotation.items[1]))
        map_put(kb->arena, &kb->labels, annotation.items[1], literal.items[0]);
}

void kb_add(kb *kb, axiom axiom) {
    vec_push(kb->arena, &kb->axioms, axiom);
    if (expr_kind_of(&kb->exprs, axiom.body) == AXIOM_ANNOTATION)
        note_label(kb, expr_arguments(&kb->exprs, axiom.body));
}

const measure *kb_measure(const kb *kb, expr_id name) {
    static const measure default_measure;
    if (!name)
        return &default_measure;
    vec_each (declared, kb->measures)
        if (declared->name == name)
            return declared;
    return NULL;
}

const char *kb_label(const kb *kb, expr_id entity) {
    const exprs *table = &kb->exprs;
    expr_id iri = expr_find_leaf(table, EXPR_IRI, expr_text(table, entity), expr_text_length(table, entity));
    expr_id label = map_get(&kb->labels, iri);
    return label ? expr_text(table, label) : NULL;
}

const char *kb_short_name(const kb *kb, expr_id entity) {
    const char *iri = expr_text(&kb->exprs, entity);
    if (!strchr(iri, ':'))
        return iri;
    const char *mark = strrchr(iri, '#');
    if (!mark)
        mark = strrchr(iri, '/');
    return mark && mark[1] ? mark + 1 : iri;
}

const char *kb_display_name(const kb *kb, expr_id entity) {
    const char *label = kb_label(kb, entity);
    return label ? label : kb_short_name(kb, entity);
}

static ids signature_of_few(const exprs *table, axiom_span axioms, expr_kind kind, arena *arena) {
    struct arena *scratch = arena_child(arena);
    map seen = {0};
    ids used = {0}, found = {0};
    vec_each (axiom, axioms)
        if (expr_kind_of(table, axiom->body) <= AXIOM_DECLARATION)
            expr_collect(table, axiom->body, scratch, &seen, &used);
    vec_each (id, used)
        if (*id >= FIRST_USER_EXPR && expr_kind_of(table, *id) == kind)
            vec_push(arena, &found, *id);
    arena_free(scratch);
    ids_sort(&found);
    return found;
}

/* A pass over the whole table is the faster way, except for a small module of a large ontology. */
ids kb_signature(const kb *kb, axiom_span axioms, expr_kind kind, arena *arena) {
    enum { FEW = 100 };
    const exprs *table = &kb->exprs;
    if (axioms.count < table->all.count / FEW)
        return signature_of_few(table, axioms, kind, arena);
    bool *used = NEW_ARRAY(arena, bool, table->all.count);
    vec_each (axiom, axioms)
        used[axiom->body] = expr_kind_of(table, axiom->body) <= AXIOM_DECLARATION;
    for (expr_id id = table->all.count - 1; id >= FIRST_USER_EXPR; id--) {
        id_span arguments = used[id] ? expr_arguments(table, id) : (id_span){0};
        vec_each (argument, arguments)
            used[*argument] = true;
    }
    ids found = {0};
    for (expr_id id = FIRST_USER_EXPR; id < table->all.count; id++)
        if (used[id] && expr_kind_of(table, id) == kind)
            vec_push(arena, &found, id);
    arena_release(arena, used, table->all.count);
    return found;
}
