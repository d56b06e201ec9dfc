/* What must be true of the graph when the agenda is empty: that the nodes in use unravel into a model. */
#include "runtime/tableau/listed.h"
#include "runtime/tableau/state.h"

/* A larger graph is checked only once a good part of it has been expanded. */
enum { SMALL_GRAPH = 200, CHANGED_PART = 2 };

static bool may_satisfy(const driver *driver, node *node, literal subject) {
    return !node_satisfies(driver, node, negated(subject));
}

static void check_filler(driver *driver, node *parent, const filler *filler, arena *arena) {
    const terms *terms = &driver->theory->terms;
    node *child = node_at(driver, filler->node);
    ASSERT(child->state == NODE_SOLVED && !child->dirty && number_sign(filler_count(filler)) > 0);
    ASSERT(node_has(parent, filler->reason));
    vec_each (claim, child->claims)
        ASSERT(node_satisfies(driver, parent, claim->wanted));
    ids edge = node_edge(driver, child, arena);
    vec_each (next, parent->label) {
        term only = term_of(terms, *next);
        if (is_negative(*next) && only.kind == TERM_SOME && edge_holds(terms, only.first, SPAN(edge)))
            ASSERT(!node_satisfies(driver, child, only.second));
    }
}

/* The parent and the node itself may each be one of the fillers. */
static void check_lower_bound(driver *driver, node *node, cardinality bound, arena *arena) {
    number room = number_of(!node_has(node, LITERAL_ROOT) + driver->theory->terms.has_loops);
    vec_each (next, node->fillers) {
        struct node *child = node_at(driver, next->node);
        if (may_satisfy(driver, child, bound.edge) && may_satisfy(driver, child, bound.filler))
            room = number_add(arena, room, filler_count(next));
    }
    ASSERT(number_compare(room, bound.least) >= 0);
}

static void check_node(driver *driver, node_id id, arena *arena) {
    node *node = node_at(driver, id);
    node_literals(node, false); /* sorts the label, which must not move under the loops */
    literal marker = 0;
    vec_each (wanted, node_key(driver, id)) {
        ASSERT(node_entails(node, *wanted));
        marker = is_ground_marker(&driver->theory->terms, *wanted) ? *wanted : marker;
    }
    if (node->alias)
        return;
    vec_each (next, node->fillers)
        check_filler(driver, node, next, arena);
    cardinality bound;
    vec_each (next, node->label)
        if (!is_negative(*next) && as_cardinality(&driver->theory->linears, *next, &bound) &&
            !(marker && marker_covers(driver->theory, marker, *next)))
            check_lower_bound(driver, node, bound, arena);
}

void check_graph(driver *driver) {
    uint32_t count = driver->nodes.count;
    if (!driver->unchecked || (count > SMALL_GRAPH && driver->unchecked < count / CHANGED_PART))
        return;
    driver->unchecked = 0;
    arena *arena = arena_child(driver->arena);
    uint32_t *users = NEW_ARRAY(arena, uint32_t, count + 1);
    for (node_id id = 1; id <= count; id++)
        vec_each (next, node_at(driver, id)->fillers)
            users[next->node]++;
    for (node_id id = 1; id <= count; id++) {
        const node *node = node_at(driver, id);
        ASSERT(node->users == users[id] && !node->queued && !(node->dirty && node->users));
        if (node->state == NODE_SOLVED && !node->dirty)
            check_node(driver, id, arena);
    }
    arena_free(arena);
}
