#include "runtime/tableau/neighbours.h"

#include "runtime/tableau/arithmetic.h"
#include "runtime/tableau/child.h"
#include "runtime/tableau/listed.h"
#include "runtime/tableau/witnesses.h"

static bool holds_in(const label *label, const terms *terms, literal loop) {
    if (kind_of(terms, loop) != TERM_AND)
        return label_grants(label, loop);
    bool all = true;
    vec_each (operand, operands_of(terms, loop))
        all = all && holds_in(label, terms, *operand);
    return all != is_negative(loop);
}

bool loops_by(const neighbourhood *around, literal edge) {
    terms *terms = &around->driver->theory->terms;
    return terms->has_loops && holds_in(&around->driver->label, terms, edge_as_loop(terms, edge));
}

void note_widening(neighbourhood *around, const item *served, const node *child) {
    driver *driver = around->driver;
    if (!child->widens || set_includes(served->reach, pool_get(&driver->role_sets, child->widens)))
        return;
    ids all = {0};
    uint32_t known = map_get(&driver->widened, served->restriction);
    if (known)
        ids_append(driver->scratch, &all, pool_get(&driver->role_sets, known));
    ids_append(driver->scratch, &all, pool_get(&driver->role_sets, child->widens));
    ids_sort(&all);
    map_put(driver->arena, &driver->widened, served->restriction,
            pool_add(driver->arena, &driver->role_sets, SPAN(all)));
    around->regroup = true;
}

/* Whether the parent, or the node itself, is the filler that a `some` asks for. */
static bool is_served(const neighbourhood *around, term some) {
    const label *label = &around->driver->label;
    const terms *terms = &around->driver->theory->terms;
    if (edge_holds(terms, some.first, SPAN(around->back)) &&
        (some.second == LITERAL_TRUE || label_has(label, term_find(terms, TERM_PARENT, some.second, 0))))
        return true;
    return loops_by(around, some.first) && label_grants(label, some.second);
}

/* `onlys_of` is never cleared: an entry counts only if it leads to the same role term. */
static void add_only(neighbourhood *around, literal edge, literal restriction) {
    driver *driver = around->driver;
    vec_extend(driver->arena, &driver->onlys_of, edge + 1);
    uint32_t *index = &driver->onlys_of.items[edge];
    if (*index >= around->onlys.count || around->onlys.items[*index].edge != edge) {
        *index = around->onlys.count;
        vec_push(driver->scratch, &around->onlys, (universals){.edge = edge});
    }
    vec_push(driver->scratch, &around->onlys.items[*index].restrictions, restriction);
}

static items read_restrictions(neighbourhood *around) {
    driver *driver = around->driver;
    const terms *terms = &driver->theory->terms;
    ids counted = {0};
    literal marker = 0;
    vec_each (next, driver->label.trail) {
        term found = term_of(terms, *next);
        if (found.kind == TERM_SOME && is_negative(*next))
            add_only(around, found.first, *next);
        else if (found.kind == TERM_SOME || found.kind == TERM_LINEAR)
            vec_push(driver->scratch, &counted, *next);
        else if (found.kind == TERM_EDGE && !is_negative(*next))
            vec_push(driver->scratch, &around->back, inverse_role(found.first));
        else if (found.kind == TERM_LISTING && is_ground_marker(terms, *next))
            marker = *next;
    }
    ids_sort(&around->back);
    ids_sort(&counted);
    items all = {0};
    vec_each (next, counted)
        if (!(marker && marker_covers(driver->theory, marker, *next)) &&
            (kind_of(terms, *next) != TERM_SOME || !is_served(around, term_of(terms, *next))))
            add_items(driver, *next, driver->scratch, &all);
    return all;
}

static void serve_groups(neighbourhood *around) {
    driver *driver = around->driver;
    items all = read_restrictions(around);
    form_groups(&driver->theory->terms, &all);
    uint32_t *next_member = NEW_ARRAY(driver->scratch, uint32_t, all.count);
    for (uint32_t i = all.count; i-- > 0;)
        if (all.items[i].group != i) {
            next_member[i] = next_member[all.items[i].group];
            next_member[all.items[i].group] = i;
        }
    VEC(items) hard = {0};
    items group = {0};
    for (uint32_t first = 0; first < all.count; first++) {
        if (all.items[first].group != first)
            continue;
        uint32_t member = first;
        do {
            vec_push(driver->scratch, &group, all.items[member]);
            member = next_member[member];
        } while (member);
        if (!find_witnesses(around, group)) {
            vec_push(driver->scratch, &hard, group);
            group = (items){0};
        }
        group.count = 0;
    }
    vec_each (counted, hard)
        if (!around->learned && !around->regroup)
            count_fillers(around, *counted);
    if (!around->learned && !around->regroup)
        bound_data_values(around, all);
}

bool find_fillers(driver *driver, node_id id, fillers *found) {
    neighbourhood around;
    do {
        around = (neighbourhood){driver, node_at(driver, id), .found = found};
        found->count = 0;
        serve_groups(&around);
    } while (around.regroup && !around.learned);
    around.node->has_lone_fillers = !around.learned && !around.has_shared_fillers;
    around.node->values = NULL;
    if (around.values.count && !around.learned) {
        valuation *kept = NEW(driver->arena, valuation);
        vec_each (value, around.values)
            vec_push(driver->arena, kept, *value);
        around.node->values = kept;
    }
    return !around.learned;
}

/* The ranges of data fillers compete for values, and that makes them `observed`. */
bool keep_fillers(driver *driver, const node *node, fillers *found) {
    if (!node->has_lone_fillers)
        return false;
    vec_each (next, node->fillers) {
        const struct node *child = node_at(driver, next->node);
        if (child->state != NODE_SOLVED || child->observed || child->widens || child->reads_ground ||
            !grants_claims(driver, child))
            return false;
    }
    vec_each (next, node->fillers)
        vec_push(driver->scratch, found, *next);
    return true;
}
