/* HTTP, through libmicrohttpd without threads of its own.
 *
 * A connection is suspended while its request is in the pool. libmicrohttpd does not notice a suspended
 * client leaving, so the pool watches the socket. Its timeout starts again with every byte, so it cannot stop
 * a client that trickles; here each connection has a deadline instead, except while it is suspended. */
#include "compiler/base/on_demand.h"
#include "frontends/service/transport/transport.h"

#include <errno.h>
#include <math.h>
#include <microhttpd.h>
#include <stdlib.h>
#include <unistd.h>

/* clang-format off */
#define MICROHTTPD_SYMBOLS(each) \
    each(MHD_start_daemon) each(MHD_stop_daemon) each(MHD_run) each(MHD_get_timeout) each(MHD_get_daemon_info) \
    each(MHD_get_connection_info) each(MHD_lookup_connection_value) each(MHD_suspend_connection) \
    each(MHD_resume_connection) each(MHD_create_response_from_buffer) each(MHD_add_response_header) \
    each(MHD_queue_response) each(MHD_destroy_response)
/* clang-format on */
ON_DEMAND(microhttpd, MICROHTTPD_SONAME, MICROHTTPD_SYMBOLS)

enum {
    SPARE_CONNECTIONS = 64, /* accepted beyond the limit, to be told so */
    BODIES_AT_ONCE = 8,     /* the bodies in memory add up to at most this many of the largest */
};

static const double SWEEP_SECONDS = 0.1;

typedef enum { IDLE, HEADERS, BODY, SUSPENDED, RESUMED, REPLYING, CUT_OFF } client_state;

typedef struct client {
    request request; /* first, so that `deliver` finds the client */
    struct http_server *server;
    struct MHD_Connection *connection;
    int socket;
    bool surplus; /* it came when the connections were at their limit */
    bool shared;  /* the request's origin may read the reply */
    client_state state;
    double deadline;
    char *method, *path, *parameters;
    size_t received; /* its share of the server's `buffered` */
    struct client *next, **link;
} client;

typedef struct http_server {
    transport transport;
    service *service;
    microhttpd mhd;
    struct MHD_Daemon *daemon;
    access_rule access;
    client *clients;
    size_t client_count, open_requests, buffered;
    double next_sweep;
} http_server;

static void enter(client *client, client_state state) {
    client->state = state;
    client->deadline =
        state == SUSPENDED ? INFINITY : service_clock() + client->server->service->settings->client_timeout;
}

/* Receiving */

static const char *header(const client *client, const char *name) {
    return client->server->mhd.MHD_lookup_connection_value(client->connection, MHD_HEADER_KIND, name);
}

static void check_size(client *client, unsigned long long size) {
    size_t limit = client->server->service->settings->body;
    if (size > limit * MEGABYTE)
        request_refuse(&client->request, 413, "too_large", "the body is over %zu MB (--max-body)", limit);
}

/* A target may be a whole URL, as for a proxy. Then its authority counts in place of the Host header, and the
 * caller frees it. */
static char *take_target(client *client, const char *target) {
    size_t scheme = !strncasecmp(target, "http://", 7) ? 7 : !strncasecmp(target, "https://", 8) ? 8 : 0;
    size_t length = scheme ? strcspn(target + scheme, "/") : 0;
    const char *path = target + scheme + length;
    client->request.path = client->path = must_have(strdup(*path ? path : "/"));
    return scheme ? must_have(strndup(target + scheme, length)) : NULL;
}

static void check_headers(client *client, const char *authority) {
    request *request = &client->request;
    const char *length = header(client, MHD_HTTP_HEADER_CONTENT_LENGTH);
    access_headers headers = {
        authority ? authority : header(client, MHD_HTTP_HEADER_HOST), header(client, MHD_HTTP_HEADER_ORIGIN),
        header(client, MHD_HTTP_HEADER_AUTHORIZATION), header(client, "Access-Control-Request-Method")};
    request->content_type = header(client, MHD_HTTP_HEADER_CONTENT_TYPE);
    request->accept = header(client, MHD_HTTP_HEADER_ACCEPT);
    client->shared = access_check(&client->server->access, headers, request);
    if (!request->status && client->surplus)
        request_refuse(request, 503, "busy", "%zu clients are connected already (--connections)",
                       client->server->service->settings->connections);
    if (!request->status && length)
        check_size(client, strtoull(length, NULL, 10));
}

static void drop_body(client *client) {
    client->server->buffered -= client->received;
    client->received = 0;
    buffer_free(&client->request.body);
}

/* The body of a refused request is read and dropped: a client that is still sending would miss the reply. */
static void take_body(client *client, const char *bytes, size_t length) {
    http_server *server = client->server;
    request *request = &client->request;
    if (!request->status)
        check_size(client, client->received + length);
    if (!request->status &&
        server->buffered + length > BODIES_AT_ONCE * server->service->settings->body * MEGABYTE)
        request_refuse(request, 503, "busy", "too many large requests are open at once");
    if (request->status) {
        drop_body(client);
        return;
    }
    buffer_add(&request->body, bytes, length);
    client->received += length;
    server->buffered += length;
}

/* Replying */

static void add_cors_headers(const client *client, struct MHD_Response *response) {
    __typeof__(MHD_add_response_header) *add = client->server->mhd.MHD_add_response_header;
    const char *origin = header(client, MHD_HTTP_HEADER_ORIGIN);
    const char *wanted = header(client, "Access-Control-Request-Headers");
    add(response, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ORIGIN);
    if (!origin || !client->shared)
        return;
    add(response, "Access-Control-Allow-Origin", origin);
    add(response, "Access-Control-Expose-Headers", "Allow, Retry-After, WWW-Authenticate");
    if (client->request.status != 204)
        return;
    add(response, "Access-Control-Allow-Methods", "GET, POST, DELETE");
    add(response, "Access-Control-Allow-Headers", wanted ? wanted : "Authorization, Content-Type");
    add(response, "Access-Control-Max-Age", "600");
}

static void add_headers(const client *client, struct MHD_Response *response) {
    const request *request = &client->request;
    __typeof__(MHD_add_response_header) *add = client->server->mhd.MHD_add_response_header;
    add_cors_headers(client, response);
    if (request->type)
        add(response, MHD_HTTP_HEADER_CONTENT_TYPE, request->type);
    if (request->task == FRAME_SPARQL)
        add(response, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ACCEPT);
    add(response, "X-Content-Type-Options", "nosniff");
    if (request->status == 405)
        add(response, MHD_HTTP_HEADER_ALLOW, request->allow);
    if (request->status == 401)
        add(response, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer");
    if (request->status == 429 || request->status == 503)
        add(response, MHD_HTTP_HEADER_RETRY_AFTER, "1");
    if (client->surplus || client->server->service->draining)
        add(response, MHD_HTTP_HEADER_CONNECTION, "close");
}

/* The reply's bytes live until the exchange is completed, after which libmicrohttpd does not read them. */
static enum MHD_Result reply(client *client) {
    const microhttpd *mhd = &client->server->mhd;
    request *request = &client->request;
    enter(client, REPLYING);
    drop_body(client);
    if (request->status == CLIENT_GONE)
        return MHD_NO;
    if (request->type && !strcmp(request->type, JSON_TYPE))
        buffer_add(&request->reply, "\n", 1);
    struct MHD_Response *response = must_have(mhd->MHD_create_response_from_buffer(
        request->reply.length, request->reply.bytes, MHD_RESPMEM_PERSISTENT));
    add_headers(client, response);
    enum MHD_Result queued = mhd->MHD_queue_response(client->connection, request->status, response);
    mhd->MHD_destroy_response(response);
    return queued;
}

static void deliver(request *request) {
    client *client = (struct client *)request;
    enter(client, RESUMED);
    client->server->mhd.MHD_resume_connection(client->connection);
}

static void end_exchange(client *client) {
    request *request = &client->request;
    if (!request->arrived)
        return;
    if (!request->status)
        request->status = client->state == HEADERS ? 400 : CLIENT_GONE;
    service_record(client->server->service, request);
    drop_body(client);
    request_free(request);
    free(client->method);
    free(client->path);
    free(client->parameters);
    client->method = client->path = client->parameters = NULL;
    client->server->open_requests--;
    enter(client, IDLE);
}

/* libmicrohttpd cannot reply in the middle of a request, so this writes to the socket, and shuts it. */
static void cut_off(client *client) {
    request *request = &client->request;
    if (client->state == HEADERS || client->state == BODY) {
        if (request->status < 400)
            request_refuse(request, 503, "slow_client",
                           "the request took over %g s to arrive (--client-timeout)",
                           client->server->service->settings->client_timeout);
        dprintf(client->socket,
                "HTTP/1.1 %u Incomplete Request\r\nContent-Type: " JSON_TYPE
                "\r\nContent-Length: %zu\r\nConnection: close\r\n\r\n%s\n",
                request->status, request->reply.length + 1, request->reply.bytes);
    }
    shutdown(client->socket, SHUT_RDWR);
    enter(client, CUT_OFF);
}

/* libmicrohttpd's callbacks, in the order in which they come */

static void on_connection(void *closure, struct MHD_Connection *connection, void **state,
                          enum MHD_ConnectionNotificationCode event) {
    http_server *server = closure;
    client *client = *state;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *state = client = must_have(malloc(sizeof *client));
        *client = (struct client){
            .server = server,
            .connection = connection,
            .socket = server->mhd.MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)
                          ->connect_fd,
            .surplus = ++server->client_count > server->service->settings->connections,
            .next = server->clients,
            .link = &server->clients,
        };
        if (client->next)
            client->next->link = &client->next;
        server->clients = client;
        enter(client, IDLE);
    } else {
        end_exchange(client);
        *client->link = client->next;
        if (client->next)
            client->next->link = client->link;
        server->client_count--;
        free(client);
    }
}

/* What this returns is the `state` of the next two. */
static void *on_request_line(void *closure, const char *target, struct MHD_Connection *connection) {
    http_server *server = closure;
    client *client =
        server->mhd.MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    end_exchange(client);
    client->request = (request){.arrived = service_clock(), .client = client->socket, .deliver = deliver};
    if (strchr(target, '?'))
        client->request.parameters = client->parameters = must_have(strdup(strchr(target, '?') + 1));
    server->open_requests++;
    if (client->state != CUT_OFF)
        enter(client, HEADERS);
    return client;
}

static enum MHD_Result on_request(void *closure, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *bytes, size_t *length,
                                  void **state) {
    http_server *server = closure;
    client *client = *state;
    request *request = &client->request;
    (void)version;
    if (client->state == CUT_OFF || client->state == REPLYING)
        return MHD_NO;
    if (client->state == HEADERS) {
        request->method = client->method = must_have(strdup(method));
        char *authority = take_target(client, path);
        client->state = BODY;
        check_headers(client, authority);
        free(authority);
        return request->status && header(client, MHD_HTTP_HEADER_EXPECT) ? reply(client) : MHD_YES;
    }
    if (*length) {
        take_body(client, bytes, *length);
        *length = 0;
        return MHD_YES;
    }
    if (!request->status)
        service_handle(server->service, request);
    if (request->status)
        return reply(client);
    enter(client, SUSPENDED);
    server->mhd.MHD_suspend_connection(connection);
    return MHD_YES;
}

static void on_completed(void *closure, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode how) {
    (void)closure, (void)connection, (void)how;
    if (*state)
        end_exchange(*state);
}

/* The transport */

static int http_watch(transport *self, double *wake) {
    http_server *server = (http_server *)self;
    MHD_UNSIGNED_LONG_LONG milliseconds = 0;
    if (server->mhd.MHD_get_timeout(server->daemon, &milliseconds) == MHD_YES)
        *wake = fmin(*wake, service_clock() + (double)milliseconds / 1000);
    if (server->clients)
        *wake = fmin(*wake, server->next_sweep);
    return server->mhd.MHD_get_daemon_info(server->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
}

/* libmicrohttpd must run after every wait and after every resumption, whether or not anything is readable. */
static bool http_react(transport *self, bool readable) {
    http_server *server = (http_server *)self;
    (void)readable;
    server->mhd.MHD_run(server->daemon);
    double now = service_clock();
    if (now >= server->next_sweep) {
        server->next_sweep = now + SWEEP_SECONDS;
        for (client *client = server->clients; client; client = client->next)
            if (now >= client->deadline)
                cut_off(client);
    }
    return !server->service->draining || server->open_requests;
}

static void http_close(transport *self) {
    http_server *server = (http_server *)self;
    server->mhd.MHD_stop_daemon(server->daemon);
    free(server);
}

transport *http_open(service *service, int listener, access_rule access) {
    http_server *server = must_have(malloc(sizeof *server));
    *server = (http_server){
        .transport = {http_watch, http_react, http_close}, .service = service, .access = access};
    const char *problem = microhttpd_open(&server->mhd);
    if (!problem)
        server->daemon = server->mhd.MHD_start_daemon(
            MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, server,
            MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_CONNECTION_LIMIT,
            (unsigned)service->settings->connections + SPARE_CONNECTIONS, MHD_OPTION_NOTIFY_CONNECTION,
            on_connection, server, MHD_OPTION_URI_LOG_CALLBACK, on_request_line, server,
            MHD_OPTION_NOTIFY_COMPLETED, on_completed, server, MHD_OPTION_END);
    if (server->daemon)
        return &server->transport;
    fprintf(stderr, "dlc serve: cannot start libmicrohttpd: %s\n", problem ? problem : strerror(errno));
    free(server);
    return NULL;
}
