/* The routes, and the state behind them. A transport passes each request to `service_handle`, and each
 * finished exchange to `service_record`. */
#ifndef DLC_FRONTENDS_SERVICE_FRONT_SERVICE_H
#define DLC_FRONTENDS_SERVICE_FRONT_SERVICE_H

#include "frontends/service/front/pool.h"

enum { STATUS_CODES = 600, DURATION_BUCKETS = 7 };

typedef struct {
    uint64_t by_status[STATUS_CODES];
    uint64_t by_duration[DURATION_BUCKETS];
    double seconds;
} request_counts;

typedef struct {
    const settings *settings;
    store store;
    worker_pool pool;
    request_counts counts;
    bool draining; /* it finishes what it has accepted, and refuses the rest */
} service;

void service_start(service *service, const settings *settings, char **worker_command);
void service_stop(service *service);

/* Either leaves the reply in the request, or leaves the status 0 and calls `deliver` later. */
void service_handle(service *service, request *request);

/* Counts the request, and writes its log line. */
void service_record(service *service, const request *request);

/* In Prometheus's text format. */
void service_write_metrics(const service *service, buffer *out);

#endif
