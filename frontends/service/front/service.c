#include "frontends/service/front/service.h"

#include "frontends/service/front/sparql.h"

#include <string.h>

__asm__(".pushsection .rodata\n"
        "openapi_description: .incbin \"frontends/service/openapi.json\"\n"
        ".byte 0\n"
        ".popsection");
extern const char openapi_description[] __attribute__((visibility("hidden")));

static void show_health(service *service, request *request) {
    (void)service;
    buffer_format(&request->reply, "{\"status\":\"ok\",\"version\":\"" DLC_VERSION "\"}");
    request->status = 200;
}

static void show_metrics(service *service, request *request) {
    service_write_metrics(service, &request->reply);
    request->type = "text/plain; version=0.0.4; charset=utf-8";
    request->status = 200;
}

static void show_description(service *service, request *request) {
    (void)service;
    buffer_add(&request->reply, openapi_description, strlen(openapi_description) - 1);
    request->status = 200;
}

static void show_summary(service *service, request *request) {
    (void)service;
    request->reply.length = 0;
    buffer_add_json(&request->reply, request->document->summary);
    request->status = 200;
}

static void submit(service *service, request *request, frame_kind task) {
    request->task = task;
    if (!pool_submit(&service->pool, request))
        request_refuse(request, 429, "queue_full",
                       "every worker is busy and %zu requests are waiting (--queue)",
                       service->pool.waiting_count);
}

static bool fits_store(const service *service, request *request) {
    if (request->body.length > service->store.size_limit)
        request_refuse(request, 413, "too_large", "the document is over %zu MB (--cache)",
                       service->settings->cache);
    return !request->status;
}

/* An import that was left out may have been posted since. */
static bool may_lack_import(const service *service, const stored *known) {
    return service->settings->skip_unsupported &&
           json_array_size(json_object_get(known->summary, "warnings"));
}

static bool is_table(const stored *known) {
    const json_t *documents = json_object_get(known->summary, "documents");
    return documents && json_integer_value(documents) == 0;
}

static void load_unless_known(service *service, request *request, stored *draft) {
    store *store = &service->store;
    stored *known = store_find(store, draft->id, ID_LENGTH);
    if (known && (is_table(known) || may_lack_import(service, known))) {
        store_release(store, known);
        known = NULL;
    }
    request->document = known ? known : draft;
    if (known) {
        store_release(store, draft);
        store_renew(store, known);
        show_summary(service, request);
    } else {
        submit(service, request, FRAME_LOAD);
    }
}

static void post_document(service *service, request *request) {
    if (fits_store(service, request))
        load_unless_known(service, request, store_draft(&service->store, &request->body));
}

/* A table is only kept. It is read when a document that names it is loaded. */
static void post_table(service *service, request *request) {
    store *store = &service->store;
    if (!request->body.length)
        request_refuse(request, 400, "bad_input", "the body is empty, and this route takes a CSV file");
    if (request->status || !fits_store(service, request))
        return;
    request->document = store_draft(store, &request->body);
    stored *known = store_find(store, request->document->id, ID_LENGTH);
    if (!known)
        store_publish(store, request->document, must_have(json_pack("{s:i}", "documents", 0)));
    store_release(store, known);
    buffer_format(&request->reply, "{\"id\":\"%s\"}", request->document->id);
    request->status = 200;
}

static void post_change(service *service, request *request) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    buffer *body = &request->body;
    if (!strncmp(buffer_string(body), byte_order_mark, strlen(byte_order_mark)))
        buffer_drop_front(body, strlen(byte_order_mark));
    if (!body->length || strlen(body->bytes) != body->length)
        request_refuse(request, 400, "bad_input", "the body is JSON with the keys 'add' and 'remove'");
    else if (json_integer_value(json_object_get(request->document->summary, "documents")) > 1)
        request_refuse(request, 400, "bad_input",
                       "a file of several knowledge bases cannot be changed; post the one that is meant");
    else if (fits_store(service, request))
        load_unless_known(service, request, store_draft_change(&service->store, request->document, body));
}

static void list_documents(service *service, request *request) {
    json_t *listed = must_have(json_array());
    for (const stored *document = service->store.listed; document; document = document->next) {
        if (document->waiting)
            continue;
        json_t *entry = must_have(json_copy(document->summary));
        json_object_del(entry, "warnings");
        json_object_set_new(entry, "bytes", json_integer((json_int_t)document->bytes.length));
        json_array_append_new(listed, entry);
    }
    json_t *reply = must_have(json_pack("{s:o}", "kbs", listed));
    buffer_add_json(&request->reply, reply);
    json_decref(reply);
    request->status = 200;
}

static void delete_document(service *service, request *request) {
    store_unlist(&service->store, request->document);
    buffer_format(&request->reply, "{\"deleted\":\"%s\"}", request->document->id);
    request->status = 200;
}

static void query(service *service, request *request) {
    submit(service, request, FRAME_QUERY);
}

static void compile(service *service, request *request) {
    submit(service, request, FRAME_COMPILE);
}

static void sparql(service *service, request *request) {
    if (prepare_sparql(request))
        submit(service, request, FRAME_SPARQL);
}

/* The text is inside the JSON, which only the worker parses. An empty draft holds its imports. */
static void solve(service *service, request *request) {
    request->document = store_draft(&service->store, &(buffer){0});
    submit(service, request, FRAME_SOLVE);
}

typedef struct {
    const char *method;
    const char *path; /* a star stands for a document's id */
    void (*handle)(service *service, request *request);
} route;

static const route routes[] = {
    {"GET", "/health", show_health},
    {"GET", "/metrics", show_metrics},
    {"GET", "/openapi.json", show_description},
    {"GET", "/v1/kbs", list_documents},
    {"POST", "/v1/kbs", post_document},
    {"DELETE", "/v1/kbs/*", delete_document},
    {"POST", "/v1/kbs/*/query", query},
    {"POST", "/v1/kbs/*/compile", compile},
    {"GET", "/v1/kbs/*/sparql", sparql},
    {"POST", "/v1/kbs/*/sparql", sparql},
    {"POST", "/v1/kbs/*/changes", post_change},
    {"POST", "/v1/tables", post_table},
    {"POST", "/v1/solve", solve},
    {0},
};

/* Sets `id` to where the star matched, if the pattern has one. */
static bool path_matches(const char *pattern, const char *path, const char **id) {
    size_t before = strcspn(pattern, "*");
    if (!pattern[before])
        return !strcmp(pattern, path);
    if (strncmp(pattern, path, before))
        return false;
    size_t length = strcspn(path + before, "/");
    if (!length || strcmp(pattern + before + 1, path + before + length))
        return false;
    *id = path + before;
    return true;
}

/* NULL if there is none. Then `allow` lists the methods that the path does take. */
static const route *find_route(request *request, const char **id) {
    const char *method = strcmp(request->method, "HEAD") ? request->method : "GET";
    for (const route *route = routes; route->path; route++) {
        if (!path_matches(route->path, request->path, id))
            continue;
        if (!strcmp(method, route->method))
            return route;
        size_t used = strlen(request->allow);
        snprintf(request->allow + used, sizeof request->allow - used, "%s%s", used ? ", " : "",
                 route->method);
    }
    return NULL;
}

static void dispatch(service *service, request *request) {
    const char *id = NULL;
    const route *route = find_route(request, &id);
    if (id)
        request->document = store_find(&service->store, id, strcspn(id, "/"));

    if (!route && !*request->allow) {
        request_refuse(request, 404, "no_route", "there is no such route; see /openapi.json");
    } else if (!route) {
        request_refuse(request, 405, "wrong_method", "this route takes %s", request->allow);
    } else if (service->draining) {
        request_refuse(request, 503, "draining", "the service is shutting down");
    } else if (id && !request->document) {
        request_refuse(request, 404, "unknown_kb",
                       "no knowledge base has this id; post the document to /v1/kbs again");
    } else {
        route->handle(service, request);
    }
}

static void release_document(service *service, request *request) {
    store_release(&service->store, request->document);
    request->document = NULL;
}

void service_handle(service *service, request *request) {
    request->type = JSON_TYPE;
    dispatch(service, request);
    if (request->status)
        release_document(service, request);
}

static void keep_if_waiting(service *service, request *request) {
    json_t *reply = json_loads(buffer_string(&request->reply), 0, NULL);
    if (json_object_get(reply, "waiting"))
        store_keep_waiting(&service->store, request->document,
                           json_incref(json_object_get(reply, "waiting")));
    json_decref(reply);
}

static void finish(void *owner, request *request) {
    service *service = owner;
    if (request->status == 200 && request->task == FRAME_COMPILE)
        request->type = "text/plain; charset=utf-8";
    if (request->status == 200 && request->task == FRAME_SPARQL)
        finish_sparql(request);
    if (request->status == 200 && request->task == FRAME_LOAD) {
        store_publish(&service->store, request->document,
                      json_loadb(request->reply.bytes, request->reply.length, 0, NULL));
        show_summary(service, request);
    }
    if (request->status == 400 && request->task == FRAME_LOAD)
        keep_if_waiting(service, request);
    release_document(service, request);
    request->deliver(request);
}

void service_start(service *service, const settings *settings, char **worker_command) {
    memset(service, 0, sizeof *service);
    service->settings = settings;
    service->store = (store){.count_limit = settings->documents, .size_limit = settings->cache * MEGABYTE};
    service->pool = (worker_pool){.settings = settings,
                                  .command = worker_command,
                                  .store = &service->store,
                                  .finish = finish,
                                  .owner = service};
    pool_start(&service->pool);
}

void service_stop(service *service) {
    pool_stop(&service->pool);
    store_free(&service->store);
}
