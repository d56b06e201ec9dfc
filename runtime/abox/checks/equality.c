/* Once these checks pass, a representative's label has the nominals of exactly the members that it stands
 * for, and their facts, variables and links. */
#include "runtime/abox/checks/checks.h"

member_id first_named(const view *view) {
    member_id first = view->id;
    vec_each (nominal, view->nominals)
        if (comes_before(view->world, member_of_nominal(view->world, *nominal), first))
            first = member_of_nominal(view->world, *nominal);
    return first;
}

/* Only the key of a member that is no representative reaches the model, and not the rest of its label. */
static bool keeps(const view *view, member_id id, literal concept) {
    if (view->sure || member_at(view->world, id)->same == id)
        return view_shows(view, id, concept);
    return set_has(node_key(view->world->driver, member_at(view->world, id)->node), concept);
}

/*  a in {m},  a in C  ->  m in C */
static void hand_over_concept(const view *view, member_id heir, literal concept) {
    if (keeps(view, heir, concept))
        return;
    ids premises = {0};
    premise_in(view, &premises, view->id, nominal_of(view->world, heir));
    premise_in(view, &premises, view->id, concept);
    conclude_in(view->world, &premises, heir, concept);
}

/*  a in {m},  a r b  ->  m r b */
static void hand_over_links(const view *view, member_id heir) {
    world *world = view->world;
    link_span links = links_of(world, view->id);
    vec_each (link, links) {
        member_id other = link->other == view->id ? heir : link->other;
        if (!view_has_link(view, link) || set_has(roles_between(view, heir, other), link->role))
            continue;
        ids premises = {0};
        premise_in(view, &premises, view->id, nominal_of(world, heir));
        vec_push(world->scratch, &premises, link->condition);
        conclude_link(world, &premises, heir, link->role, other);
    }
}

static void hand_over(const view *view, member_id heir) {
    world *world = view->world;
    set_add(world->arena, &member_at(world, heir)->followers, view->id);
    if (!view->sure) /* the choice of an heir has to be Z3's to change */
        statement_in(world, view->id, nominal_of(world, heir), true);
    hand_over_concept(view, heir, nominal_of(world, view->id));
    ids key = member_key(world, view->id, view->sure, world->scratch);
    vec_each (concept, key)
        if (*concept > LITERAL_NAMED)
            hand_over_concept(view, heir, *concept);
    hand_over_links(view, heir);
}

/* No two of a representative's names are in one group of different members. */
static void check_difference(const view *view) {
    world *world = view->world;
    map first_in_group = {0};
    vec_each (nominal, view->nominals)
        vec_each (group, member_at(world, member_of_nominal(world, *nominal))->apart) {
            literal rival = map_get(&first_in_group, *group);
            if (!rival) {
                map_put(world->scratch, &first_in_group, *group, *nominal);
                continue;
            }
            ids premises = {0};
            premise_in(view, &premises, view->id, rival);
            premise_in(view, &premises, view->id, *nominal);
            refute(world, SPAN(premises));
            return;
        }
}

/*  a in {b}  ->  b in {a} */
static void answer_nominals(const view *view) {
    world *world = view->world;
    vec_each (nominal, view->nominals) {
        member_id other = member_of_nominal(world, *nominal);
        set_add(world->arena, &member_at(world, other)->followers, view->id);
        if (other == view->id || keeps(view, other, nominal_of(world, view->id)))
            continue;
        ids premises = {0};
        premise_in(view, &premises, view->id, *nominal);
        conclude_in(world, &premises, other, nominal_of(world, view->id));
    }
}

void check_equality(const view *view) {
    member_id heir = first_named(view);
    if (heir != view->id) {
        hand_over(view, heir);
        return;
    }
    answer_nominals(view);
    check_difference(view);
}
