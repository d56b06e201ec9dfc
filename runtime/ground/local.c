/* In a large cluster, Z3 is first asked to mend the violated constraints with the unknowns near them, while
 * all others keep their values. Then a change costs what it disturbs, and undoes nothing elsewhere. A failure
 * here shows nothing, and the whole cluster follows. */
#include "runtime/ground/state.h"

enum { SMALL_CLUSTER = 48, RADIUS = 3 };

typedef struct {
    ground *ground;
    map is_free;
    ids unknowns;
    uint32_t expanded; /* so many of them have their rows listed */
    map is_listed;
    ids rows;
} neighbourhood;

static void free_unknown(neighbourhood *near, literal subject) {
    const unknown_state *state = state_of(near->ground, subject);
    bool held =
        state->fixed || state->wanted || (state->preferred && ground_holds(near->ground, state->preferred));
    if (held || map_get(&near->is_free, positive(subject)))
        return;
    map_put(near->ground->scratch, &near->is_free, positive(subject), 1);
    vec_push(near->ground->scratch, &near->unknowns, positive(subject));
}

static void free_row(neighbourhood *near, const row *subject) {
    vec_each (premise, subject->premises)
        free_unknown(near, *premise);
    vec_each (part, subject->sum)
        free_unknown(near, part->quantity);
}

static void list_row(neighbourhood *near, row_id id) {
    if (!map_get(&near->is_listed, id))
        vec_push(near->ground->scratch, &near->rows, id);
    map_put(near->ground->scratch, &near->is_listed, id, 1);
}

/* The row with the other unknowns at their values. False if those satisfy it. */
static bool row_within(const neighbourhood *near, const row *subject, row *result) {
    ground *ground = near->ground;
    ids premises = {0};
    vec_each (premise, subject->premises) {
        if (map_get(&near->is_free, positive(*premise)))
            vec_push(ground->scratch, &premises, *premise);
        else if (!ground_holds(ground, *premise))
            return false;
    }
    summands sum = {0};
    vec_push(ground->scratch, &sum, constant_term(subject->constant));
    vec_each (part, subject->sum)
        vec_push(ground->scratch, &sum,
                 map_get(&near->is_free, part->quantity)
                     ? *part
                     : constant_term(ground_value(ground, (summands){part, 1, 1}, ground->scratch)));
    return normal_row(ground, (constraint){SPAN(premises), sum, .strict = subject->strict}, ground->scratch,
                      result);
}

/* Leaves in `binding` the rows that the other unknowns do not satisfy. */
static bool solve_within(neighbourhood *near, ids *binding) {
    ground *ground = near->ground;
    for (; near->expanded < near->unknowns.count; near->expanded++)
        vec_each (id, state_of(ground, near->unknowns.items[near->expanded])->rows)
            list_row(near, *id);
    solver *solver = open_shared_solver(ground);
    vec_each (next, near->unknowns)
        declare_unknown(ground, solver, *next, number_of(1));
    vec_each (id, near->rows) {
        row left;
        if (!row_within(near, row_at(ground, *id), &left))
            continue;
        vec_push(ground->scratch, binding, *id);
        solver_assert(solver, row_formula(ground, &left));
    }
    bool solved = solver_check(solver, (id_span){0});
    for (uint32_t i = 0; solved && i < near->unknowns.count; i++)
        read_unknown(ground, solver, near->unknowns.items[i]);
    solver_pop(solver);
    return solved;
}

bool solve_locally(ground *ground, const cluster *asked) {
    neighbourhood near = {.ground = ground};
    if (asked->unknowns.count < SMALL_CLUSTER)
        return false;
    ids binding = {0};
    ids_append(ground->scratch, &binding, SPAN(asked->violated));
    vec_each (id, binding)
        list_row(&near, *id);
    for (int radius = 0; radius < RADIUS; radius++) {
        uint32_t before = near.unknowns.count;
        vec_each (id, binding)
            free_row(&near, row_at(ground, *id));
        binding.count = 0;
        if (near.unknowns.count == before || 3 * near.unknowns.count > 2 * asked->unknowns.count)
            return false;
        if (solve_within(&near, &binding))
            return true;
    }
    return false;
}
