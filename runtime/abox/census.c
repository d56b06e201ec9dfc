#include "runtime/abox/census.h"

void add_self(view *view) {
    if (view->loops.count && !(view->neighbours.count && vec_last(&view->neighbours).id == view->id))
        vec_push(view->world->scratch, &view->neighbours, (neighbour){view->id, SPAN(view->loops)});
}

bool is_implied_role(const roles *box, id_span others, role_id role, bool holds) {
    vec_each (other, others) {
        role_id sub = holds ? *other : role;
        role_id super = holds ? role : *other;
        if (*other != role && role_implies(box, sub, super) &&
            (!role_implies(box, super, sub) || *other < role))
            return true;
    }
    return false;
}

/* 0 if the neighbour has none of the roles. */
static literal edge_of_type(const view *view, const neighbour *subject, id_span aspects) {
    world *world = view->world;
    terms *terms = &world->theory->terms;
    ids sides[2] = {0};
    vec_each (aspect, aspects)
        if (kind_of(terms, *aspect) == TERM_EDGE)
            vec_push(world->scratch, &sides[edge_holds(terms, *aspect, subject->roles)],
                     term_of(terms, *aspect).first);
    ids parts = {0};
    for (int holds = 0; holds < 2; holds++)
        vec_each (role, sides[holds])
            if (!is_implied_role(&world->theory->roles, SPAN(sides[holds]), *role, holds))
                vec_push(world->scratch, &parts, with_sign(term_edge(terms, *role), holds));
    return sides[true].count ? term_and(terms, SPAN(parts)) : 0;
}

static literal filler_of_type(const view *view, const neighbour *subject, id_span aspects) {
    world *world = view->world;
    terms *terms = &world->theory->terms;
    ids parts = {0};
    vec_each (aspect, aspects) {
        term count = term_of(terms, *aspect);
        if (count.kind != TERM_COUNT || !edge_holds(terms, count.first, subject->roles))
            continue;
        literal inside =
            statement_in(world, subject->id, count.second, view_shows(view, subject->id, count.second));
        vec_push(world->scratch, &parts, with_sign(count.second, ground_holds(&world->ground, inside)));
    }
    return term_and(terms, SPAN(parts));
}

named_types sort_neighbours(const view *view, id_span aspects) {
    arena *arena = view->world->scratch;
    named_types types = {0};
    map index = {0};
    vec_each (next, view->neighbours) {
        literal edge = edge_of_type(view, next, aspects);
        if (!edge)
            continue;
        literal filler = filler_of_type(view, next, aspects);
        if (!map_get(&index, pair_key(edge, filler))) {
            vec_push(arena, &types, (named_type){edge, .filler = filler});
            map_put(arena, &index, pair_key(edge, filler), types.count);
        }
        named_type *type = &types.items[map_get(&index, pair_key(edge, filler)) - 1];
        vec_push(arena, &type->members, next);
    }
    return types;
}

literal type_bound(const world *world, const named_type *type, uint32_t least) {
    return linear_at_least(&world->theory->linears, type->edge, type->filler, number_of(least));
}

real_fillers fillers_of_node(const node *node, arena *arena) {
    real_fillers all = {0};
    vec_each (next, node->fillers)
        vec_push(arena, &all.fillers, (real_filler){next, number_of(0)});
    return all;
}

/* A filler of the type will do unless it serves a restriction that the type does not decide. */
static bool can_stand_in(const view *view, const filler *candidate, const named_type *type, id_span covered) {
    driver *driver = view->world->driver;
    node *child = node_at(driver, candidate->node);
    ids served = served_counts(driver, candidate, view->world->scratch);
    return node_satisfies(driver, child, type->edge) && node_satisfies(driver, child, type->filler) &&
           set_includes(covered, SPAN(served));
}

static void replace_stand_ins(const view *view, real_fillers *all, const named_type *type, id_span covered) {
    arena *arena = view->world->scratch;
    real_filler *next = all->fillers.items;
    uint32_t left = all->fillers.count;
    vec_each (named, type->members) {
        if ((*named)->id == view->id && view->loops.count)
            continue;
        for (; left &&
               !(number_sign(real_count(arena, next)) > 0 && can_stand_in(view, next->filler, type, covered));
             left--)
            next++;
        if (!left)
            fail(arena_context(arena), STATUS_BUG, NOWHERE, "a named filler has no stand-in");
        vec_push(arena, &all->replacements, (replacement){(*named)->id, next->filler, next->skipped});
        next->skipped = number_add(arena, next->skipped, number_of(1));
    }
}

real_fillers fillers_of_member(const view *seen) {
    world *world = seen->world;
    const census *taken = member_at(world, seen->id)->census;
    real_fillers all = fillers_of_node(seen->node, world->scratch);
    if (!taken)
        return all;
    view with_self = *seen;
    with_self.neighbours = (__typeof__(seen->neighbours)){0};
    vec_each (next, seen->neighbours)
        vec_push(world->scratch, &with_self.neighbours, *next);
    add_self(&with_self);
    named_types types = sort_neighbours(&with_self, SPAN(taken->aspects));
    ids covered = {0};
    ids_append(world->scratch, &covered, SPAN(taken->aspects));
    vec_each (type, types)
        set_add(world->scratch, &covered,
                term_make(&world->theory->terms, TERM_COUNT, type->edge, type->filler));
    vec_each (type, types)
        replace_stand_ins(seen, &all, type, SPAN(covered));
    uint32_t kept = 0;
    vec_each (next, all.fillers)
        if (number_sign(real_count(world->scratch, next)) > 0)
            all.fillers.items[kept++] = *next;
    all.fillers.count = kept;
    return all;
}

number counted_fillers(const view *view, real_fillers fillers, const item *upper) {
    world *world = view->world;
    driver *driver = world->driver;
    literal outside = negated(upper->filler);
    int64_t named = edge_holds(&world->theory->terms, upper->edge, SPAN(view->loops)) &&
                    !view_shows(view, view->id, outside);
    vec_each (next, view->neighbours)
        named += view_leads(view, next, upper->edge) && !view_shows(view, next->id, outside);
    number count = number_of(named);
    vec_each (next, fillers.fillers) {
        node *child = node_at(driver, next->filler->node);
        if (node_satisfies(driver, child, upper->edge) &&
            (child->alias || !node_satisfies(driver, child, outside)))
            count = number_add(world->scratch, count, real_count(world->scratch, next));
    }
    return count;
}
