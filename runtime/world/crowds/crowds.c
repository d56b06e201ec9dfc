#include "runtime/world/crowds/crowds.h"

#include "runtime/driver/data.h"

void note_visitor(crowds *all, const view *host, node_id id, id_span back) {
    driver *driver = all->world->driver;
    vec_each (upper, host->restrictions)
        if (upper->upper && edge_holds(&driver->theory->terms, upper->edge, back) &&
            !node_satisfies(driver, node_at(driver, id), negated(upper->filler)))
            vec_push(all->world->scratch, &all->visitors, (visitor){host, upper, id});
}

/* How many elements each anonymous node stands for. One that still waits for a parent is under a cycle. */
typedef struct {
    number *instances;
    uint32_t *waiting;
} population;

/* Completes the list of branches, and returns the anonymous nodes. */
static ids reach_all(crowds *all) {
    world *world = all->world;
    bool *met = NEW_ARRAY(world->scratch, bool, world->driver->nodes.count + 1);
    ids reached = {0};
    for (uint32_t i = 0; i <= all->branches.count; i++) {
        node_id id = i ? all->branches.items[i - 1].real.filler->node : world->query;
        if (!id || met[id])
            continue;
        met[id] = true;
        vec_push(world->scratch, &reached, id);
        vec_each (next, node_at(world->driver, id)->fillers)
            vec_push(world->scratch, &all->branches, (branch){id, NO_MEMBER, {.filler = next}});
    }
    return reached;
}

static population count_instances(crowds *all) {
    world *world = all->world;
    arena *arena = world->scratch;
    uint32_t size = world->driver->nodes.count + 1;
    population found = {NEW_ARRAY(arena, number, size), NEW_ARRAY(arena, uint32_t, size)};
    ids reached = reach_all(all);
    found.instances[world->query] = number_of(1);
    vec_each (next, all->branches) {
        node_id id = next->real.filler->node;
        if (next->owner == NO_MEMBER)
            found.waiting[id]++;
        else
            found.instances[id] = number_add(arena, found.instances[id], real_count(arena, &next->real));
    }
    ids ready = {0};
    vec_each (id, reached)
        if (!found.waiting[*id])
            vec_push(arena, &ready, *id);
    while (ready.count) {
        node_id id = vec_pop(&ready);
        vec_each (next, node_at(world->driver, id)->fillers) {
            number added = number_multiply(arena, found.instances[id], filler_count(next));
            found.instances[next->node] = number_add(arena, found.instances[next->node], added);
            if (--found.waiting[next->node] == 0)
                vec_push(arena, &ready, next->node);
        }
    }
    return found;
}

static ids visitors_of(const crowds *all, const item *upper) {
    ids nodes = {0};
    vec_each (next, all->visitors)
        if (next->upper == upper)
            vec_push(all->world->scratch, &nodes, next->node);
    ids_sort(&nodes);
    return nodes;
}

/* The host's own fillers may point back to it, and are counted already. */
static bool brings_visitors(const view *host, const item *upper, id_span visiting, const branch *branch) {
    driver *driver = host->world->driver;
    node_id id = branch->real.filler->node;
    return set_has(visiting, id) &&
           !(branch->owner == host->id && node_satisfies(driver, node_at(driver, id), upper->edge));
}

static bool has_room(const crowds *all, const population *counted, const view *host, const item *upper) {
    arena *arena = all->world->scratch;
    ids visiting = visitors_of(all, upper);
    number total = number_of(set_has(SPAN(visiting), all->world->query));
    vec_each (next, all->branches) {
        if (!brings_visitors(host, upper, SPAN(visiting), next))
            continue;
        if (next->owner == NO_MEMBER && counted->waiting[next->source])
            return false;
        number sources = next->owner == NO_MEMBER ? counted->instances[next->source] : number_of(1);
        total = number_add(arena, total, number_multiply(arena, sources, real_count(arena, &next->real)));
    }
    if (number_sign(total) == 0 || !upper->alone)
        return number_sign(total) == 0;
    total = number_add(arena, total, counted_fillers(host, fillers_of_member(host), upper));
    return number_compare(total, upper->bound) <= 0;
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

static booking booking_of(world *world, branch branch, const item *upper) {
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
        if (set_add(world->scratch, &hosts, next->host->id) && !make_room(all, &counted, next->host)) {
            world->violations++;
            return;
        }
}
