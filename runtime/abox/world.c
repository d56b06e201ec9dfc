#include "runtime/abox/world.h"

#include "runtime/abox/crowds/crowds.h"
#include "runtime/abox/features.h"

static void keep_apart(world *world, id_span names, uint32_t group) {
    vec_each (name, names) {
        member_id id = member_for(world, *name);
        world->inconsistent |= !set_add(world->arena, &member_at(world, id)->apart, group);
    }
}

world *world_new(arena *arena, driver *driver) {
    theory *theory = driver_theory(driver);
    world *made = NEW(arena, world);
    *made = (world){arena, arena_child(arena), driver, theory, .ground = {arena, .driver = driver}};
    vec_reserve(arena, &made->members, theory->individuals.count);
    vec_each (name, theory->individuals) {
        member_id id = member_for(made, *name);
        if (theory->kb->unique_names && !member_at(made, id)->anonymous)
            keep_apart(made, (id_span){name, 1}, theory->all_different.count);
    }
    for (uint32_t i = 0; i < theory->all_different.count; i++)
        keep_apart(made, theory->all_different.items[i], i);
    vec_each (type, theory->types)
        add_fact(made, member_for(made, type->individual), type->concept);
    vec_each (related, theory->relations)
        add_link(made, member_for(made, related->subject), related->role, member_for(made, related->object),
                 LITERAL_TRUE);
    return made;
}

/* A member has its own nominal only once there is such a term, so that most members can share nodes. */
static void catch_up(world *world) {
    const terms *terms = &world->theory->terms;
    while (world->nominals_met < terms->nominals.count) {
        literal nominal = terms->nominals.items[world->nominals_met++];
        add_fact(world, member_for(world, term_of(terms, nominal).first), nominal);
    }
    attach_new_links(world);
}

/* The node of a key, or 0 if it has no model. */
static node_id solved_node(world *world, id_span key) {
    node_id id = node_for(world->driver, key, 0);
    return driver_solve(world->driver, id) ? id : 0;
}

/* Like `solved_node`, and learns from a failure. */
static node_id member_node(world *world, member_id id, bool only_facts) {
    ids key = member_key(world, id, only_facts, world->scratch);
    node_id solved = solved_node(world, SPAN(key));
    if (solved)
        return solved;
    ids premises = {0};
    vec_each (blamed, node_at(world->driver, node_for(world->driver, SPAN(key), 0))->label)
        vec_push(world->scratch, &premises, key_statement(world, id, *blamed));
    refute(world, SPAN(premises));
    vec_push(world->arena, &world->failed, id);
    dismiss_guests(world, id);
    return 0;
}

/* A census that no longer fits is dropped here, and taken again by the checks. */
static node_id present_node(world *world, member_id id) {
    const member *subject = member_at(world, id);
    if (subject->census && subject->census->bounds.count) {
        ids key = member_key(world, id, false, world->scratch);
        ids_append(world->scratch, &key, SPAN(subject->census->bounds));
        ids_sort(&key);
        node_id counted = solved_node(world, SPAN(key));
        if (counted)
            return counted;
        subject->census->bounds.count = 0;
    }
    return subject->variables.count || subject->guests.count ? member_node(world, id, false) : subject->sure;
}

static void tell_neighbours(world *world, member_id id) {
    const member *changed = member_at(world, id);
    uncheck_member(world, id);
    vec_each (link, changed->links)
        uncheck_member(world, link->other);
    vec_each (follower, changed->followers)
        uncheck_member(world, *follower);
}

static void update_member(world *world, member_id id) {
    member *subject = member_at(world, id);
    node_id sure = member_node(world, id, true);
    if (!sure)
        return;
    subject->sure = sure;
    if (subject->links.count || world->theory->terms.nominals.count) {
        view certain = view_of(world, id, true);
        check_equality(&certain);
        check_links(&certain);
    }
    node_id present = subject->queued ? 0 : present_node(world, id);
    if (!present)
        return;
    uint32_t version = node_at(world->driver, present)->version;
    if (present != subject->node || version != subject->version || subject->relinked)
        tell_neighbours(world, id);
    subject->node = present;
    subject->version = version;
    subject->relinked = false;
    if (world->theory->terms.nominals.count) {
        view now = view_of(world, id, false);
        subject->same = first_named(&now);
    }
}

/* Gives each member whose key has changed its node, first come first served. */
static void update_members(world *world) {
    for (uint32_t i = 0; catch_up(world), i < world->queue.count && !world->inconsistent; i++) {
        member_id id = world->queue.items[i];
        member_at(world, id)->queued = false;
        arena_clear(world->scratch);
        tick(arena_context(world->arena));
        update_member(world, id);
    }
    world->queue.count = 0;
}

/* False if the ground problem has no solution under the question's assumptions. */
static bool choose_again(world *world) {
    ids changed = {0};
    ids core = {0};
    arena_clear(world->scratch);
    bool solved = ground_solve(&world->ground, world->scratch, &changed, &core);
    vec_extend(world->arena, &world->statements, world->ground.cluster_of.count);
    world->changes += changed.count;
    vec_each (variable, changed) {
        statement about = world->statements.items[variable_index(&world->ground, *variable)];
        if (about.affirmed)
            enqueue_member(world, about.subject);
        if (about.affirmed && !about.concept) {
            enqueue_member(world, about.object);
            member_at(world, about.subject)->relinked = member_at(world, about.object)->relinked = true;
        }
    }
    while (world->failed.count)
        enqueue_member(world, vec_pop(&world->failed));
    if (solved)
        spell_out_distinctions(world);
    else if (core.count <= 1)
        refute(world, SPAN(core));
    return solved;
}

/* After a reset, or under new values, any member's node may have to be solved again. */
static void refresh_members(world *world) {
    driver *driver = world->driver;
    bool relabelled = world->resets_seen != driver_resets(driver);
    world->resets_seen = driver_resets(driver);
    world->revalued = false;
    for (member_id id = 0; id < world->members.count; id++) {
        const member *next = member_at(world, id);
        if (relabelled && next->links.count) /* its counts read its fillers' labels too */
            uncheck_member(world, id);
        node_reset_if_stale(driver, next->sure);
        node_reset_if_stale(driver, next->node);
        uint32_t version = node_at(driver, next->sure)->version;
        if (!driver_solve(driver, next->sure) || !driver_solve(driver, next->node) ||
            node_at(driver, next->sure)->version != version || node_of(world, id)->version != next->version)
            enqueue_member(world, id);
    }
}

/* The checks read one state of all nodes, so they stop as soon as a node is reset. */
static void check_members(world *world) {
    ids batch = world->unchecked;
    world->unchecked = (ids){0};
    vec_each (id, batch) {
        uint64_t violations = world->violations;
        member_at(world, *id)->unchecked = false;
        if (driver_resets(world->driver) != world->resets_seen) {
            uncheck_member(world, *id);
            continue;
        }
        arena_clear(world->scratch);
        tick(arena_context(world->arena));
        view now = view_of(world, *id, false);
        check_equality(&now);
        if (member_at(world, *id)->same == *id) {
            check_links(&now);
            if (world->violations == violations)
                check_counts(&now);
        }
        if (world->violations != violations)
            uncheck_member(world, *id);
    }
    vec_release(world->arena, &batch);
}

static void check_values(world *world) {
    uint64_t state = world->changes + driver_resets(world->driver);
    if (world->values_checked == state)
        return;
    world->values_checked = state;
    if (world->theory->keys.count)
        check_keys(world);
    if (world->theory->kb->features.entries.count) {
        arena *arena = arena_child(world->arena);
        aggregated_members(world, arena);
        arena_free(arena);
    }
}

/* A query that fails may do so only under the present values. */
static bool solve_query(world *world) {
    node_reset_if_stale(world->driver, world->query);
    if (driver_solve(world->driver, world->query))
        return true;
    ids premises = {0};
    vec_each (blamed, node_at(world->driver, world->query)->label)
        if (kind_of(&world->theory->terms, *blamed) == TERM_GROUND)
            vec_push(world->scratch, &premises, *blamed);
    if (premises.count)
        ground_suppose_not(&world->ground, SPAN(premises));
    return premises.count > 0;
}

static bool has_news(const world *world) {
    return world->queue.count || world->new_links.count || world->ground.violated.count ||
           world->failed.count || world->nominals_met < world->theory->terms.nominals.count ||
           world->resets_seen != driver_resets(world->driver);
}

/* One round: brings nodes and values up to date, or else runs the first check that is due. */
static bool settle(world *world) {
    driver *driver = world->driver;
    for (;;) {
        update_members(world);
        if (world->inconsistent)
            return false;
        if (world->ground.violated.count || world->failed.count) {
            driver_store(driver)->counters.rounds++;
            if (!choose_again(world))
                return false;
            world->revalued = driver_has_aliases(driver);
            continue;
        }
        if (world->revalued || world->resets_seen != driver_resets(driver))
            refresh_members(world);
        uint64_t violations = world->violations;
        if (!has_news(world))
            check_members(world);
        if (!has_news(world) && world->query && !solve_query(world))
            return false;
        arena_clear(world->scratch);
        if (!has_news(world) && !world->unchecked.count && driver_has_aliases(driver))
            check_aliases(world);
        if (!has_news(world) && !world->unchecked.count)
            check_values(world);
        if (world->wants_name)
            return false;
        if (world->inconsistent || has_news(world))
            continue;
        if (world->violations == violations)
            return true;
        fail(arena_context(world->arena), STATUS_BUG, NOWHERE,
             "a check of the named individuals made no progress");
    }
}

static void begin_question(world *world) {
    world->refinements = world->new_names = 0;
    forget_bookings(world);
}

bool world_satisfiable(world *world, literal concept) {
    ids key = {0};
    ids_append(world->scratch, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, concept));
    ids_sort(&key);
    node_id query = node_for(world->driver, SPAN(key), 0);
    if (world->query && world->query != query &&
        !driver_has_aliases(world->driver)) /* most are asked only once */
        node_forget(world->driver, world->query);
    world->query = world->sure_witness = query;
    begin_question(world);
    bool satisfiable = settle(world);
    ground_retire(&world->ground);
    if (!world->wants_name)
        return satisfiable;
    static const char name[] = "_:(query)";
    node_id asked = world->query;
    world->wants_name = false;
    satisfiable = world_allows(
        world, expr_leaf(&world->theory->kb->exprs, EXPR_INDIVIDUAL, name, sizeof name - 1), concept);
    world->sure_witness = asked;
    return satisfiable;
}

bool world_allows(world *world, expr_id individual, literal concept) {
    world->query = world->sure_witness = 0;
    begin_question(world);
    world->subject = member_for(world, individual);
    if (!settle(world))
        return false;
    if (node_satisfies(world->driver, world_witness(world), concept))
        return true;
    literal wanted = statement_in(world, world->subject, concept, true);
    if (wanted == LITERAL_FALSE)
        return false;
    if (wanted != LITERAL_TRUE)
        ground_assume(&world->ground, wanted);
    bool allowed = settle(world);
    ground_retire(&world->ground);
    return allowed;
}

node *world_sure_witness(const world *world) {
    return node_at(world->driver,
                   world->sure_witness ? world->sure_witness : member_at(world, world->subject)->sure);
}

node *world_witness(const world *world) {
    node *asked = world->query ? node_at(world->driver, world->query) : NULL;
    if (asked && !asked->alias)
        return asked;
    return node_of(world, asked ? member_behind(world, asked) : representative(world, world->subject));
}

bool world_shares_fillers(const world *world) {
    return world->hosting && world->hosting->placements.count;
}
