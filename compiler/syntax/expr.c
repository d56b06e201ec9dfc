#include "compiler/syntax/expr.h"

#include <string.h>

static expr_id add(exprs *table, expr node, uint32_t hash) {
    tick(arena_context(table->arena));
    vec_push(table->arena, &table->all, node);
    table_add(table->arena, &table->index, hash, table->all.count - 1);
    return table->all.count - 1;
}

void exprs_init(exprs *table, arena *arena) {
    static const struct {
        expr_kind kind;
        const char *iri;
    } built_in[] = {
        {EXPR_CLASS, OWL_NAMESPACE "Thing"},
        {EXPR_CLASS, OWL_NAMESPACE "Nothing"},
        {EXPR_ROLE, OWL_NAMESPACE "topObjectProperty"},
        {EXPR_ROLE, OWL_NAMESPACE "bottomObjectProperty"},
        {EXPR_DATA_ROLE, OWL_NAMESPACE "topDataProperty"},
        {EXPR_DATA_ROLE, OWL_NAMESPACE "bottomDataProperty"},
        {EXPR_DATATYPE, RDFS_NAMESPACE "Literal"},
    };
    *table = (exprs){.arena = arena};
    vec_extend(arena, &table->all, 1);
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        expr_leaf(table, built_in[i].kind, built_in[i].iri, strlen(built_in[i].iri));
}

static expr_id find_leaf(const exprs *table, expr_kind kind, const char *text, size_t length, uint32_t hash) {
    table_each_match (slot, &table->index, hash) {
        const expr *known = &table->all.items[slot->id];
        if (known->kind == kind && known->count == length &&
            (!length || memcmp(known->text, text, length) == 0))
            return slot->id;
    }
    return 0;
}

expr_id expr_find_leaf(const exprs *table, expr_kind kind, const char *text, size_t length) {
    return find_leaf(table, kind, text, length, hash_bytes(text, length) + kind);
}

expr_id expr_leaf(exprs *table, expr_kind kind, const char *text, size_t length) {
    uint32_t hash = hash_bytes(text, length) + kind;
    expr_id known = find_leaf(table, kind, text, length, hash);
    if (known)
        return known;
    const char *copy = arena_string(table->arena, text, length);
    return add(table, (expr){.kind = (uint16_t)kind, .count = (uint32_t)length, .text = copy}, hash);
}

expr_id expr_of_number(exprs *table, number value) {
    uint32_t hash = number_hash(value);
    table_each_match (slot, &table->index, hash)
        if (expr_kind_of(table, slot->id) == EXPR_NUMBER &&
            number_compare(expr_number(table, slot->id), value) == 0)
            return slot->id;
    number *copy = NEW(table->arena, number);
    *copy = number_copy(table->arena, value);
    return add(table, (expr){.kind = EXPR_NUMBER, .value = copy}, hash);
}

expr_id expr_make(exprs *table, expr_kind kind, id_span arguments) {
    uint32_t hash = hash_ids(kind, arguments);
    table_each_match (slot, &table->index, hash) {
        const expr *known = &table->all.items[slot->id];
        if (known->kind == kind && known->count == arguments.count &&
            (!known->count || memcmp(known->arguments, arguments.items, known->count * sizeof(expr_id)) == 0))
            return slot->id;
    }
    expr node = {.kind = (uint16_t)kind, .depth = 1, .count = arguments.count};
    vec_each (argument, arguments)
        if (table->all.items[*argument].depth >= node.depth)
            node.depth = (uint16_t)(table->all.items[*argument].depth + 1);
    if (node.depth > EXPR_DEPTH_LIMIT)
        fail(arena_context(table->arena), STATUS_BAD_INPUT, NOWHERE,
             "an expression is nested more than %d deep", EXPR_DEPTH_LIMIT);
    node.arguments = ids_copy(table->arena, arguments).items;
    return add(table, node, hash);
}

bool expr_is_anonymous(const exprs *table, expr_id individual) {
    return strncmp(expr_text(table, individual), "_:", 2) == 0;
}

expr_id expr_sole_member(const exprs *table, expr_id concept) {
    bool sole = expr_kind_of(table, concept) == EXPR_ONE_OF && expr_arguments(table, concept).count == 1;
    return sole ? expr_argument(table, concept, 0) : 0;
}

bool expr_is_data_role(const exprs *table, expr_id role) {
    while (expr_arguments(table, role).count)
        role = expr_argument(table, role, 0);
    return expr_kind_of(table, role) == EXPR_DATA_ROLE;
}

void expr_collect(const exprs *table, expr_id root, arena *arena, map *seen, ids *found) {
    if (map_get(seen, root))
        return;
    map_put(arena, seen, root, 1);
    id_span arguments = expr_arguments(table, root);
    vec_each (argument, arguments)
        expr_collect(table, *argument, arena, seen, found);
    vec_push(arena, found, root);
}
