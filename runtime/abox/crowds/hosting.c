/* A filler of the host can take the place of any number of visitors if it is all that their sources need, has
 * no upper bound that would count those sources, and asks nothing of them that they lack. */
#include "runtime/abox/crowds/crowds.h"
#include "runtime/tableau/data.h"

bool must_be_apart(world *world, const booking *first, const booking *second) {
    if (first->branch.source != second->branch.source || first->branch.owner != second->branch.owner)
        return false;
    items bounds = node_bounds(world->driver, node_at(world->driver, first->branch.source), world->scratch);
    return must_differ(world->driver, bounds, first->roles, second->roles);
}

static bool can_share(const crowds *all, bookings booked) {
    world *world = all->world;
    vec_each (next, booked) {
        const filler *guests = next->branch.real.filler;
        if (filler_has_values(guests) || set_has(SPAN(all->hosted), guests->node) ||
            bound_on_parent(world, guests->node, next->roles) ||
            must_differ(world->driver, (items){0}, next->roles, next->roles))
            return false;
    }
    return true;
}

static bool grants_onlys(world *world, node *source, node *seat, id_span roles) {
    terms *terms = &world->theory->terms;
    id_span literals = node_literals(seat, false);
    vec_each (next, literals) {
        term only = term_of(terms, *next);
        if (only.kind == TERM_SOME && is_negative(*next) &&
            edge_holds(terms, edge_inverse(terms, only.first), roles) &&
            !node_satisfies(world->driver, source, negated(only.second)))
            return false;
    }
    return true;
}

/* The source may be the host, or a filler of the seat, and so have an edge to it already. */
static bool is_counted_twice(world *world, const booking *guests, const branch *seats) {
    driver *driver = world->driver;
    node *source = node_at(driver, guests->branch.source);
    node *seat = node_at(driver, seats->real.filler->node);
    bool is_host = guests->branch.owner == seats->owner;
    bool is_filler = false;
    vec_each (next, seat->fillers)
        is_filler |= next->node == guests->branch.source;
    ids roles =
        is_host ? node_edge(driver, seat, world->scratch) : node_edge_back(driver, source, world->scratch);
    return (is_host || is_filler) &&
           must_differ(driver, node_bounds(driver, source, world->scratch), guests->roles, SPAN(roles));
}

/* A named filler must be a stranger to the source, and no key may see their new link. */
static bool is_stranger(const view *host, const booking *guests, const branch *named) {
    world *world = host->world;
    member_id owner = guests->branch.owner;
    vec_each (next, node_at(world->driver, named->source)->fillers)
        if (next->node == guests->branch.source)
            return false;
    vec_each (next, node_at(world->driver, guests->branch.source)->fillers) {
        const node *child = node_at(world->driver, next->node);
        if (child->alias && member_behind(world, child) == named->owner)
            return false;
    }
    return owner == NO_MEMBER ||
           (!world->theory->keys.count && !roles_between(host, owner, named->owner).count);
}

static bool is_available(const view *host, bookings booked, const booking *guests, const branch *seats) {
    if (!seats->real.filler)
        return is_stranger(host, guests, seats);
    vec_each (other, booked)
        if (same_branch(&other->branch, seats))
            return false;
    return !filler_has_values(seats->real.filler) && !is_counted_twice(host->world, guests, seats);
}

static node_id node_of_seats(const branch *seats) {
    return seats->real.filler ? seats->real.filler->node : seats->source;
}

static bool suits(const crowds *all, const booking *guests, node_id id) {
    world *world = all->world;
    node *seat = node_at(world->driver, id);
    return !seat->alias && !is_data_node(world->driver, id) && !set_has(SPAN(all->hosted), id) &&
           !(world->theory->terms.has_loops && id == guests->branch.source) &&
           node_satisfies(world->driver, seat, guests->needs) && !bound_on_parent(world, id, guests->roles) &&
           grants_onlys(world, node_at(world->driver, guests->branch.source), seat, guests->roles);
}

/* The first of these seats that no booking has which must be apart from this one. */
static number first_free(world *world, bookings booked, const booking *guests, const branch *seats) {
    number start = seats->real.skipped;
    vec_each (other, booked) {
        if (other >= guests || !must_be_apart(world, other, guests))
            continue;
        vec_each (taken, world->hosting->placements) {
            number end = number_add(world->hosting->arena, taken->start, taken->count);
            if (same_branch(&taken->booked, &other->branch) && same_branch(&taken->seats, seats) &&
                number_compare(end, start) > 0)
                start = end;
        }
    }
    return start;
}

static bool place_booking(const crowds *all, const view *host, bookings booked, const booking *guests) {
    world *world = all->world;
    arena *arena = world->hosting->arena;
    number left = real_count(arena, &guests->branch.real);
    VEC(branch) offered = {0};
    vec_each (next, all->branches)
        if (next->owner == host->id)
            vec_push(world->scratch, &offered, *next);
    vec_each (next, host->neighbours)
        vec_push(world->scratch, &offered, (branch){member_at(world, next->id)->node, .owner = next->id});
    vec_each (seats, offered) {
        if (number_sign(left) == 0 || !suits(all, guests, node_of_seats(seats)) ||
            !is_available(host, booked, guests, seats))
            continue;
        number start = first_free(world, booked, guests, seats);
        number vacant = number_subtract(
            arena, seats->real.filler ? filler_count(seats->real.filler) : number_of(1), start);
        number count = number_compare(vacant, left) < 0 ? vacant : left;
        if (number_sign(count) > 0)
            vec_push(arena, &world->hosting->placements, (placement){guests->branch, *seats, start, count});
        left = number_subtract(arena, left, count);
    }
    return number_sign(left) == 0;
}

bool place_bookings(crowds *all, const view *host, bookings booked) {
    if (!can_share(all, booked))
        return false;
    vec_each (next, booked)
        if (!place_booking(all, host, booked, next))
            return false;
    vec_each (next, all->world->hosting->placements) {
        set_add(all->world->scratch, &all->hosted, next->booked.real.filler->node);
        set_add(all->world->scratch, &all->hosted, node_of_seats(&next->seats));
    }
    return true;
}

void forget_placements(world *world) {
    if (!world->hosting)
        return;
    vec_release(world->hosting->arena, &world->hosting->served);
    vec_release(world->hosting->arena, &world->hosting->placements);
    arena_clear(world->hosting->arena);
}
