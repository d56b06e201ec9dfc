#include "runtime/abox/features.h"

enum { REFINEMENT_LIMIT = 8 }; /* in one question, beyond four for each member */

/* Proposes the value that one aggregate gave. */
static void refine(world *world, member_id id, literal feature, number value) {
    if (++world->refinements > REFINEMENT_LIMIT + 4 * world->members.count)
        fail(arena_context(world->arena), STATUS_LIMIT, NOWHERE,
             "the aggregates that range over %s found no common value for it",
             kb_display_name(world->theory->kb, member_at(world, id)->name));
    for (int strict = 0; strict < 2; strict++) {
        summand alone = {number_of(1), feature};
        statement_in(world, id,
                     linear_make(&world->theory->linears, (inequality){{&alone, 1, 1}, value, strict}),
                     !strict);
    }
    for (member_id other = 0; other < world->members.count; other++)
        if (member_at(world, other)->census)
            uncheck_member(world, other);
    enqueue_member(world, id);
    world->violations++;
}

static bool push_values(world *world, arena *arena, const replacement *named, map *given) {
    exprs *table = &world->theory->kb->exprs;
    if (named->filler->bundle)
        vec_each (values, named->filler->bundle->values) {
            expr_id value = expr_of_number(table, value_in_bundle(values, named->place));
            expr_id earlier = map_get(given, pair_key(named->id, values->feature));
            if (earlier && earlier != value) {
                refine(world, named->id, values->feature, expr_number(table, earlier));
                refine(world, named->id, values->feature, expr_number(table, value));
                return false;
            }
            map_put(arena, given, pair_key(named->id, values->feature), value);
        }
    return true;
}

static bool aggregates(const node *owner) {
    vec_each (next, owner->fillers)
        if (filler_has_values(next))
            return true;
    return false;
}

map aggregated_members(world *world, arena *arena) {
    map given = {0};
    for (member_id id = 0; id < world->members.count; id++) {
        if (member_at(world, id)->same != id || !member_at(world, id)->census ||
            !aggregates(node_of(world, id)))
            continue;
        arena_clear(world->scratch);
        view owner = view_of(world, id, false);
        real_fillers all = fillers_of_member(&owner);
        vec_each (named, all.replacements)
            if (!push_values(world, arena, named, &given))
                return given;
    }
    return given;
}
