/* Nodes: their store, and their labels. */
#include "compiler/normal/evaluate.h"
#include "runtime/tableau/neighbours.h"

enum { SATISFACTION_DEPTH = 8 };

node_id node_for(driver *driver, id_span key, uint32_t depth) {
    node_id id = pool_add(driver->arena, &driver->keys, key);
    if (id <= driver->nodes.count) {
        driver->store->counters.cache_hits++;
        node_reset_if_stale(driver, id);
        return id;
    }
    node *fresh = NEW(driver->arena, node);
    *fresh = (node){.dirty = true, .depth = depth};
    vec_push(driver->arena, &driver->nodes, fresh);
    driver->store->counters.nodes++;
    LOG(driver->store, "node %u is for %s", id, log_literals(driver->store, key));
    return id;
}

node *node_at(const driver *driver, node_id id) {
    ASSERT(id && id <= driver->nodes.count);
    return driver->nodes.items[id - 1];
}

id_span node_key(const driver *driver, node_id id) {
    return pool_get(&driver->keys, id);
}

static void keep_label(driver *driver, node *node, id_span literals) {
    node->label.count = 0;
    if (node->label.capacity || !literals.count)
        ids_append(driver->arena, &node->label, literals);
    else /* most nodes keep their first label, which so gets no room to grow */
        node->label = (ids){arena_copy(driver->arena, literals.items, literals.count, sizeof(literal)),
                            literals.count, literals.count};
    node->version++;
    node->sorted = node->reads_ground = node->has_lone_fillers = false;
    node->alias = node->widens = node->claims.count = 0;
}

/* The core also becomes a lemma, which fails every superset of it at once. */
static void fail_node(driver *driver, node_id id, id_span core) {
    node *node = node_at(driver, id);
    keep_label(driver, node, core);
    node->state = NODE_FAILED;
    ids triggers = {0};
    ids heads = {0};
    vec_each (blamed, core) {
        if (kind_of(&driver->theory->terms, *blamed) == TERM_GROUND)
            vec_push(driver->scratch, &heads, negated(*blamed));
        else
            vec_push(driver->scratch, &triggers, *blamed);
    }
    node->reads_ground = heads.count > 0;
    store_learn(driver->store, (lemma){BY_CLASH, SPAN(triggers), .heads = SPAN(heads)});
    if (driver->store->record) {
        cite_latest(driver->store->record);
        file_citations(driver->store->record, FILE_OF_NODE, id);
    }
}

/* Whether an EDGE atom comes from the key or from the role hierarchy. */
static bool was_given(const driver *driver, const label *label, id_span key, uint32_t place) {
    reason why = label->reasons.items[place];
    literal source = why & 1U ? why >> 1U : label->trail.items[place];
    return set_has(key, source) || (why & 1U && is_positive(&driver->theory->terms, source, TERM_EDGE));
}

static void read_label(driver *driver, node_id id, const label *label) {
    const terms *terms = &driver->theory->terms;
    node *node = node_at(driver, id);
    id_span key = node_key(driver, id);
    bool widens = false;
    for (uint32_t place = 0; place < label->trail.count; place++) {
        literal next = label->trail.items[place];
        term found = term_of(terms, next);
        node->reads_ground |= found.kind == TERM_GROUND;
        if (is_negative(next))
            continue;
        if (found.kind == TERM_PARENT) {
            bool certain = place < node->certain && !node->reads_ground;
            vec_push(driver->arena, &node->claims, (claim){found.first, certain});
        } else if (found.kind == TERM_EDGE) {
            widens |= !was_given(driver, label, key, place);
        } else if (found.kind == TERM_NOMINAL && !node->alias && !set_has(key, LITERAL_NAMED)) {
            node->alias = next;
            driver->has_aliases = true;
        }
    }
    if (widens) {
        ids roles = node_edge(driver, node, driver->scratch);
        node->widens = pool_add(driver->arena, &driver->role_sets, SPAN(roles));
    }
}

void node_label(driver *driver, node_id id, label *workspace) {
    node *node = node_at(driver, id);
    id_span key = node_key(driver, id);
    ids core = {0};
    driver->store->counters.expansions++;
    node->early = workspace != &driver->label;
    driver->chooser.first_try = !node->version;
    driver->chooser.example = node->version ? (id_span){0} : find_example(driver, &driver->examples, id);
    do {
        if (!choose_label(&driver->chooser, workspace, key, node->depth, &node->certain, driver->scratch,
                          &core)) {
            LOG(driver->store, "node %u fails because of %s", id, log_literals(driver->store, SPAN(core)));
            fail_node(driver, id, SPAN(core));
            node_wake_parents(driver, id);
            return;
        }
    } while (!set_has(key, LITERAL_OBJECT) && !has_data_value(driver, SPAN(workspace->trail)));
    keep_label(driver, node, SPAN(workspace->trail));
    node->state = NODE_SOLVED;
    read_label(driver, id, workspace);
    if (driver->chooser.first_try)
        offer_example(driver, &driver->examples, id);
    LOG(driver->store, "node %u has the label %s", id, log_literals(driver->store, SPAN(node->label)));
    if (DEBUGGING)
        label_check(workspace);
    node_wake_parents(driver, id);
}

bool node_reset_if_stale(driver *driver, node_id id) {
    const node *node = node_at(driver, id);
    if (node->reads_ground && node->state != NODE_UNSOLVED)
        vec_each (relied, node->label)
            if (kind_of(&driver->theory->terms, *relied) == TERM_GROUND &&
                !statement_holds(driver->store, *relied)) {
                node_reset(driver, id);
                return true;
            }
    return false;
}

static void sort_label(node *node) {
    if (node->sorted)
        return;
    ids_sort(&(ids){node->label.items, node->certain, 0});
    ids_sort(&(ids){node->label.items + node->certain, node->label.count - node->certain, 0});
    node->sorted = true;
}

id_span node_literals(node *node, bool only_certain) {
    sort_label(node);
    return (id_span){node->label.items, only_certain ? node->certain : node->label.count};
}

bool node_entails(node *node, literal subject) {
    sort_label(node);
    return set_has((id_span){node->label.items, node->certain}, subject);
}

bool node_has(node *node, literal subject) {
    return node_entails(node, subject) ||
           set_has((id_span){node->label.items + node->certain, node->label.count - node->certain}, subject);
}

typedef struct {
    const terms *terms;
    node *node;
} known_node;

static judgement judge_by_node(const void *state, literal subject, uint32_t depth) {
    const known_node *known = state;
    if (is_negative(subject) && is_atom(known->terms, subject))
        return judgement_of(!node_has(known->node, negated(subject)));
    if (node_has(known->node, subject))
        return JUDGE_HOLDS;
    return kind_of(known->terms, subject) == TERM_AND && depth < SATISFACTION_DEPTH ? JUDGE_BY_OPERANDS
                                                                                    : JUDGE_FAILS;
}

bool node_satisfies(const driver *driver, node *node, literal subject) {
    const terms *terms = &driver->theory->terms;
    return evaluate_literal(terms, subject, judge_by_node, &(known_node){terms, node});
}

ids node_edge(const driver *driver, const node *node, arena *arena) {
    ids roles = {0};
    vec_each (next, node->label)
        if (is_positive(&driver->theory->terms, *next, TERM_EDGE))
            vec_push(arena, &roles, term_of(&driver->theory->terms, *next).first);
    ids_sort(&roles);
    return roles;
}

ids node_edge_back(const driver *driver, const node *node, arena *arena) {
    ids roles = node_edge(driver, node, arena);
    vec_each (role, roles)
        *role = inverse_role(*role);
    ids_sort(&roles);
    return roles;
}
