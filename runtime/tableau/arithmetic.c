#include "runtime/tableau/arithmetic.h"

#include "runtime/tableau/child.h"

static literal count_of(driver *driver, const item *counted) {
    return term_make(&driver->theory->terms, TERM_COUNT, counted->edge, counted->filler);
}

static qualifier *qualifier_for(driver *driver, counting_problem *problem, const item *counted) {
    literal count = count_of(driver, counted);
    vec_each (known, problem->qualifiers)
        if (known->count == count)
            return known;
    literal member = term_and(&driver->theory->terms, SPAN_OF(counted->edge, counted->filler));
    vec_push(driver->scratch, &problem->qualifiers, (qualifier){count, .member = member});
    return &vec_last(&problem->qualifiers);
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
        store_learn(driver->store,
                    (lemma){BY_CHOICE, SPAN_OF(upper->restriction),
                            .heads = SPAN_OF(negated(edge_inverse(terms, upper->edge)), inside, outside)});
        around->learned = true;
    }
    if (loops_by(around, upper->edge) && !label_grants(label, upper->filler) &&
        !label_grants(label, negated(upper->filler))) {
        store_learn(driver->store, (lemma){BY_CHOICE, SPAN_OF(upper->restriction),
                                           .heads = SPAN_OF(negated(edge_as_loop(terms, upper->edge)),
                                                            upper->filler, negated(upper->filler))});
        around->learned = true;
    }
}

/* Where no role of the group leads to the parent, it needs no term: it is one filler among the others. The
 * same goes for the node itself, unless a filler's failure rests on being another element. */
static void count_neighbours(counting_problem *problem, neighbourhood *around) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    const label *label = &driver->label;
    bool to_parent = false;
    bool to_self = false;
    ids edges = {0};
    vec_each (next, problem->qualifiers) {
        literal edge = term_of(terms, next->count).first;
        to_parent |= edge_holds(terms, edge, SPAN(around->back));
        to_self |= loops_by(around, edge);
        vec_push(driver->scratch, &edges, edge);
    }
    vec_each (next, problem->qualifiers) {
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
    problem->proper_condition = terms->has_loops && !to_self
                                    ? negated(edge_as_loop(terms, term_or(terms, SPAN(edges))))
                                    : LITERAL_TRUE;
}

static void inherit_onlys(counting_problem *problem, neighbourhood *around, items group) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    ids reach = {0};
    vec_each (next, group)
        ids_append(driver->scratch, &reach, next->reach);
    ids_sort(&reach);
    start_key(driver, SPAN(reach), driver->scratch, &problem->base_key);
    vec_each (onlys, around->onlys)
        if (edge_touches(terms, onlys->edge, SPAN(reach)))
            vec_each (only, onlys->restrictions) {
                literal implication =
                    negated(term_and(terms, SPAN_OF(onlys->edge, term_of(terms, *only).second)));
                vec_push(driver->scratch, &problem->onlys, (conditional){implication, *only});
                vec_push(driver->scratch, &problem->base_key, implication);
            }
    ids_sort(&problem->base_key);
}

static counting_problem describe(neighbourhood *around, items group) {
    driver *driver = around->driver;
    counting_problem problem = {0};
    vec_each (next, group) {
        set_add(driver->scratch, &problem.restrictions, next->restriction);
        if (next->feature) {
            set_add(driver->scratch, &problem.features, next->feature);
            continue;
        }
        qualifier *counted = qualifier_for(driver, &problem, next);
        counted->lower |= next->lower;
        counted->upper |= next->upper;
    }
    count_neighbours(&problem, around);
    inherit_onlys(&problem, around, group);
    return problem;
}

static void learn_core(neighbourhood *around, const counting_problem *problem, id_span core) {
    driver *driver = around->driver;
    ids triggers = {0};
    ids heads = {0};
    bool restricted = false;
    vec_each (blamed, core) {
        restricted |= set_has(SPAN(problem->restrictions), *blamed);
        id_span conjuncts = label_has(&driver->label, *blamed) ? (id_span){blamed, 1}
                                                               : conjuncts_of(&driver->theory->terms, blamed);
        vec_each (part, conjuncts) {
            bool has =
                label_has(&driver->label, *part) && kind_of(&driver->theory->terms, *part) != TERM_GROUND;
            vec_push(driver->scratch, has ? &triggers : &heads, with_sign(*part, has));
        }
    }
    if (!restricted)
        vec_push(driver->scratch, &triggers, problem->restrictions.items[0]);
    if (problem->qualifiers.count && problem->qualifiers.items[0].parent && problem->qualifiers.items[0].self)
        vec_push(driver->scratch, &triggers, LITERAL_PROPER);
    store_learn(driver->store, (lemma){BY_COUNTING, SPAN(triggers), .heads = SPAN(heads)});
    around->learned = true;
}

/* Labels the filler at once, so that one solution can be refuted in many places before the next. */
static node_id node_of_type(neighbourhood *around, const counting_problem *problem, const type *kind) {
    driver *driver = around->driver;
    ids key = {0};
    ids_append(driver->scratch, &key, SPAN(problem->base_key));
    for (uint32_t i = 0; i < problem->qualifiers.count; i++) {
        const qualifier *next = &problem->qualifiers.items[i];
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

static filler filler_of_type(neighbourhood *around, const counting_problem *problem, items group,
                             const type *kind, node_id id) {
    driver *driver = around->driver;
    ids serves = {0};
    for (uint32_t i = 0; i < problem->qualifiers.count; i++)
        if (kind->in[i] && problem->qualifiers.items[i].lower && problem->qualifiers.items[i].count)
            set_add(driver->scratch, &serves, problem->qualifiers.items[i].count);
    filler made = {id, .bundle = shared_bundle(driver, kind->size)};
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

/* False if a type has no node, and is now excluded. */
static bool add_types(neighbourhood *around, const counting_problem *problem, items group,
                      decomposition *decomposition, types wanted) {
    driver *driver = around->driver;
    bool all = true;
    vec_each (kind, wanted) {
        node_id id = node_of_type(around, problem, kind);
        const node *child = node_at(driver, id);
        all &= child->state != NODE_FAILED;
        if (child->state == NODE_FAILED && driver->store->record)
            cite_file(driver->store->record, FILE_OF_NODE, id);
        if (child->state == NODE_FAILED)
            decomposition_exclude(decomposition, kind, SPAN(child->label));
        else
            vec_push(driver->scratch, around->found, filler_of_type(around, problem, group, kind, id));
    }
    return all;
}

void count_fillers(neighbourhood *around, items group) {
    driver *driver = around->driver;
    vec_each (next, group)
        if (next->upper)
            demand_decisions(around, next);
    if (around->learned)
        return;
    counting_problem problem = describe(around, group);
    decomposition *decomposition = decomposition_for(driver->counting, &problem);
    uint32_t before = around->found->count;
    const counting_solution *solution;
    do {
        ids core = {0};
        around->found->count = before;
        solution = decompose(decomposition, &core);
        if (!solution) {
            learn_core(around, &problem, SPAN(core));
            return;
        }
    } while (!add_types(around, &problem, group, decomposition, solution->types));
    vec_each (value, solution->values)
        vec_push(driver->scratch, &around->values, *value);
}
