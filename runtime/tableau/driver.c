#include "runtime/tableau/driver.h"

#include "runtime/tableau/neighbours.h"

driver *driver_new(arena *arena, store *store, reasoner_options options) {
    theory *theory = &store->theory;
    driver *made = NEW(arena, driver);
    formulas *table = formulas_new(arena);
    *made = (driver){
        .arena = arena,
        .scratch = arena_child(arena),
        .store = store,
        .theory = theory,
        .index = {store, .theory = theory},
        .encoding = {theory, table, backend_new(arena, table, options.backend),
                     .named = options.backend.trace.write != NULL},
        .chooser = {.encoding = &made->encoding,
                    .simplify = !options.no_simplify,
                    .levels = {.few = store->tuning.few_levels}},
        .label = {.index = &made->index, .arena = arena},
        .side_label = {.index = &made->index, .arena = arena},
    };
    made->counting = counting_new(
        (counting_tools){arena, made->scratch, store, &made->chooser, &made->label, &made->side_label});
    return made;
}

store *driver_store(const driver *driver) {
    return driver->store;
}

theory *driver_theory(const driver *driver) {
    return driver->theory;
}

encoding *driver_encoding(driver *driver) {
    return &driver->encoding;
}

bool driver_simplifies(const driver *driver) {
    return driver->chooser.simplify;
}

uint32_t driver_node_count(const driver *driver) {
    return driver->nodes.count;
}

uint64_t driver_resets(const driver *driver) {
    return driver->resets;
}

bool driver_has_aliases(const driver *driver) {
    return driver->has_aliases;
}

bool driver_has_aggregates(const driver *driver) {
    return counting_has_aggregates(driver->counting);
}

bool driver_propagates(driver *driver, id_span key, literal wanted, arena *arena, ids *core) {
    label *label = &driver->side_label;
    if (!label_start(label, key) || !label_settle(label) || !label_has(label, wanted))
        return false;
    label_explain(label, SPAN_OF(wanted), arena, core);
    return true;
}

static void enqueue(driver *driver, node_id id) {
    node_at(driver, id)->queued++;
    vec_push(driver->arena, &driver->agenda, id);
}

static bool uses(const node *parent, node_id child) {
    vec_each (filler, parent->fillers)
        if (filler->node == child)
            return true;
    return false;
}

/* After a failure the parents come next. Other news can wait until a parent's turn, which is after its other
 * fillers. Parents that have moved on are forgotten. */
void node_wake_parents(driver *driver, node_id id) {
    node *changed = node_at(driver, id);
    if (changed->state != NODE_FAILED && !changed->observed && !changed->claims.count && !changed->widens)
        return;
    uint32_t kept = 0;
    vec_each (parent_id, changed->parents) {
        node *parent = node_at(driver, *parent_id);
        if (!(parent->dirty && changed->state != NODE_FAILED) && !uses(parent, id))
            continue;
        changed->parents.items[kept++] = *parent_id;
        parent->dirty = true;
        if (!parent->queued || changed->state == NODE_FAILED)
            enqueue(driver, *parent_id);
    }
    changed->parents.count = kept;
}

void node_reset(driver *driver, node_id id) {
    node *node = node_at(driver, id);
    node->state = NODE_UNSOLVED;
    node->dirty = node->observed = true;
    driver->resets++;
    enqueue(driver, id);
}

static void adopt(driver *driver, node_id id, fillers found) {
    node *parent = node_at(driver, id);
    uint32_t was_filler = ++driver->marks;
    bool same = found.count == parent->fillers.count;
    for (uint32_t i = 0; i < parent->fillers.count; i++) {
        const filler *old = &parent->fillers.items[i];
        same = same && old->node == found.items[i].node && old->bundle == found.items[i].bundle;
        node_at(driver, old->node)->users--;
        node_at(driver, old->node)->mark = was_filler;
    }
    parent->version += !same;
    parent->fillers.count = 0;
    vec_reserve(driver->arena, &parent->fillers, found.count);
    vec_each (next, found)
        parent->fillers.items[parent->fillers.count++] = *next;
    bool waits = false;
    for (uint32_t i = found.count; i-- > 0;) {
        node *child = node_at(driver, found.items[i].node);
        child->users++;
        if (child->mark != was_filler && !node_is_final(driver, child))
            vec_push(driver->arena, &child->parents, id);
        child->mark = was_filler;
        if (child->dirty && !waits)
            enqueue(driver, id);
        waits |= child->dirty;
        if (child->dirty)
            enqueue(driver, found.items[i].node);
    }
}

void node_forget(driver *driver, node_id id) {
    node *node = node_at(driver, id);
    if (node->state != NODE_SOLVED)
        return;
    ASSERT(!node->users);
    adopt(driver, id, (fillers){0});
    vec_release(driver->arena, &node->fillers);
    vec_release(driver->arena, &node->label);
    node->state = NODE_UNSOLVED;
    node->dirty = true;
}

static void expand(driver *driver, node_id id) {
    node *node = node_at(driver, id);
    fillers found = {0};
    arena_clear(driver->scratch);
    if (node->early)
        node_wake_parents(driver, id);
    node->dirty = node->early = false;
    node->epoch = driver->epoch;
    if (node->state == NODE_SOLVED)
        label_start(&driver->label, SPAN(node->label));
    else if (node->state == NODE_UNSOLVED)
        node_label(driver, id, &driver->label);
    bool kept = node->state == NODE_SOLVED && keep_fillers(driver, node, &found);
    while (!kept && node->state == NODE_SOLVED && !node->alias && !find_fillers(driver, id, &found)) {
        found.count = 0;
        node_label(driver, id, &driver->label);
    }
    adopt(driver, id, found);
    driver->unchecked++;
    vec_each (next, found)
        LOG(driver->store, "node %u takes %s of node %u, for %s", id,
            number_string(driver->scratch, filler_count(next)), next->node,
            log_literals(driver->store, SPAN_OF(next->reason)));
}

bool driver_solve(driver *driver, node_id root) {
    node *pinned = node_at(driver, root);
    pinned->users++;
    driver->examples.nodes.count = 0;
    if (pinned->dirty)
        enqueue(driver, root);
    while (driver->agenda.count && pinned->state != NODE_FAILED) {
        node_id next = vec_pop(&driver->agenda);
        node *node = node_at(driver, next);
        ASSERT(node->queued);
        node->queued--;
        tick(arena_context(driver->arena));
        if (node->dirty && node->users) {
            node_reset_if_stale(driver, next);
            expand(driver, next);
        }
    }
    pinned->users--;
    if (DEBUGGING && !driver->agenda.count)
        check_graph(driver);
    driver->epoch += !driver->agenda.count && !driver->has_aliases;
    return pinned->state != NODE_FAILED;
}
