#include "runtime/tasks/matching/signature.h"

/* The order in which an IRI's entities are tried as its term. */
static const expr_kind entity_kinds[] = {EXPR_INDIVIDUAL, EXPR_CLASS,           EXPR_ROLE,    EXPR_DATA_ROLE,
                                         EXPR_FEATURE,    EXPR_ANNOTATION_ROLE, EXPR_DATATYPE};

static void add_member(arena *arena, signature *names, expr_id id) {
    expr_kind kind = expr_kind_of(names->table, id);
    if (!kind_is_entity(kind) && kind != EXPR_LITERAL)
        return;
    if (kind == EXPR_INDIVIDUAL && expr_is_anonymous(names->table, id))
        kind = EXPR_NONE;
    names->kinds[id] = (uint16_t)(1U << kind);
    if (id < TOP_ROLE || id > BOTTOM_DATA_ROLE)
        vec_push(arena, &names->members[kind], id);
}

signature *signature_new(arena *arena, kb *kb, axiom_span axioms) {
    exprs *table = &kb->exprs;
    signature *names = NEW(arena, signature);
    *names = (signature){table, table->all.count, .kinds = NEW_ARRAY(arena, uint16_t, table->all.count)};
    bool *used = NEW_ARRAY(arena, bool, names->size);
    vec_each (next, axioms)
        used[expr_kind_of(table, next->body) <= AXIOM_DECLARATION ? next->body
                                                                  : expr_argument(table, next->body, 0)] =
            true;
    vec_each (feature, kb->features.entries)
        used[feature->key] = true;
    for (expr_id id = names->size - 1; id >= FIRST_USER_EXPR; id--) {
        id_span arguments = used[id] ? expr_arguments(table, id) : (id_span){0};
        vec_each (argument, arguments)
            used[*argument] = true;
    }
    for (expr_id id = THING; id < names->size; id++)
        if (used[id] || id < FIRST_USER_EXPR)
            add_member(arena, names, id);
    arena_release(arena, used, names->size);
    return names;
}

static term_kinds kind_in(const signature *names, expr_id id) {
    return id < names->size ? names->kinds[id] : 0;
}

static expr_id find_entity(const signature *names, const char *text, size_t length, term_kinds kinds) {
    for (size_t i = 0; i < COUNT_OF(entity_kinds); i++) {
        expr_id found =
            kinds & 1U << entity_kinds[i] ? expr_find_leaf(names->table, entity_kinds[i], text, length) : 0;
        if (kind_in(names, found) & kinds)
            return found;
    }
    return 0;
}

expr_id term_named(const signature *names, const char *text, size_t length) {
    expr_id found = find_entity(names, text, length, AS_ANYTHING);
    return found ? found : expr_leaf(names->table, EXPR_IRI, text, length);
}

expr_id term_for(const signature *names, expr_id entity) {
    const exprs *table = names->table;
    if (kind_in(names, entity) & AS_INDIVIDUAL || expr_kind_of(table, entity) == EXPR_LITERAL ||
        (expr_kind_of(table, entity) == EXPR_INDIVIDUAL && expr_is_anonymous(table, entity)))
        return entity;
    return term_named(names, expr_text(table, entity), expr_text_length(table, entity));
}

expr_id entity_for(const signature *names, expr_id term, term_kinds kinds) {
    const exprs *table = names->table;
    if (kind_in(names, term) & kinds)
        return term;
    if (expr_kind_of(table, term) == EXPR_LITERAL)
        return kinds & AS_LITERAL ? term : 0;
    return kind_in(names, term)
               ? find_entity(names, expr_text(table, term), expr_text_length(table, term), kinds)
               : 0;
}

ids terms_of_kinds(const signature *names, term_kinds kinds, arena *arena) {
    ids terms = {0};
    for (uint32_t bit = 0; bit < COUNT_OF(names->members); bit++)
        if (kinds & 1U << bit)
            vec_each (member, names->members[bit])
                vec_push(arena, &terms, term_for(names, *member));
    ids_sort(&terms);
    return terms;
}

uint32_t count_of_kinds(const signature *names, term_kinds kinds) {
    uint32_t count = 0;
    for (uint32_t bit = 0; bit < COUNT_OF(names->members); bit++)
        count += kinds & 1U << bit ? names->members[bit].count : 0;
    return count;
}
