/* JSON lines, for a tool that starts dlc as its child:
 *
 *     {"id": 1, "method": "POST", "path": "/v1/kbs", "body": "tbox: [A SubClassOf B]"}
 *     {"id": 1, "status": 200, "body": {"id": ...}}
 *
 * A body that is a string stands for its text, and any other for its JSON. A line without a path is itself
 * the body of /v1/solve. */
#include "frontends/service/transport/transport.h"

#include <stdlib.h>
#include <string.h>

enum { READ_SIZE = 1 << 16 };

typedef struct {
    request request; /* first, so that `deliver` finds the rest */
    json_t *envelope;
    bool in_pool;

    service *service;
    int input;
    FILE *output;
    buffer pending;
    size_t taken, searched; /* of `pending`: lines already handled, and bytes known to hold no newline */
    bool overlong;          /* the start of this line has been dropped */
    bool ended;
} session;

typedef struct {
    transport transport;
    session session;
} lines;

static void write_reply(session *session) {
    const request *request = &session->request;
    const json_t *id = json_object_get(session->envelope, "id");
    const char *text = buffer_string(&request->reply);
    bool is_json = !strcmp(request->type, JSON_TYPE);
    buffer line = {0};
    buffer_format(&line, "{\"id\":");
    buffer_add_json(&line, id ? id : json_null());
    buffer_format(&line, ",\"status\":%u,\"body\":", request->status);
    if (is_json && !strchr(text, '\n')) {
        buffer_add(&line, text, request->reply.length);
    } else {
        json_t *body = is_json ? json_loads(text, 0, NULL) : json_stringn(text, request->reply.length);
        buffer_add_json(&line, body ? body : json_null());
        json_decref(body);
    }
    buffer_add(&line, "}\n", 2);
    fwrite(line.bytes, 1, line.length, session->output);
    fflush(session->output);
    buffer_free(&line);
}

static void deliver(request *request) {
    session *session = (void *)request;
    write_reply(session);
    service_record(session->service, request);
    request_free(request);
    json_decref(session->envelope);
    session->envelope = NULL;
    session->in_pool = false;
}

static void add_body(request *request, const json_t *body) {
    if (json_is_string(body))
        buffer_add(&request->body, json_string_value(body), json_string_length(body));
    else if (body)
        buffer_add_json(&request->body, body);
}

/* The path is kept in the envelope, which outlives the request. */
static void split_target(request *request, json_t *envelope) {
    const char *mark = strchr(request->path, '?');
    if (!mark)
        return;
    json_t *path = must_have(json_stringn(request->path, (size_t)(mark - request->path)));
    json_object_set_new(envelope, "route", path);
    request->parameters = mark + 1;
    request->path = json_string_value(path);
}

static void open_envelope(request *request, json_t *envelope) {
    json_t *body = NULL, *id = NULL;
    json_error_t error;
    if (json_is_object(envelope) && !json_object_get(envelope, "path")) {
        body = json_copy(envelope);
        json_object_del(body, "id");
        add_body(request, body);
        json_decref(body);
        request->path = "/v1/solve";
    } else if (json_unpack_ex(envelope, &error, JSON_STRICT, "{s?o,s?s,s:s,s?o}", "id", &id, "method",
                              &request->method, "path", &request->path, "body", &body)) {
        request_refuse(request, 400, "bad_input", "a request is an object with id, method, path and body: %s",
                       error.text);
        return;
    } else {
        add_body(request, body);
        split_target(request, envelope);
    }
    if (!request->method)
        request->method = body ? "POST" : "GET";
}

static void take_line(session *session, const char *line, size_t length) {
    request *request = &session->request;
    size_t limit = session->service->settings->body;
    json_error_t error;
    *request =
        (struct request){.arrived = service_clock(), .client = fileno(session->output), .deliver = deliver};
    if (session->overlong || length > limit * MEGABYTE)
        request_refuse(request, 413, "too_large", "the line is over %zu MB (--max-body)", limit);
    else if ((session->envelope = read_client_json(line, length, &error)))
        open_envelope(request, session->envelope);
    else
        request_refuse(request, 400, "bad_input", "the line is not JSON at column %d: %s", error.column,
                       error.text);
    session->overlong = false;
    if (!request->status)
        service_handle(session->service, request);
    session->in_pool = !request->status;
    if (request->status)
        deliver(request);
}

/* Handles the next whole line, if there is one. */
static bool next_line(session *session) {
    const buffer *pending = &session->pending;
    const char *bytes = buffer_string(pending), *line = bytes + session->taken;
    const char *end = memchr(bytes + session->searched, '\n', pending->length - session->searched);
    session->searched = end ? (size_t)(end + 1 - bytes) : pending->length;
    if (!end)
        return false;
    session->taken = session->searched;
    if (session->overlong || line + strspn(line, " \t\r") < end)
        take_line(session, line, (size_t)(end - line));
    return true;
}

static void read_more(session *session) {
    if (session->pending.length - session->taken > session->service->settings->body * MEGABYTE) {
        session->overlong = true;
        session->taken = session->pending.length;
    }
    buffer_drop_front(&session->pending, session->taken);
    session->searched -= session->taken;
    session->taken = 0;
    session->ended = !buffer_read(&session->pending, session->input, READ_SIZE);
    if (session->ended)
        buffer_add(&session->pending, "\n", 1);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is that of `transport.watch`. */
static int lines_watch(transport *self, double *wake) {
    const session *session = &((lines *)self)->session;
    (void)wake;
    return session->in_pool ? -1 : session->input;
}

static bool lines_react(transport *self, bool readable) {
    session *session = &((lines *)self)->session;
    if (readable)
        read_more(session);
    while (!session->in_pool && !ferror(session->output) && next_line(session))
        continue;
    return session->in_pool || !(session->ended || session->service->draining || ferror(session->output));
}

static void lines_close(transport *self) {
    buffer_free(&((lines *)self)->session.pending);
    free(self);
}

transport *lines_open(service *service, int input, FILE *output) {
    lines *made = must_have(malloc(sizeof *made));
    *made = (lines){{lines_watch, lines_react, lines_close},
                    {.service = service, .input = input, .output = output}};
    return &made->transport;
}
