/* A filler whose label has a nominal is an *alias*: it is not expanded, because the model has that member in
 * its place. So the member must be what the alias was made to be, and the alias must hand back to its parent
 * what the member demands of its neighbours. Where either fails, a rule ties the nominal to the statement. */
#include "runtime/abox/crowds/crowds.h"
#include "runtime/tableau/data.h"

typedef struct survey {
    ids seen; /* by node: the last survey that passed it */
    uint32_t serial;
    uint64_t state; /* of the world, when that survey began */
    bool crowded;   /* it met an anonymous element that a member's upper bound counts */
} survey;

typedef struct {
    world *world;
    ids stack;
    map views; /* member -> index in `all_views`, from 1 */
    VEC(view *) all_views;
    crowds crowds;
} walk;

static const view *target_of(walk *job, const node *alias) {
    world *world = job->world;
    member_id id = member_behind(world, alias);
    if (!map_get(&job->views, id)) {
        view *made = NEW(world->scratch, view);
        *made = view_of(world, id, false);
        vec_push(world->scratch, &job->all_views, made);
        map_put(world->scratch, &job->views, id, job->all_views.count);
    }
    return job->all_views.items[map_get(&job->views, id) - 1];
}

static void amend(world *world, node_id id, id_span triggers, id_span heads) {
    store_learn(driver_store(world->driver), (lemma){BY_INDIVIDUALS, triggers, .heads = heads});
    node_reset(world->driver, id);
    world->violations++;
}

/* Whether a literal of the alias is true once the member takes its place. */
static bool is_met(const view *target, node *alias, literal demand) {
    const terms *terms = &target->world->theory->terms;
    if (!term_of(terms, demand).relational)
        return view_shows(target, target->id, demand);
    if (kind_of(terms, demand) != TERM_AND)
        return node_satisfies(target->world->driver, alias, demand);
    bool conjunction = !is_negative(demand);
    vec_each (operand, operands_of(terms, demand))
        if (is_met(target, alias, with_sign(*operand, conjunction)) != conjunction)
            return !conjunction;
    return conjunction;
}

/*  {b},  C  ->  the statement `b in C` */
static void check_demand(const view *target, node_id id, literal demand) {
    world *world = target->world;
    const terms *terms = &world->theory->terms;
    node *alias = node_at(world->driver, id);
    if (is_met(target, alias, demand))
        return;
    if (kind_of(terms, demand) != TERM_AND || (is_negative(demand) && !term_of(terms, demand).relational)) {
        literal holds = statement_in(world, member_of_nominal(world, alias->alias), demand, false);
        amend(world, id, SPAN_OF(alias->alias, demand), SPAN_OF(holds));
        return;
    }
    vec_each (operand, operands_of(terms, demand)) {
        literal part = with_sign(*operand, !is_negative(demand));
        if (node_has(alias, part))
            check_demand(target, id, part);
    }
}

/*  {b},  the statement `b in R only C`,  the parent is an R-filler  ->  R only C */
static void check_alias(walk *job, node_id id) {
    world *world = job->world;
    terms *terms = &world->theory->terms;
    node *alias = node_at(world->driver, id);
    const view *target = target_of(job, alias);
    id_span key = node_key(world->driver, id);
    vec_each (demand, key)
        check_demand(target, id, *demand);
    ids back = node_edge_back(world->driver, alias, world->scratch);
    vec_each (role, back)
        vec_each (range, role_of(&world->theory->roles, inverse_role(*role))->range)
            check_demand(target, id, *range);
    vec_each (only, target->onlys) {
        term parts = term_of(terms, *only);
        if (!edge_holds(terms, parts.first, SPAN(back)) ||
            node_has(alias, term_parent(terms, negated(parts.second))))
            continue;
        literal edge =
            is_positive(terms, parts.first, TERM_EDGE) ? edge_inverse(terms, parts.first) : LITERAL_TRUE;
        literal holds = statement_in(world, member_of_nominal(world, alias->alias), *only, true);
        amend(world, id, SPAN_OF(alias->alias, edge), SPAN_OF(negated(holds), *only));
    }
}

/* The alias is the same element as the neighbour by `other` roles. If that matters, the node learns that
 * there is only one such filler, and leaves it to counting. */
static void keep_single(world *world, node_id id, const filler *alias, id_span other) {
    driver *driver = world->driver;
    terms *terms = &world->theory->terms;
    node *owner = node_at(driver, id);
    const node *child = node_at(driver, alias->node);
    items restrictions = node_bounds(driver, owner, world->scratch);
    ids edges = node_edge(driver, child, world->scratch);
    if (!must_differ(driver, restrictions, SPAN(edges), other))
        return;
    ids_append(world->scratch, &edges, other);
    vec_each (edge, edges)
        *edge = term_edge(terms, *edge);
    literal single =
        linear_at_most(&world->theory->linears, term_or(terms, SPAN(edges)), child->alias, number_of(1));
    if (!node_has(owner, single))
        amend(world, id, SPAN_OF(alias->reason), SPAN_OF(single));
}

static void check_repeats(walk *job, node_id id, real_fillers all) {
    world *world = job->world;
    map first_for = {0};
    for (uint32_t i = 0; i < all.fillers.count; i++) {
        const real_filler *next = &all.fillers.items[i];
        const node *child = node_at(world->driver, next->filler->node);
        if (!child->alias)
            continue;
        member_id target = member_behind(world, child);
        bool several = !number_is(real_count(world->scratch, next), 1);
        for (uint32_t j = map_get(&first_for, target) ? map_get(&first_for, target) - 1 : i; j < i + several;
             j++) {
            const node *other = node_at(world->driver, all.fillers.items[j].filler->node);
            if (!other->alias || member_behind(world, other) != target)
                continue;
            ids roles = node_edge(world->driver, other, world->scratch);
            keep_single(world, id, next->filler, SPAN(roles));
        }
        if (!map_get(&first_for, target))
            map_put(world->scratch, &first_for, target, i + 1);
    }
}

static void push_fillers(walk *job, real_fillers all) {
    vec_each (next, all.fillers)
        vec_push(job->world->scratch, &job->stack, next->filler->node);
}

static void visit_anonymous(walk *job, node_id id) {
    world *world = job->world;
    node *visited = node_at(world->driver, id);
    real_fillers all = fillers_of_node(visited, world->scratch);
    check_repeats(job, id, all);
    push_fillers(job, all);
    vec_each (next, visited->fillers) {
        const node *child = node_at(world->driver, next->node);
        if (!child->alias)
            continue;
        if (filler_has_values(next))
            fail(arena_context(world->arena), STATUS_REFUSED, NOWHERE,
                 "an aggregate of an unnamed element cannot range over a named individual");
        ids back = node_edge_back(world->driver, child, world->scratch);
        note_visitor(&job->crowds, target_of(job, child), id, SPAN(back));
    }
}

/*  a in r some {b}  ->  a r b,  and with loops, a proper filler is not its own parent */
static void link_alias(walk *job, const view *owner, const filler *alias) {
    world *world = job->world;
    terms *terms = &world->theory->terms;
    const node *child = node_at(world->driver, alias->node);
    member_id named = member_of_nominal(world, child->alias);
    member_id target = representative(world, named);
    if (target == owner->id && terms->has_loops) {
        amend(world, alias->node, SPAN_OF(child->alias, LITERAL_PROPER),
              SPAN_OF(term_parent(terms, negated(child->alias))));
        return;
    }
    id_span linked = roles_between(owner, owner->id, target);
    ids roles = node_edge(world->driver, child, world->scratch);
    if (set_includes(linked, SPAN(roles)))
        keep_single(world, member_at(world, owner->id)->node, alias, linked);
    vec_each (role, roles) {
        if (set_has(linked, *role) || is_implied_role(&world->theory->roles, SPAN(roles), *role, true))
            continue;
        ids premises = {0};
        premise_in(owner, &premises, owner->id, term_some(terms, term_edge(terms, *role), child->alias));
        conclude_link(world, &premises, owner->id, *role, named);
    }
}

static void visit_member(walk *job, member_id id) {
    world *world = job->world;
    if (member_at(world, id)->same != id || !node_of(world, id)->fillers.count)
        return;
    view owner = view_of(world, id, false);
    real_fillers all = fillers_of_member(&owner);
    check_repeats(job, member_at(world, id)->node, all);
    push_fillers(job, all);
    vec_each (next, all.fillers) {
        const node *child = node_at(world->driver, next->filler->node);
        vec_push(world->scratch, &job->crowds.branches, (branch){member_at(world, id)->node, id, *next});
        if (child->alias)
            link_alias(job, &owner, next->filler);
        vec_each (further, child->fillers) {
            const node *grandchild = node_at(world->driver, further->node);
            if (!grandchild->alias || member_behind(world, grandchild) != id)
                continue;
            ids back = node_edge_back(world->driver, child, world->scratch);
            keep_single(world, next->filler->node, further, SPAN(back));
        }
    }
}

static void visit(walk *job, survey *notes, node_id id) {
    world *world = job->world;
    vec_extend(world->arena, &notes->seen, id + 1);
    if (notes->seen.items[id] == notes->serial)
        return;
    notes->seen.items[id] = notes->serial;
    tick(arena_context(world->arena));
    if (node_reset_if_stale(world->driver, id))
        world->violations++;
    else if (node_at(world->driver, id)->alias)
        check_alias(job, id);
    else
        visit_anonymous(job, id);
}

/* What a survey has passed stays right until the world changes. Only crowds must be counted afresh. */
void check_aliases(world *world) {
    if (!world->survey)
        world->survey = NEW(world->arena, survey);
    survey *notes = world->survey;
    uint64_t violations = world->violations;
    bool afresh = notes->crowded || notes->state != world->changes + driver_resets(world->driver) + 1;
    notes->state = world->changes + driver_resets(world->driver) + 1;
    notes->serial += afresh;
    forget_placements(world);
    walk job = {world, .crowds = {.world = world}};
    for (member_id id = 0; afresh && id < world->members.count; id++)
        visit_member(&job, id);
    if (world->query)
        vec_push(world->scratch, &job.stack, world->query);
    while (job.stack.count)
        visit(&job, notes, vec_pop(&job.stack));
    notes->crowded = job.crowds.visitors.count > 0;
    if (notes->crowded && world->violations == violations)
        afresh ? check_crowds(&job.crowds) : check_aliases(world);
}
