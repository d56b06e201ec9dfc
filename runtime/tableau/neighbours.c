#include "runtime/tableau/neighbours.h"

#include "runtime/counting/tally.h"
#include "runtime/tableau/data.h"
#include "runtime/tableau/witnesses.h"

bool edge_touches(const terms *terms, literal edge, id_span reach) {
    if (kind_of(terms, edge) == TERM_EDGE)
        return !is_negative(edge) && set_has(reach, term_of(terms, edge).first);
    if (kind_of(terms, edge) == TERM_AND)
        vec_each (operand, operands_of(terms, edge))
            if (edge_touches(terms, with_sign(*operand, !is_negative(edge)), reach))
                return true;
    return false;
}

bool edge_surely_holds(const terms *terms, literal edge, id_span sure) {
    if (kind_of(terms, edge) != TERM_AND)
        return edge_touches(terms, edge, sure);
    bool conjunction = !is_negative(edge);
    vec_each (operand, operands_of(terms, edge))
        if (edge_surely_holds(terms, with_sign(*operand, conjunction), sure) != conjunction)
            return !conjunction;
    return conjunction;
}

bool surely_counts(const terms *terms, const item *lower, const item *counter) {
    return edge_surely_holds(terms, counter->edge, lower->sure) &&
           plainly_implies(terms, lower->filler, counter->filler);
}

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

id_span with_supers(const roles *box, id_span told, arena *arena) {
    ids all = {0};
    vec_each (role, told)
        ids_append(arena, &all, SPAN(role_of(box, *role)->supers));
    ids_sort(&all);
    return SPAN(all);
}

static void find_roles(driver *driver, item *lower, arena *arena) {
    const terms *terms = &driver->theory->terms;
    const roles *box = &driver->theory->roles;
    if (kind_of(terms, lower->edge) == TERM_EDGE) {
        lower->sure = lower->reach = SPAN(role_of(box, term_of(terms, lower->edge).first)->supers);
    } else {
        ids told = {0};
        vec_each (part, conjuncts_of(terms, &lower->edge))
            if (is_positive(terms, *part, TERM_EDGE))
                vec_push(arena, &told, term_of(terms, *part).first);
        lower->sure = with_supers(box, SPAN(told), arena);
        edge_roles(terms, lower->edge, arena, &told);
        lower->reach = with_supers(box, SPAN(told), arena);
    }
    uint32_t widened = map_get(&driver->widened, lower->restriction);
    if (widened) {
        ids all = {0};
        ids_append(arena, &all, lower->reach);
        ids_append(arena, &all, pool_get(&driver->role_sets, widened));
        ids_sort(&all);
        lower->reach = SPAN(all);
    }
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

static void add_item(driver *driver, item next, arena *arena, items *out) {
    if (next.lower)
        find_roles(driver, &next, arena);
    next.group = out->count;
    vec_push(arena, out, next);
}

void add_items(driver *driver, literal restriction, arena *arena, items *out) {
    const terms *terms = &driver->theory->terms;
    bool holds = !is_negative(restriction);
    cardinality single;
    if (as_cardinality(&driver->theory->linears, restriction, &single)) {
        number bound = holds ? single.least : number_subtract(arena, single.least, number_of(1));
        add_item(driver,
                 (item){restriction, single.edge, single.filler, 0, holds, !holds, true, .bound = bound},
                 arena, out);
        return;
    }
    inequality form = inequality_of(&driver->theory->linears, restriction);
    vec_each (part, form.sum) {
        term quantity = term_of(terms, part->quantity);
        item next = {.restriction = restriction};
        if (quantity.kind == TERM_FEATURE) {
            next.feature = part->quantity;
        } else {
            bool aggregate = quantity.kind != TERM_COUNT;
            bool adds = (number_sign(part->factor) > 0) == holds;
            term counted = aggregate ? term_of(terms, quantity.first) : quantity;
            next = (item){restriction, counted.first, counted.second, .lower = aggregate || adds,
                          .upper = aggregate || !adds};
        }
        add_item(driver, next, arena, out);
    }
}

static uint32_t group_of(items *all, uint32_t index) {
    while (all->items[index].group != index)
        index = all->items[index].group = all->items[all->items[index].group].group;
    return index;
}

static void tie(items *all, uint32_t first, uint32_t second) {
    first = group_of(all, first);
    second = group_of(all, second);
    all->items[first > second ? first : second].group = first > second ? second : first;
}

void form_groups(const terms *terms, items *all) {
    for (uint32_t i = 0; i < all->count; i++) {
        const item *one = &all->items[i];
        if (i > 0 && one[-1].restriction == one->restriction)
            tie(all, i, i - 1);
        for (uint32_t j = 0; (one->upper || one->feature) && j < all->count; j++) {
            const item *other = &all->items[j];
            if (one->feature ? one->feature == other->feature
                             : other->lower && edge_touches(terms, one->edge, other->reach))
                tie(all, i, j);
        }
    }
    for (uint32_t i = 0; i < all->count; i++)
        all->items[i].group = group_of(all, i);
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

static items read_restrictions(neighbourhood *around) {
    driver *driver = around->driver;
    const terms *terms = &driver->theory->terms;
    ids counted = {0};
    vec_each (next, driver->label.trail) {
        term found = term_of(terms, *next);
        if (found.kind == TERM_SOME && is_negative(*next))
            vec_push(driver->scratch, &around->onlys,
                     (item){*next, found.first, found.second, .upper = true});
        else if (found.kind == TERM_SOME || found.kind == TERM_LINEAR)
            vec_push(driver->scratch, &counted, *next);
        else if (found.kind == TERM_EDGE && !is_negative(*next))
            vec_push(driver->scratch, &around->back, inverse_role(found.first));
    }
    ids_sort(&around->back);
    ids_sort(&counted);
    items all = {0};
    vec_each (next, counted)
        if (kind_of(terms, *next) != TERM_SOME || !is_served(around, term_of(terms, *next)))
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
            tally_fillers(around, *counted);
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
    around.node->values = NULL;
    if (around.values.count && !around.learned) {
        valuation *kept = NEW(driver->arena, valuation);
        vec_each (value, around.values)
            vec_push(driver->arena, kept, *value);
        around.node->values = kept;
    }
    return !around.learned;
}
