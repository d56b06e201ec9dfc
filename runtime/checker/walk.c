/* A stage of a role's automaton wins at an instance if a path from there can be finished at a goal. Paths go
 * down, up, and across through unique elements, so the winning stages depend on an instance's state and on
 * the stages that win by first moving to its parent. Those two make a position, and the winning stages of all
 * positions are one least fixed point. Sets of stages are numbered by a pool, with 0 for the empty one. */
#include "runtime/checker/walk.h"

#include "runtime/checker/paths.h"

typedef struct {
    uint32_t position;
    link_id link; /* from that position */
} watcher;

typedef struct {
    uint32_t state, winning;
    bool queued;
    VEC(watcher) watchers; /* the positions that have an edge to this one */
} position;

/* What all walks along one role share. */
typedef struct stage_sets {
    path_automaton paths;
    pool sets;
    map unions, steps_back;
    bool *marks; /* by stage; all false between uses */
} stage_sets;

typedef struct {
    arena *arena;
    unravelling *tree;
    stage_sets *role;
    id_span goal;
    uint32_t at_goal, everywhere; /* the stages that win at a goal, and by the top role */
    VEC(position) positions;
    map position_of; /* state and stages -> 1 + position */
    map watching;    /* position and edge -> 1 + the position at its end */
    ids queue;
    bool *near;   /* by element: false only if no path from it reaches a goal, so that no stage wins there */
    bool hopeful; /* an edge of a matching leads to the best of the blocks, and not to the worst */
} walk;

/* Sets of stages */

static id_span stages_in(const walk *walk, uint32_t set) {
    return set ? pool_get(&walk->role->sets, set) : (id_span){0};
}

/* Takes over the list, and adds the stages that lead to these without a move. */
static uint32_t closed_set(walk *walk, ids pending) {
    ids set = {0};
    while (pending.count) {
        tick(arena_context(walk->arena));
        uint32_t stage = vec_pop(&pending);
        if (walk->role->marks[stage])
            continue;
        walk->role->marks[stage] = true;
        vec_push(walk->arena, &set, stage);
        vec_each (move, walk->role->paths.arrivals.items[stage])
            if (move->kind == MOVE_STAY)
                vec_push(walk->arena, &pending, move->from);
    }
    vec_each (stage, set)
        walk->role->marks[*stage] = false;
    ids_sort(&set);
    return set.count ? pool_add(walk->tree->arena, &walk->role->sets, SPAN(set)) : 0;
}

static uint32_t unite(walk *walk, uint32_t first, uint32_t second) {
    if (!first || !second || first == second)
        return first ? first : second;
    if (!map_get(&walk->role->unions, pair_key(first, second))) {
        ids both = {0};
        ids_append(walk->arena, &both, stages_in(walk, first));
        ids_append(walk->arena, &both, stages_in(walk, second));
        map_put(walk->tree->arena, &walk->role->unions, pair_key(first, second), closed_set(walk, both));
    }
    return map_get(&walk->role->unions, pair_key(first, second));
}

static bool crosses(const walk *walk, const path_move *move, link_id link) {
    if (move->kind == MOVE_DIRECTION)
        return link_has_direction(walk->tree->links, link, move->role);
    if (move->kind == MOVE_TERM)
        return link_has(walk->tree->links, link, move->role);
    return move->kind == MOVE_ANYWHERE;
}

/* The stages from which one move across the link leads into the set. */
static uint32_t step_back(walk *walk, uint32_t set, link_id link) {
    if (!map_get(&walk->role->steps_back, pair_key(set, link))) {
        ids before = {0};
        id_span stages = stages_in(walk, set);
        vec_each (stage, stages)
            vec_each (move, walk->role->paths.arrivals.items[*stage])
                if (crosses(walk, move, link))
                    vec_push(walk->arena, &before, move->from);
        map_put(walk->tree->arena, &walk->role->steps_back, pair_key(set, link),
                closed_set(walk, before) + 1);
    }
    return map_get(&walk->role->steps_back, pair_key(set, link)) - 1;
}

/* The elements that matter */

static bool is_near(const walk *walk, uint32_t state) {
    return walk->near[walk->tree->states.items[state].element];
}

static void mark_near(walk *walk, uint32_t element, ids *pending) {
    if (!walk->near[element])
        vec_push(walk->arena, pending, element);
    walk->near[element] = true;
}

/* Goes back from the goals across every link that some move takes. The top role takes even the empty one. */
static void find_near(walk *walk) {
    unravelling *tree = walk->tree;
    ids stages = {0}, pending = {0};
    for (uint32_t stage = 0; stage < walk->role->paths.arrivals.count; stage++)
        vec_push(walk->arena, &stages, stage);
    uint32_t all = pool_add(walk->tree->arena, &walk->role->sets, SPAN(stages));
    bool everything = tree->model->matchings.count || step_back(walk, all, 0);
    walk->near = NEW_ARRAY(walk->arena, bool, tree->model->elements.count);
    vec_each (state, tree->live)
        if (everything || column_at(tree, walk->goal, *state))
            mark_near(walk, tree->states.items[*state].element, &pending);
    while (pending.count) {
        contacts arrivals = arrivals_at(tree, vec_pop(&pending));
        vec_each (arrival, arrivals)
            if (!walk->near[arrival->state] && step_back(walk, all, arrival->link))
                mark_near(walk, arrival->state, &pending);
    }
}

/* The fixed point */

static void enqueue(walk *walk, uint32_t index) {
    if (!walk->positions.items[index].queued)
        vec_push(walk->arena, &walk->queue, index);
    walk->positions.items[index].queued = true;
}

static void win(walk *walk, uint32_t index, uint32_t stages) {
    position *at = &walk->positions.items[index];
    uint32_t before = at->winning;
    at->winning = unite(walk, before, stages);
    if (at->winning != before)
        enqueue(walk, index);
}

static uint32_t find_position(walk *walk, uint32_t state, uint32_t upward) {
    uint32_t known = map_get(&walk->position_of, pair_key(state, upward));
    if (known)
        return known - 1;
    uint32_t winning = unite(walk, upward, walk->everywhere);
    if (column_at(walk->tree, walk->goal, state))
        winning = unite(walk, winning, walk->at_goal);
    vec_push(walk->arena, &walk->positions, ((position){.state = state, .winning = winning}));
    map_put(walk->arena, &walk->position_of, pair_key(state, upward), walk->positions.count);
    enqueue(walk, walk->positions.count - 1);
    return walk->positions.count - 1;
}

/* The stages that win at the far end of an edge by coming back across it. */
static uint32_t winning_back(walk *walk, uint32_t index, const contact *edge) {
    link_id back = link_inverse(walk->tree->links, edge->link);
    return step_back(walk, walk->positions.items[index].winning, back);
}

static void follow_edge(walk *walk, uint32_t index, uint32_t edge_index, const contact *edge) {
    uint32_t back = winning_back(walk, index, edge);
    bool unique = walk->tree->states.items[edge->state].unique;
    uint32_t end = find_position(walk, edge->state, unique ? 0 : back);
    if (unique)
        win(walk, end, back);
    if (map_get(&walk->watching, pair_key(index, edge_index)) != end + 1) {
        map_put(walk->arena, &walk->watching, pair_key(index, edge_index), end + 1);
        vec_push(walk->arena, &walk->positions.items[end].watchers, ((watcher){index, edge->link}));
    }
    win(walk, index, step_back(walk, walk->positions.items[end].winning, edge->link));
}

static void visit(walk *walk, uint32_t index) {
    walk->positions.items[index].queued = false;
    position at = walk->positions.items[index];
    const model_state *state = &walk->tree->states.items[at.state];
    vec_each (watcher, at.watchers)
        win(walk, watcher->position, step_back(walk, at.winning, watcher->link));
    win(walk, index, step_back(walk, at.winning, state->loop));
    for (uint32_t i = 0; i < state->out.count; i++)
        if (!state->out.items[i].far && is_near(walk, state->out.items[i].state))
            follow_edge(walk, index, i, &state->out.items[i]);

    uint32_t everywhere = unite(walk, walk->everywhere, step_back(walk, at.winning, 0));
    if (everywhere != walk->everywhere)
        for (uint32_t i = 0; i < walk->positions.count; i++)
            win(walk, i, everywhere);
    walk->everywhere = everywhere;
}

static uint32_t tag_by_upward_wins(void *data, uint32_t parent, uint32_t parent_tag, const contact *edge) {
    return is_near(data, parent) ? winning_back(data, find_position(data, parent, parent_tag), edge) : 0;
}

/* The stages that win by an edge of a matching. */
static uint32_t winning_across(walk *walk, const contact *edge) {
    ids winning = {0};
    vec_each (block, *edge->far) {
        uint32_t end = find_position(walk, block->element, 0);
        id_span stages = stages_in(walk, step_back(walk, walk->positions.items[end].winning, edge->link));
        uint32_t kept = 0;
        vec_each (stage, winning)
            if (walk->hopeful || set_has(stages, *stage))
                winning.items[kept++] = *stage;
        winning.count = kept;
        if (walk->hopeful || block == edge->far->items)
            ids_append(walk->arena, &winning, stages);
    }
    return closed_set(walk, winning);
}

static void reach_fixed_point(walk *walk) {
    unravelling *tree = walk->tree;
    do {
        while (walk->queue.count) {
            tick(arena_context(walk->arena));
            visit(walk, vec_pop(&walk->queue));
        }
        for (uint32_t state = 0; tree->model->matchings.count && state < tree->model->elements.count; state++)
            vec_each (edge, tree->states.items[state].out)
                if (edge->far)
                    win(walk, find_position(walk, state, 0), winning_across(walk, edge));
    } while (walk->queue.count);
}

static stage_sets *stage_sets_of(unravelling *tree, expr_id role, place where) {
    if (!map_get(&tree->walked, role)) {
        stage_sets *made = NEW(tree->arena, stage_sets);
        made->paths = paths_of_role(tree->arena, tree->links, role, where);
        made->marks = NEW_ARRAY(tree->arena, bool, made->paths.arrivals.count);
        vec_push(tree->arena, &tree->stage_sets, made);
        map_put(tree->arena, &tree->walked, role, tree->stage_sets.count);
    }
    return tree->stage_sets.items[map_get(&tree->walked, role) - 1];
}

static id_span walk_once(unravelling *tree, expr_id role, id_span goal, bool hopeful, place where) {
    arena *scratch = arena_child(tree->arena);
    walk walk = {.arena = scratch, .tree = tree, .goal = goal, .hopeful = hopeful};
    walk.role = stage_sets_of(tree, role, where);
    ids last = {0};
    vec_push(scratch, &last, LAST_STAGE);
    walk.at_goal = closed_set(&walk, last);
    vec_reserve(scratch, &walk.positions, 1);
    find_near(&walk);
    /* With nothing to win above it, a state wins no more than any of its instances does. */
    vec_each (state, tree->live)
        if (is_near(&walk, *state))
            find_position(&walk, *state, 0);
    uint32_t plain_positions = walk.positions.count;
    reach_fixed_point(&walk);

    uint32_t old_count = tree->states.count;
    ids column = {0};
    if (walk.positions.count > plain_positions)
        split_states(tree, tag_by_upward_wins, &walk, &column);
    vec_extend(tree->arena, &column, tree->states.count);
    vec_each (state, tree->live) {
        if (!is_near(&walk, *state))
            continue;
        uint32_t old = *state < old_count ? *state : tree->states.items[*state].origin;
        uint32_t index = find_position(&walk, old, column.items[*state]);
        column.items[*state] = set_has(stages_in(&walk, walk.positions.items[index].winning), FIRST_STAGE);
    }
    arena_free(scratch);
    return SPAN(column);
}

id_span walk_to_goal(unravelling *tree, expr_id role, id_span goal, place where) {
    id_span surely = walk_once(tree, role, goal, false, where);
    if (!tree->model->matchings.count)
        return surely;
    id_span possibly = walk_once(tree, role, goal, true, where);
    uint32_t *both = NEW_ARRAY(tree->arena, uint32_t, possibly.count);
    vec_each (state, tree->live)
        both[*state] = column_at(tree, surely, *state) ? 1 : possibly.items[*state] ? REACHES_IF_SO_WIRED : 0;
    return (id_span){both, possibly.count};
}

/* Counting the ends of a chain. A group is the start, its twins, another unique element or block, or all the
 * children that the members of a group have across one edge. Different groups have no instance in common. */

#define TWINS_OF_START UINT64_MAX

typedef struct {
    arena *arena;
    unravelling *tree;
    contacts groups; /* the first is the start */
    map group_of;    /* (0, unique element) or (1 + group, contact) -> 1 + group */
} grouping;

static uint32_t group_at(grouping *all, uint64_t key, uint32_t state, number count) {
    if (!map_get(&all->group_of, key)) {
        vec_push(all->arena, &all->groups, ((contact){.state = state, .count = count}));
        map_put(all->arena, &all->group_of, key, all->groups.count);
    }
    return map_get(&all->group_of, key) - 1;
}

/* From all of one side of a matching, its edges reach all of the other. From less, there is no telling. */
static bool cross_matching(grouping *all, id_span reached, const contact *edge, ids *next) {
    const model *model = all->tree->model;
    if (number_sign(model->elements.items[all->tree->states.items[all->groups.items[0].state].element].twins))
        return false;
    vec_each (block, *edge->near)
        if (!set_has(reached, map_get(&all->group_of, block->element) - 1))
            return false;
    vec_each (block, *edge->far) {
        number size = number_add(all->tree->arena, model->elements.items[block->element].twins, number_of(1));
        vec_push(all->arena, next, group_at(all, block->element, block->element, size));
    }
    return true;
}

static bool add_next_groups(grouping *all, id_span reached, uint32_t group, expr_id role, ids *next) {
    unravelling *tree = all->tree;
    contact from = all->groups.items[group];
    const model_state *state = &tree->states.items[from.state];
    uint32_t start = all->groups.items[0].state;
    for (uint32_t i = 0, count = contact_count(tree, from.state); i < count; i++) {
        contact to = contact_at(tree, from.state, i);
        if (!link_has(tree->links, to.link, role))
            continue;
        if (i == PARENT_CONTACT || i >= FIRST_OUT_CONTACT + state->out.count)
            return false;
        if (to.far) {
            if (!cross_matching(all, reached, &to, next))
                return false;
        } else if (i == SELF_CONTACT) {
            vec_push(all->arena, next, group);
        } else if (tree->states.items[to.state].unique) {
            number twins = tree->model->elements.items[to.state].twins;
            if (to.state == start && number_sign(twins))
                vec_push(all->arena, next, group_at(all, TWINS_OF_START, start, twins));
            vec_push(all->arena, next, group_at(all, to.state, to.state, to.count));
        } else {
            if (state->unique && !tree->states.items[start].unique)
                return false;
            number size = number_multiply(tree->arena, from.count, to.count);
            vec_push(all->arena, next, group_at(all, pair_key(group + 1, i), to.state, size));
        }
    }
    return true;
}

bool walk_to_ends(unravelling *tree, expr_id chain, uint32_t state, contacts *ends) {
    grouping all = {.arena = arena_child(tree->arena), .tree = tree};
    ids reached = {0};
    vec_push(all.arena, &all.groups, ((contact){.state = state, .count = number_of(1)}));
    map_put(all.arena, &all.group_of, state, 1);
    vec_push(all.arena, &reached, 0);
    bool countable = true;
    id_span steps = expr_arguments(tree->links->exprs, chain);
    vec_each (step, steps) {
        ids next = {0};
        vec_each (group, reached) {
            tick(arena_context(all.arena));
            countable = countable && links_simple(tree->links, *step) &&
                        add_next_groups(&all, SPAN(reached), *group, *step, &next);
        }
        ids_sort(&next);
        reached = next;
    }
    vec_each (group, reached)
        if (countable)
            vec_push(tree->arena, ends, all.groups.items[*group]);
    arena_free(all.arena);
    return countable;
}
