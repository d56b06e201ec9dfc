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

/* A role that is not simple. Most of its paths between individuals stay among elements that exist once, where
 * a plain search backwards from the end finds them. */

typedef struct {
    named_part *part;
    path_automaton paths;
    bool through_proxies; /* a path may enter a tree and come out again */
    arena *scratch;
    map reached; /* state and stage */
} search;

static bool crosses(link_table *links, const path_move *move, link_id link) {
    return move->kind == MOVE_DIRECTION ? link_has_direction(links, link, move->role)
                                        : move->kind == MOVE_TERM && link_has(links, link, move->role);
}

static bool may_pass_proxies(const unravelling *tree, const path_automaton *paths) {
    bool up = false, down = false;
    vec_each (moves, paths->arrivals)
        vec_each (move, *moves)
            vec_each (link, tree->upward_links) {
                up |= crosses(tree->links, move, *link);
                down |= crosses(tree->links, move, link_inverse(tree->links, *link));
            }
    return tree->proxies_reach_uniques || (up && down);
}

/* False if the move leaves what this search can follow. */
static bool step_back(search *job, uint32_t state, const path_move *move) {
    unravelling *tree = job->part->in->now.tree;
    if (move->kind == MOVE_STAY || move->kind == MOVE_ANYWHERE) {
        map_put(job->scratch, &job->reached, pair_key(state, move->from), true);
        return move->kind == MOVE_STAY;
    }
    for (uint32_t i = 0, count = contact_count(tree, state); i < count; i++) {
        contact before = contact_at(tree, state, i);
        tick(arena_context(job->scratch));
        if (!before.link || !crosses(tree->links, move, link_inverse(tree->links, before.link)))
            continue;
        bool unique = tree->states.items[before.state].unique;
        if (unique ? number_sign(tree->model->elements.items[before.state].twins) : job->through_proxies)
            return false;
        if (unique)
            map_put(job->scratch, &job->reached, pair_key(before.state, move->from), true);
    }
    return true;
}

static bool add_paths_to(search *job, uint32_t end, ids *pairs) {
    arena_clear(job->scratch);
    job->reached = (map){0};
    map_put(job->scratch, &job->reached, pair_key(end, LAST_STAGE), true);
    uint32_t before = pairs->count;
    for (uint32_t i = 0; i < job->reached.entries.count; i++) {
        uint32_t state = (uint32_t)(job->reached.entries.items[i].key >> 32U);
        uint32_t stage = (uint32_t)job->reached.entries.items[i].key;
        if (stage == FIRST_STAGE && name_of_state(job->part, state))
            ids_append(job->part->in->arena, pairs,
                       SPAN_OF(job->part->name_at[state], job->part->name_at[end]));
        vec_each (move, job->paths.arrivals.items[stage])
            if (!step_back(job, state, move)) {
                pairs->count = before;
                return false;
            }
    }
    return true;
}

static void add_paths(named_part *part, expr_id role, ids *pairs) {
    evaluator *in = part->in;
    arena *arena = arena_child(in->arena);
    search job = {part, paths_of_role(arena, in->links, role, in->where), .scratch = arena_child(arena)};
    job.through_proxies = may_pass_proxies(in->now.tree, &job.paths);
    vec_each (end, part->elements)
        if (!add_paths_to(&job, *end, pairs))
            add_members(part, EXPR(&in->kb->exprs, EXPR_VALUE, role, part->name_at[*end]),
                        part->name_at[*end], pairs);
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
