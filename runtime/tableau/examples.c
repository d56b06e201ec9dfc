#include "runtime/tableau/examples.h"

#include "runtime/tableau/child.h"

enum { CREDIT_PER_NODE = 2 };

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

/* As `has_key`. A relative's label is not much longer than the key, so one pass over both is quickest. */
static bool entails_key(node *other, id_span key, literal *lacking) {
    if (other->state != NODE_SOLVED || other->certain < key.count || !node_entails(other, *lacking))
        return false;
    id_span certain = node_literals(other, true);
    uint32_t met = 0;
    for (uint32_t i = 0; i < certain.count && met < key.count && certain.items[i] <= key.items[met]; i++)
        met += certain.items[i] == key.items[met];
    *lacking = key.items[met < key.count ? met : met - 1];
    return met == key.count;
}

static bool can_serve(driver *driver, node_id id, id_span key, literal *lacking) {
    node *other = node_at(driver, id);
    return !other->widens && !other->reads_ground && entails_key(other, key, lacking) &&
           grants_claims(driver, other);
}

/* An atom, under any number of `only`s. Other literals bring fillers and choices with them. */
static bool is_mild(const terms *terms, literal subject) {
    while (is_negative(subject) && kind_of(terms, subject) == TERM_SOME)
        subject = negated(term_of(terms, subject).second);
    return is_atom(terms, subject);
}

static bool adds_mildly(const terms *terms, id_span key, id_span other) {
    vec_each (next, key)
        if (!is_mild(terms, *next) && !set_has(other, *next))
            return false;
    return true;
}

/* Once a union has failed, the family tries no other. */
static node_id widen(driver *driver, family *kin, id_span key, uint32_t depth) {
    node_id last = kin->widest ? kin->widest : vec_last(&kin->nodes);
    const terms *terms = &driver->theory->terms;
    if (node_at(driver, last)->state == NODE_FAILED || !adds_mildly(terms, key, node_key(driver, last)) ||
        !adds_mildly(terms, node_key(driver, last), key))
        return 0;
    ids both = {0};
    ids_append(driver->scratch, &both, key);
    ids_append(driver->scratch, &both, node_key(driver, last));
    ids_sort(&both);
    kin->widest = node_for(driver, SPAN(both), depth);
    if (node_at(driver, kin->widest)->state == NODE_UNSOLVED)
        node_label(driver, kin->widest, &driver->side_label);
    return can_serve(driver, kin->widest, key, &(literal){LITERAL_OBJECT}) ? kin->widest : 0;
}

/* The ABox reads the key of a filler that leads to a nominal as what its parent asks of it. */
node_id find_relative(driver *driver, literal restriction, id_span key, uint32_t depth) {
    uint32_t index = map_get(&driver->examples.family_of, restriction);
    if (!index || driver->theory->terms.nominals.count || !driver->chooser.simplify)
        return 0;
    family *kin = &driver->examples.families.items[index - 1];
    uint32_t most = driver->store->tuning.relatives;
    literal lacking = vec_last(&key);
    if (kin->widest && can_serve(driver, kin->widest, key, &lacking))
        return kin->widest;
    for (uint32_t back = 1; back <= kin->nodes.count && back <= most; back++)
        if (can_serve(driver, kin->nodes.items[kin->nodes.count - back], key, &lacking))
            return kin->nodes.items[kin->nodes.count - back];
    return kin->nodes.count >= most ? widen(driver, kin, key, depth) : 0;
}

void offer_relative(driver *driver, literal restriction, node_id id) {
    examples *known = &driver->examples;
    if (!is_filler_object(driver, id))
        return;
    if (!map_get(&known->family_of, restriction)) {
        vec_push(driver->arena, &known->families, (family){0});
        map_put(driver->arena, &known->family_of, restriction, known->families.count);
    }
    vec_push(driver->arena, &known->families.items[map_get(&known->family_of, restriction) - 1].nodes, id);
}
