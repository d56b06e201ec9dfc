/* The worker processes, and the queue of requests that wait for one.
 *
 * A worker does one task at a time. A task whose client has gone keeps its worker until the worker confirms
 * the cancellation. A worker that dies, or that outstays a deadline and is killed, costs only its own task.
 */
#ifndef DLC_FRONTENDS_SERVICE_FRONT_POOL_H
#define DLC_FRONTENDS_SERVICE_FRONT_POOL_H

#include "frontends/service/front/request.h"
#include "frontends/service/settings.h"

#include <poll.h>
#include <sys/types.h>

enum { REMEMBERED_DOCUMENTS = 16 };

typedef struct {
    pid_t pid; /* 0 while there is no process */
    int socket;
    buffer input, output;
    size_t sent; /* of `output` */
    double started;

    int task;        /* its number, or 0 when idle */
    request *client; /* NULL once the task is cancelled */
    double deadline;
    int items, items_done; /* of an array of queries */

    uint64_t recent[REMEMBERED_DOCUMENTS]; /* by serial modulo the size: what it likely has warm */
} worker_process;

typedef struct {
    const settings *settings;
    char **command; /* of a worker */
    store *store;
    void (*finish)(void *owner, request *request); /* called once for each submitted request */
    void *owner;

    worker_process *workers;
    request *waiting; /* the oldest first */
    size_t waiting_count;
    int tasks;
    uint64_t replaced, cancelled;
} worker_pool;

/* The caller fills the first group of fields. */
void pool_start(worker_pool *pool);
void pool_stop(worker_pool *pool);

/* False if the queue is full. */
bool pool_submit(worker_pool *pool, request *request);
size_t pool_busy_workers(const worker_pool *pool);

/* One round of the event loop is `pool_watch`, a poll, and `pool_react` on the same descriptors, with no
 * submission in between. `pool_watch` returns how many it filled, and brings `wake` forward to its next
 * deadline. */
enum { POOL_WATCH_LIMIT = 2 * WORKER_LIMIT + QUEUE_LIMIT };
size_t pool_watch(const worker_pool *pool, struct pollfd *watched, double *wake);
void pool_react(worker_pool *pool, const struct pollfd *watched);

#endif
