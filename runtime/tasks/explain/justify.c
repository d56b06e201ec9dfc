#include "runtime/tasks/explain/justify.h"

typedef struct {
    explainer *explainer;
    goal goal;
    ids kept, needed;
} shrinking;

/* Adds to `needed` a minimal part of the candidates that refutes the goal together with `kept`. All of them
 * do. Unless `kept` has `grown`, it is known not to do so alone. */
static void shrink(shrinking *state, id_span candidates, bool grown) {
    arena *arena = state->explainer->arena;
    if (grown && selection_refutes(state->explainer, SPAN(state->kept), state->goal))
        return;
    if (candidates.count <= 1) {
        ids_append(arena, &state->needed, candidates);
        return;
    }
    id_span first = {candidates.items, candidates.count / 2};
    id_span second = {candidates.items + first.count, candidates.count - first.count};
    uint32_t kept = state->kept.count, needed = state->needed.count;
    ids_append(arena, &state->kept, first);
    shrink(state, second, true);
    state->kept.count = kept;
    for (uint32_t i = needed; i < state->needed.count; i++)
        vec_push(arena, &state->kept, state->needed.items[i]);
    shrink(state, first, state->needed.count > needed);
    state->kept.count = kept;
}

/* Drops one axiom that the others do without, if there is one. */
static bool drop_spare(explainer *explainer, ids *needed, goal goal) {
    vec_each (index, *needed) {
        uint32_t tried = *index;
        *index = vec_last(needed);
        if (selection_refutes(explainer, (id_span){needed->items, needed->count - 1}, goal)) {
            needed->count--;
            return true;
        }
        *index = tried;
    }
    return false;
}

/* A refused trial makes an axiom look needed when it only lets another be decided, as `p Functional` does for
 * `p > 0`. That other may be gone by the end. */
ids minimize(explainer *explainer, id_span selection, goal goal) {
    shrinking state = {.explainer = explainer, .goal = goal};
    uint64_t refusals = explainer->refusals;
    shrink(&state, selection, true);
    for (bool doubtful = explainer->refusals > refusals; doubtful;)
        doubtful = drop_spare(explainer, &state.needed, goal);
    ids_sort(&state.needed);
    return state.needed;
}

/* A node of the tree is a set of removed axioms. It is labelled with a justification that avoids them, and
 * has a child for each axiom of that one. A node with no label is a repair. */
typedef struct {
    explainer *explainer;
    goal goal;
    ids candidates, remaining;
    pool nodes; /* in order of size */
    ids repairs;
    selections found;
} hitting_tree;

static bool meet(id_span set, id_span other) {
    vec_each (id, other)
        if (set_has(set, *id))
            return true;
    return false;
}

static const ids *label_of(hitting_tree *tree, uint32_t node) {
    arena *arena = tree->explainer->arena;
    id_span removed = pool_get(&tree->nodes, node);
    vec_each (repair, tree->repairs)
        if (set_includes(removed, pool_get(&tree->nodes, *repair)))
            return NULL;
    vec_each (known, tree->found)
        if (!meet(SPAN(*known), removed))
            return known;

    tree->remaining.count = 0;
    vec_each (candidate, tree->candidates)
        if (!set_has(removed, *candidate))
            vec_push(arena, &tree->remaining, *candidate);
    id_span enough = SPAN(tree->remaining);
    if (!keep_refuting_prefix(tree->explainer, &enough, tree->goal)) {
        vec_push(arena, &tree->repairs, node);
        return NULL;
    }
    vec_push(arena, &tree->found, minimize(tree->explainer, enough, tree->goal));
    return &vec_last(&tree->found);
}

selections justify(explainer *explainer, goal goal, uint32_t wanted) {
    arena *arena = explainer->arena;
    context *context = arena_context(arena);
    hitting_tree tree = {
        .explainer = explainer, .goal = goal, .candidates = candidates_for(explainer, goal, arena)};
    ids child = {0};
    pool_add(arena, &tree.nodes, SPAN(child));
    for (uint32_t node = 1; node <= tree.nodes.sequences.count && tree.found.count < wanted; node++) {
        check_limits(context);
        if (wanted > 1)
            report_progress(context, "explaining", tree.found.count, wanted);
        const ids *label = label_of(&tree, node);
        for (uint32_t i = 0; label && tree.found.count < wanted && i < label->count; i++) {
            child.count = 0;
            ids_append(arena, &child, pool_get(&tree.nodes, node));
            set_add(arena, &child, label->items[i]);
            pool_add(arena, &tree.nodes, SPAN(child));
        }
    }
    if (!tree.found.count)
        fail(context, STATUS_BUG, goal.where, "a fresh reasoner does not confirm the answer");
    vec_release(arena, &tree.candidates);
    vec_release(arena, &tree.remaining);
    return tree.found;
}

void put_in_reading_order(const explainer *explainer, axiom_list *axioms, goal goal) {
    arena *scratch = arena_child(explainer->arena);
    axiom_span given = {arena_copy(scratch, axioms->items, axioms->count, sizeof(axiom)), axioms->count};
    ids order = find_module(module_finder_new(scratch, explainer->kb, given), goal.concepts, scratch);
    for (uint32_t i = 0; order.count == given.count && i < order.count; i++)
        axioms->items[i] = given.items[order.items[i]];
    arena_free(scratch);
}
