#include "runtime/abox/view.h"

#include "runtime/tableau/listed.h"

bool view_has_link(const view *view, const role_link *link) {
    return view->sure ? link->condition == LITERAL_TRUE : ground_holds(view->abox->ground, link->condition);
}

static id_span roles_of_links(const view *view, link_span links) {
    const roles *box = &view->abox->theory->roles;
    if (links.count == 1)
        return view_has_link(view, links.items) ? roles_supers(box, links.items[0].role) : (id_span){0};
    ids told = {0};
    vec_each (next, links)
        if (view_has_link(view, next))
            vec_push(view->abox->scratch, &told, next->role);
    return with_supers(box, SPAN(told), view->abox->scratch);
}

static ids loops_among(const abox *abox, id_span literals) {
    ids loops = {0};
    vec_each (next, literals)
        if (is_positive(&abox->theory->terms, *next, TERM_LOOP)) {
            role_id role = term_of(&abox->theory->terms, *next).first;
            ids_append(abox->scratch, &loops, SPAN_OF(role, inverse_role(role)));
        }
    ids_sort(&loops);
    return loops;
}

id_span roles_between(const view *view, individual_id subject, individual_id object) {
    abox *abox = view->abox;
    if (subject != object || !abox->theory->terms.has_loops)
        return roles_of_links(view, links_between(abox, subject, object));
    ids loops = loops_among(abox, view->sure ? SPAN(individual_at(abox, subject)->facts)
                                             : node_literals(node_of(abox, subject), false));
    return SPAN(loops);
}

void find_neighbours(view *view) {
    abox *abox = view->abox;
    link_span all = links_of(abox, view->id);
    vec_reserve(abox->scratch, &view->neighbours, all.count);
    view->neighbours.count = 0;
    for (uint32_t start = 0, end = 0; start < all.count; start = end) {
        individual_id other = all.items[start].other;
        while (end < all.count && all.items[end].other == other)
            end++;
        if (!view->sure && individual_at(abox, other)->representative != other)
            continue;
        neighbour next = {other, roles_of_links(view, (link_span){all.items + start, end - start})};
        if (next.roles.count)
            vec_push(abox->scratch, &view->neighbours, next);
    }
}

static void add_restriction(view *view, literal restriction) {
    abox *abox = view->abox;
    uint32_t before = view->restrictions.count;
    add_items(abox->driver, restriction, abox->scratch, &view->restrictions);
    literal filler = view->restrictions.items[before].filler;
    if (filler && is_residual(&abox->theory->terms, filler))
        view->restrictions.count = before;
}

view view_of_label(abox *abox, individual_id id, bool sure) {
    const terms *terms = &abox->theory->terms;
    const individual *subject = individual_at(abox, id);
    view made = {abox, id, sure, .node = node_at(abox->driver, sure ? subject->sure : subject->node)};
    id_span literals = node_literals(made.node, sure);
    vec_each (next, literals) {
        term found = term_of(terms, *next);
        if (found.kind == TERM_SOME && is_negative(*next) && !is_residual(terms, found.second))
            vec_push(abox->scratch, &made.onlys, *next);
        else if (found.kind == TERM_SOME || found.kind == TERM_LINEAR)
            add_restriction(&made, *next);
        else if (found.kind == TERM_NOMINAL && !is_negative(*next))
            vec_push(abox->scratch, &made.nominals, *next);
    }
    if (subject->more)
        ids_append(abox->scratch, &made.onlys, SPAN(subject->more->closures));
    if (terms->has_loops)
        made.loops = loops_among(abox, literals);
    return made;
}

view view_of(abox *abox, individual_id id, bool sure) {
    view made = view_of_label(abox, id, sure);
    find_neighbours(&made);
    return made;
}

bool view_shows(const view *view, individual_id id, literal concept) {
    abox *abox = view->abox;
    term_kind kind = kind_of(&abox->theory->terms, concept);
    if (!view->sure && kind != TERM_AND && node_satisfies(abox->driver, node_of(abox, id), concept))
        return true;
    return certainty(abox, id, concept) == LITERAL_TRUE ||
           (!view->sure && kind == TERM_AND && node_satisfies(abox->driver, node_of(abox, id), concept));
}

bool view_leads(const view *view, const neighbour *to, literal edge) {
    return (view->sure ? edge_surely_holds : edge_holds)(&view->abox->theory->terms, edge, to->roles);
}

void premise_shown(const view *view, ids *premises, individual_id id, literal concept) {
    if (!view->sure)
        premise_in(view->abox, premises, id, concept);
}

/* A certain link if there is one, and otherwise the statement of one that holds now. */
static literal link_statement(const view *view, individual_id other, role_id role) {
    abox *abox = view->abox;
    literal found = 0;
    link_span links = links_between(abox, view->id, other);
    vec_each (next, links)
        if (view_has_link(view, next) && role_implies(&abox->theory->roles, next->role, role) &&
            found != LITERAL_TRUE)
            found = next->condition;
    return found ? found : statement_link(abox, view->id, role, other);
}

void premise_edge(const view *view, ids *premises, const neighbour *to, literal edge) {
    abox *abox = view->abox;
    const terms *terms = &abox->theory->terms;
    term found = term_of(terms, edge);
    if (view->sure || found.kind == TERM_TRUE)
        return;
    if (found.kind == TERM_EDGE) {
        vec_push(abox->scratch, premises,
                 is_negative(edge) ? negated(statement_link(abox, view->id, found.first, to->id))
                                   : link_statement(view, to->id, found.first));
        return;
    }
    vec_each (operand, operands_of(terms, edge)) {
        literal part = with_sign(*operand, !is_negative(edge));
        if (!edge_holds(terms, part, to->roles))
            continue;
        premise_edge(view, premises, to, part);
        if (is_negative(edge))
            return;
    }
}

number counted_fillers(const view *view, const item *upper) {
    abox *abox = view->abox;
    literal outside = negated(upper->filler);
    int64_t named = edge_holds(&abox->theory->terms, upper->edge, SPAN(view->loops)) &&
                    !view_shows(view, view->id, outside);
    vec_each (next, view->neighbours)
        named += view_leads(view, next, upper->edge) &&
                 (outside == LITERAL_FALSE || !view_shows(view, next->id, outside));
    number count = number_of(named);
    vec_each (next, view->node->fillers) {
        node *child = node_at(abox->driver, next->node);
        if (node_satisfies(abox->driver, child, upper->edge) &&
            (child->alias || !node_satisfies(abox->driver, child, outside)))
            count = number_add(abox->scratch, count, filler_count(next));
    }
    return count;
}
