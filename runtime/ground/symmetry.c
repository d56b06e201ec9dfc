/* Counting individuals that are alike. Two owners are *twins* if their Booleans correspond, so that they have
 * the same private constraints and the same factors in all others. Then 3,000 voters are two integers,
 *
 *     yes <= 1500,   no <= 1499,   yes + no >= 3000
 *
 * where the last is the sum of the voters' private clauses. Every solution gives such totals, so if there are
 * none, there is no solution. Totals that exist are dealt out to the twins; where that fails, the caller
 * solves the cluster as it stands. */
#include "runtime/ground/deal.h"
#include "runtime/ground/state.h"

enum { SHARED = 0 };

typedef struct {
    uint32_t owner;
    ids unknowns, private_rows;
    ids description;
    bool unique;   /* it cannot have a twin */
    uint32_t kind; /* owners of one kind are twins */
} holder;

typedef struct {
    ground *ground;
    arena *arena;
    VEC(row) rows;   /* without what is fixed; clauses as sums */
    VEC(row) stated; /* the same, with clauses as they are */
    ids unknowns;
    int side;
    VEC(holder) holders;
    map holder_of;  /* owner -> index in `holders`, from 1 */
    map place_of;   /* unknown -> its place among its holder's */
    VEC(ids) kinds; /* the holders of each */
    ids row_owners;
} analysis;

static holder *holder_for(const analysis *job, literal subject) {
    return &job->holders
                .items[map_get(&job->holder_of, state_of(job->ground, subject)->owners[job->side]) - 1];
}

static void read_cluster(analysis *job, const cluster *asked) {
    vec_each (id, asked->rows) {
        const row *given = row_at(job->ground, *id);
        summands sum = {0};
        add_scaled(job->arena, &sum, number_of(1), given->sum);
        vec_push(job->arena, &sum, constant_term(given->constant));
        row left;
        if (!normal_row(job->ground, (constraint){given->premises, sum, .strict = given->strict}, job->arena,
                        &left))
            continue;
        vec_push(job->arena, &job->stated, left);
        vec_push(job->arena, &job->rows,
                 left.sum.count ? left : clause_as_sum(job->ground, &left, job->arena));
    }
    vec_each (next, asked->unknowns)
        if (!state_of(job->ground, *next)->fixed)
            vec_push(job->arena, &job->unknowns, *next);
    ids_sort(&job->unknowns);
}

static void find_holders(analysis *job) {
    vec_each (next, job->unknowns) {
        const unknown_state *state = state_of(job->ground, *next);
        uint32_t owner = state->owners[job->side];
        if (!map_get(&job->holder_of, owner)) {
            vec_push(job->arena, &job->holders, (holder){.owner = owner});
            map_put(job->arena, &job->holder_of, owner, job->holders.count);
        }
        holder *own = holder_for(job, *next);
        own->unique |= !owner || state->sort != GROUND_BOOLEAN || state->wanted || state->preferred;
        map_put(job->arena, &job->place_of, *next, own->unknowns.count);
        vec_push(job->arena, &own->unknowns, *next);
    }
}

static uint32_t owner_of_row(const analysis *job, const row *subject) {
    uint32_t owner = subject->sum.count ? holder_for(job, subject->sum.items[0].quantity)->owner : SHARED;
    vec_each (part, subject->sum)
        if (holder_for(job, part->quantity)->owner != owner)
            return SHARED;
    return subject->premises.count ? SHARED : owner;
}

/* A private row goes by its shape, and a shared one by its number. */
static void describe_row(analysis *job, uint32_t index, pool *shapes) {
    const row *subject = &job->rows.items[index];
    uint32_t owner = owner_of_row(job, subject);
    vec_push(job->arena, &job->row_owners, owner);
    vec_each (premise, subject->premises)
        holder_for(job, *premise)->unique = true;
    ids shape = {0};
    vec_push(job->arena, &shape, number_id(job->ground, subject->constant));
    vec_each (part, subject->sum) {
        id_span entry =
            SPAN_OF(map_get(&job->place_of, part->quantity), number_id(job->ground, part->factor), index);
        if (owner == SHARED)
            ids_append(job->arena, &holder_for(job, part->quantity)->description, entry);
        else
            ids_append(job->arena, &shape, (id_span){entry.items, 2});
    }
    if (owner != SHARED)
        vec_push(job->arena, &holder_for(job, subject->sum.items[0].quantity)->private_rows,
                 pool_add(job->arena, shapes, SPAN(shape)));
    vec_release(job->arena, &shape);
}

/* Returns how many unknowns the twins spare. */
static uint32_t find_twins(analysis *job) {
    pool shapes = {0};
    pool descriptions = {0};
    find_holders(job);
    for (uint32_t i = 0; i < job->rows.count; i++)
        describe_row(job, i, &shapes);
    uint32_t spared = 0;
    for (uint32_t i = 0; i < job->holders.count; i++) {
        holder *next = &job->holders.items[i];
        ids_sort(&next->private_rows);
        ids_append(job->arena, &next->description, SPAN(next->private_rows));
        ids_append(job->arena, &next->description,
                   SPAN_OF(next->private_rows.count, next->unknowns.count, next->unique ? i + 1 : 0));
        next->kind = pool_add(job->arena, &descriptions, SPAN(next->description)) - 1;
        vec_extend(job->arena, &job->kinds, next->kind + 1);
        spared += job->kinds.items[next->kind].count ? next->unknowns.count : 0;
        vec_push(job->arena, &job->kinds.items[next->kind], i);
    }
    return spared;
}

static id_span twins_of(const analysis *job, literal subject) {
    return SPAN(job->kinds.items[holder_for(job, subject)->kind]);
}

/* The unknowns of the first twin stand for the totals. */
static bool stands_for_kind(const analysis *job, literal subject) {
    return &job->holders.items[twins_of(job, subject).items[0]] == holder_for(job, subject);
}

static void assert_row(const analysis *job, solver *solver, uint32_t index) {
    row summed = job->rows.items[index];
    summands kept = {0};
    bool has_twins = false;
    vec_each (part, summed.sum) {
        has_twins |= twins_of(job, part->quantity).count > 1;
        if (stands_for_kind(job, part->quantity))
            vec_push(job->arena, &kept, *part);
    }
    if (has_twins && !kept.count)
        return;
    if (job->row_owners.items[index] != SHARED && kept.count)
        summed.constant = number_multiply(job->arena, summed.constant,
                                          number_of(twins_of(job, kept.items[0].quantity).count));
    summed.sum = kept;
    solver_assert(solver, row_formula(job->ground, has_twins ? &summed : &job->stated.items[index]));
}

static void assert_totals(const analysis *job, solver *solver) {
    vec_each (next, job->unknowns) {
        if (twins_of(job, *next).count > 1)
            count_unknown(job->ground, *next);
        if (stands_for_kind(job, *next))
            declare_unknown(job->ground, solver, *next, number_of(twins_of(job, *next).count));
    }
    for (uint32_t i = 0; i < job->rows.count; i++)
        assert_row(job, solver, i);
}

static dealing *read_totals(const analysis *job, solver *solver) {
    dealing *tasks = NEW_ARRAY(job->arena, dealing, job->kinds.count);
    vec_each (next, job->unknowns) {
        dealing *task = &tasks[holder_for(job, *next)->kind];
        task->holders = number_of(twins_of(job, *next).count);
        if (twins_of(job, *next).count == 1)
            read_unknown(job->ground, solver, *next);
        else if (stands_for_kind(job, *next))
            vec_push(job->arena, &task->totals,
                     solver_value(solver, amount_formula(job->ground, *next), job->arena));
    }
    for (uint32_t i = 0; i < job->rows.count; i++) {
        const row *next = &job->rows.items[i];
        if (job->row_owners.items[i] == SHARED || !stands_for_kind(job, next->sum.items[0].quantity))
            continue;
        hand_rule rule = {.constant = next->constant};
        vec_each (part, next->sum)
            vec_push(job->arena, &rule.sum, (summand){part->factor, map_get(&job->place_of, part->quantity)});
        vec_push(job->arena, &tasks[holder_for(job, next->sum.items[0].quantity)->kind].rules, rule);
    }
    return tasks;
}

static bool deal_to_twins(const analysis *job, id_span twins, dealing task) {
    hands dealt = {0};
    if (!deal(job->ground, task, job->arena, &dealt))
        return false;
    const uint32_t *twin = twins.items;
    vec_each (next, dealt)
        for (int64_t given = 0; !number_is(next->holders, given); given++, twin++)
            for (uint32_t i = 0; i < task.totals.count; i++)
                assign_truth(job->ground, with_sign(job->holders.items[*twin].unknowns.items[i],
                                                    number_sign(next->amounts[i]) > 0));
    return true;
}

/* Some values have changed, so any row may be violated. */
static reduction leave_unreduced(ground *ground, const cluster *asked) {
    vec_each (id, asked->rows)
        suspect_row(ground, *id);
    return NOT_REDUCED;
}

static reduction solve_totals(const analysis *job, const cluster *asked) {
    ground *ground = job->ground;
    solver *solver = open_shared_solver(ground);
    assert_totals(job, solver);
    dealing *tasks = check_cluster(ground, asked, solver) ? read_totals(job, solver) : NULL;
    solver_pop(solver);
    ground->store->counters.symmetries++;
    if (!tasks)
        return REFUTED;
    for (uint32_t i = 0; i < job->kinds.count; i++)
        if (job->kinds.items[i].count > 1 && !deal_to_twins(job, SPAN(job->kinds.items[i]), tasks[i]))
            return leave_unreduced(ground, asked);
    return SOLVED;
}

reduction solve_by_symmetry(ground *ground, const cluster *asked) {
    uint32_t least = ground->store->tuning.twin_unknowns;
    if (asked->unknowns.count <= least)
        return NOT_REDUCED;
    analysis sides[2] = {{ground, ground->scratch, .side = 0}};
    read_cluster(&sides[0], asked);
    sides[1] = sides[0];
    sides[1].side = 1;
    uint32_t spared[] = {find_twins(&sides[0]), find_twins(&sides[1])};
    int best = spared[1] > spared[0];
    bool worthwhile = spared[best] >= least && (least == 1 || 3 * spared[best] >= sides[0].unknowns.count);
    return worthwhile ? solve_totals(&sides[best], asked) : NOT_REDUCED;
}
