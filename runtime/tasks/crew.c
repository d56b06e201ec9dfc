#include "runtime/tasks/crew.h"

#include <pthread.h>

/* Neighbouring questions share many nodes, so each thread takes a run of them. */
enum { RUNS_PER_THREAD = 24, MOST_THREADS = 256 };

/* As much as the first thread of a process has, for recursion over deep expressions. */
enum { STACK_BYTES = 16 << 20 };

typedef struct {
    crew *crew;
    context context;
    arena *arena;
    kb *kb;
    reasoner *reasoner;
    pthread_t thread;
    bool started;
    status status;
} worker;

struct crew {
    arena *arena;
    reasoner *leader;
    worker *workers;
    uint32_t helpers;

    const char *phase;
    uint32_t count;
    crew_task *task;
    void *argument;
    atomic_uint next;
};

static void dismiss(void *argument) {
    arena_free(((worker *)argument)->arena);
}

static void equip(void *argument) {
    worker *self = argument;
    self->arena = arena_new(&self->context);
    self->kb = kb_fork(reasoner_kb(self->crew->leader), self->arena);
}

static _Noreturn void pass_on_failure(crew *crew, const worker *failed) {
    arena_context(crew->arena)->failure = failed->context.failure;
    fail_again(arena_context(crew->arena));
}

/* A trace is one conversation, so it takes one thread. */
crew *crew_new(arena *arena, reasoner *leader) {
    context *home = arena_context(arena);
    reasoner_options options = reasoner_settings(leader);
    uint32_t threads = options.backend.trace.write || !options.jobs ? 1 : options.jobs;
    crew *made = NEW(arena, crew);
    *made = (crew){
        .arena = arena, .leader = leader, .helpers = (threads < MOST_THREADS ? threads : MOST_THREADS) - 1};
    made->workers = NEW_ARRAY(arena, worker, made->helpers);
    for (uint32_t i = 0; i < made->helpers; i++) {
        worker *next = &made->workers[i];
        next->crew = made;
        next->context.parent = home;
        next->context.deadline = home->deadline;
        if (home->memory_limit)
            next->context.memory_limit = (home->memory_limit - home->memory_used) / (made->helpers + 1) + 1;
        arena_defer(arena, dismiss, next);
        if (guarded(&next->context, equip, next) != STATUS_OK)
            pass_on_failure(made, next);
    }
    return made;
}

static void take_runs(crew *crew, reasoner *reasoner, arena *arena) {
    uint32_t length = crew->count / (RUNS_PER_THREAD * (crew->helpers + 1)) + 1;
    for (uint32_t start; (start = atomic_fetch_add(&crew->next, length)) < crew->count;)
        for (uint32_t i = start; i < start + length && i < crew->count; i++) {
            report_progress(arena_context(arena), crew->phase, i, crew->count);
            crew->task(crew->argument, reasoner, arena, i);
        }
}

static void lead(void *argument) {
    crew *crew = argument;
    take_runs(crew, crew->leader, crew->arena);
}

static void help(void *argument) {
    worker *self = argument;
    reasoner *leader = self->crew->leader;
    if (!self->reasoner)
        self->reasoner =
            reasoner_new(self->arena, self->kb, reasoner_axioms(leader), reasoner_settings(leader));
    take_runs(self->crew, self->reasoner, self->arena);
}

static void *run_helper(void *argument) {
    worker *self = argument;
    self->status = guarded(&self->context, help, self);
    if (self->status != STATUS_OK)
        atomic_store(&self->crew->next, self->crew->count);
    return NULL;
}

/* A thread that cannot be started leaves its share to the others. */
static void start_helpers(crew *crew) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    for (uint32_t i = 0; i < crew->helpers; i++) {
        worker *next = &crew->workers[i];
        next->started =
            i + 1 < crew->count && pthread_create(&next->thread, &attributes, run_helper, next) == 0;
    }
    pthread_attr_destroy(&attributes);
}

void crew_run(crew *crew, const char *phase, uint32_t count, crew_task *task, void *argument) {
    crew->phase = phase;
    crew->count = count;
    crew->task = task;
    crew->argument = argument;
    atomic_store(&crew->next, 0);
    start_helpers(crew);
    status led = guarded(arena_context(crew->arena), lead, crew);
    for (uint32_t i = 0; i < crew->helpers; i++)
        atomic_store(&crew->workers[i].context.cancelled, led != STATUS_OK);
    for (uint32_t i = 0; i < crew->helpers; i++)
        if (crew->workers[i].started)
            pthread_join(crew->workers[i].thread, NULL);
    if (led != STATUS_OK)
        fail_again(arena_context(crew->arena));
    for (uint32_t i = 0; i < crew->helpers; i++)
        if (crew->workers[i].status != STATUS_OK)
            pass_on_failure(crew, &crew->workers[i]);
}

void crew_report(crew *crew) {
    for (uint32_t i = 0; i < crew->helpers; i++)
        if (crew->workers[i].reasoner)
            reasoner_add_counts(crew->leader, reasoner_count(crew->workers[i].reasoner));
}
