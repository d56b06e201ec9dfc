/* The log and the metrics. */
#include "frontends/service/front/service.h"

#include <inttypes.h>
#include <math.h>

static const double bucket_ends[DURATION_BUCKETS] = {0.0001, 0.001, 0.01, 0.1, 1, 10, INFINITY};

enum { LOGGED_LENGTH = 200 };

/* Percent-encodes what is not visible ASCII, so that a client can neither forge a line nor reach the
 * terminal. */
static void add_field(buffer *line, const char *text) {
    buffer_add(line, " -", text && *text ? 1 : 2);
    for (size_t i = 0; text && text[i] && i < LOGGED_LENGTH; i++) {
        unsigned char byte = (unsigned char)text[i];
        if (byte > ' ' && byte <= '~' && byte != '%')
            buffer_add(line, &byte, 1);
        else
            buffer_format(line, "%%%02X", byte);
    }
}

static void write_log_line(const request *request, double seconds) {
    char stamp[32];
    time_t now = time(NULL);
    struct tm calendar;
    buffer line = {0};
    buffer_add(&line, stamp, strftime(stamp, sizeof stamp, "%FT%TZ", gmtime_r(&now, &calendar)));
    add_field(&line, request->method);
    add_field(&line, request->path);
    buffer_format(&line, " %u %zuB %.3fms\n", request->status, request->reply.length, seconds * 1000);
    fputs(line.bytes, stderr);
    buffer_free(&line);
}

void service_record(service *service, const request *request) {
    double seconds = service_clock() - request->arrived;
    request_counts *counts = &service->counts;
    size_t bucket = 0;
    while (bucket + 1 < DURATION_BUCKETS && seconds > bucket_ends[bucket])
        bucket++;
    counts->by_duration[bucket]++;
    counts->by_status[request->status % STATUS_CODES]++;
    counts->seconds += seconds;
    if (!service->settings->quiet)
        write_log_line(request, seconds);
}

static void introduce(buffer *out, const char *name, const char *type, const char *help) {
    buffer_format(out, "# HELP dlc_%s %s\n# TYPE dlc_%s %s\n", name, help, name, type);
}

static void write_one(buffer *out, const char *name, const char *type, uint64_t value, const char *help) {
    introduce(out, name, type, help);
    buffer_format(out, "dlc_%s %" PRIu64 "\n", name, value);
}

static void write_requests(const request_counts *counts, buffer *out) {
    introduce(out, "requests_total", "counter", "Finished requests.");
    for (unsigned status = 0; status < STATUS_CODES; status++)
        if (counts->by_status[status] || status == 200)
            buffer_format(out, "dlc_requests_total{status=\"%u\"} %" PRIu64 "\n", status,
                          counts->by_status[status]);

    introduce(out, "request_seconds", "histogram", "From a request's first line to the end of its reply.");
    uint64_t total = 0;
    for (size_t i = 0; i < DURATION_BUCKETS; i++) {
        total += counts->by_duration[i];
        buffer_format(out, "dlc_request_seconds_bucket{le=\"");
        buffer_format(out, isinf(bucket_ends[i]) ? "+Inf" : "%g", bucket_ends[i]);
        buffer_format(out, "\"} %" PRIu64 "\n", total);
    }
    buffer_format(out, "dlc_request_seconds_sum %.6f\ndlc_request_seconds_count %" PRIu64 "\n",
                  counts->seconds, total);
}

void service_write_metrics(const service *service, buffer *out) {
    const worker_pool *pool = &service->pool;
    write_requests(&service->counts, out);
    write_one(out, "requests_cancelled_total", "counter", pool->cancelled, "Tasks whose client went away.");
    write_one(out, "requests_waiting", "gauge", pool->waiting_count, "Requests in the queue.");
    write_one(out, "workers", "gauge", service->settings->workers, "Worker processes.");
    write_one(out, "workers_busy", "gauge", pool_busy_workers(pool), "Workers with a task.");
    write_one(out, "workers_replaced_total", "counter", pool->replaced, "Workers that died or were killed.");
    write_one(out, "documents", "gauge", service->store.count, "Posted documents that are kept.");
    write_one(out, "document_bytes", "gauge", service->store.size, "Their size, with their imports.");
}
