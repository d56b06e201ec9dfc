#include "runtime/counting/tally.h"

#include "runtime/counting/aggregates.h"
#include "runtime/tableau/child.h"

static literal count_of(driver *driver, const item *counted) {
    return term_make(&driver->theory->terms, TERM_COUNT, counted->edge, counted->filler);
}

static qualifier *qualifier_for(decomposition *parts, const item *counted, arena *arena) {
    literal count = count_of(parts->driver, counted);
    vec_each (known, parts->qualifiers)
        if (known->count == count)
            return known;
    literal member = term_and(&parts->driver->theory->terms, SPAN_OF(counted->edge, counted->filler));
    vec_push(arena, &parts->qualifiers, (qualifier){count, .member = member});
    return &vec_last(&parts->qualifiers);
}

/* An upper bound has to know on which side the parent, or the node itself, is. */
static void demand_decisions(neighbourhood *around, const item *upper) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    const label *label = &driver->label;
    literal inside = term_parent(terms, upper->filler);
    literal outside = term_parent(terms, negated(upper->filler));
    if (edge_holds(terms, upper->edge, SPAN(around->back)) && !label_has(label, inside) &&
        !label_has(label, outside)) {
        learn(driver, SPAN_OF(upper->restriction),
              SPAN_OF(negated(edge_inverse(terms, upper->edge)), inside, outside));
        around->learned = true;
    }
    if (loops_by(around, upper->edge) && !label_grants(label, upper->filler) &&
        !label_grants(label, negated(upper->filler))) {
        learn(driver, SPAN_OF(upper->restriction),
              SPAN_OF(negated(edge_as_loop(terms, upper->edge)), upper->filler, negated(upper->filler)));
        around->learned = true;
    }
}

/* Where no role of the group leads to the parent, it needs no term: it is one filler among the others. The
 * same goes for the node itself, unless a filler's failure rests on being another element. */
static void count_neighbours(decomposition *parts, neighbourhood *around, arena *arena) {
    terms *terms = &parts->driver->theory->terms;
    const label *label = &parts->driver->label;
    bool to_parent = false;
    bool to_self = false;
    ids edges = {0};
    vec_each (next, parts->qualifiers) {
        literal edge = term_of(terms, next->count).first;
        to_parent |= edge_holds(terms, edge, SPAN(around->back));
        to_self |= loops_by(around, edge);
        vec_push(arena, &edges, edge);
    }
    vec_each (next, parts->qualifiers) {
        term counted = term_of(terms, next->count);
        if (to_parent) {
            literal inside = term_parent(terms, counted.second);
            next->parent = term_and(terms, SPAN_OF(edge_inverse(terms, counted.first), inside));
            next->has_parent =
                edge_holds(terms, counted.first, SPAN(around->back)) && label_has(label, inside);
        }
        if (to_self) {
            next->self = term_and(terms, SPAN_OF(edge_as_loop(terms, counted.first), counted.second));
            next->has_self = loops_by(around, counted.first) && label_grants(label, counted.second);
        }
    }
    parts->proper_condition = terms->has_loops && !to_self
                                  ? negated(edge_as_loop(terms, term_or(terms, SPAN(edges))))
                                  : LITERAL_TRUE;
}

static void inherit_onlys(decomposition *parts, neighbourhood *around, items group, arena *arena) {
    driver *driver = parts->driver;
    terms *terms = &driver->theory->terms;
    ids reach = {0};
    vec_each (next, group)
        ids_append(driver->scratch, &reach, next->reach);
    ids_sort(&reach);
    start_key(driver, SPAN(reach), arena, &parts->base_key);
    vec_each (only, around->onlys)
        if (edge_touches(terms, only->edge, SPAN(reach))) {
            literal implication = negated(term_and(terms, SPAN_OF(only->edge, only->filler)));
            vec_push(arena, &parts->onlys, (inheritance){implication, only->restriction});
            vec_push(arena, &parts->base_key, implication);
        }
    ids_sort(&parts->base_key);
}

static void describe(decomposition *parts, neighbourhood *around, items group, arena *arena) {
    driver *driver = around->driver;
    ids aggregated = {0};
    *parts = (decomposition){.driver = driver};
    vec_each (next, group) {
        if (set_add(arena, &parts->restrictions, next->restriction))
            aggregated_features(driver, next->restriction, driver->scratch, &aggregated);
        if (next->feature) {
            set_add(arena, &parts->features, next->feature);
            continue;
        }
        qualifier *counted = qualifier_for(parts, next, arena);
        counted->lower |= next->lower;
        counted->upper |= next->upper;
    }
    count_neighbours(parts, around, driver->scratch);
    inherit_onlys(parts, around, group, arena);
    parts->aggregates = aggregated.count > 0;
    driver->has_aggregates |= parts->aggregates;
    vec_each (feature, aggregated) {
        ids comparisons = ordered_comparisons(parts, *feature, driver->scratch);
        vec_each (comparison, comparisons)
            vec_push(arena, &parts->qualifiers,
                     (qualifier){.member = *comparison, .lower = true, .upper = true});
    }
}

static decomposition *decomposition_for(neighbourhood *around, items group) {
    driver *driver = around->driver;
    if (!driver->tallies)
        driver->tallies = NEW(driver->arena, tallies);
    decomposition draft;
    describe(&draft, around, group, driver->scratch);
    ids key = {0};
    ids_append(driver->scratch, &key, SPAN_OF(draft.restrictions.count, draft.base_key.count));
    ids_append(driver->scratch, &key, SPAN(draft.restrictions));
    ids_append(driver->scratch, &key, SPAN(draft.base_key));
    vec_each (next, draft.qualifiers)
        ids_append(driver->scratch, &key,
                   SPAN_OF(next->parent + next->has_parent, next->self + next->has_self));
    uint32_t id = pool_add(driver->arena, &driver->tallies->keys, SPAN(key));
    if (id > driver->tallies->all.count) {
        decomposition *kept = NEW(driver->arena, decomposition);
        describe(kept, around, group, driver->arena);
        vec_push(driver->arena, &driver->tallies->all, kept);
    }
    return driver->tallies->all.items[id - 1];
}

static void learn_core(neighbourhood *around, const decomposition *parts, id_span core) {
    driver *driver = around->driver;
    ids triggers = {0};
    ids heads = {0};
    bool restricted = false;
    vec_each (blamed, core) {
        restricted |= set_has(SPAN(parts->restrictions), *blamed);
        id_span conjuncts = label_has(&driver->label, *blamed) ? (id_span){blamed, 1}
                                                               : conjuncts_of(&driver->theory->terms, blamed);
        vec_each (part, conjuncts) {
            bool has =
                label_has(&driver->label, *part) && kind_of(&driver->theory->terms, *part) != TERM_WORLD;
            vec_push(driver->scratch, has ? &triggers : &heads, with_sign(*part, has));
        }
    }
    if (!restricted)
        vec_push(driver->scratch, &triggers, parts->restrictions.items[0]);
    if (parts->qualifiers.count && parts->qualifiers.items[0].parent && parts->qualifiers.items[0].self)
        vec_push(driver->scratch, &triggers, LITERAL_PROPER);
    learn(driver, SPAN(triggers), SPAN(heads));
    around->learned = true;
}

/* Labels the filler at once, so that one solution can be refuted in many places before the next. */
static node_id node_of_type(neighbourhood *around, const decomposition *parts, const type *kind) {
    driver *driver = around->driver;
    ids key = {0};
    ids_append(driver->scratch, &key, SPAN(parts->base_key));
    for (uint32_t i = 0; i < parts->qualifiers.count; i++) {
        const qualifier *next = &parts->qualifiers.items[i];
        if (kind->in[i] ? next->lower : next->upper)
            vec_push(driver->scratch, &key, with_sign(next->member, kind->in[i]));
    }
    ids_sort(&key);
    node_id id;
    do {
        id = node_for(driver, SPAN(key), around->node->depth + 1);
        if (node_at(driver, id)->state == NODE_UNSOLVED)
            node_label(driver, id, &driver->side_label);
    } while (refuse_claims(driver, node_at(driver, id), &key));
    vec_release(driver->scratch, &key);
    return id;
}

static filler filler_of_type(neighbourhood *around, const decomposition *parts, items group, const type *kind,
                             node_id id) {
    driver *driver = around->driver;
    ids serves = {0};
    for (uint32_t i = 0; i < parts->qualifiers.count; i++)
        if (kind->in[i] && parts->qualifiers.items[i].lower && parts->qualifiers.items[i].count)
            set_add(driver->scratch, &serves, parts->qualifiers.items[i].count);
    filler made = {id, .bundle = shared_bundle(driver, kind->size, SPAN(serves))};
    vec_each (next, group)
        if (next->lower && set_has(SPAN(serves), count_of(driver, next))) {
            made.reason = next->restriction;
            note_widening(around, next, node_at(driver, id));
        }
    if (kind->values.count) {
        bundle *valued = arena_copy(driver->arena, made.bundle, 1, sizeof(bundle));
        valued->values = kind->values;
        made.bundle = valued;
    }
    return made;
}

void tally_fillers(neighbourhood *around, items group) {
    driver *driver = around->driver;
    vec_each (next, group)
        if (next->upper)
            demand_decisions(around, next);
    if (around->learned)
        return;
    decomposition *parts = decomposition_for(around, group);
    uint32_t before = around->found->count;
    do {
        ids core = {0};
        if (!parts->solved && !decompose(parts, &core)) {
            learn_core(around, parts, SPAN(core));
            return;
        }
        around->found->count = before;
        vec_each (kind, parts->solution) {
            node_id id = node_of_type(around, parts, kind);
            const node *child = node_at(driver, id);
            if (child->state == NODE_FAILED)
                decomposition_exclude(parts, kind, conflict_of(parts, SPAN(child->label), driver->scratch));
            else
                vec_push(driver->scratch, around->found, filler_of_type(around, parts, group, kind, id));
        }
    } while (!parts->solved);
    vec_each (value, parts->values)
        vec_push(driver->scratch, &around->values, *value);
}
