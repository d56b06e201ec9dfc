#include "runtime/abox/data.h"

#include "runtime/tableau/data.h"

enum { VALUES_LIMIT = 1000000 }; /* of one filler, in a model or under a key */

/* The first values of a data node's range. */
typedef struct stock {
    const value_set *range;
    ids values;
    bool complete;
    uint32_t unused; /* no earlier value is */
} stock;

static stock *stock_of(dispenser *from, node_id id) {
    if (!map_get(&from->stock_of, id)) {
        driver *driver = from->abox->driver;
        stock *made = NEW(from->arena, stock);
        made->range = common_values(driver, SPAN(node_at(driver, id)->label), from->arena);
        vec_push(from->arena, &from->stocks, made);
        map_put(from->arena, &from->stock_of, id, from->stocks.count);
    }
    return from->stocks.items[map_get(&from->stock_of, id) - 1];
}

/* 0 past the end. */
static expr_id value_at(dispenser *from, stock *store, uint32_t index) {
    if (index >= store->values.count && !store->complete) {
        uint32_t wanted = 2 * index + 2;
        store->values.count = 0;
        values_sample(theory_datatypes(from->abox->theory), store->range, wanted, from->arena,
                      &store->values);
        store->complete = store->values.count < wanted;
    }
    return index < store->values.count ? store->values.items[index] : 0;
}

/* The next value that the element does not have yet, or 0. */
static expr_id next_value(dispenser *from, stock *store, const map *own, uint32_t *tried) {
    if (from->abox->theory->keys.count)
        for (expr_id value; (value = value_at(from, store, store->unused)); store->unused++)
            if (!map_get(&from->used, value))
                return value;
    while (map_get(own, value_at(from, store, *tried)))
        ++*tried;
    return value_at(from, store, *tried);
}

typedef struct {
    node_id node;
    uint32_t count;
    bool differs;
    number room; /* the size of its range, as far as that matters */
} request;

typedef VEC(request) requests;

static bool goes_first(const request *first, const request *second) {
    return first->differs != second->differs ? first->differs : number_compare(first->room, second->room) < 0;
}

/* Those that must differ come first, from the smallest range upward: see `bound_range`. */
static requests requests_of(dispenser *from, node *owner) {
    driver *driver = from->abox->driver;
    arena *arena = from->abox->scratch;
    items restrictions = node_bounds(driver, owner, arena);
    requests all = {0};
    number total = number_of(1);
    vec_each (next, owner->fillers)
        total = number_add(arena, total, filler_count(next));
    vec_each (next, owner->fillers) {
        node_id id = next->node;
        int64_t count;
        if (!is_data_node(driver, id))
            continue;
        if (!number_to_int(filler_count(next), &count) || count > VALUES_LIMIT)
            fail(arena_context(arena), STATUS_LIMIT, NOWHERE,
                 "an element would need more than %d data values", VALUES_LIMIT);
        ids edge = node_edge(driver, node_at(driver, id), arena);
        request made = {id, (uint32_t)count,
                        .differs = must_differ(driver, restrictions, SPAN(edge), SPAN(edge))};
        if (!values_size_within(arena, stock_of(from, id)->range, total, &made.room))
            made.room = total;
        vec_push(arena, &all, made);
        uint32_t place = all.count - 1;
        for (; place > 0 && goes_first(&made, &all.items[place - 1]); place--)
            all.items[place] = all.items[place - 1];
        all.items[place] = made;
    }
    return all;
}

void describe_data(abox *abox, node *owner, ids *description) {
    driver *driver = abox->driver;
    items restrictions = node_bounds(driver, owner, abox->scratch);
    vec_each (next, owner->fillers) {
        if (!is_data_node(driver, next->node))
            continue;
        ids edge = node_edge(driver, node_at(driver, next->node), abox->scratch);
        ids_append(abox->scratch, description,
                   SPAN_OF(next->node, node_at(driver, next->node)->version,
                           expr_of_number(&abox->theory->kb->exprs, filler_count(next)),
                           must_differ(driver, restrictions, SPAN(edge), SPAN(edge))));
    }
}

data_values dispense(dispenser *from, node *owner) {
    arena *scratch = from->abox->scratch;
    data_values given = {0};
    requests all = requests_of(from, owner);
    map own = {0};
    vec_each (next, all) {
        stock *store = stock_of(from, next->node);
        for (uint32_t i = 0, tried = 0; i < next->count; i++) {
            expr_id value = next_value(from, store, &own, &tried);
            if (!value && next->differs)
                fail(arena_context(scratch), STATUS_BUG, NOWHERE,
                     "a data range has too few values for its fillers");
            value = value ? value : value_at(from, store, 0);
            map_put(scratch, &own, value, 1);
            map_put(from->arena, &from->used, value, 1);
            vec_push(from->arena, &given, (datum){next->node, value});
            tick(arena_context(scratch));
        }
    }
    return given;
}

/* A value that some individual is bound to have is not handed to one that has a choice. */
static void reserve_single_values(dispenser *from) {
    abox *abox = from->abox;
    for (individual_id id = 0; id < abox->individuals.count; id++)
        vec_each (next, node_of(abox, id)->fillers) {
            stock *store = is_data_node(abox->driver, next->node) ? stock_of(from, next->node) : NULL;
            if (store && !value_at(from, store, 1))
                map_put(from->arena, &from->used, value_at(from, store, 0), 1);
        }
}

data_values *dispense_to_individuals(dispenser *from) {
    abox *abox = from->abox;
    data_values *all = NEW_ARRAY(from->arena, data_values, abox->individuals.count);
    if (abox->theory->keys.count)
        reserve_single_values(from);
    for (individual_id id = 0; id < abox->individuals.count; id++) {
        node *owner = node_of(abox, id);
        arena_clear(abox->scratch);
        if (representative(abox, id) == id)
            all[id] = dispense(from, owner);
    }
    return all;
}
