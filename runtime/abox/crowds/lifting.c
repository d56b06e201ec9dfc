/*  some element has t fillers in `T and inverse E value b`  ->  b has t E-fillers in T
 *
 * If each of those fillers has at most k such parents, then c parents make c * t / k fillers of b, and so on
 * upward. The host's node is tried with these lower bounds, one more at a time. */
#include "runtime/abox/crowds/crowds.h"
#include "runtime/tableau/data.h"

enum { DEMAND_LIMIT = 64, LIFT_LIMIT = 200 };

/* That `count` fillers of the source are in `member`, and make the host have `weight` times as many in
 * `hosted`. */
typedef struct {
    branch branch;
    literal edge, member;
    number count, weight;
    literal host_edge, hosted;
    literal owner; /* a nominal, if this holds only of the branch's owner */
    bool direct;   /* the fillers are the visitors themselves */
} demand;

typedef struct {
    const crowds *all;
    world *world;
    const view *host;
    VEC(demand) demands;
} lifting;

const item *bound_on_parent(world *world, node_id id, id_span roles) {
    ids back = {0};
    vec_each (role, roles)
        set_add(world->scratch, &back, inverse_role(*role));
    items bounds = node_bounds(world->driver, node_at(world->driver, id), world->scratch);
    vec_each (next, bounds)
        if (next->upper && edge_touches(&world->theory->terms, next->edge, SPAN(back)))
            return next;
    return NULL;
}

static literal edge_with(world *world, id_span roles) {
    ids parts = {0};
    vec_each (role, roles)
        if (!is_implied_role(&world->theory->roles, roles, *role, true))
            vec_push(world->scratch, &parts, term_edge(&world->theory->terms, *role));
    return term_and(&world->theory->terms, SPAN(parts));
}

static void add_demand(lifting *job, demand next) {
    vec_each (known, job->demands)
        if (known->branch.source == next.branch.source && known->edge == next.edge &&
            known->member == next.member && known->owner == next.owner &&
            number_compare(known->count, next.count) == 0)
            return;
    if (job->demands.count < DEMAND_LIMIT)
        vec_push(job->world->scratch, &job->demands, next);
}

/* Fillers that few parents can share are also counted from further up, or by the name of their parent. */
static void climb(lifting *job, demand below) {
    world *world = job->world;
    terms *terms = &world->theory->terms;
    node_id id = below.branch.real.filler->node;
    ids roles = node_edge(world->driver, node_at(world->driver, id), world->scratch);
    const item *shared = bound_on_parent(world, id, SPAN(roles));
    if (!shared || !shared->alone ||
        !edge_surely_holds(terms, edge_inverse(terms, shared->edge), SPAN(roles)) ||
        below.edge != edge_with(world, SPAN(roles)) ||
        !node_satisfies(world->driver, node_at(world->driver, below.branch.source), shared->filler))
        return;
    if (below.branch.owner != NO_MEMBER && below.branch.owner != job->host->id && below.direct) {
        demand named = below;
        named.owner = nominal_of(world, below.branch.owner);
        named.hosted = term_and(
            terms, SPAN_OF(below.hosted, term_some(terms, edge_inverse(terms, below.edge), named.owner)));
        add_demand(job, named);
    }
    literal fillers = term_and(terms, SPAN_OF(below.member, shared->restriction));
    literal parents =
        linear_at_least(&world->theory->linears, below.edge, fillers, number_copy(world->arena, below.count));
    demand above = below;
    above.direct = false;
    above.member = term_and(terms, SPAN_OF(parents, shared->filler));
    above.weight = number_divide(world->scratch, number_multiply(world->scratch, below.weight, below.count),
                                 shared->bound);
    vec_each (next, job->all->branches) {
        if (below.branch.owner != NO_MEMBER || next->real.filler->node != below.branch.source)
            continue;
        roles = node_edge(world->driver, node_at(world->driver, below.branch.source), world->scratch);
        above.branch = *next;
        above.edge = edge_with(world, SPAN(roles));
        above.count = real_count(world->scratch, &next->real);
        add_demand(job, above);
    }
}

static demand demand_of(lifting *job, const booking *first, literal edge, literal needs, number count) {
    terms *terms = &job->world->theory->terms;
    literal visits =
        term_some(terms, edge_inverse(terms, first->upper->edge), nominal_of(job->world, job->host->id));
    return (demand){first->branch, edge,          term_and(terms, SPAN_OF(needs, visits)),
                    count,         number_of(1),  first->upper->edge,
                    needs,         .direct = true};
}

/* Bookings that must be apart are also demanded together. */
static void add_booking(lifting *job, bookings booked, const booking *first) {
    world *world = job->world;
    terms *terms = &world->theory->terms;
    literal edge = edge_with(world, first->roles);
    literal needs = first->needs;
    number count = real_count(world->scratch, &first->branch.real);
    add_demand(job, demand_of(job, first, edge, needs, count));
    vec_each (other, booked)
        if (other != first && other->upper == first->upper && must_be_apart(world, first, other)) {
            edge = term_or(terms, SPAN_OF(edge, edge_with(world, other->roles)));
            needs = term_or(terms, SPAN_OF(needs, other->needs));
            count = number_add(world->scratch, count, real_count(world->scratch, &other->branch.real));
        }
    add_demand(job, demand_of(job, first, edge, needs, count));
}

static literal lower_bound(const lifting *job, const demand *subject) {
    arena *arena = job->world->arena;
    number least = number_ceiling(arena, number_multiply(arena, subject->count, subject->weight));
    return linear_at_least(&job->world->theory->linears, subject->host_edge, subject->hosted,
                           number_copy(arena, least));
}

static bool host_allows(const lifting *job, id_span key, const demand *added) {
    ids wider = {0};
    ids_append(job->world->scratch, &wider, key);
    set_add(job->world->scratch, &wider, lower_bound(job, added));
    return driver_solve(job->world->driver, node_for(job->world->driver, SPAN(wider), 0));
}

/* Lowers the count to the least that the host cannot take. */
static void tighten(const lifting *job, id_span key, demand *refused) {
    arena *arena = job->world->scratch;
    demand trial = *refused;
    for (number allowed = number_of(0); !number_is(number_subtract(arena, refused->count, allowed), 1);) {
        trial.count = number_floor(
            arena, number_divide(arena, number_add(arena, allowed, refused->count), number_of(2)));
        *(host_allows(job, key, &trial) ? &allowed : &refused->count) = trial.count;
    }
}

/* The host's key gets the bound until that fails, and a clause is learned, or until the question ends. */
static literal invite(world *world, member_id host, literal bound) {
    map *variables = &world->hosting->variables;
    if (!map_get(variables, pair_key(host, bound)))
        map_put(world->arena, variables, pair_key(host, bound), negated(free_variable(world)));
    literal variable = map_get(variables, pair_key(host, bound));
    vec_push(world->arena, &member_at(world, host)->guests, (guest){bound, variable});
    set_add(world->arena, &world->hosting->hosts, host);
    enqueue_member(world, host);
    return variable;
}

/*  the source has fewer such fillers,  or the statement that the host has enough */
static void commit(const lifting *job, const demand *subject, literal reason) {
    world *world = job->world;
    literal enough = invite(world, job->host->id, lower_bound(job, subject));
    literal many = linear_at_least(&world->theory->linears, subject->edge, subject->member,
                                   number_copy(world->arena, subject->count));
    store_learn(driver_store(world->driver),
                (lemma){BY_INDIVIDUALS, SPAN_OF(reason, subject->owner ? subject->owner : reason),
                        .heads = SPAN_OF(negated(many), enough)});
    if (!ground_holds(&world->ground, enough))
        node_reset(world->driver, subject->branch.source);
}

bool lift_bookings(const crowds *all, const view *host, bookings booked) {
    world *world = all->world;
    lifting job = {all, world, .host = host};
    if (world->hosting->lifts++ > LIFT_LIMIT)
        return false;
    vec_each (next, booked)
        add_booking(&job, booked, next);
    for (uint32_t i = 0; i < job.demands.count; i++)
        climb(&job, job.demands.items[i]);
    ids reasons = {0};
    uint32_t unmet = 0;
    vec_each (next, job.demands)
        if (!node_has(host->node, lower_bound(&job, next))) {
            vec_push(world->scratch, &reasons, next->branch.real.filler->reason);
            job.demands.items[unmet++] = *next;
        }
    ids key = {0};
    ids_append(world->scratch, &key, node_key(world->driver, member_at(world, host->id)->node));
    uint32_t tried = 0;
    bool refused = false;
    for (; tried < unmet && !refused; tried++) {
        demand *next = &job.demands.items[tried];
        refused = !host_allows(&job, SPAN(key), next);
        if (refused)
            tighten(&job, SPAN(key), next);
        set_add(world->scratch, &key, lower_bound(&job, next));
    }
    for (uint32_t i = 0; i < tried; i++)
        commit(&job, &job.demands.items[i], reasons.items[i]);
    return tried > 0;
}

void forget_bookings(world *world) {
    if (!world->hosting)
        return;
    while (world->hosting->hosts.count)
        dismiss_guests(world, vec_pop(&world->hosting->hosts));
    world->hosting->lifts = 0;
}
