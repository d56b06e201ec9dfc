#include "runtime/tableau/examples.h"

#include "runtime/tableau/state.h"

enum { CREDIT_PER_NODE = 8 };

static bool is_filler_object(const driver *driver, node_id id) {
    return node_at(driver, id)->depth && set_has(node_key(driver, id), LITERAL_OBJECT);
}

/* What the last node lacked, the next is likely to lack too, so `*lacking` is looked at first. */
static bool has_key(node *other, id_span key, literal *lacking) {
    if (other->state != NODE_SOLVED || other->label.count < key.count || !node_has(other, *lacking))
        return false;
    vec_each (next, key) {
        *lacking = *next;
        if (!node_has(other, *next))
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
        if (has_key(other, node_key(driver, id), &lacking))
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
