#include "runtime/checker/named.h"

#include "runtime/checker/paths.h"
#include "runtime/checker/ranges.h"

named_part *named_part_new(evaluator *in, id_span individuals) {
    named_part *part = NEW(in->arena, named_part);
    *part = (named_part){in, .name_at = NEW_ARRAY(in->arena, expr_id, in->model->elements.count)};
    vec_each (individual, individuals) {
        uint32_t element = map_get(&in->element_of, *individual);
        if (!element--)
            continue;
        if (!part->name_at[element]) {
            part->name_at[element] = *individual;
            vec_push(in->arena, &part->elements, element);
        }
        map_put(in->arena, &part->aliases, *individual, part->name_at[element]);
    }
    return part;
}

static expr_id name_of_state(const named_part *part, uint32_t state) {
    return state < part->in->model->elements.count ? part->name_at[state] : 0;
}

static void add_members(named_part *part, expr_id concept, expr_id object, ids *pairs) {
    evaluator_tidy(part->in);
    concept_prepare(part->in, concept);
    vec_each (element, part->elements)
        if (concept_holds(part->in, concept, *element))
            ids_append(part->in->arena, pairs, SPAN_OF(part->name_at[*element], object));
}

static void add_values(named_part *part, expr_id role, ids *pairs) {
    vec_each (element, part->elements) {
        ids values = element_values(part->in, role, *element);
        vec_each (value, values)
            ids_append(part->in->arena, pairs, SPAN_OF(part->name_at[*element], *value));
    }
}

static void add_links(named_part *part, expr_id role, ids *pairs) {
    unravelling *tree = part->in->now.tree;
    vec_each (element, part->elements)
        for (uint32_t i = 0, count = contact_count(tree, *element); i < count; i++) {
            contact filler = contact_at(tree, *element, i);
            tick(arena_context(tree->arena));
            if (filler.link && name_of_state(part, filler.state) && link_has(tree->links, filler.link, role))
                ids_append(part->in->arena, pairs,
                           SPAN_OF(part->name_at[*element], part->name_at[filler.state]));
        }
}

/* A role that is not simple. Its paths are sought backwards from each end, on the graph of the elements.
 * Those that stay among elements that exist once are real, and the others may not be. Only where those lead
 * to more individuals is there a walk through the unravelling. */

static void note_predecessor(named_part *part, uint32_t element, uint32_t before, link_id link) {
    multimap_add(part->in->arena, &part->predecessors, element, before);
    multimap_add(part->in->arena, &part->predecessors, element, link);
}

static void find_predecessors(named_part *part) {
    const unravelling *tree = part->in->now.tree;
    vec_each (live, tree->live) {
        const model_state *state = &tree->states.items[*live];
        note_predecessor(part, state->element, state->element, state->loop);
        vec_each (edge, state->out) {
            if (edge->far) {
                vec_each (block, *edge->far)
                    note_predecessor(part, block->element, state->element, edge->link);
                map_put(part->in->arena, &part->matched, state->element, true);
                continue;
            }
            const model_state *target = &tree->states.items[edge->state];
            note_predecessor(part, target->element, state->element, edge->link);
            if (!state->unique || !target->unique)
                note_predecessor(part, state->element, target->element,
                                 link_inverse(tree->links, edge->link));
        }
    }
}

typedef struct {
    named_part *part;
    path_automaton paths;
    arena *scratch;
    map reached;   /* element and stage */
    ids doubtful;  /* pairs of those, which only the second round takes up */
    bool is_loose; /* it is the second round */
} search;

static bool crosses(link_table *links, const path_move *move, link_id link) {
    return move->kind == MOVE_DIRECTION ? link_has_direction(links, link, move->role)
                                        : link_has(links, link, move->role);
}

static void reach(search *job, uint32_t element, uint32_t stage) {
    const model_element *found = &job->part->in->model->elements.items[element];
    bool is_single = found->unique && !number_sign(found->twins) && !map_get(&job->part->matched, element);
    if (job->is_loose || is_single)
        map_put(job->scratch, &job->reached, pair_key(element, stage), true);
    else
        ids_append(job->scratch, &job->doubtful, SPAN_OF(element, stage));
}

/* Follows all from entry `next` of `reached`. False if the search cannot tell the paths. */
static bool follow(search *job, uint32_t next, expr_id end, ids *pairs) {
    named_part *part = job->part;
    for (; next < job->reached.entries.count; next++) {
        uint32_t element = (uint32_t)(job->reached.entries.items[next].key >> 32U);
        uint32_t stage = (uint32_t)job->reached.entries.items[next].key;
        id_span before = multimap_get(&part->predecessors, element);
        tick(arena_context(job->scratch));
        if (stage == FIRST_STAGE && part->name_at[element]) {
            if (job->is_loose)
                return false;
            ids_append(part->in->arena, pairs, SPAN_OF(part->name_at[element], end));
        }
        vec_each (move, job->paths.arrivals.items[stage]) {
            if (move->kind == MOVE_ANYWHERE)
                return false;
            if (move->kind == MOVE_STAY)
                reach(job, element, move->from);
            for (uint32_t i = 0; move->kind != MOVE_STAY && i < before.count; i += 2)
                if (before.items[i + 1] && crosses(part->in->links, move, before.items[i + 1]))
                    reach(job, before.items[i], move->from);
        }
    }
    return true;
}

static bool add_paths_to(search job, uint32_t end, ids *pairs) {
    arena_clear(job.scratch);
    reach(&job, end, LAST_STAGE);
    if (!follow(&job, 0, job.part->name_at[end], pairs))
        return false;
    uint32_t real = job.reached.entries.count;
    job.is_loose = true;
    for (uint32_t i = 0; i < job.doubtful.count; i += 2)
        reach(&job, job.doubtful.items[i], job.doubtful.items[i + 1]);
    return follow(&job, real, job.part->name_at[end], pairs);
}

static void add_paths(named_part *part, expr_id role, ids *pairs) {
    evaluator *in = part->in;
    arena *arena = arena_child(in->arena);
    search job = {part, paths_of_role(arena, in->links, role, in->where), .scratch = arena_child(arena)};
    if (!part->predecessors.lists.count)
        find_predecessors(part);
    vec_each (end, part->elements) {
        uint32_t before = pairs->count;
        if (add_paths_to(job, *end, pairs))
            continue;
        pairs->count = before;
        add_members(part, EXPR(&in->kb->exprs, EXPR_VALUE, role, part->name_at[*end]), part->name_at[*end],
                    pairs);
    }
    arena_free(arena);
}

id_span named_extension(named_part *part, expr_id predicate, bool is_role) {
    evaluator *in = part->in;
    if (map_get(&part->known, predicate))
        return part->extensions.items[map_get(&part->known, predicate) - 1];
    ids pairs = {0};
    direction named = is_role ? named_direction(&in->kb->exprs, predicate) : 0;
    if (!is_role)
        add_members(part, predicate, 0, &pairs);
    else if (expr_is_data_role(&in->kb->exprs, predicate))
        add_values(part, predicate, &pairs);
    else if (!links_simple(in->links, predicate))
        add_paths(part, predicate, &pairs);
    else if (!named || links_facts(in->links, named)->inhabited)
        add_links(part, predicate, &pairs);
    vec_push(in->arena, &part->extensions, SPAN(pairs));
    map_put(in->arena, &part->known, predicate, part->extensions.count);
    return SPAN(pairs);
}
