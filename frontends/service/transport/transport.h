/* A transport brings requests to the service and takes the replies back. The event loop drives it. */
#ifndef DLC_FRONTENDS_SERVICE_TRANSPORT_TRANSPORT_H
#define DLC_FRONTENDS_SERVICE_TRANSPORT_TRANSPORT_H

#include "frontends/service/front/service.h"
#include "frontends/service/transport/access.h"

typedef struct transport transport;

struct transport {
    /* The descriptor to wait on, or -1. Brings `wake` forward to the next deadline. */
    int (*watch)(transport *self, double *wake);

    /* Does what can be done without waiting. False once there will be nothing more to do. */
    bool (*react)(transport *self, bool readable);

    /* The service has stopped by now, so every request has been delivered. */
    void (*close)(transport *self);
};

/* Takes over the socket. NULL, after a message on standard error, if it cannot start. */
transport *http_open(service *service, int listener, access_rule access);

/* JSON lines: one request at a time, so each sees the effects of those before it. */
transport *lines_open(service *service, int input, FILE *output);

#endif
