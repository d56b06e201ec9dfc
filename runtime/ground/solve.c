/* New values for the ground problem. What is forced is propagated, and every choice is left to Z3. */
#include "compiler/base/debug.h"
#include "runtime/ground/state.h"

/* A cluster with more constraints gets a solver of its own, and keeps what that has learned. */
enum { SHARED_ROWS = 400 };

void assign_truth(ground *ground, literal made_true) {
    if (ground_holds(ground, made_true))
        return;
    statement_make_true(ground->store, made_true);
    vec_push(ground->arena, &ground->changed, positive(made_true));
}

static void flip(ground *ground, literal made_true) {
    if (!ground_holds(ground, made_true))
        vec_each (id, state_of(ground, made_true)->rows)
            suspect_row(ground, *id);
    assign_truth(ground, made_true);
}

/* Unit propagation */

static void propagate_clause(ground *ground, const row *clause) {
    literal open = 0;
    vec_each (premise, clause->premises) {
        literal left = ground_resolved(ground, *premise);
        if (left == LITERAL_FALSE || (left != LITERAL_TRUE && open))
            return;
        if (left != LITERAL_TRUE)
            open = left;
    }
    if (open)
        vec_push(ground->arena, &ground->units, negated(open));
    else
        ground->inconsistent = true;
}

static void fix(ground *ground, literal unit) {
    unknown_state *state = state_of(ground, unit);
    ground->inconsistent |= state->fixed == negated(unit);
    if (state->fixed)
        return;
    state->fixed = unit;
    ground->opposed |= state->urgency == ASSUMED_TRUE && state->wanted != unit;
    flip(ground, unit);
    vec_push(ground->arena, &ground->changed, positive(unit));
    if (state->cluster && state->cluster->solver)
        declare_unknown(ground, state->cluster->solver, positive(unit), number_of(1));
    vec_each (id, state->rows)
        if (!row_at(ground, *id)->sum.count && set_has(row_at(ground, *id)->premises, unit))
            propagate_clause(ground, row_at(ground, *id));
}

static void fix_units(ground *ground) {
    while (ground->units.count && !ground->inconsistent) {
        tick(arena_context(ground->arena));
        fix(ground, vec_pop(&ground->units));
    }
}

static void impose_wanted(ground *ground) {
    for (; ground->imposed < ground->wanted.count; ground->imposed++) {
        literal next = ground->wanted.items[ground->imposed];
        const unknown_state *state = state_of(ground, next);
        ground->opposed |= state->fixed == negated(next) && state->urgency == ASSUMED_TRUE;
        if (!state->fixed && state->wanted == next)
            flip(ground, next);
    }
}

static bool is_movable(const ground *ground, literal premise) {
    const unknown_state *state = state_of(ground, premise);
    return !state->fixed && !state->wanted && state->flipped != ground->solutions;
}

/* What mends a violated clause without a choice: its conclusion, or the one premise that can still change. No
 * unknown changes twice. */
static literal forced_premise(const ground *ground, const row *clause) {
    if (clause->weakest && is_movable(ground, clause->weakest))
        return clause->weakest;
    literal found = 0;
    vec_each (premise, clause->premises) {
        if (!is_movable(ground, *premise))
            continue;
        if (found || state_of(ground, *premise)->preferred == *premise)
            return 0;
        found = *premise;
    }
    return found;
}

/* Leaves among the suspects only rows that Z3 has to mend. */
static void propagate_values(ground *ground) {
    ids hard = {0};
    for (uint32_t i = 0; i < ground->suspects.count; i++) {
        row *next = row_at(ground, ground->suspects.items[i]);
        tick(arena_context(ground->arena));
        bool plain = ground->simplify && !next->sum.count;
        literal forced = plain && row_is_violated(ground, next) ? forced_premise(ground, next) : 0;
        if (forced) {
            state_of(ground, forced)->flipped = ground->solutions;
            flip(ground, negated(forced));
        } else if (!plain || row_is_violated(ground, next)) {
            vec_push(ground->scratch, &hard, ground->suspects.items[i]);
            continue;
        }
        next->suspect = false;
    }
    ground->suspects.count = 0;
    vec_each (id, hard) {
        row_at(ground, *id)->suspect = row_is_violated(ground, row_at(ground, *id));
        if (row_at(ground, *id)->suspect)
            vec_push(ground->arena, &ground->suspects, *id);
    }
}

/* Z3 */

solver *open_shared_solver(ground *ground) {
    if (!ground->shared)
        ground->shared = solver_new(ground->backend);
    solver_push(ground->shared);
    return ground->shared;
}

static void give_solver(ground *ground, cluster *owner) {
    cluster **place = &ground->owners[ground->newcomers++ % OWN_SOLVERS];
    if (*place)
        drop_solver(*place);
    *place = owner;
    owner->solver = solver_new(ground->backend);
}

static bool solve_cluster(ground *ground, cluster *asked) {
    if (ground->simplify && solve_locally(ground, asked))
        return true;
    reduction reduced = ground->simplify && asked->has_sums ? solve_by_symmetry(ground, asked) : NOT_REDUCED;
    if (reduced != NOT_REDUCED)
        return reduced == SOLVED;
    if (!asked->solver && asked->rows.count + asked->unknowns.count > SHARED_ROWS)
        give_solver(ground, asked);
    solver *solver = asked->solver ? asked->solver : open_shared_solver(ground);
    for (uint32_t i = asked->declared; i < asked->unknowns.count; i++)
        declare_unknown(ground, solver, asked->unknowns.items[i], number_of(1));
    for (uint32_t i = asked->asserted; i < asked->rows.count; i++)
        solver_assert(solver, row_formula(ground, row_at(ground, asked->rows.items[i])));
    asked->declared = asked->solver ? asked->unknowns.count : 0;
    asked->asserted = asked->solver ? asked->rows.count : 0;
    bool solved = check_cluster(ground, asked, solver);
    for (uint32_t i = 0; solved && i < asked->unknowns.count; i++)
        read_unknown(ground, solver, asked->unknowns.items[i]);
    if (!asked->solver)
        solver_pop(solver);
    return solved;
}

static bool breaks_a_row(ground *ground, literal subject) {
    vec_each (id, state_of(ground, subject)->rows)
        if (row_is_violated(ground, row_at(ground, *id)))
            return true;
    return false;
}

/* Z3 also changes what it need not, and each change has to be checked. Takes back those that no clause needs.
 */
static void keep_needed_changes(ground *ground, uint32_t first) {
    uint32_t kept = first;
    for (uint32_t i = first; i < ground->changed.count; i++) {
        literal next = ground->changed.items[i];
        const unknown_state *state = state_of(ground, next);
        if (!state->counted && !state->fixed && !state->wanted && !state->preferred) {
            literal chosen = with_sign(next, ground_holds(ground, next));
            statement_make_true(ground->store, negated(chosen));
            if (!breaks_a_row(ground, next))
                continue;
            statement_make_true(ground->store, chosen);
        }
        ground->changed.items[kept++] = next;
    }
    ground->changed.count = kept;
}

static cluster *cluster_of_row(ground *ground, row_id id) {
    const row *subject = row_at(ground, id);
    return cluster_of(ground,
                      subject->sum.count ? subject->sum.items[0].quantity : subject->premises.items[0]);
}

static bool solve_clusters(ground *ground) {
    vec_each (id, ground->suspects)
        cluster_of_row(ground, *id)->violated.count = 0;
    vec_each (id, ground->suspects)
        vec_push(ground->arena, &cluster_of_row(ground, *id)->violated, *id);
    while (ground->suspects.count) {
        cluster *next = cluster_of_row(ground, vec_last(&ground->suspects));
        arena_clear(ground->scratch);
        uint32_t changed = ground->changed.count;
        if (next->violated.count && !solve_cluster(ground, next))
            return false;
        if (ground->simplify)
            keep_needed_changes(ground, changed);
        next->violated.count = 0;
        row_at(ground, vec_pop(&ground->suspects))->suspect = false;
    }
    return true;
}

static void check_solution(ground *ground) {
    vec_each (next, ground->rows)
        ASSERT(!row_is_violated(ground, next));
    vec_each (next, ground->wanted)
        ASSERT(state_of(ground, *next)->urgency != ASSUMED_TRUE ||
               ground_holds(ground, state_of(ground, *next)->wanted));
    vec_each (next, ground->unknowns)
        ASSERT(!next->fixed || ground_holds(ground, next->fixed));
}

bool ground_solve(ground *ground, arena *arena, ids *changed) {
    arena_clear(ground->scratch);
    ground->solutions++;
    fix_units(ground);
    impose_wanted(ground);
    bool solved = !ground->inconsistent && !ground->opposed;
    if (solved) {
        propagate_values(ground);
        solved = solve_clusters(ground);
    }
    if (DEBUGGING && solved)
        check_solution(ground);
    ids_append(arena, changed, SPAN(ground->changed));
    ground->changed.count = 0;
    return solved;
}
