/* What the front and a worker say to each other, over a socket that is the worker's standard input.
 *
 *     front                            worker
 *     a task, such as QUERY         ->
 *                                   <- FETCH         for each document that it does not hold
 *     DOCUMENT or MISSING           ->
 *                                   <- CATCH_UP      if it holds another revision of the document
 *     CHANGES or MISSING            ->
 *                                   <- BATCH, ITEM…  for an array of queries
 *                                   <- REPLY
 *
 * To cancel a task the front queues CANCEL_SIGNAL with the task's number, and the worker still replies. A
 * worker that overruns a query's own timeout ends itself with SIGALRM. */
#ifndef DLC_FRONTENDS_SERVICE_PROTOCOL_H
#define DLC_FRONTENDS_SERVICE_PROTOCOL_H

#include "frontends/service/buffer.h"

#include <signal.h>
#include <stdint.h>
#include <time.h>

#define CANCEL_SIGNAL SIGUSR1

/* How long work may go on after its limit or its cancellation, before its worker is ended. */
#define GRACE_SECONDS 1.0

#define OUT_OF_TIME "the time limit was reached"
#define NO_ACCEPTABLE_FORMAT "Accept names none of the formats of this result; see /openapi.json"
#define UNKNOWN_IN_TIME "{\"answer\":\"unknown\",\"reason\":\"" OUT_OF_TIME "\"}"

typedef enum {
    FRAME_LOAD, /* the five tasks: `number` counts them, and the payload is the request's body */
    FRAME_QUERY,
    FRAME_COMPILE,
    FRAME_SOLVE,
    FRAME_SPARQL, /* see front/sparql.h */
    FRAME_FETCH,  /* an import's name, or nothing for the task's own document */
    FRAME_DOCUMENT,
    FRAME_MISSING,
    FRAME_CATCH_UP, /* `revision` is the one that the worker holds */
    FRAME_CHANGES,  /* those since `revision`, which is that one or 0: serials and texts, each ended by a NUL
                     */
    FRAME_BATCH,    /* `number` items follow, and make up the reply */
    FRAME_ITEM,
    FRAME_REPLY, /* `number` is the HTTP status */
} frame_kind;

/* `length` bytes of payload follow. */
typedef struct {
    frame_kind kind;
    int number;
    uint64_t document; /* the serial of a task's document, as it was posted */
    uint64_t revision; /* the serial of its last change, or 0 */
    double waited;     /* the seconds that a task spent in the queue */
    size_t length;
} frame;

static inline void frame_add(buffer *out, frame head, const char *payload) {
    buffer_add(out, &head, sizeof head);
    buffer_add(out, payload, head.length);
}

/* Seconds on a monotonic clock. */
static inline double service_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
