/* The worker: protocol.h's tasks, done with dlc.h. */
#ifndef DLC_FRONTENDS_SERVICE_WORKER_WORKER_H
#define DLC_FRONTENDS_SERVICE_WORKER_WORKER_H

#include "frontends/dlc.h"
#include "frontends/service/protocol.h"
#include "frontends/service/settings.h"

/* Serves the front on standard input until that ends. Returns the exit code. */
int worker_main(const settings *settings);

/* A loaded knowledge base, with all that has been learned about it. */
typedef struct warm_kb {
    char key[DLC_HASH_SIZE]; /* a stored document's serial, or the hash of a text; empty if not to be kept */
    dlc_session *session;
    uint64_t revision;   /* the serial of its last change, or 0. The changes stand above one push */
    size_t selected;     /* of the file's YAML documents */
    size_t settled_size; /* the session's memory after the last query that doubled it; 0 before the first */
    struct warm_kb *next;
} warm_kb;

typedef struct worker {
    const settings *settings;

    /* The way to the front. `fetch` takes the name of a FRAME_FETCH. */
    bool (*fetch)(const char *name, buffer *document);
    bool (*catch_up)(uint64_t *revision, buffer *changes); /* from FRAME_CATCH_UP to FRAME_CHANGES */
    void (*send)(frame head, const char *payload);

    /* Called before each call into a session, with the seconds that it may take, and after it with NULL. */
    void (*supervise)(dlc_session *session, double seconds);

    warm_kb *warm; /* the most recently used first */

    /* Of the running task. */
    double deadline;
    double waited;         /* the seconds that the task spent in the queue */
    json_t *warnings;      /* NULL unless a document is being posted */
    const json_t *formats; /* NULL unless it is a FRAME_SPARQL */
    buffer import;
    bool imported, import_missing;
} worker;

/* Sends the task's frames, ending with its reply. */
void worker_perform(worker *worker, frame task, const buffer *body);

/* Frees all but the `kept` most recently used knowledge bases. */
void worker_forget(worker *worker, size_t kept);

#endif
