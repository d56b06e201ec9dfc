#include "runtime/abox/crowds/population.h"
#include "runtime/tableau/data.h"

void note_visitor(crowds *all, const view *host, node_id id, id_span back) {
    driver *driver = all->world->driver;
    vec_each (upper, host->restrictions)
        if (upper->upper && edge_holds(&driver_theory(driver)->terms, upper->edge, back) &&
            !node_satisfies(driver, node_at(driver, id), negated(upper->filler)))
            vec_push(all->world->scratch, &all->visitors, (visitor){host, upper, id});
}

/* Appends what a literal of the filler's key asks of the filler itself, given its edge. */
static void add_needs(world *world, node *filler, literal demand, ids *needs) {
    const terms *terms = &world->theory->terms;
    if (!term_of(terms, demand).relational && demand != LITERAL_OBJECT)
        vec_push(world->scratch, needs, demand);
    if (!term_of(terms, demand).relational || kind_of(terms, demand) != TERM_AND)
        return;
    vec_each (operand, operands_of(terms, demand))
        if (is_negative(demand) && kind_of(terms, *operand) == TERM_EDGE &&
            node_satisfies(world->driver, filler, negated(*operand)))
            return;
    vec_each (operand, operands_of(terms, demand))
        if (node_has(filler, with_sign(*operand, !is_negative(demand))))
            add_needs(world, filler, with_sign(*operand, !is_negative(demand)), needs);
}

booking booking_of(world *world, branch branch, const item *upper) {
    driver *driver = world->driver;
    node *booked = node_at(driver, branch.real.filler->node);
    ids roles = node_edge(driver, booked, world->scratch);
    ids needs = {0};
    id_span key = node_key(driver, branch.real.filler->node);
    vec_each (demand, key)
        add_needs(world, booked, *demand, &needs);
    vec_each (role, roles)
        ids_append(world->scratch, &needs, SPAN(role_of(&world->theory->roles, *role)->range));
    items bounds = node_bounds(driver, node_at(driver, branch.source), world->scratch);
    vec_each (next, bounds)
        if (next->upper && edge_holds(&world->theory->terms, next->edge, SPAN(roles)) &&
            node_satisfies(driver, booked, negated(next->filler)))
            vec_push(world->scratch, &needs, negated(next->filler));
    return (booking){branch, upper, term_and(&world->theory->terms, SPAN(needs)), SPAN(roles)};
}

/* The query's own element is one more visitor, with no source to book it. */
static bookings bookings_at(const crowds *all, const view *host, bool *has_query) {
    bookings booked = {0};
    bool *taken = NEW_ARRAY(all->world->scratch, bool, all->branches.count);
    vec_each (upper, host->restrictions) {
        ids visiting = visitors_of(all, upper);
        *has_query |= set_has(SPAN(visiting), all->world->query);
        for (uint32_t i = 0; visiting.count && i < all->branches.count; i++)
            if (!taken[i] && brings_visitors(host, upper, SPAN(visiting), &all->branches.items[i])) {
                taken[i] = true;
                vec_push(all->world->scratch, &booked, booking_of(all->world, all->branches.items[i], upper));
            }
    }
    return booked;
}

/* False if the world has to change first. */
static bool make_room(crowds *all, const population *counted, const view *host) {
    vec_each (upper, host->restrictions) {
        if (!upper->upper || has_room(all, counted, host, upper))
            continue;
        if (serve_host(all, host))
            return true;
        bool has_query = false;
        bookings booked = bookings_at(all, host, &has_query);
        if (has_query) {
            name_query(all->world);
            return false;
        }
        if (lift_bookings(all, host, booked))
            return false;
        if (place_bookings(all, host, booked))
            return true;
        name_visitors(host, upper);
        dismiss_guests(all->world, host->id);
        return false;
    }
    return true;
}

void check_crowds(crowds *all) {
    world *world = all->world;
    population counted = count_instances(all);
    ids hosts = {0};
    if (!world->hosting) {
        world->hosting = NEW(world->arena, hosting);
        world->hosting->arena = arena_child(world->arena);
    }
    vec_each (next, all->visitors)
        if (!world->hosting->served.count && set_add(world->scratch, &hosts, next->host->id) &&
            !make_room(all, &counted, next->host)) {
            world->violations++;
            return;
        }
}
