/* A bounded load on a `dlc serve` at 127.0.0.1, with every reply checked.
 * usage: load PORT DOCUMENT CLIENTS REQUESTS mixed|warm
 *
 * DOCUMENT is tests/bench/council.yaml. Each client keeps one connection and has one request open at a time.
 * `warm` repeats one small query. Most of the `mixed` ones have fresh numbers, so no cache knows their
 * answer. */
#include "compiler/base/context.h"
#include "frontends/service/buffer.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CLIENT_LIMIT = 256, REQUEST_LIMIT = 1000000, REPLY_SECONDS = 60, RUN_SECONDS = 900, KINDS = 8 };

typedef struct {
    int port;
    bool mixed;
    char query_path[100];
    unsigned requests;
    double deadline;
    double *latencies;
    atomic_uint next, right, wrong;
} load;

typedef struct {
    const char *path;
    buffer body;
    int status;
    const char *answers; /* t or f for each answer, in order */
} exchange;

static int connect_to_loopback(int port) {
    struct sockaddr_in address = {AF_INET, htons((uint16_t)port), {htonl(INADDR_LOOPBACK)}, {0}};
    int connection = socket(AF_INET, SOCK_STREAM, 0);
    setsockopt(connection, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){.tv_sec = REPLY_SECONDS},
               sizeof(struct timeval));
    if (connect(connection, (struct sockaddr *)&address, sizeof address)) {
        perror("load: connect");
        exit(1);
    }
    return connection;
}

/* Returns the reply's JSON, or NULL if the reply is lost. */
static json_t *post(int connection, const char *path, const buffer *body, int *status) {
    buffer message = {0};
    buffer_format(&message, "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %zu\r\n\r\n%s", path,
                  body->length, body->bytes);
    bool sent = send(connection, message.bytes, message.length, MSG_NOSIGNAL) == (ssize_t)message.length;
    message.length = 0;
    json_t *reply = NULL;
    for (size_t had = 0; sent && !reply && buffer_read(&message, connection, 4096) && message.length > had;) {
        had = message.length;
        const char *content = strstr(message.bytes, "\r\n\r\n");
        if (content && message.bytes[had - 1] == '\n')
            reply = json_loads(content, 0, NULL);
    }
    *status = reply ? (int)strtol(message.bytes + strlen("HTTP/1.1"), NULL, 10) : 0;
    buffer_free(&message);
    return reply;
}

static exchange make_exchange(const load *load, unsigned serial) {
    exchange made = {.path = load->query_path, .status = 200, .answers = "t"};
    unsigned random = serial * 2654435761U, yes = random >> 8U & 255U, no = random >> 16U & 1023U,
             slack = random >> 30U;
    switch (load->mixed ? serial % KINDS : 0) {
    case 0:
        buffer_format(&made.body, "{\"entails\": \"m1 Type Passed\"}");
        break;
    case 1:
    case 2:
        buffer_format(&made.body,
                      "{\"satisfiable\": \"vote min %u Yes and vote min %u (not Yes) and vote max %u\"}",
                      yes + 2, no, yes + no + slack);
        made.answers = slack >= 2 ? "t" : "f";
        break;
    case 3:
        buffer_format(&made.body,
                      "{\"entails\": \"m2 Type Passed\", \"assume\": [\"m2 Type vote min %u Yes\"]}",
                      yes + 40);
        made.answers = yes + 40 > 200 ? "t" : "f";
        break;
    case 4:
        buffer_format(&made.body, "{\"entails\": \"m2 Type Passed\"}");
        made.answers = "f";
        break;
    case 5:
        buffer_format(&made.body, "[{\"consistent\": null}, {\"entails\": \"Motion SubClassOf Passed\"}]");
        made.answers = "tf";
        break;
    case 6:
        buffer_format(
            &made.body,
            "{\"kb\": \"tbox: [A SubClassOf r max %u]\", \"query\": {\"satisfiable\": \"A and r min 2\"}}",
            slack);
        made.path = "/v1/solve";
        made.answers = slack >= 2 ? "t" : "f";
        break;
    default:
        buffer_format(&made.body, "{\"satisfiable\": \"vote min %u and and\"}", no);
        made.status = 400;
        made.answers = "";
    }
    return made;
}

static bool has_answers(const json_t *reply, const char *answers) {
    for (size_t i = 0; answers[i]; i++) {
        const json_t *answer =
            json_object_get(json_is_array(reply) ? json_array_get(reply, i) : reply, "answer");
        if (answer != json_boolean(answers[i] == 't'))
            return false;
    }
    return true;
}

static void *run_client(void *argument) {
    load *load = argument;
    int connection = connect_to_loopback(load->port), status = 200;
    for (unsigned serial;
         status && seconds_now() < load->deadline && (serial = load->next++) < load->requests;) {
        exchange exchange = make_exchange(load, serial);
        double start = seconds_now();
        json_t *reply = post(connection, exchange.path, &exchange.body, &status);
        load->latencies[serial] = seconds_now() - start;
        if (status == exchange.status && has_answers(reply, exchange.answers))
            load->right++;
        else if (reply && load->wrong++ < 10)
            fprintf(stderr, "load: a wrong reply, with status %d, to %s\n", status, exchange.body.bytes);
        json_decref(reply);
        buffer_free(&exchange.body);
    }
    close(connection);
    return NULL;
}

static bool post_document(load *load, const char *path) {
    buffer document = {0};
    int file = open(path, O_RDONLY), connection = connect_to_loopback(load->port), status = 0;
    buffer_read(&document, file, 1U << 16U);
    json_t *reply = post(connection, "/v1/kbs", &document, &status);
    if (status == 200)
        snprintf(load->query_path, sizeof load->query_path, "/v1/kbs/%s/query",
                 json_string_value(json_object_get(reply, "id")));
    json_decref(reply);
    buffer_free(&document);
    close(connection);
    close(file);
    return status == 200;
}

static int compare_seconds(const void *left, const void *right) {
    double difference = *(const double *)left - *(const double *)right;
    return (difference > 0) - (difference < 0);
}

int main(int count, char **words) {
    static load load;
    size_t clients = count == 6 ? strtoul(words[3], NULL, 10) : 0;
    load.requests = count == 6 ? strtoul(words[4], NULL, 10) : 0;
    if (!clients || clients > CLIENT_LIMIT || !load.requests || load.requests > REQUEST_LIMIT) {
        fputs("usage: load PORT DOCUMENT CLIENTS REQUESTS mixed|warm\n", stderr);
        return 2;
    }
    load.port = (int)strtol(words[1], NULL, 10);
    load.mixed = !strcmp(words[5], "mixed");
    if (!post_document(&load, words[2])) {
        fputs("load: the document was not accepted\n", stderr);
        return 1;
    }

    pthread_t threads[CLIENT_LIMIT];
    double start = seconds_now();
    load.deadline = start + RUN_SECONDS;
    load.latencies = must_have(calloc(load.requests, sizeof(double)));
    for (size_t i = 0; i < clients; i++)
        pthread_create(&threads[i], NULL, run_client, &load);
    for (size_t i = 0; i < clients; i++)
        pthread_join(threads[i], NULL);
    double seconds = seconds_now() - start;

    qsort(load.latencies, load.requests, sizeof(double), compare_seconds);
    printf("%u right, %u wrong, %u lost; %.0f requests/s; median %.3f ms, p99 %.3f ms\n", load.right,
           load.wrong, load.requests - load.right - load.wrong, load.requests / seconds,
           load.latencies[load.requests / 2] * 1000, load.latencies[(size_t)load.requests * 99 / 100] * 1000);
    free(load.latencies);
    return load.right != load.requests;
}
