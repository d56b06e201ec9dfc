#include "runtime/checker/shapes.h"

enum { SEVERAL = UINT32_MAX, BEING_UNFOLDED = UINT32_MAX, UNFOLDING_LIMIT = 10000 };

struct shape_table {
    arena *arena;
    const exprs *exprs;
    map definitions; /* class -> concept, or SEVERAL */
    map shape_of;    /* concept -> shape, or BEING_UNFOLDED */
    map implied;     /* two shapes -> 1 + whether the first implies the second */
    pool traits, shapes;
    place where;
    uint32_t depth;
};

/* Definitions */

static bool has_degree(const exprs *exprs, expr_id concept, map *known, arena *arena) {
    expr_kind kind = expr_kind_of(exprs, concept);
    id_span parts = expr_arguments(exprs, concept);
    if (kind != EXPR_AND && kind != EXPR_SOME)
        return kind == EXPR_CLASS || (kind == EXPR_ROLE && concept != TOP_ROLE);
    if (!map_get(known, concept)) {
        bool all = true;
        vec_each (part, parts)
            all = all && has_degree(exprs, *part, known, arena);
        map_put(arena, known, concept, 1 + all);
    }
    return map_get(known, concept) == 2;
}

static bool is_name(const exprs *exprs, expr_id concept) {
    return expr_kind_of(exprs, concept) == EXPR_CLASS && concept >= FIRST_USER_EXPR;
}

/* The names in an equivalence are defined by its other sides, or by the last name if it has no others. */
static void read_equivalence(shape_table *table, id_span sides, map *known) {
    bool only_names = true;
    vec_each (side, sides)
        only_names = only_names && is_name(table->exprs, *side);
    for (uint32_t i = only_names ? sides.count - 1 : 0; i < sides.count; i++) {
        expr_id body = sides.items[i];
        if (is_name(table->exprs, body) != only_names || !has_degree(table->exprs, body, known, table->arena))
            continue;
        vec_each (name, sides) {
            expr_id earlier = map_get(&table->definitions, *name);
            if (is_name(table->exprs, *name) && *name != body)
                map_put(table->arena, &table->definitions, *name,
                        earlier && earlier != body ? SEVERAL : body);
        }
    }
}

shape_table *shapes_new(arena *arena, const kb *kb, axiom_span axioms) {
    shape_table *table = NEW(arena, shape_table);
    *table = (shape_table){.arena = arena, .exprs = &kb->exprs};
    map known = {0};
    vec_each (axiom, axioms)
        if (expr_kind_of(table->exprs, axiom->body) == AXIOM_EQUIVALENT)
            read_equivalence(table, expr_arguments(table->exprs, axiom->body), &known);
    return table;
}

/* Reducing */

static trait trait_at(const shape_table *table, uint32_t id) {
    const uint32_t *pair = pool_get(&table->traits, id).items;
    return (trait){pair[0], pair[1]};
}

uint32_t shape_size(const shape_table *table, shape_id shape) {
    return pool_get(&table->shapes, shape).count;
}

trait shape_trait(const shape_table *table, shape_id shape, uint32_t index) {
    return trait_at(table, pool_get(&table->shapes, shape).items[index]);
}

static void descend(shape_table *table) {
    tick(arena_context(table->arena));
    if (++table->depth > UNFOLDING_LIMIT)
        fail(arena_context(table->arena), STATUS_LIMIT, table->where,
             "the model cannot be checked against a degree that unfolds more than %d deep", UNFOLDING_LIMIT);
}

static bool shape_implies(shape_table *table, shape_id specific, shape_id general);

static bool trait_implies(shape_table *table, uint32_t specific, uint32_t general) {
    trait first = trait_at(table, specific);
    trait second = trait_at(table, general);
    return specific == general ||
           (first.entity == second.entity && shape_implies(table, first.filler, second.filler));
}

static bool shape_implies(shape_table *table, shape_id specific, shape_id general) {
    if (!map_get(&table->implied, pair_key(specific, general))) {
        descend(table);
        id_span given = pool_get(&table->shapes, specific);
        id_span wanted = pool_get(&table->shapes, general);
        bool all = true;
        for (uint32_t i = 0; all && i < wanted.count; i++) {
            all = set_has(given, wanted.items[i]);
            vec_each (other, given)
                all = all || trait_implies(table, *other, wanted.items[i]);
        }
        map_put(table->arena, &table->implied, pair_key(specific, general), 1 + all);
        table->depth--;
    }
    return map_get(&table->implied, pair_key(specific, general)) == 2;
}

/* Takes over the list. Reduced traits that imply each other are equal, so no two drop each other. */
static shape_id reduced(shape_table *table, ids traits) {
    ids_sort(&traits);
    ids kept = {0};
    vec_each (candidate, traits) {
        bool needless = false;
        for (uint32_t i = 0; trait_at(table, *candidate).filler && i < traits.count && !needless; i++)
            needless = traits.items[i] != *candidate && trait_implies(table, traits.items[i], *candidate);
        if (!needless)
            vec_push(table->arena, &kept, *candidate);
        tick(arena_context(table->arena));
    }
    shape_id shape = pool_add(table->arena, &table->shapes, SPAN(kept));
    vec_release(table->arena, &kept);
    vec_release(table->arena, &traits);
    return shape;
}

static _Noreturn void refuse(const shape_table *table, const char *concept) {
    fail(arena_context(table->arena), STATUS_REFUSED, table->where,
         "the model cannot be checked against the degree of %s", concept);
}

static shape_id unfold(shape_table *table, expr_id concept);

static ids traits_of(shape_table *table, expr_id concept) {
    expr_kind kind = expr_kind_of(table->exprs, concept);
    id_span parts = expr_arguments(table->exprs, concept);
    expr_id body = map_get(&table->definitions, concept);
    ids traits = {0};
    if (kind == EXPR_AND || (body && body != SEVERAL)) {
        id_span conjuncts = body ? (id_span){&body, 1} : parts;
        vec_each (conjunct, conjuncts) {
            shape_id shape = unfold(table, *conjunct);
            ids_append(table->arena, &traits, pool_get(&table->shapes, shape));
        }
    } else if (kind == EXPR_SOME && expr_kind_of(table->exprs, parts.items[0]) == EXPR_ROLE) {
        shape_id filler = unfold(table, parts.items[1]);
        vec_push(table->arena, &traits,
                 pool_add(table->arena, &table->traits, SPAN_OF(parts.items[0], filler)));
    } else if (kind == EXPR_CLASS && concept != THING) {
        vec_push(table->arena, &traits, pool_add(table->arena, &table->traits, SPAN_OF(concept, 0)));
    } else if (concept != THING) {
        refuse(table, "a concept with more than names, `and` and `some`");
    }
    return traits;
}

static shape_id unfold(shape_table *table, expr_id concept) {
    if (map_get(&table->shape_of, concept) == BEING_UNFOLDED)
        refuse(table, "a class that is defined through itself");
    if (!map_get(&table->shape_of, concept)) {
        descend(table);
        map_put(table->arena, &table->shape_of, concept, BEING_UNFOLDED);
        shape_id shape = reduced(table, traits_of(table, concept));
        map_put(table->arena, &table->shape_of, concept, shape);
        table->depth--;
    }
    return map_get(&table->shape_of, concept);
}

shape_id shape_of(shape_table *table, expr_id concept, place where) {
    table->where = where;
    return unfold(table, concept);
}
