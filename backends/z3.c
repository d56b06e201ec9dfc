#include "backends/solver.h"

#include "backends/meter.h"
#include "backends/trace.h"
#include "backends/watchdog.h"

#include <stdlib.h>
#include <string.h>
#include <z3.h>

struct backend {
    arena *arena;
    formulas *formulas;
    backend_options options;
    Z3_context z3;
    Z3_sort sorts[3];  /* by formula_sort */
    VEC(Z3_ast) terms; /* by formula; each holds a reference */
    VEC(Z3_ast) arguments;
    ids pending;
    solver *solvers, *spare;
    uint64_t checks;
    watchdog *watchdog;
    int64_t bytes; /* of all its solvers */
    meter meter;   /* of the check under way, if memory is limited */
    bool out_of_memory;
    trace *trace;
};

struct solver {
    backend *backend;
    solver *next, *next_spare;
    Z3_solver z3;
    Z3_model model;
    ids assumptions;
    transcript *transcript;
    uint32_t conflicts; /* that an attempt may take */
    bool has_stalled;   /* in the last check */
    int64_t bytes;      /* what its checks took under a memory limit, less what was given back */
};

/* Limits */

static void charge(solver *solver, int64_t bytes) {
    if (bytes < -solver->bytes)
        bytes = -solver->bytes;
    solver->bytes += bytes;
    solver->backend->bytes += bytes;
}

static bool passes_memory_limit(const backend *backend, int64_t more) {
    const context *context = arena_context(backend->arena);
    int64_t used = (int64_t)context->memory_used + backend->bytes + more;
    return used > 0 && (size_t)used > context->memory_limit;
}

/* Runs on the watchdog's thread, while the backend's own is inside Z3. */
static void interrupt_at_limit(void *argument) {
    backend *backend = argument;
    const context *context = arena_context(backend->arena);
    if (context->memory_limit && passes_memory_limit(backend, meter_read(&backend->meter)))
        backend->out_of_memory = true;
    if (backend->out_of_memory || is_cancelled(context) ||
        (context->deadline > 0 && seconds_now() > context->deadline))
        Z3_interrupt(backend->z3);
}

static Z3_lbool check_within_limits(solver *solver, uint32_t count, const Z3_ast *assumptions) {
    backend *backend = solver->backend;
    bool metered = arena_context(backend->arena)->memory_limit;
    if (metered)
        meter_start(&backend->meter);
    watchdog_arm(backend->watchdog);
    Z3_lbool verdict = Z3_solver_check_assumptions(backend->z3, solver->z3, count, assumptions);
    watchdog_disarm(backend->watchdog);
    if (metered) {
        charge(solver, meter_read(&backend->meter));
        backend->out_of_memory |= passes_memory_limit(backend, 0);
    }
    return verdict;
}

/* Backends and solvers */

static void drop_model(solver *solver) {
    if (solver->model)
        Z3_model_dec_ref(solver->backend->z3, solver->model);
    solver->model = NULL;
}

static void drop_solver(solver *solver) {
    drop_model(solver);
    if (solver->z3)
        Z3_solver_dec_ref(solver->backend->z3, solver->z3);
    solver->z3 = NULL;
    charge(solver, -solver->bytes);
}

static void shut_down(void *argument) {
    backend *backend = argument;
    if (!backend->z3)
        return;
    for (solver *next = backend->solvers; next; next = next->next)
        drop_solver(next);
    vec_each (term, backend->terms)
        if (*term)
            Z3_dec_ref(backend->z3, *term);
    if (!backend->options.lender)
        Z3_del_context(backend->z3);
}

backend *backend_new(arena *arena, formulas *table, backend_options options) {
    backend *made = NEW(arena, backend);
    *made = (backend){.arena = arena, .formulas = table, .options = options};
    made->watchdog = watchdog_new(arena, interrupt_at_limit, made);
    made->trace = trace_new(arena, table, options.trace);
    arena_defer(arena, shut_down, made);
    return made;
}

uint64_t backend_checks(const backend *backend) {
    return backend->checks;
}

const char *backend_version(void) {
    return Z3_get_full_version();
}

/* Z3 has no error handler here, so each call leaves a code that the next one overwrites. */
static void check_call(backend *backend) {
    Z3_error_code code = Z3_get_error_code(backend->z3);
    if (code == Z3_OK)
        return;
    context *context = arena_context(backend->arena);
    check_limits(context);
    if (backend->out_of_memory || code == Z3_MEMOUT_FAIL)
        fail(context, STATUS_LIMIT, NOWHERE, "the memory limit was reached");
    fail(context, STATUS_BUG, NOWHERE, "Z3 reports: %s", Z3_get_error_msg(backend->z3, code));
}

static Z3_ast keep(backend *backend, Z3_ast term) {
    check_call(backend);
    Z3_inc_ref(backend->z3, term);
    return term;
}

static void start(backend *backend) {
    context *context = arena_context(backend->arena);
    struct backend *lender = backend->options.lender;
    if (lender) {
        if (!lender->z3)
            start(lender);
        backend->z3 = lender->z3;
        memcpy(backend->sorts, lender->sorts, sizeof backend->sorts);
        return;
    }
    Z3_config config = Z3_mk_config();
    if (config) {
        backend->z3 = Z3_mk_context_rc(config);
        Z3_del_config(config);
    }
    if (!backend->z3)
        fail(context, STATUS_LIMIT, NOWHERE, "out of memory");
    Z3_set_error_handler(backend->z3, NULL);
    backend->sorts[SORT_BOOL] = Z3_mk_bool_sort(backend->z3); /* the context holds these three itself */
    backend->sorts[SORT_INT] = Z3_mk_int_sort(backend->z3);
    backend->sorts[SORT_REAL] = Z3_mk_real_sort(backend->z3);
}

static Z3_ast make_leaf(backend *backend, formula id, const formula_node *node) {
    Z3_context z3 = backend->z3;
    int64_t small;
    if (node->kind == FORMULA_VARIABLE)
        return Z3_mk_const(z3, Z3_mk_int_symbol(z3, (int)id), backend->sorts[node->sort]);
    if (node->kind != FORMULA_NUMBER)
        return node->kind == FORMULA_TRUE ? Z3_mk_true(z3) : Z3_mk_false(z3);
    if (number_to_int(*node->value, &small))
        return Z3_mk_int64(z3, small, backend->sorts[SORT_INT]);
    return Z3_mk_numeral(z3, number_string(backend->arena, *node->value), backend->sorts[node->sort]);
}

/* Z3's API converts integers to reals where the operands of one operator differ. */
static Z3_ast make_operation(backend *backend, const formula_node *node) {
    Z3_context z3 = backend->z3;
    vec_reserve(backend->arena, &backend->arguments, node->count);
    Z3_ast *operand = backend->arguments.items;
    for (uint32_t i = 0; i < node->count; i++)
        operand[i] = backend->terms.items[node->arguments[i]];
    switch (node->kind) {
    case FORMULA_NOT:
        return Z3_mk_not(z3, operand[0]);
    case FORMULA_AND:
        return Z3_mk_and(z3, node->count, operand);
    case FORMULA_OR:
        return Z3_mk_or(z3, node->count, operand);
    case FORMULA_IF:
        return Z3_mk_ite(z3, operand[0], operand[1], operand[2]);
    case FORMULA_SUM:
        return Z3_mk_add(z3, node->count, operand);
    case FORMULA_SCALE:
        return Z3_mk_mul(z3, 2, operand);
    case FORMULA_AT_MOST:
        return Z3_mk_le(z3, operand[0], operand[1]);
    default:
        return Z3_mk_eq(z3, operand[0], operand[1]);
    }
}

static Z3_ast term_for(backend *backend, formula root) {
    if (root < backend->terms.count && backend->terms.items[root])
        return backend->terms.items[root];
    vec_extend(backend->arena, &backend->terms, backend->formulas->all.count);
    ids *pending = &backend->pending;
    vec_push(backend->arena, pending, root);
    while (pending->count) {
        formula next = vec_last(pending);
        uint32_t waiting = pending->count;
        vec_each (argument, formula_arguments(backend->formulas, next))
            if (!backend->terms.items[*argument])
                vec_push(backend->arena, pending, *argument);
        if (pending->count > waiting)
            continue;
        pending->count--;
        const formula_node *node = formula_get(backend->formulas, next);
        if (!backend->terms.items[next])
            backend->terms.items[next] =
                keep(backend, node->kind < FORMULA_NOT ? make_leaf(backend, next, node)
                                                       : make_operation(backend, node));
    }
    return backend->terms.items[root];
}

static void configure(solver *solver, uint32_t conflicts) {
    backend *backend = solver->backend;
    Z3_context z3 = backend->z3;
    Z3_params settings = Z3_mk_params(z3);
    check_call(backend);
    Z3_params_inc_ref(z3, settings);
    Z3_params_set_uint(z3, settings, Z3_mk_string_symbol(z3, "random_seed"), backend->options.seed);
    Z3_params_set_uint(z3, settings, Z3_mk_string_symbol(z3, "relevancy"), 0);
    Z3_params_set_uint(z3, settings, Z3_mk_string_symbol(z3, "max_conflicts"), conflicts);
    Z3_params_set_bool(z3, settings, Z3_mk_string_symbol(z3, "ctrl_c"), false); /* signals are the host's */
    Z3_solver_set_params(z3, solver->z3, settings);
    Z3_params_dec_ref(z3, settings);
}

solver *solver_new(backend *backend) {
    if (!backend->z3)
        start(backend);
    solver *made = backend->spare;
    if (made) {
        backend->spare = made->next_spare;
    } else {
        made = NEW(backend->arena, solver);
        *made = (solver){.backend = backend, .next = backend->solvers};
        backend->solvers = made;
    }
    Z3_solver fresh = Z3_mk_simple_solver(backend->z3);
    check_call(backend);
    Z3_solver_inc_ref(backend->z3, fresh);
    made->z3 = fresh;
    made->has_stalled = false;
    made->transcript = trace_solver(backend->trace, made->transcript);
    solver_limit_attempts(made, UINT32_MAX);
    return made;
}

void solver_limit_attempts(solver *solver, uint32_t conflicts) {
    solver->conflicts = conflicts;
    configure(solver, conflicts);
}

void solver_free(solver *solver) {
    drop_solver(solver);
    solver->next_spare = solver->backend->spare;
    solver->backend->spare = solver;
}

void solver_assert(solver *solver, formula fact) {
    if (fact == ALWAYS)
        return;
    trace_assert(solver->transcript, fact);
    Z3_solver_assert(solver->backend->z3, solver->z3, term_for(solver->backend, fact));
    check_call(solver->backend);
}

void solver_push(solver *solver) {
    trace_push(solver->transcript);
    Z3_solver_push(solver->backend->z3, solver->z3);
    check_call(solver->backend);
}

void solver_pop(solver *solver) {
    trace_pop(solver->transcript);
    uint64_t before = solver->bytes ? Z3_get_estimated_alloc_size() : 0;
    Z3_solver_pop(solver->backend->z3, solver->z3, 1);
    check_call(solver->backend);
    uint64_t after = solver->bytes ? Z3_get_estimated_alloc_size() : 0;
    if (after < before)
        charge(solver, -(int64_t)(before - after));
}

static check_result decide(solver *solver, id_span assumptions, bool may_stall) {
    backend *backend = solver->backend;
    context *context = arena_context(backend->arena);
    check_limits(context);
    drop_model(solver);
    solver->assumptions.count = 0;
    ids_append(backend->arena, &solver->assumptions, assumptions);
    vec_each (assumption, assumptions)
        term_for(backend, *assumption);
    vec_reserve(backend->arena, &backend->arguments, assumptions.count);
    for (uint32_t i = 0; i < assumptions.count; i++)
        backend->arguments.items[i] = backend->terms.items[assumptions.items[i]];
    backend->checks++;
    Z3_lbool verdict = check_within_limits(solver, assumptions.count, backend->arguments.items);
    check_call(backend);
    check_limits(context); /* after an interrupt, not even a verdict is trusted */
    if (backend->out_of_memory)
        fail(context, STATUS_LIMIT, NOWHERE, "the memory limit was reached");
    solver->has_stalled = verdict == Z3_L_UNDEF && may_stall;
    if (solver->has_stalled)
        return STALLED;
    if (verdict == Z3_L_UNDEF)
        fail(context, STATUS_LIMIT, NOWHERE, "Z3 gave up: %s",
             Z3_solver_get_reason_unknown(backend->z3, solver->z3));
    trace_check(solver->transcript, assumptions, verdict == Z3_L_TRUE ? "sat" : "unsat");
    return verdict == Z3_L_TRUE ? SATISFIABLE : UNSATISFIABLE;
}

check_result solver_attempt(solver *solver, id_span assumptions) {
    return decide(solver, assumptions, solver->conflicts != UINT32_MAX);
}

/* Z3 keeps what it learned in the attempt, which may have been the caller's. */
bool solver_check(solver *solver, id_span assumptions) {
    check_result result = solver->has_stalled ? STALLED : solver_attempt(solver, assumptions);
    if (result == STALLED) {
        configure(solver, UINT32_MAX);
        result = decide(solver, assumptions, false);
        configure(solver, solver->conflicts);
    }
    return result == SATISFIABLE;
}

static Z3_model model_of(solver *solver) {
    if (!solver->model) {
        Z3_model model = Z3_solver_get_model(solver->backend->z3, solver->z3);
        check_call(solver->backend);
        Z3_model_inc_ref(solver->backend->z3, model);
        solver->model = model;
    }
    return solver->model;
}

/* The value is valid until the next call that makes a term. NULL stands for false or 0. */
static Z3_ast evaluate(solver *solver, formula subject) {
    backend *backend = solver->backend;
    Z3_context z3 = backend->z3;
    Z3_ast term = term_for(backend, subject);
    Z3_model model = model_of(solver);
    Z3_ast value = NULL;
    if (formula_get(backend->formulas, subject)->kind == FORMULA_VARIABLE)
        value = Z3_model_get_const_interp(z3, model, Z3_get_app_decl(z3, Z3_to_app(z3, term)));
    else
        Z3_model_eval(z3, model, term, true, &value);
    check_call(backend);
    return value;
}

bool solver_truth(solver *solver, formula condition) {
    const formula_node *node = formula_get(solver->backend->formulas, condition);
    if (node->kind == FORMULA_NOT)
        return !solver_truth(solver, node->arguments[0]);
    Z3_ast value = evaluate(solver, condition);
    return value && Z3_get_bool_value(solver->backend->z3, value) == Z3_L_TRUE;
}

number solver_value(solver *solver, formula quantity, arena *arena) {
    backend *backend = solver->backend;
    Z3_ast value = evaluate(solver, quantity);
    number result = number_of(0);
    if (!value)
        return result;
    const char *digits = Z3_get_numeral_string(backend->z3, value);
    check_call(backend);
    if (!number_parse(arena, digits, strlen(digits), &result))
        fail(arena_context(arena), STATUS_BUG, NOWHERE, "Z3 gave a value that is no rational number");
    return result;
}

static int by_address(const void *left, const void *right) {
    uintptr_t first = *(const uintptr_t *)left;
    uintptr_t second = *(const uintptr_t *)right;
    return (first > second) - (first < second);
}

void solver_core(solver *solver, arena *arena, ids *core) {
    backend *backend = solver->backend;
    Z3_context z3 = backend->z3;
    vec_reserve(backend->arena, &backend->arguments, solver->assumptions.count + 1);
    Z3_ast *members = backend->arguments.items;
    Z3_ast_vector found = Z3_solver_get_unsat_core(z3, solver->z3);
    check_call(backend);
    Z3_ast_vector_inc_ref(z3, found);
    uint32_t count = Z3_ast_vector_size(z3, found);
    for (uint32_t i = 0; i < count && i < solver->assumptions.count; i++)
        members[i] = Z3_ast_vector_get(z3, found, i);
    Z3_ast_vector_dec_ref(z3, found);
    if (count > solver->assumptions.count)
        fail(arena_context(arena), STATUS_BUG, NOWHERE, "Z3 gave a core with more than the assumptions");
    qsort(members, count, sizeof(Z3_ast), by_address);
    vec_each (assumption, solver->assumptions)
        if (bsearch(&backend->terms.items[*assumption], members, count, sizeof(Z3_ast), by_address))
            vec_push(arena, core, *assumption);
}
