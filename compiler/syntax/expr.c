#include "compiler/syntax/expr.h"

#include <string.h>

void exprs_unshare(exprs *table) {
    expr *all = arena_copy(table->arena, table->all.items, table->all.count, sizeof(expr));
    table->index.slots =
        arena_copy(table->arena, table->index.slots, table->index.capacity, sizeof(table_slot));
    table->all.items = all;
    table->all.capacity = table->all.count;
    table->is_shared = false;
}

void exprs_reclaim(exprs *table, const exprs *shared) {
    if (!table->is_shared) {
        arena_release(table->arena, shared->all.items, shared->all.capacity * sizeof(expr));
        arena_release(table->arena, shared->index.slots, shared->index.capacity * sizeof(table_slot));
    }
    table->is_shared = false;
}

/* Without a place in the index. */
static expr_id append(exprs *table, expr node) {
    tick(arena_context(table->arena));
    if (table->is_shared)
        exprs_unshare(table);
    vec_push(table->arena, &table->all, node);
    return table->all.count - 1;
}

static expr_id add(exprs *table, expr node, uint32_t hash) {
    expr_id id = append(table, node);
    table_add(table->arena, &table->index, hash, id);
    return id;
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

/* Each search of a large table waits for memory, so what the later ones will read is fetched ahead. */
enum { FETCH_AHEAD = 4 };

/* Fills in the copies of the leaves with a text that both tables have. */
static void find_leaves(const exprs *table, const exprs *other, arena *arena, expr_id *copies) {
    VEC(table_slot) leaves = {0};
    for (const table_slot *slot = other->index.slots; slot < other->index.slots + other->index.capacity;
         slot++)
        if (slot->id && expr_kind_of(other, slot->id) < EXPR_NUMBER)
            vec_push(arena, &leaves, *slot);
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (i + 3 * FETCH_AHEAD < leaves.count) {
            table_prefetch(&table->index, leaves.items[i + 3 * FETCH_AHEAD].hash);
            table_each_match (slot, &table->index, leaves.items[i + 2 * FETCH_AHEAD].hash)
                __builtin_prefetch(&table->all.items[slot->id]);
            table_each_match (slot, &table->index, leaves.items[i + FETCH_AHEAD].hash)
                __builtin_prefetch(expr_text(table, slot->id));
        }
        const expr *leaf = &other->all.items[leaves.items[i].id];
        copies[leaves.items[i].id] =
            find_leaf(table, leaf->kind, leaf->text, leaf->count, leaves.items[i].hash);
    }
}

/* An expression with a new argument is new itself. The other table has it only once, so nothing will look for
 * it before the end, when it gets its place in the index. */
const expr_id *exprs_merge(exprs *table, const exprs *other, arena *arena) {
    expr_id *copies = NEW_ARRAY(arena, expr_id, other->all.count);
    expr_id first_new = table->all.count;
    VEC(table_slot) unlisted = {0};
    ids arguments = {0};
    find_leaves(table, other, arena, copies);
    for (expr_id id = 1; id < other->all.count; id++) {
        expr node = other->all.items[id];
        bool is_new = false;
        arguments.count = 0;
        vec_each (argument, expr_arguments(other, id)) {
            vec_push(arena, &arguments, copies[*argument]);
            is_new |= copies[*argument] >= first_new;
        }
        if (is_new) {
            node.arguments = ids_copy(table->arena, SPAN(arguments)).items;
            copies[id] = append(table, node);
            vec_push(arena, &unlisted, (table_slot){hash_ids(node.kind, SPAN(arguments)), copies[id]});
        } else if (!copies[id]) {
            copies[id] = node.kind < EXPR_NUMBER    ? expr_leaf(table, node.kind, node.text, node.count)
                         : node.kind == EXPR_NUMBER ? expr_of_number(table, *node.value)
                                                    : expr_make(table, node.kind, SPAN(arguments));
        }
    }
    for (uint32_t i = 0; i < unlisted.count; i++) {
        if (i + 3 * FETCH_AHEAD < unlisted.count)
            table_prefetch(&table->index, unlisted.items[i + 3 * FETCH_AHEAD].hash);
        table_add(table->arena, &table->index, unlisted.items[i].hash, unlisted.items[i].id);
    }
    return copies;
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
