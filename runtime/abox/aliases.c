/* A filler whose label has a nominal is an *alias*: it is not expanded, because the model has that individual
 * in its place. So the individual must be what the alias was made to be, and the alias must hand back to its
 * parent what the individual demands of its neighbours. Where either fails, a rule ties the nominal to the
 * statement. An individual's own aliases become candidates instead: see counts/. */
#include "runtime/abox/checks.h"
#include "runtime/abox/predecessors.h"
#include "runtime/abox/types/types.h"
#include "runtime/tableau/data.h"

typedef struct walks {
    ids seen; /* by node: the last walk that passed it */
    uint32_t serial;
    uint64_t state; /* of the ABox, when that walk began */
    bool crowded;   /* it met an unnamed element that an individual's upper bound counts */
} walks;

typedef struct {
    abox *abox;
    ids stack;
    map views; /* individual -> index in `all_views`, from 1 */
    VEC(view *) all_views;
    predecessors counted;
} walk;

static individual_id individual_behind(const abox *abox, const node *alias) {
    return representative(abox, individual_of_nominal(abox, alias->alias));
}

static view *target_of(walk *job, const node *alias) {
    abox *abox = job->abox;
    individual_id id = individual_behind(abox, alias);
    if (!map_get(&job->views, id)) {
        view *made = NEW(abox->scratch, view);
        *made = view_of_label(abox, id, false);
        vec_push(abox->scratch, &job->all_views, made);
        map_put(abox->scratch, &job->views, id, job->all_views.count);
    }
    return job->all_views.items[map_get(&job->views, id) - 1];
}

void amend(abox *abox, node_id id, id_span triggers, id_span heads) {
    vec_each (head, heads)
        if (kind_of(&abox->theory->terms, *head) == TERM_GROUND)
            meaning_of(abox, *head)->in_rules = true;
    store_learn(abox->store, (lemma){BY_INDIVIDUALS, triggers, .heads = heads});
    node_reset(abox->driver, id);
    abox->violations++;
}

/* Whether a literal of the alias is true once the individual takes its place. */
static bool is_met(const view *target, node *alias, literal demand) {
    const terms *terms = &target->abox->theory->terms;
    if (!term_of(terms, demand).relational)
        return view_shows(target, target->id, demand);
    if (kind_of(terms, demand) != TERM_AND)
        return node_satisfies(target->abox->driver, alias, demand);
    bool conjunction = !is_negative(demand);
    vec_each (operand, operands_of(terms, demand))
        if (is_met(target, alias, with_sign(*operand, conjunction)) != conjunction)
            return !conjunction;
    return conjunction;
}

/*  {b},  C  ->  the statement `b in C`
 *  Where the question's own element has chosen b, that is tried first. */
static void check_demand(const view *target, node_id id, literal demand) {
    abox *abox = target->abox;
    const terms *terms = &abox->theory->terms;
    node *alias = node_at(abox->driver, id);
    if (is_met(target, alias, demand))
        return;
    if (kind_of(terms, demand) != TERM_AND || (is_negative(demand) && !term_of(terms, demand).relational)) {
        uint32_t before = unknown_count(abox);
        literal holds = statement_in(abox, individual_of_nominal(abox, alias->alias), demand, true);
        if (id == abox->query && driver_simplifies(abox->driver) && affirm_if_new(abox, holds, before))
            abox->violations++;
        else
            amend(abox, id, SPAN_OF(alias->alias, demand), SPAN_OF(holds));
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
    abox *abox = job->abox;
    terms *terms = &abox->theory->terms;
    node *alias = node_at(abox->driver, id);
    const view *target = target_of(job, alias);
    id_span key = node_key(abox->driver, id);
    vec_each (demand, key)
        check_demand(target, id, *demand);
    ids back = node_edge_back(abox->driver, alias, abox->scratch);
    vec_each (role, back)
        vec_each (range, role_of(&abox->theory->roles, inverse_role(*role))->range)
            check_demand(target, id, *range);
    vec_each (only, target->onlys) {
        term parts = term_of(terms, *only);
        if (!edge_holds(terms, parts.first, SPAN(back)) ||
            node_has(alias, term_parent(terms, negated(parts.second))))
            continue;
        literal edge =
            is_positive(terms, parts.first, TERM_EDGE) ? edge_inverse(terms, parts.first) : LITERAL_TRUE;
        literal holds = statement_in(abox, individual_of_nominal(abox, alias->alias), *only, true);
        amend(abox, id, SPAN_OF(alias->alias, edge), SPAN_OF(negated(holds), *only));
    }
}

/* The alias is the same element as the neighbour by `other` roles. If that matters, the node learns that
 * there is only one such filler, and leaves it to counting. */
static void keep_single(abox *abox, node_id id, const filler *alias, id_span other) {
    driver *driver = abox->driver;
    terms *terms = &abox->theory->terms;
    node *owner = node_at(driver, id);
    const node *child = node_at(driver, alias->node);
    items restrictions = node_bounds(driver, owner, abox->scratch);
    ids edges = node_edge(driver, child, abox->scratch);
    if (!must_differ(driver, restrictions, SPAN(edges), other))
        return;
    ids_append(abox->scratch, &edges, other);
    vec_each (edge, edges)
        *edge = term_edge(terms, *edge);
    literal single =
        linear_at_most(&abox->theory->linears, term_or(terms, SPAN(edges)), child->alias, number_of(1));
    map_put(abox->arena, &abox->tautologies, single, 1);
    if (!node_has(owner, single))
        amend(abox, id, SPAN_OF(alias->reason), SPAN_OF(single));
}

static void check_repeats(walk *job, node_id id) {
    abox *abox = job->abox;
    fillers all = node_at(abox->driver, id)->fillers;
    map first_for = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        const node *child = node_at(abox->driver, all.items[i].node);
        if (!child->alias)
            continue;
        individual_id target = individual_behind(abox, child);
        bool several = !number_is(filler_count(&all.items[i]), 1);
        for (uint32_t j = map_get(&first_for, target) ? map_get(&first_for, target) - 1 : i; j < i + several;
             j++) {
            const node *other = node_at(abox->driver, all.items[j].node);
            if (!other->alias || individual_behind(abox, other) != target)
                continue;
            ids roles = node_edge(abox->driver, other, abox->scratch);
            keep_single(abox, id, &all.items[i], SPAN(roles));
        }
        if (!map_get(&first_for, target))
            map_put(abox->scratch, &first_for, target, i + 1);
    }
}

static void note_predecessor(walk *job, node_id id, const node *alias) {
    abox *abox = job->abox;
    view *host = target_of(job, alias);
    ids back = node_edge_back(abox->driver, alias, abox->scratch);
    individual_at(abox, host->id)->visited = true;
    vec_each (upper, host->restrictions)
        if (upper->edge && (upper->upper || !upper->alone) &&
            edge_holds(&abox->theory->terms, upper->edge, SPAN(back)) &&
            !map_get(&abox->tautologies, upper->restriction) &&
            !node_satisfies(abox->driver, node_at(abox->driver, id), negated(upper->filler)))
            vec_push(abox->scratch, &job->counted, (predecessor){host, upper, id, SPAN(back)});
}

static void visit_unnamed(walk *job, node_id id) {
    abox *abox = job->abox;
    uint64_t violations = abox->violations;
    check_repeats(job, id);
    vec_each (next, node_at(abox->driver, id)->fillers) {
        const node *child = node_at(abox->driver, next->node);
        vec_push(abox->scratch, &job->stack, next->node);
        if (!child->alias)
            continue;
        if (filler_has_values(next) && abox->violations == violations)
            check_aggregate(abox, id, next);
        note_predecessor(job, id, child);
    }
}

/* A filler that points back has the individual as its parent and as an alias. */
static void visit_filler(walk *job, individual_id id, const filler *next) {
    abox *abox = job->abox;
    const node *child = node_at(abox->driver, next->node);
    vec_push(abox->scratch, &job->stack, next->node);
    vec_each (further, child->fillers) {
        const node *grandchild = node_at(abox->driver, further->node);
        if (!grandchild->alias || individual_behind(abox, grandchild) != id)
            continue;
        ids back = node_edge_back(abox->driver, child, abox->scratch);
        keep_single(abox, next->node, further, SPAN(back));
    }
}

static void visit_individual(walk *job, individual_id id) {
    abox *abox = job->abox;
    vec_each (next, node_of(abox, id)->fillers) {
        if (!node_at(abox->driver, next->node)->alias) {
            visit_filler(job, id, next);
            continue;
        }
        ground_individual(abox, id);
        abox->violations++;
    }
}

static void visit(walk *job, walks *notes, node_id id) {
    abox *abox = job->abox;
    vec_extend(abox->arena, &notes->seen, id + 1);
    if (notes->seen.items[id] == notes->serial)
        return;
    notes->seen.items[id] = notes->serial;
    tick(arena_context(abox->arena));
    if (node_reset_if_stale(abox->driver, id))
        abox->violations++;
    else if (node_at(abox->driver, id)->alias)
        check_alias(job, id);
    else
        visit_unnamed(job, id);
}

/* What a walk has passed stays right until the ABox changes. Only predecessors must be counted afresh. */
void check_aliases(abox *abox) {
    if (!abox->walks)
        abox->walks = NEW(abox->arena, walks);
    walks *notes = abox->walks;
    uint64_t violations = abox->violations;
    bool afresh = notes->state != abox_state(abox) || (notes->crowded && abox->query);
    notes->state = abox_state(abox);
    notes->serial += afresh;
    abox->values_differ = false;
    walk job = {.abox = abox};
    for (individual_id id = 0; afresh && id < abox->individuals.count; id++)
        if (representative(abox, id) == id)
            visit_individual(&job, id);
    inhabited_cells cells = afresh ? population_cells(abox, abox->scratch) : (inhabited_cells){0};
    vec_each (next, cells)
        vec_push(abox->scratch, &job.stack, next->node);
    if (abox->query)
        vec_push(abox->scratch, &job.stack, abox->query);
    while (job.stack.count)
        visit(&job, notes, vec_pop(&job.stack));
    notes->crowded = job.counted.count || (notes->crowded && !afresh);
    if (abox->values_differ && abox->violations == violations)
        fail(arena_context(abox->arena), STATUS_LIMIT, NOWHERE,
             "the sums of an unnamed element found no common values with the individuals that they range "
             "over");
    if (job.counted.count && abox->violations == violations)
        afresh ? check_predecessors(abox, job.counted) : check_aliases(abox);
    if (abox->violations != violations)
        notes->state = 0;
}
