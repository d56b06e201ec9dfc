#include "runtime/checker/states.h"

#include "runtime/checker/matchings.h"

static model_state *state_at(const unravelling *tree, uint32_t state) {
    return &tree->states.items[state];
}

static uint32_t copy_state(unravelling *tree, uint32_t original) {
    model_state copy = *state_at(tree, original);
    copy.origin = original;
    copy.out.items = arena_copy(tree->arena, copy.out.items, copy.out.count, sizeof(contact));
    copy.out.capacity = copy.out.count;
    state_at(tree, original)->next_copy = tree->states.count;
    vec_push(tree->arena, &tree->states, copy);
    return tree->states.count - 1;
}

static number size_of(const unravelling *tree, arena *arena, uint32_t unique) {
    return number_add(arena, tree->model->elements.items[unique].twins, number_of(1));
}

/* Splitting */

typedef struct {
    uint32_t old, tag, state;
} part;

typedef struct {
    unravelling *tree;
    arena *scratch;
    VEC(part) parts;
    uint32_t *kept_tags; /* by old state that is live again: the tag of the part that has kept its number */
    map state_of;        /* old state and another tag -> 1 + new state */
    ids targets;         /* the new states at the ends of each part's `out`, in order */
} splitting;

static uint32_t child_state(splitting *split, uint32_t parent, const contact *edge, uint32_t tag) {
    unravelling *tree = split->tree;
    uint32_t state = edge->state;
    if (!state_at(tree, state)->live) {
        split->kept_tags[state] = tag;
    } else if (split->kept_tags[state] == tag) {
        return state;
    } else if (map_get(&split->state_of, pair_key(state, tag))) {
        return map_get(&split->state_of, pair_key(state, tag)) - 1;
    } else {
        state = copy_state(tree, state);
        map_put(split->scratch, &split->state_of, pair_key(edge->state, tag), state + 1);
    }
    state_at(tree, state)->live = true;
    state_at(tree, state)->parent =
        (contact){.state = parent, .link = link_inverse(tree->links, edge->link), .count = number_of(1)};
    vec_push(split->scratch, &split->parts, ((part){.old = edge->state, .tag = tag, .state = state}));
    return state;
}

static void find_parts(splitting *split, state_tagger tagger, void *data) {
    unravelling *tree = split->tree;
    for (uint32_t i = 0; i < tree->states.count; i++) {
        model_state *state = state_at(tree, i);
        state->live = state->unique;
        if (state->unique)
            vec_push(split->scratch, &split->parts, ((part){.old = i, .state = i}));
    }
    for (uint32_t i = 0; i < split->parts.count; i++) {
        tick(arena_context(tree->arena));
        part parent = split->parts.items[i];
        contacts out = state_at(tree, parent.old)->out;
        vec_each (edge, out)
            vec_push(
                split->scratch, &split->targets,
                state_at(tree, edge->state)->unique
                    ? edge->state
                    : child_state(split, parent.state, edge, tagger(data, parent.old, parent.tag, edge)));
    }
}

void split_states(unravelling *tree, state_tagger tagger, void *data, ids *tags) {
    splitting split = {.tree = tree, .scratch = arena_child(tree->arena)};
    split.kept_tags = NEW_ARRAY(split.scratch, uint32_t, tree->states.count);
    find_parts(&split, tagger, data);
    uint32_t next_target = 0;
    if (tags)
        vec_extend(tree->arena, tags, tree->states.count);
    tree->live.count = 0;
    vec_each (part, split.parts) {
        contacts out = state_at(tree, part->state)->out;
        for (uint32_t i = 0; i < out.count; i++)
            out.items[i].state = split.targets.items[next_target++];
        vec_push(tree->arena, &tree->live, part->state);
        if (tags)
            tags->items[part->state] = part->tag;
    }
    tree->incoming = NULL;
    arena_free(split.scratch);
}

/* The first states */

/* Edges to one unique element reach the same instances, so they become one contact. From a member of a block
 * to that block, it is with the other members. */
static void link_to_unique(unravelling *tree, map *positions, uint32_t from, uint32_t to, link_id link) {
    contacts *out = &state_at(tree, from)->out;
    uint32_t position = map_get(positions, pair_key(from, to));
    if (!position) {
        number size = from == to ? tree->model->elements.items[to].twins : size_of(tree, tree->arena, to);
        vec_push(tree->arena, out, ((contact){.state = to, .count = size}));
        position = out->count;
        map_put(tree->arena, positions, pair_key(from, to), position);
    }
    out->items[position - 1].link = link_join(tree->links, out->items[position - 1].link, link);
}

static void add_loop(unravelling *tree, model_state *state, link_id link) {
    link_id both_ways = link_join(tree->links, link, link_inverse(tree->links, link));
    state->loop = link_join(tree->links, state->loop, both_ways);
}

static void add_edge(unravelling *tree, map *positions, uint32_t from, const model_edge *edge) {
    link_id link = link_of_roles(tree->links, SPAN(edge->roles));
    model_state *source = state_at(tree, from);
    if (!state_at(tree, edge->target)->unique) {
        vec_push(tree->arena, &source->out,
                 ((contact){.state = edge->target, .link = link, .count = edge->count}));
    } else if (edge->target == from) {
        add_loop(tree, source, link);
        if (number_sign(tree->model->elements.items[from].twins))
            link_to_unique(tree, positions, from, from,
                           link_join(tree->links, link, link_inverse(tree->links, link)));
    } else {
        link_to_unique(tree, positions, from, edge->target, link);
        if (source->unique)
            link_to_unique(tree, positions, edge->target, from, link_inverse(tree->links, link));
        else
            tree->proxies_reach_uniques = true;
    }
}

static void add_matching(unravelling *tree, const model_matching *matching) {
    link_id forth = link_of_roles(tree->links, SPAN(matching->roles));
    link_id back = link_inverse(tree->links, forth);
    const matching_side *sides[] = {&matching->from, &matching->to};
    link_id links[] = {matching->to.count ? forth : link_join(tree->links, forth, back), back};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        const matching_side *far = side_opposite(matching, sides[i]);
        vec_each (block, *sides[i])
            vec_push(
                tree->arena, &state_at(tree, block->element)->out,
                ((contact){far->items[0].element, links[i], block->degree, .near = sides[i], .far = far}));
    }
}

/* A child of a unique element may also have an edge back to it. Both join the same two instances, so such
 * children get a state of their own, where the second edge leads only to the parent's twins. */
static void fold_edges_back(unravelling *tree, const map *positions, uint32_t unique) {
    contacts out = state_at(tree, unique)->out;
    vec_each (edge, out) {
        uint32_t back = map_get(positions, pair_key(edge->state, unique));
        if (!back || state_at(tree, edge->state)->unique)
            continue;
        edge->state = copy_state(tree, edge->state);
        contacts *below = &state_at(tree, edge->state)->out;
        edge->link =
            link_join(tree->links, edge->link, link_inverse(tree->links, below->items[back - 1].link));
        below->items[back - 1].count = tree->model->elements.items[unique].twins;
        if (!number_sign(below->items[back - 1].count)) {
            contact last = vec_pop(below);
            below->items[back - 1] = last;
        }
    }
}

static uint32_t tag_by_link(void *data, uint32_t parent, uint32_t parent_tag, const contact *edge) {
    (void)data, (void)parent, (void)parent_tag;
    return edge->link;
}

unravelling *unravel(arena *arena, const model *model, link_table *links) {
    unravelling *tree = NEW(arena, unravelling);
    *tree = (unravelling){.arena = arena, .model = model, .links = links, .census = arena_child(arena)};
    uint32_t count = model->elements.count;
    for (uint32_t i = 0; i < count; i++)
        vec_push(arena, &tree->states,
                 ((model_state){.element = i, .unique = model->elements.items[i].unique}));
    map positions = {0};
    for (uint32_t i = 0; i < count; i++) {
        tick(arena_context(arena));
        const model_element *element = &model->elements.items[i];
        add_loop(tree, state_at(tree, i), link_of_roles(links, SPAN(element->loops)));
        vec_each (edge, element->edges)
            add_edge(tree, &positions, i, edge);
    }
    for (uint32_t i = 0; i < count; i++)
        if (state_at(tree, i)->unique)
            fold_edges_back(tree, &positions, i);
    vec_each (matching, model->matchings)
        add_matching(tree, matching);
    split_states(tree, tag_by_link, NULL, NULL);
    vec_each (state, tree->live)
        set_add(arena, &tree->upward_links, state_at(tree, *state)->parent.link);
    return tree;
}

/* Contacts */

/* Counts the instances of each state, from the unique elements down. A state that is still waiting for a
 * parent at the end lies on or below a cycle, and has infinitely many. */
static void count_instances(const unravelling *tree, number *instances, uint32_t *waiting) {
    arena *arena = tree->census;
    ids ready = {0};
    vec_each (live, tree->live) {
        const model_state *state = state_at(tree, *live);
        vec_each (edge, state->out)
            waiting[edge->state]++;
        if (state->unique) {
            instances[*live] = size_of(tree, arena, *live);
            vec_push(arena, &ready, *live);
        }
    }
    while (ready.count) {
        tick(arena_context(arena));
        uint32_t parent = vec_pop(&ready);
        vec_each (edge, state_at(tree, parent)->out) {
            if (state_at(tree, edge->state)->unique)
                continue;
            number children = number_multiply(arena, instances[parent], edge->count);
            instances[edge->state] = number_add(arena, instances[edge->state], children);
            if (--waiting[edge->state] == 0)
                vec_push(arena, &ready, edge->state);
        }
    }
}

static void find_incoming(unravelling *tree) {
    arena_clear(tree->census);
    number *instances = NEW_ARRAY(tree->census, number, tree->states.count);
    uint32_t *waiting = NEW_ARRAY(tree->census, uint32_t, tree->states.count);
    count_instances(tree, instances, waiting);
    tree->incoming = NEW_ARRAY(tree->census, contacts, tree->model->elements.count);
    vec_each (live, tree->live) {
        const model_state *state = state_at(tree, *live);
        vec_each (edge, state->out) {
            if (state->unique || !state_at(tree, edge->state)->unique)
                continue;
            number pairs = number_multiply(tree->census, instances[*live], edge->count);
            number each = number_divide(tree->census, pairs, size_of(tree, tree->census, edge->state));
            vec_push(tree->census, &tree->incoming[edge->state],
                     ((contact){*live, link_inverse(tree->links, edge->link), each,
                                .infinite = waiting[*live] != 0}));
        }
    }
}

uint32_t contact_count(unravelling *tree, uint32_t state) {
    uint32_t count = FIRST_OUT_CONTACT + state_at(tree, state)->out.count;
    if (!tree->proxies_reach_uniques || !state_at(tree, state)->unique)
        return count;
    if (!tree->incoming)
        find_incoming(tree);
    return count + tree->incoming[state].count;
}

contact contact_at(const unravelling *tree, uint32_t state, uint32_t index) {
    const model_state *at = state_at(tree, state);
    if (index == SELF_CONTACT)
        return (contact){.state = state, .link = at->loop, .count = number_of(1)};
    if (index == PARENT_CONTACT)
        return at->parent;
    index -= FIRST_OUT_CONTACT;
    return index < at->out.count ? at->out.items[index] : tree->incoming[state].items[index - at->out.count];
}

contacts arrivals_at(unravelling *tree, uint32_t element) {
    if (tree->arrivals)
        return tree->arrivals[element];
    tree->arrivals = NEW_ARRAY(tree->arena, contacts, tree->model->elements.count);
    vec_each (live, tree->live)
        vec_each (edge, state_at(tree, *live)->out) {
            uint32_t from = state_at(tree, *live)->element, to = state_at(tree, edge->state)->element;
            vec_push(tree->arena, &tree->arrivals[to], ((contact){from, .link = edge->link}));
            vec_push(tree->arena, &tree->arrivals[from],
                     ((contact){to, .link = link_inverse(tree->links, edge->link)}));
        }
    return tree->arrivals[element];
}
