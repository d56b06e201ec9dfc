#include "runtime/tasks/workers.h"

#include "compiler/base/thread.h"

#include <math.h>

/* Neighbouring questions share many nodes, so each thread takes a run of them. */
enum { RUNS_PER_THREAD = 24, MOST_THREADS = 256 };

typedef struct {
    workers *workers;
    context context;
    arena *arena;
    kb *kb;
    arena *search; /* holds the reasoner */
    reasoner *reasoner;
    pthread_t thread;
    bool started;
    atomic_bool warm; /* the reasoner has finished a task */
    uint32_t current; /* the last task that it took, from 1 */
    status status;
} worker;

struct workers {
    arena *arena;
    reasoner *leader;
    const struct theory *theory; /* that all share, or NULL */
    worker *workers;
    uint32_t helpers;

    bool prepared;
    uint32_t most_nodes;

    const char *phase;
    uint32_t count;
    workers_task *task;
    void *argument;
    atomic_uint next;
    atomic_bool *taken;     /* by task */
    worker *_Atomic failed; /* a helper whose failure ends the work */
};

static void free_worker(void *argument) {
    arena_free(((worker *)argument)->arena);
}

static void prepare_worker(void *argument) {
    worker *self = argument;
    self->arena = arena_new(&self->context);
    self->kb = kb_fork(reasoner_kb(self->workers->leader), self->arena);
}

static _Noreturn void pass_on_failure(workers *workers, const worker *failed) {
    arena_context(workers->arena)->failure = failed->context.failure;
    fail_again(arena_context(workers->arena));
}

/* A trace is one conversation, so it takes one thread. */
workers *workers_new(arena *arena, reasoner *leader, uint32_t most_nodes) {
    reasoner_options options = reasoner_settings(leader);
    uint32_t threads = options.backend.trace.write || !options.jobs ? 1 : options.jobs;
    workers *made = NEW(arena, workers);
    *made = (workers){.arena = arena,
                      .leader = leader,
                      .most_nodes = most_nodes,
                      .helpers = (threads < MOST_THREADS ? threads : MOST_THREADS) - 1};
    made->workers = NEW_ARRAY(arena, worker, made->helpers);
    return made;
}

static void prepare_helpers(workers *workers) {
    context *home = arena_context(workers->arena);
    workers->prepared = true;
    for (uint32_t i = 0; i < workers->helpers; i++) {
        worker *next = &workers->workers[i];
        next->workers = workers;
        next->context.parent = home;
        next->context.deadline = home->deadline;
        if (home->memory_limit)
            next->context.memory_limit =
                (home->memory_limit - home->memory_used) / (workers->helpers + 1) + 1;
        arena_defer(workers->arena, free_worker, next);
        if (guarded(&next->context, prepare_worker, next) != STATUS_OK)
            pass_on_failure(workers, next);
    }
}

/* `self` is NULL for the leader. */
static void take_task(workers *workers, worker *self, uint32_t index) {
    if (atomic_exchange(&workers->taken[index], true))
        return;
    if (!self) {
        workers->task(workers->argument, workers->leader, workers->arena, index);
        return;
    }
    self->current = index + 1;
    workers->task(workers->argument, self->reasoner, self->arena, index);
    atomic_store(&self->warm, true);
}

/* Whoever finds no run left takes tasks from the ends of the others' runs. */
static void take_runs(workers *workers, worker *self) {
    context *context = arena_context(self ? self->arena : workers->arena);
    uint32_t length = workers->count / (RUNS_PER_THREAD * (workers->helpers + 1)) + 1;
    for (uint32_t start; (start = atomic_fetch_add(&workers->next, length)) < workers->count;)
        for (uint32_t i = start; i < start + length && i < workers->count && !atomic_load(&workers->failed);
             i++) {
            report_progress(context, workers->phase, i, workers->count);
            take_task(workers, self, i);
        }
    for (uint32_t i = workers->count; i-- > 0 && !atomic_load(&workers->failed);)
        if (!atomic_load(&workers->taken[i]))
            take_task(workers, self, i);
}

static void help(void *argument) {
    worker *self = argument;
    reasoner *leader = self->workers->leader;
    if (!self->reasoner) {
        self->search = arena_child(self->arena);
        self->reasoner =
            reasoner_new(self->search, self->kb, reasoner_axioms(leader), reasoner_settings(leader));
        if (self->workers->theory)
            reasoner_adopt(self->reasoner, self->workers->theory);
    }
    take_runs(self->workers, self);
}

static void *run_helper(void *argument) {
    worker *self = argument;
    self->status = guarded(&self->context, help, self);
    if (self->status != STATUS_OK && !atomic_load(&self->context.cancelled))
        atomic_store(&self->workers->failed, self);
    return NULL;
}

/* A thread that cannot be started leaves its share to the others. */
static void start_helpers(workers *workers) {
    for (uint32_t i = 0; i < workers->helpers; i++) {
        worker *next = &workers->workers[i];
        next->current = 0;
        next->started = i + 1 < workers->count && thread_start(&next->thread, run_helper, next);
    }
}

/* The expressions are shared only during a run. Between runs the leader may move them, so a helper that has
 * made none of its own must not look at them before it gets them anew here. */
static void lead(void *argument) {
    workers *workers = argument;
    if (!workers->prepared)
        prepare_helpers(workers);
    for (worker *next = workers->workers; next < workers->workers + workers->helpers; next++)
        if (next->kb->exprs.is_shared) {
            next->kb->exprs = reasoner_kb(workers->leader)->exprs;
            next->kb->exprs.arena = next->arena;
        }
    start_helpers(workers);
    take_runs(workers, NULL);
}

static bool has_helper_reasoner(const workers *workers) {
    for (uint32_t i = 0; i < workers->helpers; i++)
        if (workers->workers[i].reasoner)
            return true;
    return false;
}

/* Works alone until the rest, at the pace so far, would take longer than a helper takes to start. The first
 * task does not count toward the pace. Returns how many tasks are done. */
static uint32_t work_alone(workers *workers) {
    enum { SETUPS = 2 };
    double least = tuning_with_defaults(reasoner_settings(workers->leader).tuning).solo_microseconds / 1e6;
    double start = 0;
    uint64_t nodes = 0;
    uint32_t done = 0;
    while (done < workers->count) {
        report_progress(arena_context(workers->arena), workers->phase, done, workers->count);
        workers->task(workers->argument, workers->leader, workers->arena, done++);
        double now = workers->helpers ? seconds_now() : 0;
        if (done == 1) {
            start = now;
            nodes = reasoner_count(workers->leader).nodes;
        }
        double left = (now - start) / done * (workers->count - done);
        if (now - start > least && left > least &&
            (has_helper_reasoner(workers) ||
             (left > SETUPS * reasoner_setup_seconds(workers->leader) &&
              reasoner_count(workers->leader).nodes - nodes <= (uint64_t)workers->most_nodes * done)))
            break;
    }
    return done;
}

/* A helper that is still in its first task is stopped, since the leader is warm and will do that one sooner.
 */
static void join_helpers(workers *workers, bool abandon) {
    for (worker *next = workers->workers; next < workers->workers + workers->helpers; next++)
        atomic_store(&next->context.cancelled, abandon || !atomic_load(&next->warm));
    for (worker *next = workers->workers; next < workers->workers + workers->helpers; next++)
        if (next->started) {
            pthread_join(next->thread, NULL);
            next->started = false;
        }
}

static void take_over_from(workers *workers, worker *helper) {
    atomic_store(&helper->context.cancelled, false);
    if (helper->status == STATUS_OK)
        return;
    arena_free(helper->search);
    helper->search = NULL;
    helper->reasoner = NULL;
    helper->status = STATUS_OK;
    if (helper->current)
        workers->task(workers->argument, workers->leader, workers->arena, helper->current - 1);
}

void workers_run(workers *workers, const char *phase, uint32_t count, workers_task *task, void *argument) {
    workers->phase = phase;
    workers->count = count;
    workers->task = task;
    workers->argument = argument;
    uint32_t done = work_alone(workers);
    if (done == count)
        return;
    if (!workers->prepared)
        workers->theory = reasoner_share(workers->leader);
    workers->taken = NEW_ARRAY(workers->arena, atomic_bool, count);
    for (uint32_t i = 0; i < done; i++)
        atomic_init(&workers->taken[i], true);
    atomic_store(&workers->next, done);
    exprs *table = &reasoner_kb(workers->leader)->exprs;
    table->is_shared = true;
    const exprs shared = *table;
    status led = guarded(arena_context(workers->arena), lead, workers);
    join_helpers(workers, led != STATUS_OK || atomic_load(&workers->failed));
    exprs_reclaim(table, &shared);
    if (led != STATUS_OK)
        fail_again(arena_context(workers->arena));
    if (atomic_load(&workers->failed))
        pass_on_failure(workers, atomic_load(&workers->failed));
    for (uint32_t i = 0; i < workers->helpers; i++)
        take_over_from(workers, &workers->workers[i]);
}

void workers_report(workers *workers) {
    for (uint32_t i = 0; i < workers->helpers; i++)
        if (workers->workers[i].reasoner) {
            reasoner_counters counted = reasoner_count(workers->workers[i].reasoner);
            counted.helpers++;
            reasoner_add_counts(workers->leader, counted);
        }
}
