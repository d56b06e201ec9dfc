#include "runtime/tableau/data.h"

#include "compiler/values/unknown.h"
#include "runtime/tableau/neighbours.h"

bool is_data_node(const driver *driver, node_id id) {
    return !set_has(node_key(driver, id), LITERAL_OBJECT);
}

static ids ranges_among(const driver *driver, id_span literals, arena *arena) {
    ids ranges = {0};
    vec_each (next, literals)
        if (kind_of(&driver->theory->terms, *next) == TERM_VALUES)
            vec_push(arena, &ranges, *next);
    return ranges;
}

static const value_set *narrowed(driver *driver, const value_set *common, id_span ranges, arena *arena) {
    vec_each (range, ranges) {
        const value_set *next = theory_values(driver->theory, *range, arena);
        common = common ? values_intersect(arena, common, next) : next;
    }
    return common;
}

/* A product of automata is dear, so it is kept. */
static const value_set *common_words(driver *driver, id_span ranges, arena *arena) {
    if (ranges.count < 2)
        return narrowed(driver, NULL, ranges, arena);
    if (!pool_find(&driver->range_sets, ranges)) {
        vec_push(driver->arena, &driver->common_values,
                 values_copy(driver->arena, narrowed(driver, NULL, ranges, arena)));
        pool_add(driver->arena, &driver->range_sets, ranges);
    }
    return driver->common_values.items[pool_find(&driver->range_sets, ranges) - 1];
}

const value_set *common_values(driver *driver, id_span literals, arena *arena) {
    ids others = ranges_among(driver, literals, arena);
    ids words = {0};
    uint32_t kept = 0;
    vec_each (range, others) {
        if (values_have_words(theory_values(driver->theory, positive(*range), arena)))
            set_add(arena, &words, *range);
        else
            others.items[kept++] = *range;
    }
    others.count = kept;
    const value_set *common = narrowed(driver, common_words(driver, SPAN(words), arena), SPAN(others), arena);
    return common ? common : values_of(theory_datatypes(driver->theory), ANY_LITERAL, NOWHERE);
}

bool has_data_value(driver *driver, id_span literals) {
    const value_set *values = common_values(driver, literals, driver->scratch);
    if (!values_empty(values)) {
        note_demand(theory_datatypes(driver->theory), values);
        return true;
    }
    ids ranges = ranges_among(driver, literals, driver->scratch);
    vec_each (range, ranges) {
        literal left_out = *range;
        *range = LITERAL_TRUE;
        if (!values_empty(common_values(driver, SPAN(ranges), driver->scratch)))
            *range = left_out;
    }
    store_learn(driver->store, (lemma){BY_DATA_CLASH, .triggers = SPAN(ranges)});
    return false;
}

items node_bounds(driver *driver, node *node, arena *arena) {
    items all = {0};
    id_span literals = node_literals(node, false);
    vec_each (next, literals)
        if (kind_of(&driver->theory->terms, *next) == TERM_LINEAR)
            add_items(driver, *next, arena, &all);
    return all;
}

static bool is_tangled(const driver *driver, id_span edge) {
    vec_each (role, edge)
        if (role_of(&driver->theory->roles, *role)->tangled)
            return true;
    return false;
}

bool must_differ(const driver *driver, items restrictions, id_span edge, id_span other) {
    const terms *terms = &driver->theory->terms;
    vec_each (next, restrictions)
        if (next->lower && kind_of(terms, next->restriction) == TERM_LINEAR &&
            edge_touches(terms, next->edge, edge) && edge_touches(terms, next->edge, other))
            return true;
    return is_tangled(driver, edge) && is_tangled(driver, other);
}

typedef struct {
    const filler *filler;
    const value_set *values;
    ids edge;
    bool finite;
    number size;
} data_filler;

typedef VEC(data_filler) data_fillers;

static data_fillers differing_fillers(neighbourhood *around, items restrictions) {
    driver *driver = around->driver;
    data_fillers all = {0};
    number total = number_of(0);
    vec_each (next, *around->found)
        total = number_add(driver->scratch, total, filler_count(next));
    vec_each (next, *around->found) {
        node *child = node_at(driver, next->node);
        if (!is_data_node(driver, next->node))
            continue;
        if (child->state == NODE_UNSOLVED)
            node_label(driver, next->node, &driver->side_label);
        if (child->state != NODE_SOLVED)
            continue;
        data_filler found = {next, .edge = node_edge(driver, child, driver->scratch)};
        if (!must_differ(driver, restrictions, SPAN(found.edge), SPAN(found.edge)))
            continue;
        child->observed = true;
        found.values = common_values(driver, SPAN(child->label), driver->scratch);
        found.finite = values_size_within(driver->scratch, found.values, total, &found.size);
        vec_push(driver->scratch, &all, found);
    }
    return all;
}

/* If each filler's range has room for all the fillers that overlap it and have no larger range, then values
 * can be handed out from the smallest range upward. */
static void bound_range(neighbourhood *around, data_fillers all, const data_filler *tight) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    number rivals = number_of(0);
    ids edges = {0};
    vec_each (other, all) {
        if (!other->finite || number_compare(other->size, tight->size) > 0 ||
            values_empty(values_intersect(driver->scratch, tight->values, other->values)))
            continue;
        rivals = number_add(driver->scratch, rivals, filler_count(other->filler));
        vec_each (role, other->edge)
            vec_push(driver->scratch, &edges, term_edge(terms, *role));
    }
    if (number_compare(rivals, tight->size) <= 0)
        return;
    ids ranges = ranges_among(driver, SPAN(node_at(driver, tight->filler->node)->label), driver->scratch);
    literal edge = term_or(terms, SPAN(edges));
    literal bound = linear_at_most(&driver->theory->linears, edge, term_and(terms, SPAN(ranges)),
                                   number_copy(driver->arena, tight->size));
    if (label_has(&driver->label, bound))
        return; /* it is being counted, and a filler has yet to report back */
    store_learn(driver->store,
                (lemma){BY_DATA_SIZE, SPAN_OF(tight->filler->reason), .heads = SPAN_OF(bound)});
    around->learned = true;
}

void bound_data_values(neighbourhood *around, items restrictions) {
    if (!around->driver->theory->datatypes)
        return;
    data_fillers all = differing_fillers(around, restrictions);
    vec_each (next, all)
        if (next->finite)
            bound_range(around, all, next);
}
