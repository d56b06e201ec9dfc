#include "frontends/service/front/pool.h"

#include "frontends/service/front/patience.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A worker that cannot start is not tried more often than this. */
static const double RESTART_SECONDS = 0.1;

enum { READ_SIZE = 1 << 16 };

#define each_worker(worker, pool)                                                                            \
    for (worker_process * (worker) = (pool)->workers;                                                        \
         (worker) < (pool)->workers + (pool)->settings->workers; (worker)++)

/* Processes */

/* A worker has its own process group, so that Ctrl-C reaches only the front, which then drains. It starts
 * with cancellation blocked, until it has its handler. */
static int spawn(char **command, int socket, pid_t *pid) {
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, CANCEL_SIGNAL);
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    int error = posix_spawn(pid, "/proc/self/exe", &files, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

static void start_worker(worker_pool *pool, worker_process *worker) {
    int ends[2] = {-1, -1};
    *worker = (worker_process){.started = service_clock()};
    int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends)
                    ? errno
                    : spawn(pool->command, ends[1], &worker->pid);
    close(ends[1]);
    worker->socket = ends[0];
    fcntl(worker->socket, F_SETFL, O_NONBLOCK);
    if (error) {
        fprintf(stderr, "dlc serve: cannot start a worker: %s\n", strerror(error));
        close(worker->socket);
        worker->pid = 0;
    }
}

/* Returns how the process ended, as `waitpid` tells it. */
static int end_worker(worker_process *worker) {
    int how = 0;
    kill(worker->pid, SIGKILL);
    waitpid(worker->pid, &how, 0);
    close(worker->socket);
    buffer_free(&worker->input);
    buffer_free(&worker->output);
    worker->pid = 0;
    return how;
}

/* The conversation with one worker */

static void flush(worker_process *worker) {
    buffer *out = &worker->output;
    ssize_t sent = send(worker->socket, out->bytes + worker->sent, out->length - worker->sent, MSG_NOSIGNAL);
    worker->sent += sent > 0 ? (size_t)sent : 0;
    if (worker->sent == out->length) {
        buffer_drop_front(out, out->length);
        worker->sent = 0;
    }
}

static void send_frame(worker_process *worker, frame head, const buffer *payload) {
    head.length = payload->length;
    frame_add(&worker->output, head, payload->bytes);
    flush(worker);
}

static void assign(worker_pool *pool, worker_process *worker, request *request) {
    uint64_t serial = store_origin(request->document)->serial;
    uint64_t revision = request->document->changed ? request->document->serial : 0;
    worker->task = pool->tasks = pool->tasks % INT_MAX + 1;
    worker->client = request;
    worker->deadline = service_clock() + pool->settings->timeout + GRACE_SECONDS;
    worker->items = worker->items_done = 0;
    if (request->task != FRAME_SOLVE)
        worker->recent[serial % REMEMBERED_DOCUMENTS] = serial;
    double waited = request->queued > 0 ? service_clock() - request->queued : 0;
    send_frame(worker,
               (frame){.kind = request->task,
                       .number = worker->task,
                       .document = serial,
                       .revision = revision,
                       .waited = waited},
               &request->body);
}

static void supply_document(worker_pool *pool, worker_process *worker, const buffer *name) {
    const stored *found = NULL;
    if (worker->client && name->length)
        found = store_import(pool->store, store_origin(worker->client->document), name->bytes);
    else if (worker->client)
        found = store_origin(worker->client->document);
    send_frame(worker, (frame){.kind = found ? FRAME_DOCUMENT : FRAME_MISSING},
               found ? &found->bytes : &(buffer){0});
}

static void supply_changes(worker_process *worker, uint64_t held) {
    buffer changes = {0};
    frame head = {.kind = worker->client ? FRAME_CHANGES : FRAME_MISSING};
    if (worker->client)
        head.revision = store_list_changes(worker->client->document, held, &changes);
    send_frame(worker, head, &changes);
    buffer_free(&changes);
}

static void add_item(worker_process *worker, const buffer *item) {
    buffer *reply = &worker->client->reply;
    buffer_add(reply, worker->items_done++ ? "," : "[", 1);
    buffer_add(reply, item->bytes, item->length);
}

/* For an array of queries, `outcome` stands for each item that is still open. */
static void conclude(worker_pool *pool, worker_process *worker, unsigned status, const buffer *outcome) {
    request *request = worker->client;
    if (request && worker->items) {
        while (worker->items_done < worker->items)
            add_item(worker, outcome);
        buffer_add(&request->reply, "]", 1);
    } else if (request) {
        buffer_add(&request->reply, outcome->bytes, outcome->length);
    }
    worker->task = 0;
    worker->client = NULL;
    if (request) {
        request->status = worker->items ? 200 : status;
        pool->finish(pool->owner, request);
    }
}

static void take_frame(worker_pool *pool, worker_process *worker, frame head, const buffer *payload) {
    if (head.kind == FRAME_FETCH)
        supply_document(pool, worker, payload);
    else if (head.kind == FRAME_CATCH_UP)
        supply_changes(worker, head.revision);
    else if (head.kind == FRAME_BATCH)
        worker->items = head.number;
    else if (head.kind == FRAME_ITEM && worker->client)
        add_item(worker, payload);
    else if (head.kind == FRAME_REPLY)
        conclude(pool, worker, (unsigned)head.number, payload);
}

/* False if the worker is gone. */
static bool receive(worker_pool *pool, worker_process *worker) {
    buffer *in = &worker->input;
    bool alive = buffer_read(in, worker->socket, READ_SIZE);
    size_t used = 0;
    for (frame head; in->length - used >= sizeof head; used += sizeof head + head.length) {
        memcpy(&head, in->bytes + used, sizeof head);
        if (in->length - used - sizeof head < head.length)
            break;
        buffer payload = {0};
        buffer_add(&payload, in->bytes + used + sizeof head, head.length);
        take_frame(pool, worker, head, &payload);
        buffer_free(&payload);
    }
    buffer_drop_front(in, used);
    return alive;
}

static void lose_worker(worker_pool *pool, worker_process *worker, bool overdue) {
    pid_t pid = worker->pid;
    int how = end_worker(worker);
    overdue |= WIFSIGNALED(how) && WTERMSIG(how) == SIGALRM;
    const char *cause = overdue            ? "it did not stop in time"
                        : WIFSIGNALED(how) ? strsignal(WTERMSIG(how))
                                           : "it exited";
    fprintf(stderr, "dlc serve: replacing worker %d (%s)\n", pid, cause);
    pool->replaced++;

    request outcome = {.status = 200};
    bool asking =
        worker->client && (worker->client->task == FRAME_QUERY || worker->client->task == FRAME_SOLVE);
    if (overdue && asking)
        buffer_format(&outcome.reply, UNKNOWN_IN_TIME);
    else if (overdue)
        request_refuse(&outcome, 422, "limit", OUT_OF_TIME);
    else
        request_refuse(&outcome, 500, "worker_lost", "the worker ended (%s), and has been replaced", cause);
    conclude(pool, worker, outcome.status, &outcome.reply);
    request_free(&outcome);
}

/* The queue */

static void abandon(worker_pool *pool, request *request) {
    pool->cancelled++;
    request_refuse(request, CLIENT_GONE, "cancelled", "the client went away");
    pool->finish(pool->owner, request);
}

static void expire(worker_pool *pool, request *request) {
    answer_out_of_time(request);
    pool->finish(pool->owner, request);
}

static void cancel(worker_pool *pool, worker_process *worker) {
    request *request = worker->client;
    sigqueue(worker->pid, CANCEL_SIGNAL, (union sigval){.sival_int = worker->task});
    worker->client = NULL;
    worker->deadline = service_clock() + GRACE_SECONDS;
    abandon(pool, request);
}

static request *dequeue(worker_pool *pool, request **link) {
    request *request = *link;
    *link = request->next;
    pool->waiting_count--;
    return request;
}

/* An idle worker, and if possible one that has the document warm. */
static worker_process *idle_worker(worker_pool *pool, stored *asked) {
    const stored *document = store_origin(asked);
    worker_process *chosen = NULL;
    each_worker(worker, pool) {
        if (!worker->pid || worker->task)
            continue;
        if (worker->recent[document->serial % REMEMBERED_DOCUMENTS] == document->serial)
            return worker;
        chosen = chosen ? chosen : worker;
    }
    return chosen;
}

bool pool_submit(worker_pool *pool, request *request) {
    worker_process *worker = pool->waiting ? NULL : idle_worker(pool, request->document);
    if (worker) {
        assign(pool, worker, request);
        return true;
    }
    if (pool->waiting_count >= pool->settings->queue)
        return false;
    struct request **end = &pool->waiting;
    while (*end)
        end = &(*end)->next;
    *end = request;
    request->next = NULL;
    request->queued = service_clock();
    request->expiry = request->queued + patience_of(request);
    pool->waiting_count++;
    return true;
}

static void serve_queue(worker_pool *pool, double now) {
    while (pool->waiting) {
        worker_process *worker = idle_worker(pool, pool->waiting->document);
        if (!worker && now < pool->waiting->queued + pool->settings->timeout + GRACE_SECONDS)
            return;
        request *oldest = dequeue(pool, &pool->waiting);
        if (worker) {
            assign(pool, worker, oldest);
        } else {
            request_refuse(oldest, 503, "busy", "no worker became free in %g s (--timeout)",
                           pool->settings->timeout);
            pool->finish(pool->owner, oldest);
        }
    }
}

/* The event loop */

static struct pollfd watch_client(const request *request) {
    return (struct pollfd){.fd = request ? request->client : -1, .events = POLLRDHUP};
}

size_t pool_watch(const worker_pool *pool, struct pollfd *watched, double *wake) {
    size_t count = 0;
    for (const request *request = pool->waiting; request; request = request->next) {
        watched[count++] = watch_client(request);
        *wake = fmin(*wake, request->expiry);
    }
    if (pool->waiting)
        *wake = fmin(*wake, pool->waiting->queued + pool->settings->timeout + GRACE_SECONDS);
    each_worker(worker, pool) {
        watched[count++] = watch_client(worker->client);
        watched[count++] = (struct pollfd){.fd = worker->pid ? worker->socket : -1,
                                           .events = worker->output.length ? POLLIN | POLLOUT : POLLIN};
        if (!worker->pid || worker->task)
            *wake = fmin(*wake, worker->pid ? worker->deadline : worker->started + RESTART_SECONDS);
    }
    return count;
}

static void tend_worker(worker_pool *pool, worker_process *worker, int events, double now) {
    if (events & POLLOUT)
        flush(worker);
    if ((events & ~POLLOUT) && !receive(pool, worker))
        lose_worker(pool, worker, false);
    else if (worker->task && now >= worker->deadline)
        lose_worker(pool, worker, true);
    if (!worker->pid && now >= worker->started + RESTART_SECONDS)
        start_worker(pool, worker);
}

void pool_react(worker_pool *pool, const struct pollfd *watched) {
    double now = service_clock();
    for (request **link = &pool->waiting; *link; watched++) {
        if (watched->revents)
            abandon(pool, dequeue(pool, link));
        else if (now >= (*link)->expiry)
            expire(pool, dequeue(pool, link));
        else
            link = &(*link)->next;
    }
    each_worker(worker, pool) {
        if (watched[0].revents)
            cancel(pool, worker);
        tend_worker(pool, worker, watched[1].revents, now);
        watched += 2;
    }
    serve_queue(pool, now);
}

size_t pool_busy_workers(const worker_pool *pool) {
    size_t busy = 0;
    each_worker(worker, pool) busy += worker->task != 0;
    return busy;
}

void pool_start(worker_pool *pool) {
    pool->workers = must_have(calloc(pool->settings->workers, sizeof *pool->workers));
    each_worker(worker, pool) start_worker(pool, worker);
}

/* An idle worker leaves by itself at the end of its input, which lets it report leaks under a sanitizer. */
void pool_stop(worker_pool *pool) {
    while (pool->waiting)
        abandon(pool, dequeue(pool, &pool->waiting));
    each_worker(worker, pool) {
        if (worker->client)
            cancel(pool, worker);
        if (worker->pid)
            shutdown(worker->socket, SHUT_WR);
    }
    each_worker(worker, pool) {
        if (!worker->pid)
            continue;
        if (!worker->task)
            poll(&(struct pollfd){.fd = worker->socket, .events = POLLIN}, 1, (int)(GRACE_SECONDS * 1000));
        end_worker(worker);
    }
    free(pool->workers);
}
