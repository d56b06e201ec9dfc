#include "frontends/formats/owl/read/stretches.h"

#include "compiler/base/thread.h"

/* The tables of a stretch should fit the processor's cache. */
enum { STRETCH_BYTES = 128 << 10, LEAST_STRETCHES = 8, MOST_OVERLENGTH = 16 };

/* Merging takes one thread, and could not keep up with more. */
enum { MOST_HELPERS = 3, RING = 3 * (MOST_HELPERS + 1) };

/* After so many stretches in a row that were read in vain, the rest is likely to be the same. */
enum { MOST_MISSES = 4 };

typedef struct {
    const struct team *team;
    context context;
    arena *arena;
    size_t start, stop;
    bool is_ready;

    const kb *kb; /* NULL if it cannot be merged; its places count from `start` */
    size_t end;
} stretch;

typedef struct team {
    list_syntax syntax;
    const char *base;
    document header; /* the source, and the prefixes as they were at the start */
    size_t length;   /* of a stretch */

    /* For the caller's thread alone. */
    owl_reader *reader;
    arena *arena;
    size_t reached;
    uint32_t misses;

    pthread_mutex_t lock; /* over all below, and `is_ready` */
    pthread_cond_t changed;
    stretch ring[RING];
    size_t taken, finished; /* how many stretches */
    size_t frontier;        /* where the next one starts */
    bool has_stopped;
} team;

/* On any thread */

/* A strict reader fails at whatever would leave a warning. */
static void read_apart(void *argument) {
    stretch *part = argument;
    if (!part->arena)
        part->arena = arena_new(&part->context);
    arena_clear(part->arena);
    document own = part->team->header;
    own.kb = kb_new(part->arena);
    owl_reader reader = {.document = &own,
                         .scratch = part->arena,
                         .base = part->team->base,
                         .warnings = &(tally){.arena = part->arena, .strict = true}};
    reader_start(&reader);
    reader.at.offset = part->start;
    part->end = part->team->syntax.read(&reader, part->start, part->stop);
    if (!own.imports.count && !own.annotations.count && !reader.anonymous.entries.count)
        part->kb = own.kb;
}

static bool is_exhausted(const team *team) {
    return team->has_stopped || team->frontier == team->header.source->length;
}

/* With the lock held: reads the next stretch, or else waits for a change. */
static void read_or_wait(team *team) {
    if (is_exhausted(team) || team->taken - team->finished == RING) {
        pthread_cond_wait(&team->changed, &team->lock);
        return;
    }
    stretch *part = &team->ring[team->taken++ % RING];
    part->start = team->frontier;
    part->stop = team->frontier = team->syntax.guess_start(team->header.source, part->start + team->length);
    part->is_ready = false;
    part->kb = NULL;
    pthread_mutex_unlock(&team->lock);
    if (part->stop - part->start <= (size_t)MOST_OVERLENGTH * STRETCH_BYTES)
        guarded(&part->context, read_apart, part);
    pthread_mutex_lock(&team->lock);
    part->is_ready = true;
    pthread_cond_broadcast(&team->changed);
}

static void *help(void *argument) {
    team *team = argument;
    pthread_mutex_lock(&team->lock);
    while (!is_exhausted(team))
        read_or_wait(team);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* On the caller's thread */

static void merge(team *team, const stretch *part) {
    owl_reader *reader = team->reader;
    arena_clear(team->arena);
    const expr_id *copies = exprs_merge(reader->table, &part->kb->exprs, team->arena);
    place origin = locate(&reader->at, part->start);
    vec_each (next, part->kb->axioms) {
        place where = {origin.source, origin.line + next->where.line - 1,
                       next->where.column + (next->where.line == 1 ? origin.column - 1 : 0)};
        kb_add(reader->document->kb, (axiom){copies[next->body], copies[next->annotations], where});
    }
}

/* The oldest stretch that is not finished, once it is ready; or NULL at the end. */
static const stretch *next_ready(team *team) {
    pthread_mutex_lock(&team->lock);
    const stretch *oldest = &team->ring[team->finished % RING];
    while (team->finished < team->taken ? !oldest->is_ready : !is_exhausted(team))
        read_or_wait(team);
    bool is_left = team->finished < team->taken;
    pthread_mutex_unlock(&team->lock);
    return is_left ? oldest : NULL;
}

static void lead(void *argument) {
    team *team = argument;
    for (const stretch *part; team->misses < MOST_MISSES && (part = next_ready(team));) {
        check_limits(reader_context(team->reader));
        bool serves = part->kb && part->start == team->reached;
        if (serves)
            merge(team, part);
        team->reached = serves ? part->end : team->syntax.read(team->reader, team->reached, part->stop);
        team->misses = serves ? 0 : team->misses + 1;
        pthread_mutex_lock(&team->lock);
        team->finished++;
        pthread_cond_broadcast(&team->changed);
        pthread_mutex_unlock(&team->lock);
    }
}

/* A stretch that meets a limit is left to the caller's thread, like any other that fails. */
static void share_limits(team *team) {
    const context *home = reader_context(team->reader);
    for (stretch *part = team->ring; part < team->ring + RING; part++) {
        part->team = team;
        part->context.parent = home;
        part->context.deadline = home->deadline;
        if (home->memory_limit)
            part->context.memory_limit = (home->memory_limit - home->memory_used) / 2 / RING + 1;
    }
}

static status run_team(team *team, uint32_t helpers) {
    share_limits(team);
    pthread_t threads[MOST_HELPERS];
    uint32_t started = 0;
    while (started < helpers && started < MOST_HELPERS && thread_start(&threads[started], help, team))
        started++;
    status outcome = guarded(reader_context(team->reader), lead, team);
    pthread_mutex_lock(&team->lock);
    team->has_stopped = true;
    pthread_cond_broadcast(&team->changed);
    pthread_mutex_unlock(&team->lock);
    while (started)
        pthread_join(threads[--started], NULL);
    for (stretch *part = team->ring; part < team->ring + RING; part++)
        arena_free(part->arena);
    pthread_cond_destroy(&team->changed);
    pthread_mutex_destroy(&team->lock);
    return outcome;
}

size_t read_stretches(owl_reader *reader, list_syntax syntax, size_t start) {
    const source *source = reader->document->source;
    reading_threads wanted = reader->threads;
    if (!wanted.stretch_bytes &&
        (wanted.jobs < 2 || source->length - start < (size_t)LEAST_STRETCHES * STRETCH_BYTES))
        return start;
    arena *scratch = arena_child(reader->scratch);
    document *header = document_new(kb_new(scratch), source);
    vec_each (declared, reader->document->prefixes)
        document_add_prefix(header, declared->name, declared->iri);
    team *all = NEW(scratch, team);
    *all = (team){.syntax = syntax,
                  .base = reader->base,
                  .header = *header,
                  .length = wanted.stretch_bytes ? wanted.stretch_bytes : STRETCH_BYTES,
                  .reader = reader,
                  .arena = arena_child(scratch),
                  .reached = start,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .changed = PTHREAD_COND_INITIALIZER,
                  .frontier = start};
    if (run_team(all, wanted.jobs ? wanted.jobs - 1 : 0) != STATUS_OK)
        fail_again(reader_context(reader));
    size_t reached = all->reached;
    arena_free(scratch);
    return reached;
}
