#include "runtime/tableau/examples.h"

#include "runtime/tableau/child.h"

enum { CREDIT_PER_NODE = 2 };

static bool is_filler_object(const driver *driver, node_id id) {
    return node_at(driver, id)->depth && set_has(node_key(driver, id), LITERAL_OBJECT);
}

/* What the last node lacked, the next is likely to lack too, so `*lacking` is looked at first. */
static bool has_key(node *other, bool (*has)(node *, literal), id_span key, literal *lacking) {
    if (other->state != NODE_SOLVED || other->label.count < key.count || !has(other, *lacking))
        return false;
    vec_each (next, key) {
        *lacking = *next;
        if (!has(other, *next))
            return false;
    }
    return true;
}

static uint32_t window_of(const driver *driver, const examples *known) {
    uint32_t most = driver->store->tuning.example_window;
    return known->nodes.count < most ? known->nodes.count : most;
}

id_span find_example(driver *driver, examples *known, node_id id) {
    uint32_t window = window_of(driver, known);
    if (known->nodes.count < driver->store->tuning.examples_from || !is_filler_object(driver, id))
        return (id_span){0};
    known->credit += CREDIT_PER_NODE;
    if (known->credit < window)
        return (id_span){0};
    literal lacking = LITERAL_OBJECT;
    for (uint32_t back = 1; back <= window; back++, known->credit--) {
        node *other = node_at(driver, known->nodes.items[known->nodes.count - back]);
        if (has_key(other, node_has, node_key(driver, id), &lacking))
            return SPAN(other->label);
    }
    return (id_span){0};
}

void offer_example(driver *driver, examples *known, node_id id) {
    enum { WINDOWS_PER_EXAMPLE = 2 };
    if (known->taken != driver->store->counters.examples)
        known->credit += (uint64_t)WINDOWS_PER_EXAMPLE * window_of(driver, known);
    else if (is_filler_object(driver, id))
        vec_push(driver->arena, &known->nodes, id);
    known->taken = driver->store->counters.examples;
}

/* The ABox reads the key of a filler that leads to a nominal as what its parent asks of it. */
node_id find_relative(driver *driver, literal restriction, id_span key) {
    uint32_t index = map_get(&driver->examples.family_of, restriction);
    if (!index || driver->theory->terms.nominals.count || !driver->chooser.simplify)
        return 0;
    id_span family = SPAN(driver->examples.families.items[index - 1]);
    literal lacking = vec_last(&key);
    for (uint32_t back = 1; back <= family.count && back <= driver->store->tuning.relatives; back++) {
        node_id id = family.items[family.count - back];
        node *other = node_at(driver, id);
        if (!other->widens && !other->reads_ground && has_key(other, node_entails, key, &lacking) &&
            grants_claims(driver, other))
            return id;
    }
    return 0;
}

void offer_relative(driver *driver, literal restriction, node_id id) {
    examples *known = &driver->examples;
    if (!is_filler_object(driver, id))
        return;
    if (!map_get(&known->family_of, restriction)) {
        vec_push(driver->arena, &known->families, (ids){0});
        map_put(driver->arena, &known->family_of, restriction, known->families.count);
    }
    vec_push(driver->arena, &known->families.items[map_get(&known->family_of, restriction) - 1], id);
}
