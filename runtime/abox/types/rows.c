/* The constraints of the population. For a cell c with `R min 3 C`, where the elements of d are
 * in C and those of e are not:
 *
 *     edges(c, R, d)  >=  3 size(c)
 *
 * Where a cell leaves C open, its edges count in a lower bound and not in an upper one. Where a cell is
 * infinite, its size is that of a large finite part of it, and only its lower bounds are added up. */
#include "runtime/abox/counts/counts.h"
#include "runtime/abox/evaluation.h"
#include "runtime/abox/types/state.h"

/* Restrictions */

/* Whether the elements of a cell are taken to be in a qualifier, if that helps or if it does not. */
static bool counts_as(const population *all, const site *cell, literal qualifier, bool helps) {
    literal known = site_certainty(all, cell, qualifier);
    return known ? known == LITERAL_TRUE : helps;
}

/* What a cell's own loops add to a restriction at each element, with its constant. */
static number own_part(const population *all, const site *cell, const linear_form *form) {
    terms *terms = &all->abox->theory->terms;
    number part = form->constant;
    for (uint32_t i = 0; terms->has_loops && i < form->sum.count; i++) {
        term count = term_of(terms, form->sum.items[i].quantity);
        literal looped = term_and(terms, SPAN_OF(edge_as_loop(terms, count.first), count.second));
        if (counts_as(all, cell, looped, number_sign(form->sum.items[i].factor) > 0))
            part = number_add(all->abox->scratch, part, form->sum.items[i].factor);
    }
    return part;
}

/* That the far end of a port is in a count. */
static literal port_statement(const population *all, const port *end, summand part) {
    abox *abox = all->abox;
    term count = term_of(&abox->theory->terms, part.quantity);
    const site *other = &all->sites.items[end->other];
    if (!edge_holds(&abox->theory->terms, count.first, end->roles))
        return LITERAL_FALSE;
    if (other->anchor != NOBODY)
        return statement_in(abox, other->anchor, count.second, false);
    return with_sign(LITERAL_TRUE, counts_as(all, other, count.second, number_sign(part.factor) > 0));
}

static void add_ports(const population *all, const site *subject, const linear_form *form, summands *sum) {
    abox *abox = all->abox;
    vec_each (part, form->sum)
        vec_each (end, subject->ports) {
            summand edges = {number_multiply(abox->scratch, part->factor, number_of(end->times)), end->count};
            vec_push(abox->scratch, sum, ground_if(abox->ground, port_statement(all, end, *part), edges));
        }
}

hand_rule rule_of(const population *all, const site *subject, literal restriction) {
    abox *abox = all->abox;
    linear_form form = form_of(abox->theory, restriction, abox->scratch);
    hand_rule rule = {.constant = own_part(all, subject, &form)};
    vec_each (part, form.sum)
        for (uint32_t i = 0; i < subject->ports.count; i++)
            if (ground_holds(abox->ground, port_statement(all, &subject->ports.items[i], *part)))
                vec_push(abox->scratch, &rule.sum, (summand){part->factor, i});
    return rule;
}

static void state_cell_restriction(const population *all, const site *cell, literal restriction) {
    abox *abox = all->abox;
    linear_form form = form_of(abox->theory, restriction, abox->scratch);
    summands sum = {0};
    vec_push(abox->scratch, &sum, (summand){own_part(all, cell, &form), cell->size});
    add_ports(all, cell, &form, &sum);
    bool always = is_only(&abox->theory->terms, restriction) ||
                  (form.sum.count == 1 && number_sign(form.sum.items[0].factor) > 0);
    require(abox, (constraint){SPAN_OF(always ? LITERAL_TRUE : negated(cell->infinite)), .sum = sum});
}

/* The statement that an anchor is in a concept. A new one is tied to what its key gives it for. */
static literal anchor_statement(abox *abox, individual_id id, literal concept) {
    ids premises = {0};
    bool follows = !known_statement(abox, id, concept) && representative(abox, id) == id;
    vec_each (part, conjuncts_of(&abox->theory->terms, &concept))
        follows = follows && (certainty(abox, id, *part) == LITERAL_TRUE ||
                              premise_by_propagation(abox, &premises, id, *part));
    literal statement = statement_in(abox, id, concept, true);
    vec_push(abox->scratch, &premises, negated(statement));
    if (follows)
        require(abox, (constraint){SPAN(premises), .strict = true});
    return statement;
}

/* Links between anchors are the ground problem's own, and so is `only` along them. */
static void state_anchor_restriction(const population *all, const site *anchor, tally *counted,
                                     literal restriction, literal reason) {
    abox *abox = all->abox;
    linear_form form = form_of(abox->theory, restriction, abox->scratch);
    summands sum = {0};
    vec_push(abox->scratch, &sum, constant_term(form.constant));
    add_ports(all, anchor, &form, &sum);
    summands named = {0};
    for (uint32_t i = 0; !is_only(&abox->theory->terms, restriction) && i < form.sum.count; i++)
        add_scaled(abox->scratch, &named, form.sum.items[i].factor,
                   named_terms(counted, form.sum.items[i].quantity));
    if (form.sum.count == 1 && number_sign(form.sum.items[0].factor) > 0 && driver_simplifies(abox->driver))
        state_products(all, anchor, reason, sum, named);
    add_scaled(abox->scratch, &sum, number_of(1), named);
    require(abox,
            (constraint){SPAN_OF(anchor_statement(abox, anchor->anchor, reason), anchor->size), .sum = sum});
}

/*  R min n C,  R only D  ->  R min n (C and D).  Apart, two open statements would tell the simplex method
 * less. */
static void state_narrowed_bound(const population *all, const site *anchor, tally *counted,
                                 literal restriction) {
    abox *abox = all->abox;
    terms *terms = &abox->theory->terms;
    cardinality bound;
    if (is_negative(restriction) || !as_cardinality(&abox->theory->linears, restriction, &bound))
        return;
    literal reason = restriction;
    vec_each (next, anchor->restrictions)
        if (is_only(terms, *next) && edge_includes(abox, bound.edge, term_of(terms, *next).first) &&
            !certainty(abox, anchor->anchor, *next) && node_has(node_of(abox, anchor->anchor), *next)) {
            reason = term_and(terms, SPAN_OF(reason, *next));
            bound.filler = term_and(terms, SPAN_OF(bound.filler, negated(term_of(terms, *next).second)));
        }
    if (reason != restriction && bound.filler != LITERAL_FALSE &&
        node_has(node_of(abox, anchor->anchor), restriction))
        state_anchor_restriction(
            all, anchor, counted,
            linear_at_least(&abox->theory->linears, bound.edge, bound.filler, bound.least), reason);
}

static void state_anchor_restrictions(const population *all, const site *anchor) {
    abox *abox = all->abox;
    ids counting = {0};
    vec_each (next, anchor->restrictions)
        if (!is_only(&abox->theory->terms, *next))
            vec_push(abox->scratch, &counting, *next);
    tally counted = tally_of(abox, anchor->anchor, SPAN(counting), 0);
    vec_each (next, anchor->restrictions) {
        state_narrowed_bound(all, anchor, &counted, *next);
        state_anchor_restriction(all, anchor, &counted, *next, *next);
    }
}

/* Sizes */

static void require_none(const population *all, literal condition, const port *end) {
    summand none = {number_of(-1), end->count};
    require(all->abox, (constraint){SPAN_OF(condition), .sum = {&none, 1, 1}});
}

static void state_anchor(const population *all, const site *anchor) {
    abox *abox = all->abox;
    vec_each (end, anchor->ports) {
        require_none(all, negated(anchor->size), end);
        vec_each (role, end->roles)
            vec_each (domain, role_of(&abox->theory->roles, inverse_role(*role))->range)
                require_none(all, negated(statement_in(abox, anchor->anchor, *domain, false)), end);
    }
    if (anchor->active)
        state_anchor_restrictions(all, anchor);
}

static bool shares_pairs(const port *first, const port *second) {
    return first->other == second->other && first->layer == second->layer && first->loop == second->loop;
}

summands edges_beside(const population *all, const site *cell, const port *end) {
    summands sum = {0};
    vec_each (next, cell->ports)
        if (shares_pairs(end, next))
            vec_push(all->abox->scratch, &sum, (summand){number_of(-(int64_t)next->times), next->count});
    return sum;
}

/* Any number will do. Above what the bounds allow along any path through the cells, it refutes the most. */
static number large_size(const population *all) {
    abox *abox = all->abox;
    number largest = number_of(2);
    vec_each (subject, all->sites)
        vec_each (next, subject->restrictions) {
            number bound = number_abs(abox->scratch, form_of(abox->theory, *next, abox->scratch).constant);
            largest = number_compare(bound, largest) > 0 ? bound : largest;
        }
    return number_power(abox->scratch, number_multiply(abox->scratch, largest, number_of(all->sites.count)),
                        all->cell_count + 1);
}

/*  some element is in `R min n C`  ->  n elements are in the sites that could serve it */
static void require_partners(const population *all, const site *cell, literal restriction,
                             literal inhabited) {
    abox *abox = all->abox;
    linear_form form = form_of(abox->theory, restriction, abox->scratch);
    if (form.sum.count > 1 || number_sign(form.sum.items[0].factor) < 0 || number_is(form.constant, -1))
        return;
    ids partners = {0};
    vec_push(abox->scratch, &partners, (uint32_t)(cell - all->sites.items));
    partners.count = abox->theory->terms.has_loops;
    vec_each (end, cell->ports)
        if (port_statement(all, end, form.sum.items[0]) != LITERAL_FALSE)
            set_add(abox->scratch, &partners, end->other);
    summands sum = {0};
    vec_push(abox->scratch, &sum, constant_term(form.constant));
    vec_each (index, partners)
        vec_push(abox->scratch, &sum, (summand){number_of(1), all->sites.items[*index].size});
    require(abox, (constraint){SPAN_OF(inhabited), .sum = sum});
}

static void state_cell(const population *all, const site *cell, number large) {
    abox *abox = all->abox;
    summand size = {number_of(1), cell->size};
    summand none = {number_of(-1), cell->size};
    literal empty = ground_at_least(abox->ground, (summands){&none, 1, 1}, false);
    ground_refute(abox->ground, SPAN_OF(all->finite, cell->infinite));
    ground_order(abox->ground, SPAN_OF(cell->infinite), constant_term(large), size);
    summands all_edges = {0};
    vec_each (end, cell->ports) {
        vec_push(abox->scratch, &all_edges, (summand){number_of(-1), end->count});
        summands room =
            end->loop || end->other >= all->cell_count ? edges_beside(all, cell, end) : (summands){0};
        vec_push(abox->scratch, &room, size);
        require(abox, (constraint){.sum = room});
    }
    require(abox, (constraint){SPAN_OF(empty), .sum = all_edges});
    vec_each (next, cell->restrictions) {
        state_cell_restriction(all, cell, *next);
        require_partners(all, cell, *next, negated(empty));
    }
    const node *failed = node_at(abox->driver, cell->node);
    if (failed->state == NODE_SOLVED)
        return;
    ids premises = {0};
    vec_push(abox->scratch, &premises, negated(empty));
    vec_each (blamed, failed->label)
        if (kind_of(&abox->theory->terms, *blamed) == TERM_GROUND)
            vec_push(abox->scratch, &premises, *blamed);
    require(abox, (constraint){SPAN(premises), .strict = true});
}

static ids shape_of_sites(const population *all) {
    ids shape = {0};
    ids_append(all->abox->scratch, &shape, SPAN_OF(all->marker, all->one_layer));
    vec_each (next, all->sites) {
        ids_append(all->abox->scratch, &shape, SPAN_OF(next->anchor, next->node, next->restrictions.count));
        ids_append(all->abox->scratch, &shape, SPAN(next->restrictions));
    }
    return shape;
}

static bool has_shape(const population *all, ids shape) {
    bool same = shape.count == all->shape.count;
    for (uint32_t i = 0; same && i < shape.count; i++)
        same = shape.items[i] == all->shape.items[i];
    return same;
}

step state_population(population *all) {
    abox *abox = all->abox;
    ids shape = shape_of_sites(all);
    if (!has_shape(all, shape) && !make_unknowns(all))
        return STEP_FAILED;
    all->shape.count = 0;
    ids_append(all->arena, &all->shape, SPAN(shape));
    ids anchors = {0};
    for (uint32_t i = all->cell_count; i < all->sites.count; i++)
        vec_push(abox->scratch, &anchors, all->sites.items[i].anchor);
    id_span firsts = first_statements(abox, SPAN(anchors));
    for (uint32_t i = 0; i < firsts.count; i++)
        all->sites.items[all->cell_count + i].size = firsts.items[i];
    number large = large_size(all);
    vec_each (next, all->sites)
        next->anchor == NOBODY ? state_cell(all, next, large) : state_anchor(all, next);
    return STEP_PASSED;
}
