#include "runtime/abox/ground.h"

/* A cluster with more formulas gets a solver of its own, and keeps what that has learned. */
enum { SHARED_FORMULAS = 400 };

typedef struct cluster {
    ids variables, facts;
    solver *solver;
    uint32_t asserted;
    bool violated;
} cluster;

literal ground_variable(ground *ground) {
    vec_push(ground->arena, &ground->cluster_of, NULL);
    return store_new_statement(driver_store(ground->driver));
}

static cluster *cluster_of(ground *ground, literal statement) {
    cluster **home = &ground->cluster_of.items[variable_index(ground, statement)];
    if (!*home) {
        *home = NEW(ground->arena, cluster);
        vec_push(ground->arena, &(*home)->variables, positive(statement));
    }
    return *home;
}

static void note_violation(ground *ground, cluster *broken) {
    if (!broken->violated)
        vec_push(ground->arena, &ground->violated, broken);
    broken->violated = true;
}

static cluster *merge(ground *ground, cluster *first, cluster *second) {
    arena *arena = ground->arena;
    if (first == second)
        return first;
    cluster *large = first->facts.count >= second->facts.count ? first : second;
    cluster *small = large == first ? second : first;
    vec_each (variable, small->variables)
        ground->cluster_of.items[variable_index(ground, *variable)] = large;
    ids_append(arena, &large->variables, SPAN(small->variables));
    ids_append(arena, &large->facts, SPAN(small->facts));
    vec_release(arena, &small->variables);
    vec_release(arena, &small->facts);
    if (small->solver)
        solver_free(small->solver);
    *small = (cluster){0};
    return large;
}

static cluster *add_formula(ground *ground, formula fact, id_span literals) {
    cluster *joined = cluster_of(ground, literals.items[0]);
    bool violated = false;
    vec_each (next, literals) {
        violated |= cluster_of(ground, *next)->violated;
        joined = merge(ground, joined, cluster_of(ground, *next));
    }
    vec_push(ground->arena, &joined->facts, fact);
    if (violated)
        note_violation(ground, joined);
    return joined;
}

void ground_require(ground *ground, formula fact, id_span literals) {
    note_violation(ground, add_formula(ground, fact, literals));
}

static cluster *add_clause(ground *ground, id_span excluded) {
    driver *driver = ground->driver;
    ids clause = {0};
    vec_each (next, excluded)
        vec_push(ground->arena, &clause, encode_literal(driver_encoding(driver), negated(*next)));
    cluster *joined =
        add_formula(ground, formula_or(driver_encoding(driver)->formulas, SPAN(clause)), excluded);
    vec_release(ground->arena, &clause);
    return joined;
}

void ground_refute(ground *ground, id_span literals) {
    note_violation(ground, add_clause(ground, literals));
}

void ground_propagate(ground *ground, id_span premises, literal conclusion) {
    ids excluded = {0};
    vec_push(ground->arena, &excluded, negated(conclusion));
    vec_each (premise, premises)
        if (*premise != LITERAL_TRUE)
            vec_push(ground->arena, &excluded, *premise);
    add_clause(ground, SPAN(excluded));
    vec_release(ground->arena, &excluded);
    statement_make_true(driver_store(ground->driver), conclusion);
}

void ground_assume(ground *ground, literal statement) {
    vec_push(ground->arena, &ground->assumed, statement);
    if (!ground_holds(ground, statement))
        note_violation(ground, cluster_of(ground, statement));
}

/* A longer clause gets a guard, which stands in no other formula. */
void ground_suppose_not(ground *ground, id_span literals) {
    arena *arena = ground->arena;
    if (literals.count == 1) {
        ground_assume(ground, negated(literals.items[0]));
        return;
    }
    ids guarded = {0};
    vec_push(arena, &ground->assumed, ground_variable(ground));
    vec_push(arena, &guarded, vec_last(&ground->assumed));
    ids_append(arena, &guarded, literals);
    ground_refute(ground, SPAN(guarded));
    vec_release(arena, &guarded);
}

void ground_retire(ground *ground) {
    ground->assumed.count = ground->hoped.count = 0;
}

static ids those_in(ground *ground, const cluster *home, id_span literals, arena *arena) {
    ids found = {0};
    vec_each (next, literals)
        if (cluster_of(ground, *next) == home)
            vec_push(arena, &found, *next);
    return found;
}

/* Gives up one wish at a time, until the check succeeds or no wish is to blame. */
static bool check_cluster(ground *ground, const cluster *asked, solver *solver, arena *arena, ids *core) {
    ids assumed = those_in(ground, asked, SPAN(ground->assumed), arena);
    ids wished = those_in(ground, asked, SPAN(ground->hoped), arena);
    ids lasting = those_in(ground, asked, SPAN(ground->wished), arena);
    ids_append(arena, &wished, SPAN(lasting));
    for (;;) {
        ids all = {0};
        ids_append(arena, &all, SPAN(assumed));
        ids_append(arena, &all, SPAN(wished));
        core->count = 0;
        if (check_literals(driver_encoding(ground->driver), solver, SPAN(all), arena, core))
            return true;
        ids_sort(core);
        uint32_t blamed = 0;
        while (blamed < wished.count && !set_has(SPAN(*core), wished.items[blamed]))
            blamed++;
        if (blamed == wished.count)
            return false;
        wished.items[blamed] = LITERAL_TRUE;
    }
}

static void give_solver(ground *ground, cluster *owner) {
    cluster **place = &ground->owners[ground->newcomers++ % OWN_SOLVERS];
    if (*place && (*place)->solver) {
        solver_free((*place)->solver);
        (*place)->solver = NULL;
        (*place)->asserted = 0;
    }
    *place = owner;
    owner->solver = solver_new(driver_encoding(ground->driver)->backend);
}

static bool solve_cluster(ground *ground, cluster *asked, arena *arena, ids *changed, ids *core) {
    driver *driver = ground->driver;
    if (!asked->solver && asked->facts.count > SHARED_FORMULAS)
        give_solver(ground, asked);
    if (!asked->solver && !ground->shared)
        ground->shared = solver_new(driver_encoding(driver)->backend);
    solver *solver = asked->solver ? asked->solver : ground->shared;
    if (!asked->solver)
        solver_push(solver);
    for (uint32_t i = asked->asserted; i < asked->facts.count; i++)
        solver_assert(solver, asked->facts.items[i]);
    asked->asserted = asked->solver ? asked->facts.count : 0;
    bool solved = check_cluster(ground, asked, solver, arena, core);
    for (uint32_t i = 0; solved && i < asked->variables.count; i++) {
        literal variable = asked->variables.items[i];
        bool *value = &driver_store(driver)->truth.items[variable_index(ground, variable)];
        if (*value != solver_truth(solver, encode_literal(driver_encoding(driver), variable))) {
            *value = !*value;
            vec_push(arena, changed, variable);
        }
    }
    if (!asked->solver)
        solver_pop(solver);
    return solved;
}

bool ground_solve(ground *ground, arena *arena, ids *changed, ids *core) {
    for (; ground->violated.count; ground->violated.count--) {
        cluster *next = vec_last(&ground->violated);
        if (next->violated && !solve_cluster(ground, next, arena, changed, core))
            return false;
        next->violated = false;
    }
    return true;
}
