#include "runtime/labels/pigeonholes.h"

#include "compiler/base/graph.h"

/* Finding cliques may be quadratic, so it ends after so many steps for each literal of the clauses. */
enum { STEPS_PER_LITERAL = 200 };

typedef struct {
    const slice *slice;
    arena *arena;
    int64_t steps_left;
    multimap implied;  /* literal -> those that a clause of two then needs */
    VEC(ids) choices;  /* the longer clauses */
    ids heads;         /* their literals, as a set */
    VEC(ids) excluded; /* by place in `heads`: the places of those that it rules out, as a set */
    map places;        /* literal -> its place in `heads`, from 1 */
} census;

typedef VEC(ids) cliques; /* of places */

/* Keeps what the assumptions leave of a clause. */
static void add_clause(void *argument, id_span triggers, id_span heads) {
    census *job = argument;
    id_span assumed = SPAN(job->slice->assumptions);
    ids left = {0};
    for (uint32_t i = 0; i < triggers.count + heads.count; i++) {
        literal next = i < triggers.count ? negated(triggers.items[i]) : heads.items[i - triggers.count];
        if (next == LITERAL_TRUE || set_has(assumed, next))
            return;
        if (next != LITERAL_FALSE && !set_has(assumed, negated(next)))
            set_add(job->arena, &left, next);
    }
    job->steps_left += (int64_t)STEPS_PER_LITERAL * left.count;
    if (left.count == 2) {
        multimap_add(job->arena, &job->implied, negated(left.items[0]), left.items[1]);
        multimap_add(job->arena, &job->implied, negated(left.items[1]), left.items[0]);
    } else if (left.count > 2) {
        vec_push(job->arena, &job->choices, left);
        ids_append(job->arena, &job->heads, SPAN(left));
    }
}

static ids excluded_by(census *job, literal head) {
    arena *scratch = arena_child(job->arena);
    ids excluded = {0};
    map reached = {0};
    map_put(scratch, &reached, head, true);
    for (uint32_t i = 0; i < reached.entries.count && job->steps_left > 0; i++) {
        literal next = (literal)reached.entries.items[i].key;
        uint32_t place = map_get(&job->places, negated(next));
        if (place && negated(next) != head)
            vec_push(job->arena, &excluded, place - 1);
        id_span implied = multimap_get(&job->implied, next);
        vec_each (further, implied)
            map_put(scratch, &reached, *further, true);
        job->steps_left -= implied.count;
        tick(arena_context(scratch));
    }
    arena_free(scratch);
    ids_sort(&excluded);
    return excluded;
}

/* Starts from two heads that exclude each other, and takes each further one that fits. */
static ids grow_clique(census *job, uint32_t first, uint32_t second) {
    ids clique = {0};
    vec_push(job->arena, &clique, second);
    vec_each (next, job->excluded.items[first]) {
        job->steps_left--;
        if (set_includes(SPAN(job->excluded.items[*next]), SPAN(clique)))
            vec_push(job->arena, &clique, *next);
    }
    vec_push(job->arena, &clique, first);
    return clique;
}

static formula sum_at(const census *job, const formula *values, id_span places) {
    ids summands = {0};
    vec_each (place, places)
        vec_push(job->arena, &summands, values[*place]);
    return formula_sum(job->slice->encoding->formulas, SPAN(summands));
}

/* Each exclusion gets into some clique. A pair alone says nothing that halves would not meet. */
static cliques find_cliques(census *job) {
    cliques found = {0};
    map covered = {0};
    for (uint32_t first = 0; first < job->heads.count; first++)
        vec_each (second, job->excluded.items[first]) {
            if (job->steps_left <= 0 || map_get(&covered, pair_key(first, *second)))
                continue;
            ids clique = grow_clique(job, first, *second);
            vec_each (one, clique)
                vec_each (other, clique)
                    map_put(job->arena, &covered, pair_key(*one, *other), true);
            job->steps_left -= (int64_t)clique.count * clique.count;
            check_limits(arena_context(job->arena));
            if (clique.count > 2)
                vec_push(job->arena, &found, clique);
        }
    return found;
}

static bool has_fractional_solution(census *job, cliques all) {
    formulas *out = job->slice->encoding->formulas;
    solver *sums = solver_new(job->slice->encoding->backend);
    formula one = formula_integer(out, 1);
    formula *values = NEW_ARRAY(job->arena, formula, job->heads.count);
    for (uint32_t place = 0; place < job->heads.count; place++) {
        values[place] = formula_variable(out, SORT_REAL, "head");
        solver_assert(sums, formula_at_most(out, formula_integer(out, 0), values[place]));
    }
    vec_each (clique, all)
        solver_assert(sums, formula_at_most(out, sum_at(job, values, SPAN(*clique)), one));
    vec_each (choice, job->choices) {
        vec_each (head, *choice)
            *head = map_get(&job->places, *head) - 1;
        solver_assert(sums, formula_at_most(out, one, sum_at(job, values, SPAN(*choice))));
    }
    bool solved = solver_check(sums, (id_span){0});
    solver_free(sums);
    return solved;
}

bool has_too_few_holes(const slice *slice, arena *arena) {
    census job = {slice, .arena = arena_child(arena)};
    slice_each_clause(slice, add_clause, &job);
    ids_sort(&job.heads);
    for (uint32_t place = 0; place < job.heads.count; place++)
        map_put(job.arena, &job.places, job.heads.items[place], place + 1);
    vec_each (head, job.heads)
        vec_push(job.arena, &job.excluded, excluded_by(&job, *head));
    cliques all = find_cliques(&job);
    bool refuted = all.count && !has_fractional_solution(&job, all);
    arena_free(job.arena);
    return refuted;
}
