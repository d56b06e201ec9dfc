#include "compiler/normal/terms.h"

#include <string.h>

static literal add(terms *table, term fresh, uint32_t hash) {
    ASSERT(table->arena);
    tick(arena_context(table->arena));
    literal made = literal_limit(table);
    vec_push(table->arena, &table->own.all, fresh);
    table_add(table->arena, &table->own.index, hash, made / 2);
    return made;
}

void terms_init(terms *table, arena *arena) {
    *table = (terms){.arena = arena};
    vec_extend(arena, &table->own.all, 1);
    term_make(table, TERM_TRUE, 0, 0);
    for (literal mark = term_mark(table); mark < LITERAL_NAMED;) {
        mark = term_mark(table);
        table->own.all.items[mark / 2].relational = true;
    }
}

id_span conjuncts_of(const terms *table, const literal *operand) {
    if (is_positive(table, *operand, TERM_AND))
        return operands_of(table, *operand);
    return (id_span){operand, *operand != LITERAL_TRUE};
}

static bool same_term(const term *known, const term *wanted) {
    if (known->kind != wanted->kind)
        return false;
    if (wanted->kind != TERM_AND)
        return known->first == wanted->first && known->second == wanted->second;
    return known->count == wanted->count &&
           memcmp(known->operands, wanted->operands, wanted->count * sizeof(literal)) == 0;
}

static literal find(const terms *table, const term *wanted, uint32_t hash) {
    table_each_match (slot, &table->own.index, hash)
        if (same_term(term_at(table, 2 * slot->id), wanted))
            return 2 * slot->id;
    table_each_match (slot, &table->shared.index, hash)
        if (same_term(&table->shared.all.items[slot->id], wanted))
            return 2 * slot->id;
    return 0;
}

literal term_find(const terms *table, term_kind kind, uint32_t first, uint32_t second) {
    return find(table, &(term){(uint8_t)kind, .first = first, .second = second},
                hash_ids(kind, SPAN_OF(first, second)));
}

literal term_make(terms *table, term_kind kind, uint32_t first, uint32_t second) {
    literal made = term_find(table, kind, first, second);
    if (made)
        return made;
    bool relational = kind == TERM_EDGE || kind == TERM_PARENT;
    made = add(table, (term){(uint8_t)kind, relational, .first = first, .second = second},
               hash_ids(kind, SPAN_OF(first, second)));
    if (kind == TERM_NOMINAL)
        vec_push(table->arena, &table->nominals, made);
    return made;
}

literal term_mark(terms *table) {
    return term_make(table, TERM_MARK, ++table->marks, 0);
}

static literal intern_and(terms *table, id_span operands) {
    uint32_t hash = hash_ids(TERM_AND, operands);
    literal known = find(table, &(term){TERM_AND, .count = operands.count, .operands = operands.items}, hash);
    if (known)
        return known;
    term fresh = {TERM_AND, .count = operands.count, .operands = ids_copy(table->arena, operands).items};
    vec_each (operand, operands)
        fresh.relational |= term_of(table, *operand).relational;
    return add(table, fresh, hash);
}

static literal conjoin(terms *table, id_span operands, bool sign) {
    ids *flat = &table->scratch;
    flat->count = 0;
    vec_each (operand, operands) {
        literal conjunct = with_sign(*operand, sign);
        ids_append(table->arena, flat, conjuncts_of(table, &conjunct));
    }
    ids_sort(flat);
    for (uint32_t i = 0; i < flat->count; i++)
        if (flat->items[i] == LITERAL_FALSE || (i > 0 && flat->items[i] == negated(flat->items[i - 1])))
            return LITERAL_FALSE;
    if (flat->count <= 1)
        return flat->count ? flat->items[0] : LITERAL_TRUE;
    return intern_and(table, SPAN(*flat));
}

literal term_and(terms *table, id_span operands) {
    return conjoin(table, operands, true);
}

literal term_or(terms *table, id_span operands) {
    return negated(conjoin(table, operands, false));
}

literal term_edge(terms *table, role_id role) {
    return term_make(table, TERM_EDGE, role, 0);
}

literal term_loop(terms *table, role_id role) {
    table->has_loops = true;
    return term_make(table, TERM_LOOP, role & ~1U, 0);
}

literal term_parent(terms *table, literal operand) {
    return kind_of(table, operand) == TERM_TRUE ? operand : term_make(table, TERM_PARENT, operand, 0);
}

literal term_some(terms *table, literal edge, literal filler) {
    if (edge == LITERAL_FALSE || filler == LITERAL_FALSE)
        return LITERAL_FALSE;
    return term_make(table, TERM_SOME, edge, filler);
}

literal term_only(terms *table, literal edge, literal filler) {
    return negated(term_some(table, edge, negated(filler)));
}

static literal map_edge(terms *table, literal edge, literal (*atom)(terms *, role_id)) {
    term found = term_of(table, edge);
    if (found.kind == TERM_EDGE)
        return with_sign(atom(table, inverse_role(found.first)), !is_negative(edge));
    if (found.kind != TERM_AND)
        return edge;
    ids mapped = {0};
    vec_each (operand, operands_of(table, edge))
        vec_push(table->arena, &mapped, map_edge(table, *operand, atom));
    literal whole = term_and(table, SPAN(mapped));
    vec_release(table->arena, &mapped);
    return with_sign(whole, !is_negative(edge));
}

literal edge_inverse(terms *table, literal edge) {
    return map_edge(table, edge, term_edge);
}

literal edge_as_loop(terms *table, literal edge) {
    return map_edge(table, edge, term_loop);
}

void edge_roles(const terms *table, literal edge, arena *arena, ids *roles) {
    if (is_positive(table, edge, TERM_EDGE))
        vec_push(arena, roles, term_of(table, edge).first);
    else if (kind_of(table, edge) == TERM_AND)
        vec_each (operand, operands_of(table, edge))
            edge_roles(table, with_sign(*operand, !is_negative(edge)), arena, roles);
}

bool edge_holds(const terms *table, literal edge, id_span roles) {
    bool holds = true;
    if (kind_of(table, edge) == TERM_EDGE)
        holds = set_has(roles, term_of(table, edge).first);
    else if (kind_of(table, edge) == TERM_AND)
        vec_each (operand, operands_of(table, edge))
            holds = holds && edge_holds(table, *operand, roles);
    return holds != is_negative(edge);
}

bool plainly_implies(const terms *table, literal stronger, literal weaker) {
    return set_includes(conjuncts_of(table, &stronger), conjuncts_of(table, &weaker));
}
