/* From the totals of a cell to its elements. Those that are dealt the same numbers of edges make a block, and
 * the edges of one kind between two cells make a matching (see checker/model.h). */
#include "runtime/abox/types/state.h"
#include "runtime/checker/matchings.h"

typedef struct {
    const population *all;
    model *whole;
    arena *arena;
    const uint32_t *element_of; /* by representative; NULL if only the matchings are wanted */
    uint32_t *first_block;      /* by cell */
    ids counts;                 /* by matching: the unknown of its edges */
} assembly;

static hand_rule pair_rule(const population *all, const site *cell, const port *end) {
    abox *abox = all->abox;
    const site *other = &all->sites.items[end->other];
    hand_rule rule = {.constant = end->loop ? number_of(1)
                                            : number_subtract(abox->scratch, size_of(all, other),
                                                              number_of(other == cell))};
    for (uint32_t i = 0; i < cell->ports.count; i++) {
        const port *next = &cell->ports.items[i];
        if (next->other == end->other && next->layer == end->layer && next->loop == end->loop)
            vec_push(abox->scratch, &rule.sum, (summand){number_of(-1), i});
    }
    return rule;
}

static bool deal_cell(const population *all, site *cell) {
    abox *abox = all->abox;
    dealing task = {.holders = number_copy(all->built, size_of(all, cell))};
    cell->blocks = (hands){0};
    vec_each (end, cell->ports) {
        vec_push(abox->scratch, &task.totals, port_total(all, end));
        if (number_sign(vec_last(&task.totals)))
            vec_push(abox->scratch, &task.rules, pair_rule(all, cell, end));
    }
    vec_each (restriction, cell->restrictions)
        vec_push(abox->scratch, &task.rules, rule_of(all, cell, *restriction));
    vec_each (total, task.totals)
        *total = number_copy(all->built, *total);
    return deal(abox->ground, task, all->built, &cell->blocks);
}

static bool is_single(const population *all, const site *subject) {
    return number_is(size_of(all, subject), 1);
}

static matching_side side_of(const assembly *job, uint32_t cell, uint32_t place) {
    const hands *blocks = &job->all->sites.items[cell].blocks;
    matching_side side = {0};
    for (uint32_t i = 0; i < blocks->count; i++)
        if (number_sign(blocks->items[i].amounts[place]))
            vec_push(job->arena, &side,
                     (matched_block){job->first_block[cell] + i,
                                     number_copy(job->arena, blocks->items[i].amounts[place])});
    return side;
}

static void add_matching(assembly *job, uint32_t cell, uint32_t place) {
    const port *end = &job->all->sites.items[cell].ports.items[place];
    const site *other = &job->all->sites.items[end->other];
    model_matching made = {role_names(job->all->abox, end->roles, job->arena),
                           .from = side_of(job, cell, place)};
    for (uint32_t i = 0; i < other->ports.count; i++)
        if (other->ports.items[i].count == end->count && !other->ports.items[i].leading)
            made.to = side_of(job, end->other, i);
    vec_push(job->arena, &job->whole->matchings, made);
    vec_push(job->arena, &job->counts, end->count);
}

static void add_loops(const assembly *job, model_element *block, id_span roles) {
    vec_each (role, roles)
        if (!(*role & 1U) && role_of(&job->all->abox->theory->roles, *role)->name)
            vec_push(job->arena, &block->loops, role_of(&job->all->abox->theory->roles, *role)->name);
}

/* Each element of a block has an edge to a single element, or none has. */
static void add_plain_edges(const assembly *job, uint32_t cell, uint32_t place) {
    const population *all = job->all;
    const port *end = &all->sites.items[cell].ports.items[place];
    const site *other = &all->sites.items[end->other];
    matching_side linked = side_of(job, cell, place);
    vec_each (next, linked) {
        model_element *block = &job->whole->elements.items[next->element];
        uint32_t target =
            other->anchor == NOBODY ? job->first_block[end->other] : job->element_of[other->anchor];
        if (end->loop)
            add_loops(job, block, end->roles);
        else
            vec_push(job->arena, &block->edges,
                     (model_edge){target, number_of(1), role_names(all->abox, end->roles, job->arena)});
    }
}

static void add_port(assembly *job, uint32_t cell, uint32_t place) {
    const population *all = job->all;
    const site *own = &all->sites.items[cell];
    const port *end = &own->ports.items[place];
    const site *other = &all->sites.items[end->other];
    if (!number_sign(port_total(all, end)))
        return;
    if (!end->loop && !is_single(all, own) && !is_single(all, other)) {
        if (end->leading)
            add_matching(job, cell, place);
    } else if (job->element_of && (end->loop || other->anchor != NOBODY ||
                                   (is_single(all, other) && (end->leading || !is_single(all, own))))) {
        add_plain_edges(job, cell, place);
    }
}

static ids assemble(assembly *job) {
    const population *all = job->all;
    ids nodes = {0};
    job->first_block = NEW_ARRAY(job->arena, uint32_t, all->cell_count);
    for (uint32_t i = 0; i < all->cell_count; i++) {
        job->first_block[i] = job->whole->elements.count;
        vec_each (block, all->sites.items[i].blocks) {
            number twins = number_copy(job->arena, number_subtract(job->arena, block->holders, number_of(1)));
            vec_push(job->arena, &job->whole->elements, (model_element){true, .twins = twins});
            vec_push(job->arena, &nodes, all->sites.items[i].node);
        }
    }
    for (uint32_t i = 0; i < all->cell_count; i++)
        for (uint32_t place = 0; place < all->sites.items[i].ports.count; place++)
            add_port(job, i, place);
    return nodes;
}

ids add_population(abox *abox, model *whole, const uint32_t *element_of, arena *arena) {
    return abox->population ? assemble(&(assembly){abox->population, whole, arena, .element_of = element_of})
                            : (ids){0};
}

/* Asks Z3 to do without one of the matchings that could not be wired; failing that, to keep all layers apart.
 */
static step avoid_matchings(population *all, id_span counts) {
    abox *abox = all->abox;
    vec_each (count, counts) {
        if (map_get(&all->avoided, *count))
            continue;
        map_put(all->built, &all->avoided, *count, 1);
        summand none = {number_of(-1), *count};
        literal unused = negated(ground_unknown(abox->ground, (unknown){.temporary = true}));
        ground_prefer(abox->ground, unused);
        require(abox, (constraint){SPAN_OF(unused), .sum = {&none, 1, 1}});
        return STEP_CHANGED;
    }
    if (all->one_layer)
        return STEP_FAILED;
    all->one_layer = true;
    return STEP_CHANGED;
}

step deal_edges(population *all) {
    abox *abox = all->abox;
    for (uint32_t i = 0; i < all->cell_count; i++)
        if (!deal_cell(all, &all->sites.items[i]))
            return STEP_FAILED;
    assembly job = {all, NEW(abox->scratch, model), .arena = abox->scratch};
    assemble(&job);
    if (!job.counts.count)
        return STEP_PASSED;
    ids unwired = doubtful_matchings(abox->scratch, job.whole);
    vec_each (next, unwired)
        *next = job.counts.items[*next];
    return unwired.count ? avoid_matchings(all, SPAN(unwired)) : STEP_PASSED;
}
