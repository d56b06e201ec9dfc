#include "runtime/tasks/workers.h"

#include <math.h>
#include <pthread.h>

/* Neighbouring questions share many nodes, so each thread takes a run of them. */
enum { RUNS_PER_THREAD = 24, MOST_THREADS = 256 };

/* As much as the first thread of a process has, for recursion over deep expressions. */
enum { STACK_BYTES = 16 << 20 };

typedef struct {
    workers *workers;
    context context;
    arena *arena;
    kb *kb;
    reasoner *reasoner;
    pthread_t thread;
    bool started;
    status status;
} worker;

struct workers {
    arena *arena;
    reasoner *leader;
    const struct theory *theory; /* that all share, or NULL */
    worker *workers;
    uint32_t helpers;

    bool prepared;
    double setup; /* seconds that the first task took, which each helper will spend again */

    const char *phase;
    uint32_t count;
    workers_task *task;
    void *argument;
    atomic_uint next;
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
workers *workers_new(arena *arena, reasoner *leader) {
    reasoner_options options = reasoner_settings(leader);
    uint32_t threads = options.backend.trace.write || !options.jobs ? 1 : options.jobs;
    workers *made = NEW(arena, workers);
    *made = (workers){
        .arena = arena, .leader = leader, .helpers = (threads < MOST_THREADS ? threads : MOST_THREADS) - 1};
    made->workers = NEW_ARRAY(arena, worker, made->helpers);
    return made;
}

static void prepare_helpers(workers *workers) {
    context *home = arena_context(workers->arena);
    workers->prepared = true;
    workers->theory = reasoner_share(workers->leader);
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

static void take_runs(workers *workers, reasoner *reasoner, arena *arena) {
    uint32_t length = workers->count / (RUNS_PER_THREAD * (workers->helpers + 1)) + 1;
    for (uint32_t start; (start = atomic_fetch_add(&workers->next, length)) < workers->count;)
        for (uint32_t i = start; i < start + length && i < workers->count; i++) {
            report_progress(arena_context(arena), workers->phase, i, workers->count);
            workers->task(workers->argument, reasoner, arena, i);
        }
}

static void lead(void *argument) {
    workers *workers = argument;
    take_runs(workers, workers->leader, workers->arena);
}

static void help(void *argument) {
    worker *self = argument;
    reasoner *leader = self->workers->leader;
    if (!self->reasoner) {
        self->reasoner =
            reasoner_new(self->arena, self->kb, reasoner_axioms(leader), reasoner_settings(leader));
        if (self->workers->theory)
            reasoner_adopt(self->reasoner, self->workers->theory);
    }
    take_runs(self->workers, self->reasoner, self->arena);
}

static void *run_helper(void *argument) {
    worker *self = argument;
    self->status = guarded(&self->context, help, self);
    if (self->status != STATUS_OK)
        atomic_store(&self->workers->next, self->workers->count);
    return NULL;
}

/* A thread that cannot be started leaves its share to the others. */
static void start_helpers(workers *workers) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    for (uint32_t i = 0; i < workers->helpers; i++) {
        worker *next = &workers->workers[i];
        next->started =
            i + 1 < workers->count && pthread_create(&next->thread, &attributes, run_helper, next) == 0;
    }
    pthread_attr_destroy(&attributes);
}

/* Works alone until the rest, at the pace so far, would take longer than a helper takes to start. Returns how
 * many tasks are done. */
static uint32_t work_alone(workers *workers) {
    enum { SETUPS = 2 };
    double least = tuning_with_defaults(reasoner_settings(workers->leader).tuning).solo_microseconds / 1e6;
    double start = seconds_now();
    uint32_t done = 0;
    while (done < workers->count) {
        report_progress(arena_context(workers->arena), workers->phase, done, workers->count);
        workers->task(workers->argument, workers->leader, workers->arena, done++);
        double spent = workers->helpers ? seconds_now() - start : 0;
        if (!workers->setup) {
            workers->setup = spent;
            start += spent;
        } else if (spent > least &&
                   spent / done * (workers->count - done) > fmax(least, SETUPS * workers->setup)) {
            break;
        }
    }
    return done;
}

void workers_run(workers *workers, const char *phase, uint32_t count, workers_task *task, void *argument) {
    workers->phase = phase;
    workers->count = count;
    workers->task = task;
    workers->argument = argument;
    atomic_store(&workers->next, workers->prepared ? 0 : work_alone(workers));
    if (atomic_load(&workers->next) == count)
        return;
    if (!workers->prepared)
        prepare_helpers(workers);
    start_helpers(workers);
    status led = guarded(arena_context(workers->arena), lead, workers);
    for (uint32_t i = 0; i < workers->helpers; i++)
        atomic_store(&workers->workers[i].context.cancelled, led != STATUS_OK);
    for (uint32_t i = 0; i < workers->helpers; i++)
        if (workers->workers[i].started)
            pthread_join(workers->workers[i].thread, NULL);
    if (led != STATUS_OK)
        fail_again(arena_context(workers->arena));
    for (uint32_t i = 0; i < workers->helpers; i++)
        if (workers->workers[i].status != STATUS_OK)
            pass_on_failure(workers, &workers->workers[i]);
}

void workers_report(workers *workers) {
    for (uint32_t i = 0; i < workers->helpers; i++)
        if (workers->workers[i].reasoner) {
            reasoner_counters counted = reasoner_count(workers->workers[i].reasoner);
            counted.helpers++;
            reasoner_add_counts(workers->leader, counted);
        }
}
