/* Unnamed elements that individuals count together, as when a school's pupils take named courses that have
 * caps. They cannot be copied for each parent, so they are *blocks*: elements with a size, each member of
 * which has the same edges to the individuals.
 *
 * A family is *populated* if its fillers may need such an edge. Over those families, the blocks are all the
 * unnamed neighbours that individuals have. There is one for each useful choice of concepts and edges, or if
 * those are too many, as many as slots.c would take. A deeper element that needs such an edge is refused. */
#include "compiler/script/builder.h"

enum { MOST_BLOCKS = 5000, MOST_STEPS = 400000, MOST_CHOICES = 2000 };

bool is_crowded(const family *kin) {
    return kin->nominals.count &&
           (kin->mirror->all.counted || (kin->all.counted && (kin->mirror->all.has_lower || kin->loops)));
}

static bool leads_to_crowd(builder *job, const family *kin) {
    ids wanted = {0};
    vec_push(job->arena, &wanted, LITERAL_OBJECT);
    add_fillers(job, kin, &wanted);
    vec_each (restrictions, find_shape(job, SPAN(wanted), job->may_branch)->groups)
        if ((*restrictions)->has_lower && is_crowded((*restrictions)->family))
            return true;
    return false;
}

void find_populated(builder *job) {
    for (uint32_t i = 0; i < job->families.count; i++) {
        family *kin = job->families.items[i];
        kin->leads_to_crowd = !kin->data && kin->all.has_lower && leads_to_crowd(job, kin);
        if (kin->leads_to_crowd || (!kin->data && is_crowded(kin)))
            kin->populated = kin->mirror->populated = true;
    }
}

/* An individual that blocks may be fillers of, over these roles. */
typedef struct {
    element *hub;
    family *family;
    ids roles;
    ids chosen; /* for the block under way, as a set */
} port;

typedef struct {
    builder *job;
    VEC(port) ports;
    ids witnesses;       /* the concepts of the question that an unnamed element may have */
    ids seeds;           /* all that a block may be asked */
    ids helpful, terms;  /* the literals that help some count, and those without their signs; two sets */
    uint32_t counts;     /* that the blocks add to */
    uint32_t edge_count; /* in all the ports */

    bool is_trial; /* it only counts the blocks */
    uint32_t found, steps;
    map room; /* role of a hub -> 1 + how many more of its edges the block under way can take */
    ids answers;
} population;

static void add_port(population *all, element *hub, family *kin, bool is_target) {
    builder *job = all->job;
    const group *restrictions = group_of(hub->shape, kin);
    port made = {hub, .family = kin};
    if (!is_target && !(restrictions && restrictions->has_lower))
        return;
    if (is_target)
        ids_append(job->arena, &made.roles, SPAN(kin->roles));
    for (uint32_t i = 0; restrictions && i < restrictions->qualifiers.count; i++) {
        const qualifier *next = &restrictions->qualifiers.items[i];
        all->counts++;
        if (next->lower)
            ids_append(job->arena, &made.roles, possible_roles(job, kin, next->edge));
        if (!next->level && next->filler != LITERAL_TRUE)
            add_helpful(job, next, &all->helpful);
    }
    ids_sort(&made.roles);
    all->edge_count += made.roles.count;
    vec_push(job->arena, &all->ports, made);
}

static void find_ports(population *all) {
    builder *job = all->job;
    vec_each (kin, job->families) {
        if (!(*kin)->populated)
            continue;
        ids targets = nominal_targets(job, (*kin)->mirror);
        uint32_t before = all->ports.count;
        vec_each (hub, job->elements)
            add_port(all, *hub, *kin, set_has(SPAN(targets), (*hub)->individual));
        if (all->ports.count > before)
            add_fillers(job, *kin, &all->seeds);
    }
    ids_append(job->arena, &all->helpful, SPAN(all->witnesses));
    ids_sort(&all->helpful);
    ids_append(job->arena, &all->seeds, SPAN(all->witnesses));
    vec_each (side, all->helpful)
        set_add(job->arena, &all->terms, positive(*side));
}

/* With `is_chosen` its edges are those that have been chosen, and otherwise they are variables. */
static void add_block(population *all, bool is_chosen) {
    builder *job = all->job;
    element *block = counted_element(
        job, find_shape(job, SPAN(all->seeds), job->may_branch),
        arena_format(job->arena, "kind %u of the unnamed neighbours of individuals", ++all->found));
    block->is_block = true;
    vec_each (next, all->ports) {
        id_span roles = is_chosen ? SPAN(next->chosen) : SPAN(next->roles);
        if (!roles.count)
            continue;
        edge_ends ends = link_elements(job, next->hub, block,
                                       formula_and(job->out, SPAN_OF(next->hub->exists, block->exists)),
                                       roles, is_chosen ? roles : (id_span){0});
        ends.forward.copies = block->copies;
        vec_push(job->arena, &next->hub->neighbours, ends.forward);
        vec_push(job->arena, &block->neighbours, ends.backward);
    }
    vec_each (concept, all->witnesses)
        vec_push(job->arena, &all->answers,
                 formula_and(job->out, SPAN_OF(block->exists, element_has(job, block, *concept))));
}

/* Listing the blocks */

static bool is_useful(const population *all) {
    builder *job = all->job;
    vec_each (concept, all->witnesses)
        if (is_assumed(job, *concept))
            return true;
    vec_each (next, all->ports) {
        const group *restrictions = next->chosen.count ? group_of(next->hub->shape, next->family) : NULL;
        for (uint32_t i = 0; restrictions && i < restrictions->qualifiers.count; i++) {
            const qualifier *of = &restrictions->qualifiers.items[i];
            if (of->lower && edge_holds(job->terms, of->edge, SPAN(next->chosen)) &&
                (of->level || is_assumed(job, of->filler)))
                return true;
        }
    }
    return false;
}

static bool gives_up(population *all) {
    tick(arena_context(all->job->arena));
    return all->is_trial && (++all->steps > MOST_STEPS || all->found > MOST_BLOCKS);
}

static void choose_edges(population *all, uint32_t at, uint32_t index) {
    builder *job = all->job;
    if (gives_up(all))
        return;
    if (at == all->ports.count) {
        if (all->is_trial)
            all->found += is_useful(all);
        else if (is_useful(all))
            add_block(all, true);
        return;
    }
    port *next = &all->ports.items[at];
    role_id role = next->roles.items[index];
    bool is_last = index + 1 == next->roles.count;
    uint32_t room = map_get(&all->room, role);
    choose_edges(all, at + is_last, is_last ? 0 : index + 1);
    if (room == 1)
        return;
    map_put(job->arena, &all->room, role, room ? room - 1 : 0);
    vec_push(job->arena, &next->chosen, role);
    choose_edges(all, at + is_last, is_last ? 0 : index + 1);
    next->chosen.count--;
    map_put(job->arena, &all->room, role, room);
}

/* Reads the caps that are certain. */
static void find_room(population *all) {
    builder *job = all->job;
    all->room = (map){0};
    vec_each (next, job->trail) {
        cardinality cap;
        int64_t least;
        if (is_negative(*next) && as_cardinality(&job->theory->linears, *next, &cap) &&
            cap.filler == LITERAL_TRUE && is_positive(job->terms, cap.edge, TERM_EDGE) &&
            number_to_int(cap.least, &least) && least > 0 && least <= MOST_CHOICES)
            map_put(job->arena, &all->room, inverse_role(term_of(job->terms, cap.edge).first),
                    (uint32_t)least);
    }
}

static void choose_concepts(population *all, uint32_t index) {
    builder *job = all->job;
    if (gives_up(all))
        return;
    if (index == all->terms.count) {
        find_room(all);
        choose_edges(all, 0, 0);
        return;
    }
    uint32_t trail = job->trail.count;
    for (int sign = 1; sign >= 0; sign--) {
        literal side = with_sign(all->terms.items[index], sign);
        if (set_has(SPAN(all->helpful), side) ? take_as_certain(job, side) : !is_assumed(job, negated(side)))
            choose_concepts(all, index + 1);
        retract_to(job, trail);
    }
}

static bool are_few(const population *all) {
    population trial = *all;
    uint64_t work = all->job->work;
    trial.is_trial = true;
    if (all->terms.count + all->edge_count > MOST_CHOICES)
        return false;
    choose_concepts(&trial, 0);
    all->job->work = work;
    return !gives_up(&trial);
}

formula add_blocks(builder *job, id_span concepts) {
    population all = {.job = job};
    vec_each (concept, concepts)
        if (may_be_unnamed(job, *concept))
            vec_push(job->arena, &all.witnesses, *concept);
    find_ports(&all);
    bool possible = take_as_certain(job, LITERAL_OBJECT);
    if (possible && are_few(&all)) {
        choose_concepts(&all, 0);
    } else if (possible) {
        uint32_t count = slots_for(job, all.counts + all.witnesses.count);
        allow_for_slots(job, NULL, (uint64_t)count * (all.seeds.count + all.counts + all.edge_count));
        while (count--)
            add_block(&all, false);
    }
    retract_to(job, 0);
    return formula_or(job->out, SPAN(all.answers));
}
