/* One request and its reply, whatever the transport. The transport owns it, and keeps it until `deliver`. */
#ifndef DLC_FRONTENDS_SERVICE_FRONT_REQUEST_H
#define DLC_FRONTENDS_SERVICE_FRONT_REQUEST_H

#include "frontends/service/front/store.h"
#include "frontends/service/protocol.h"

#define JSON_TYPE "application/json"

/* The status of a request whose client went away. nginx logs the same. */
enum { CLIENT_GONE = 499 };

typedef struct request {
    /* From the transport. */
    const char *method, *path;
    const char *parameters, *content_type,
        *accept; /* each may be NULL; the first follows the `?` of the target */
    buffer body;
    double arrived;
    int client; /* a descriptor that hangs up when the client is gone */
    void (*deliver)(struct request *request);

    /* The reply. The status is 0 until there is one. */
    unsigned status;
    const char *type;
    char allow[32]; /* with 405 */
    buffer reply;

    /* While it is in the pool. */
    frame_kind task;
    stored *document;
    double queued; /* 0 if it never had to wait */
    double expiry; /* when its own time limits have passed, if it still waits */
    struct request *next;
} request;

/* Makes the reply `{"error": {"code": ..., "message": ...}}`. */
void request_refuse(request *request, unsigned status, const char *code, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

void request_free(request *request);

#endif
