/* `dlc check`. Each file is checked in a session of its own, on one of --jobs threads. Its lines are printed
 * once those of all earlier files have been, so the output does not depend on the threads. */
#include "frontends/cli/files.h"
#include "frontends/cli/listener.h"
#include "frontends/cli/report.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* Giving up costs the remaining queries too, so the library gets long to stop by itself. */
static const double grace_seconds = 10;
enum { BLOCK_SIZE = 1 << 16, HASHED_SIZE_LIMIT = (1 << 30) + BLOCK_SIZE, THREAD_STACK_SIZE = 16 << 20 };

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
} memo;

typedef struct {
    const char *path;
    size_t turn; /* counts the queries, when those are what is dealt to shards */
    memo out, err, cases;
    tally tally;
    int code;
    bool done;
} file_check;

typedef struct {
    const invocation *call;
    monitor monitor;
    channel out, err;
    FILE *trace;
    bool deals_queries, threaded;
    file_check *files;
    size_t count;
    atomic_size_t taken;

    /* Changed only while the monitor is held. */
    size_t printed;
    memo suites;
    tally tally;
    counters work;
    int code;
} batch;

static void memo_open(memo *memo) {
    memo->stream = must(open_memstream(&memo->bytes, &memo->length));
}

static void memo_close(memo *memo) {
    must(fclose(memo->stream) ? NULL : memo->bytes);
}

/* Moves what has been written to `to`, and starts afresh. */
static void memo_drain(memo *memo, FILE *to) {
    must(fflush(memo->stream) ? NULL : memo->bytes);
    if (memo->length) {
        fwrite(memo->bytes, 1, memo->length, to);
        fflush(to);
        rewind(memo->stream);
    }
}

static void memo_free(memo *memo) {
    memo_close(memo);
    free(memo->bytes);
}

/* A wrong answer is worse news than a missing one. */
static int worse(int code, int other) {
    static const int rank[] = {
        [DLC_UNKNOWN] = 1, [DLC_REFUSED] = 2, [EXIT_FAILED] = 3, [DLC_BAD_INPUT] = 4, [DLC_BUG] = 5};
    return rank[other] > rank[code] ? other : code;
}

/* Printing, in order */

static void sum_up(batch *batch, file_check *file) {
    if (batch->call->value[FLAG_JUNIT]) {
        fputs("  ", batch->suites.stream);
        report_junit_start(batch->suites.stream, "testsuite", file->path, file->tally);
        memo_drain(&file->cases, batch->suites.stream);
        fputs("  </testsuite>\n", batch->suites.stream);
    }
    batch->tally.passed += file->tally.passed;
    batch->tally.failed += file->tally.failed;
    batch->tally.errors += file->tally.errors;
    batch->tally.seconds += file->tally.seconds;
    batch->code = worse(batch->code, file->code);
    memo_free(&file->out);
    memo_free(&file->err);
    memo_free(&file->cases);
}

/* A file's memos belong to its thread until it is done. */
static void print_what_is_due(batch *batch, file_check *own, bool done) {
    monitor_hold(&batch->monitor);
    own->done = done;
    for (; batch->printed < batch->count; batch->printed++) {
        file_check *file = &batch->files[batch->printed];
        if (file != own && !file->done)
            break;
        memo_drain(&file->out, stdout);
        memo_drain(&file->err, stderr);
        if (!file->done)
            break;
        sum_up(batch, file);
    }
    monitor_release(&batch->monitor);
}

/* Checking one file */

static void record(batch *batch, file_check *file, const finding *found) {
    bool passed = found->outcome.passed;
    file->tally.passed += passed;
    file->tally.failed += !passed;
    file->tally.errors += !passed && found->status != DLC_OK;
    file->tally.seconds += found->seconds;
    if (!passed)
        file->code = worse(file->code, found->status == DLC_OK ? EXIT_FAILED : (int)found->status);
    if (!passed && found->status != DLC_OK)
        print_diagnostic((channel){file->err.stream, batch->err.coloured}, dlc_error(found->session));
    dlc_set_deadline(found->session, 0);
    if (batch->call->value[FLAG_JSON])
        report_json(file->out.stream, found, batch->call);
    else
        report_line((channel){file->out.stream, batch->out.coloured}, found);
    if (batch->call->value[FLAG_JUNIT])
        report_junit(file->cases.stream, found);
    print_what_is_due(batch, file, false);
}

static void start_step(batch *batch, finding *found) {
    monitor_step(&batch->monitor);
    dlc_set_deadline(found->session, batch->call->timeout);
    found->work = counters_of(found->session);
    found->seconds = clock_seconds();
}

static void end_step(finding *found) {
    counters now = counters_of(found->session);
    found->seconds = clock_seconds() - found->seconds;
    for (size_t i = 0; i < now.count; i++)
        found->work.items[i].value = now.items[i].value - found->work.items[i].value;
}

/* The hash is that of the very bytes that are loaded. If they cannot be read, the library says why. */
static dlc_status load_and_hash(dlc_session *session, const char *path, char hash[DLC_HASH_SIZE]) {
    bool standard = !strcmp(path, "-");
    FILE *file = standard ? stdin : fopen(path, "rbe");
    if (!file)
        return dlc_load_file(session, path);
    memo content;
    memo_open(&content);
    char block[BLOCK_SIZE];
    for (size_t length, total = 0;
         total < HASHED_SIZE_LIMIT && (length = fread(block, 1, sizeof block, file)); total += length)
        fwrite(block, 1, length, content.stream);
    bool read = !ferror(file);
    if (!standard)
        fclose(file);
    memo_close(&content);
    if (read)
        dlc_hash(content.bytes, content.length, hash);
    dlc_status status = read ? dlc_load(session, standard ? "<stdin>" : path, content.bytes, content.length)
                             : dlc_load_file(session, path);
    free(content.bytes);
    return status;
}

static bool is_my_turn(const batch *batch, file_check *file) {
    return !batch->deals_queries || file->turn++ % batch->call->shards == batch->call->shard - 1;
}

static void record_not_loaded(batch *batch, file_check *file, finding *found) {
    end_step(found);
    found->is_loading = true;
    found->outcome =
        (dlc_outcome){.title = "load", .file = file->path, .answer = dlc_status_name(found->status)};
    if (is_my_turn(batch, file))
        record(batch, file, found);
}

static void check_document(batch *batch, file_check *file, finding *found) {
    for (found->index = 0; found->index < dlc_check_count(found->session); found->index++) {
        if (!is_my_turn(batch, file))
            continue;
        start_step(batch, found);
        found->status = dlc_check(found->session, found->index, &found->outcome);
        end_step(found);
        record(batch, file, found);
    }
    found->index = 0;
}

static void check_documents(batch *batch, file_check *file, dlc_session *session) {
    char hash[DLC_HASH_SIZE] = "";
    finding found = {.session = session, .hash = hash};
    start_step(batch, &found);
    found.status = batch->call->value[FLAG_JSON] ? load_and_hash(session, file->path, hash)
                                                 : dlc_load_file(session, file->path);
    while (found.status == DLC_OK) {
        check_document(batch, file, &found);
        if (++found.document == dlc_document_count(session))
            return;
        start_step(batch, &found);
        found.status = dlc_select(session, found.document);
    }
    record_not_loaded(batch, file, &found);
}

static void check_file(batch *batch, file_check *file) {
    memo_open(&file->out);
    memo_open(&file->err);
    memo_open(&file->cases);
    listener listener = {
        &batch->monitor, {file->err.stream, batch->err.coloured}, batch->count == 1, batch->trace};
    dlc_options options = batch->call->options;
    options.jobs = batch->threaded ? 1 : options.jobs;
    dlc_session *session = listen_to_new_session(&listener, batch->call, options);
    check_documents(batch, file, session);

    counters work = counters_of(session);
    monitor_hold(&batch->monitor);
    counters_add(&batch->work, &work);
    monitor_release(&batch->monitor);
    if (batch->count == 1)
        leave_last_session(session);
    else
        dlc_free(session);
    print_what_is_due(batch, file, true);
}

/* The batch */

static void *take_files(void *argument) {
    batch *batch = argument;
    for (size_t at; (at = atomic_fetch_add(&batch->taken, 1)) < batch->count;) {
        monitor_progress(&batch->monitor, "checking", at, batch->count > 1 ? batch->count : 0);
        check_file(batch, &batch->files[at]);
    }
    return NULL;
}

/* A trace is one conversation, so it gets one thread. */
static void take_files_on_threads(batch *batch) {
    size_t wanted = batch->trace ? 1 : batch->call->options.jobs, started = 0;
    pthread_t *threads = must(calloc(wanted, sizeof *threads));
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    batch->threaded = wanted > 1 && batch->count > 1;
    while (started + 1 < wanted && started + 1 < batch->count &&
           !pthread_create(&threads[started], &attributes, take_files, batch))
        started++;
    take_files(batch);
    while (started)
        pthread_join(threads[--started], NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}

/* Shards get whole files, in turn. Only where there are too few for that do they get queries. */
static void deal_files(batch *batch) {
    const invocation *call = batch->call;
    size_t count = (size_t)call->operand_count;
    batch->deals_queries = count < call->shards;
    batch->files = must(calloc(count, sizeof *batch->files));
    for (size_t i = 0; i < count; i++)
        if (batch->deals_queries || i % call->shards == call->shard - 1)
            batch->files[batch->count++] = (file_check){.path = call->operands[i], .turn = i};
}

static bool save_junit(batch *batch, const char *path) {
    memo whole;
    memo_open(&whole);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", whole.stream);
    report_junit_start(whole.stream, "testsuites", "dlc check", batch->tally);
    memo_drain(&batch->suites, whole.stream);
    fputs("</testsuites>\n", whole.stream);
    memo_close(&whole);
    bool saved = save_text(path, whole.bytes);
    free(whole.bytes);
    return saved;
}

int run_check(const invocation *call) {
    const char *trace = call->value[FLAG_TRACE], *junit = call->value[FLAG_JUNIT];
    batch batch = {.call = call,
                   .out = channel_of(stdout),
                   .err = channel_of(stderr),
                   .trace = trace ? spool_open() : NULL};
    if (trace && !batch.trace)
        return DLC_BAD_INPUT;
    deal_files(&batch);
    memo_open(&batch.suites);
    monitor_start(&batch.monitor, call->timeout > 0 ? call->timeout + grace_seconds : 0, "");
    take_files_on_threads(&batch);
    monitor_stop(&batch.monitor);

    fprintf(call->value[FLAG_JSON] ? stderr : stdout, "%zu passed, %zu failed\n", batch.tally.passed,
            batch.tally.failed);
    fflush(stdout);
    if (call->value[FLAG_STATS])
        print_stats(&batch.work, clock_seconds() - batch.monitor.started);
    if (trace && !spool_save(batch.trace, trace))
        batch.code = DLC_BAD_INPUT;
    if (junit && !save_junit(&batch, junit))
        batch.code = DLC_BAD_INPUT;
    memo_free(&batch.suites);
    free(batch.files);
    return batch.code;
}
