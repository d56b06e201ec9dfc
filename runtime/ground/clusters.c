/* Clusters: the unknowns that constraints connect. */
#include "runtime/ground/state.h"

cluster *cluster_of(ground *ground, literal subject) {
    cluster **home = &state_of(ground, subject)->cluster;
    if (!*home) {
        *home = NEW(ground->arena, cluster);
        vec_push(ground->arena, &(*home)->unknowns, positive(subject));
    }
    return *home;
}

void drop_solver(cluster *owner) {
    if (owner->solver)
        solver_free(owner->solver);
    owner->solver = NULL;
    owner->declared = owner->asserted = 0;
}

static cluster *merge(ground *ground, cluster *first, cluster *second) {
    if (!first || first == second)
        return second;
    bool first_is_larger =
        first->rows.count + first->unknowns.count >= second->rows.count + second->unknowns.count;
    cluster *large = first_is_larger ? first : second;
    cluster *small = first_is_larger ? second : first;
    vec_each (next, small->unknowns)
        state_of(ground, *next)->cluster = large;
    ids_append(ground->arena, &large->unknowns, SPAN(small->unknowns));
    ids_append(ground->arena, &large->rows, SPAN(small->rows));
    large->has_sums |= small->has_sums;
    vec_release(ground->arena, &small->unknowns);
    vec_release(ground->arena, &small->rows);
    drop_solver(small);
    return large;
}

/* A solver that knows it as a Boolean has to start again. */
void count_unknown(ground *ground, literal subject) {
    unknown_state *state = state_of(ground, subject);
    if (!state->counted && state->truth && state->cluster)
        drop_solver(state->cluster);
    state->counted = true;
}

static cluster *enter_unknown(ground *ground, row_id id, literal subject, cluster *joined) {
    vec_push(ground->arena, &state_of(ground, subject)->rows, id);
    return merge(ground, joined, cluster_of(ground, subject));
}

void enter_row(ground *ground, row_id id) {
    const row *added = row_at(ground, id);
    cluster *joined = NULL;
    vec_each (premise, added->premises)
        joined = enter_unknown(ground, id, *premise, joined);
    vec_each (part, added->sum) {
        count_unknown(ground, part->quantity);
        joined = enter_unknown(ground, id, part->quantity, joined);
    }
    if (!joined)
        return;
    vec_push(ground->arena, &joined->rows, id);
    joined->has_sums |= added->sum.count > 0;
}

static void keep_live_rows(const ground *ground, ids *rows) {
    uint32_t kept = 0;
    vec_each (id, *rows)
        if (!row_at(ground, *id)->dropped)
            rows->items[kept++] = *id;
    rows->count = kept;
}

static void purge(ground *ground, cluster *owner) {
    uint32_t kept = 0;
    vec_each (next, owner->unknowns) {
        unknown_state *state = state_of(ground, *next);
        keep_live_rows(ground, &state->rows);
        if (state->temporary)
            state->cluster = NULL;
        else
            owner->unknowns.items[kept++] = *next;
    }
    owner->unknowns.count = kept;
    keep_live_rows(ground, &owner->rows);
    drop_solver(owner);
}

void ground_forget(ground *ground) {
    vec_each (next, ground->temporaries)
        vec_each (id, state_of(ground, *next)->rows)
            row_at(ground, *id)->dropped = true;
    vec_each (next, ground->temporaries)
        if (state_of(ground, *next)->cluster)
            purge(ground, state_of(ground, *next)->cluster);
    ground->temporaries.count = 0;
}
