#include "runtime/abox/view.h"

bool view_has_link(const view *view, const member_link *link) {
    return view->sure ? link->condition == LITERAL_TRUE : ground_holds(&view->world->ground, link->condition);
}

static id_span roles_of_links(const view *view, link_span links) {
    const roles *box = &view->world->theory->roles;
    if (links.count == 1 && view_has_link(view, links.items))
        return SPAN(role_of(box, links.items[0].role)->supers);
    ids told = {0};
    vec_each (link, links)
        if (view_has_link(view, link))
            vec_push(view->world->scratch, &told, link->role);
    return with_supers(box, SPAN(told), view->world->scratch);
}

static ids loops_among(const world *world, id_span literals) {
    ids loops = {0};
    vec_each (next, literals)
        if (is_positive(&world->theory->terms, *next, TERM_LOOP)) {
            role_id role = term_of(&world->theory->terms, *next).first;
            ids_append(world->scratch, &loops, SPAN_OF(role, inverse_role(role)));
        }
    ids_sort(&loops);
    return loops;
}

id_span roles_between(const view *view, member_id subject, member_id object) {
    world *world = view->world;
    if (subject != object || !world->theory->terms.has_loops)
        return roles_of_links(view, links_between(world, subject, object));
    const member *looped = member_at(world, subject);
    ids loops =
        loops_among(world, view->sure ? SPAN(looped->facts) : node_literals(node_of(world, subject), false));
    return SPAN(loops);
}

static void find_neighbours(view *view) {
    world *world = view->world;
    link_span all = links_of(world, view->id);
    bool stands_alone = member_at(world, view->id)->same == view->id;
    for (uint32_t start = 0, end = 0; start < all.count; start = end) {
        member_id other = all.items[start].other;
        while (end < all.count && all.items[end].other == other)
            end++;
        if (!view->sure && stands_alone && member_at(world, other)->same != other)
            continue;
        neighbour next = {other, roles_of_links(view, (link_span){all.items + start, end - start})};
        if (next.roles.count)
            vec_push(world->scratch, &view->neighbours, next);
    }
}

view view_of(world *world, member_id id, bool sure) {
    const terms *terms = &world->theory->terms;
    const member *subject = member_at(world, id);
    view made = {world, id, sure, .node = node_at(world->driver, sure ? subject->sure : subject->node)};
    made.literals = node_literals(made.node, sure);
    find_neighbours(&made);
    vec_each (next, made.literals) {
        term_kind kind = kind_of(terms, *next);
        if (kind == TERM_SOME && is_negative(*next))
            vec_push(world->scratch, &made.onlys, *next);
        else if (kind == TERM_SOME || kind == TERM_LINEAR)
            add_items(world->driver, *next, world->scratch, &made.restrictions);
        else if (kind == TERM_NOMINAL && !is_negative(*next))
            vec_push(world->scratch, &made.nominals, *next);
    }
    if (terms->has_loops)
        made.loops = loops_among(world, made.literals);
    return made;
}

bool view_shows(const view *view, member_id id, literal concept) {
    world *world = view->world;
    return view->sure ? member_entails(world, id, concept)
                      : node_satisfies(world->driver, node_of(world, id), concept);
}

bool view_leads(const view *view, const neighbour *to, literal edge) {
    return (view->sure ? edge_surely_holds : edge_holds)(&view->world->theory->terms, edge, to->roles);
}

/* What follows from the member's key by propagation needs no variable of its own. */
static bool premise_from_key(world *world, ids *premises, member_id id, literal concept) {
    const member *subject = member_at(world, id);
    if (!subject->variables.count || !driver_simplifies(world->driver) ||
        !node_entails(node_of(world, id), concept) || member_entails(world, id, concept))
        return false;
    ids key = member_key(world, id, false, world->scratch);
    ids core = {0};
    if (!driver_propagates(world->driver, SPAN(key), concept, world->scratch, &core))
        return false;
    vec_each (blamed, core)
        vec_push(world->scratch, premises, key_statement(world, id, *blamed));
    return true;
}

void premise_in(const view *view, ids *premises, member_id id, literal concept) {
    if (!view->sure && !premise_from_key(view->world, premises, id, concept))
        vec_push(view->world->scratch, premises, statement_in(view->world, id, concept, true));
}

/* A certain link if there is one, and otherwise the variable of one that holds now. */
static literal link_statement(const view *view, member_id other, role_id role) {
    world *world = view->world;
    literal found = 0;
    link_span links = links_between(world, view->id, other);
    vec_each (link, links)
        if (view_has_link(view, link) && role_implies(&world->theory->roles, link->role, role) &&
            found != LITERAL_TRUE)
            found = link->condition;
    return found ? found : statement_link(world, view->id, role, other, true);
}

void premise_edge(const view *view, ids *premises, const neighbour *to, literal edge) {
    world *world = view->world;
    const terms *terms = &world->theory->terms;
    term found = term_of(terms, edge);
    if (view->sure || found.kind == TERM_TRUE)
        return;
    if (found.kind == TERM_EDGE) {
        vec_push(world->scratch, premises,
                 is_negative(edge) ? negated(statement_link(world, view->id, found.first, to->id, false))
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
