/* The service, from a client's bytes to its replies. Input that starts with `{` is JSON lines, and any other
 * is what one HTTP client sends over loopback. The pool has no processes here: its queue is emptied into a
 * worker in this one, so that the fuzzer sees that code too. */
#include "frontends/service/transport/transport.h"
#include "frontends/service/worker/worker.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

enum { ROUNDS = 40, INPUT_LIMIT = 1 << 16 };

static const settings limits = {.host = "127.0.0.1",
                                .queue = 1,
                                .connections = 1,
                                .documents = 2,
                                .warm = 1,
                                .memory = 256,
                                .body = 1,
                                .cache = 1,
                                .timeout = 0.2,
                                .client_timeout = 10,
                                .quiet = true};
static service front;
static request *current;

static bool fetch(const char *name, buffer *document) {
    const stored *found = *name ? store_import(&front.store, current->document, name) : current->document;
    document->length = 0;
    if (found)
        buffer_add(document, found->bytes.bytes, found->bytes.length);
    return found;
}

/* Whatever the request was, each reply but a script is JSON, and none is a fault. */
static void take_frame(frame head, const char *payload) {
    json_t *json = head.length ? json_loadb(payload, head.length, JSON_ALLOW_NUL, NULL) : NULL;
    bool script = current->task == FRAME_COMPILE && head.number == 200;
    if (head.length && (head.number == 500 || !(json || script)))
        abort();
    json_decref(json);
    if (head.kind == FRAME_REPLY) {
        current->status = (unsigned)head.number;
        buffer_add(&current->reply, payload, head.length);
    }
}

static void supervise(dlc_session *session, double seconds) {
    (void)session, (void)seconds;
}

static void run(transport *transport, int client) {
    worker worker = {.settings = &limits, .fetch = fetch, .send = take_frame, .supervise = supervise};
    char ignored[INPUT_LIMIT];
    double wake = 0;
    for (int round = 0;
         round < ROUNDS && transport->react(transport, transport->watch(transport, &wake) >= 0); round++) {
        recv(client, ignored, sizeof ignored, MSG_DONTWAIT);
        if (!(current = front.pool.waiting))
            continue;
        front.pool.waiting = NULL;
        front.pool.waiting_count = 0;
        worker_perform(&worker, (frame){.kind = current->task, .document = current->document->serial},
                       &current->body);
        front.pool.finish(&front, current);
    }
    worker_forget(&worker, 0);
    service_stop(&front);
    transport->close(transport);
}

static void send_lines(const uint8_t *bytes, size_t length) {
    int input = memfd_create("requests", 0);
    FILE *output = must_have(fopen("/dev/null", "w"));
    if (pwrite(input, bytes, length, 0) < 0)
        abort();
    run(lines_open(&front, input, output), -1);
    fclose(output);
    close(input);
}

/* Closing the client resets the connection, so that no port lingers. */
static void send_http(const uint8_t *bytes, size_t length) {
    struct sockaddr_in address;
    socklen_t size = sizeof address;
    access_rule rule;
    int listener = access_listen(&limits, &rule), client = socket(AF_INET, SOCK_STREAM, 0);
    setsockopt(listener, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
    setsockopt(client, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
    if (getsockname(listener, (struct sockaddr *)&address, &size) ||
        connect(client, (struct sockaddr *)&address, size))
        abort();
    send(client, bytes, length, MSG_NOSIGNAL | MSG_DONTWAIT);
    run(must_have(http_open(&front, listener, rule)), client);
    close(client);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (!length || length > INPUT_LIMIT)
        return 0;
    service_start(&front, &limits, NULL);
    (*bytes == '{' ? send_lines : send_http)(bytes, length);
    return 0;
}
