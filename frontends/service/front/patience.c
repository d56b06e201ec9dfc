#include "frontends/service/front/patience.h"

#include <math.h>

enum { LARGEST_BODY_READ = 1 << 20 };

/* A new reference to the query or the array of them, or NULL. */
static json_t *queries_of(const request *request) {
    const buffer *body = &request->body;
    if ((request->task != FRAME_QUERY && request->task != FRAME_SOLVE) || body->length > LARGEST_BODY_READ)
        return NULL;
    json_error_t error;
    json_t *whole = read_client_json(buffer_string(body), body->length, &error);
    json_t *queries = json_incref(request->task == FRAME_SOLVE ? json_object_get(whole, "query") : whole);
    json_decref(whole);
    return queries;
}

static double timeout_of(const json_t *query) {
    double seconds = json_number_value(json_object_get(query, "timeout"));
    return seconds > 0 ? seconds : INFINITY;
}

double patience_of(const request *request) {
    json_t *queries = queries_of(request);
    double longest = json_array_size(queries) ? 0 : timeout_of(queries);
    for (size_t i = 0; i < json_array_size(queries); i++)
        longest = fmax(longest, timeout_of(json_array_get(queries, i)));
    json_decref(queries);
    return longest;
}

void answer_out_of_time(request *request) {
    json_t *queries = queries_of(request);
    size_t count = json_array_size(queries);
    for (size_t i = 0; i < count; i++)
        buffer_format(&request->reply, "%s" UNKNOWN_IN_TIME, i ? "," : "[");
    buffer_format(&request->reply, "%s", count ? "]" : UNKNOWN_IN_TIME);
    request->status = 200;
    json_decref(queries);
}
