#include "frontends/service/front/sparql.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define UTF8 "; charset=utf-8"

/* In the order in which they are preferred. */
static const struct {
    const char *format, *type;
} offers[] = {
    {"srj", "application/sparql-results+json"},
    {"srx", "application/sparql-results+xml"},
    {"csv", "text/csv" UTF8},
    {"tsv", "text/tab-separated-values" UTF8},
    {"turtle", "text/turtle" UTF8},
    {"ntriples", "application/n-triples"},
    {"rdfxml", "application/rdf+xml"},
    {"srj", JSON_TYPE},
    {"xml", "application/xml"},
    {"text", "text/plain" UTF8},
};

enum { OFFER_COUNT = sizeof offers / sizeof *offers };

/* Content negotiation */

static size_t type_length(const char *type) {
    return strcspn(type, " \t\n;,");
}

static bool same_type(const char *first, const char *second) {
    return type_length(first) == type_length(second) && !strncasecmp(first, second, type_length(first));
}

/* How closely a range of Accept matches a type, from 0 for not at all to 3. */
static int closeness(const char *range, const char *type) {
    size_t major = strcspn(type, "/") + 1;
    return same_type(range, type)                                              ? 3
           : !strncasecmp(range, type, major) && same_type(range + major, "*") ? 2
                                                                               : same_type(range, "*/*");
}

/* The weight of the closest range. */
static double quality_of(const char *accept, const char *type) {
    int closest = 0;
    double quality = 0;
    for (const char *range = accept; *(range += strspn(range, " \t,")); range += strcspn(range, ",")) {
        if (closeness(range, type) <= closest)
            continue;
        closest = closeness(range, type);
        quality = 1;
        for (const char *at = range; *(at += strcspn(at, ";,")) == ';';) {
            at += 1 + strspn(at + 1, " \t");
            quality = strncasecmp(at, "q=", 2) ? quality : strtod(at + 2, NULL);
        }
    }
    return quality;
}

static json_t *acceptable_formats(const char *accept) {
    double qualities[OFFER_COUNT];
    for (size_t i = 0; i < OFFER_COUNT; i++)
        qualities[i] = quality_of(accept && *accept ? accept : "*/*", offers[i].type);
    json_t *formats = must_have(json_array());
    for (;;) {
        size_t best = 0;
        for (size_t i = 1; i < OFFER_COUNT; i++)
            best = qualities[i] > qualities[best] ? i : best;
        if (!(qualities[best] > 0))
            return formats;
        json_array_append_new(formats, json_pack("[s,s]", offers[best].format, offers[best].type));
        qualities[best] = 0;
    }
}

/* Parameters */

/* Decodes up to one of the `ends`, and gives the rest. */
static const char *decode_form_text(const char *at, const char *ends, buffer *out) {
    for (; *at && !strchr(ends, *at); at++) {
        char byte = (char)(*at == '+' ? ' ' : *at);
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            byte = (char)strtol((const char[]){at[1], at[2], 0}, NULL, 16);
            at += 2;
        }
        buffer_add(out, &byte, 1);
    }
    return at;
}

static void take_query(request *request, json_t *task, const buffer *text) {
    json_t *query = strlen(buffer_string(text)) == text->length ? json_string(buffer_string(text)) : NULL;
    if (!query)
        request_refuse(request, 400, "bad_input", "the query is not text in UTF-8");
    else if (json_object_get(task, "sparql"))
        request_refuse(request, 400, "bad_input", "the request has more than one query");
    json_object_set_new(task, "sparql", query);
}

/* Clients add parameters of their own, such as `format`, and those are passed over. */
static void take_parameter(request *request, json_t *task, const char *name, const buffer *value) {
    char *end;
    if (!strcmp(name, "query")) {
        take_query(request, task, value);
    } else if (!strcmp(name, "update")) {
        request_refuse(request, 422, "refused",
                       "SPARQL Update is not supported; post to the route `changes`");
    } else if (value->length && (!strcmp(name, "default-graph-uri") || !strcmp(name, "named-graph-uri"))) {
        request_refuse(request, 422, "refused", "%s is not supported: a query reads only the knowledge base",
                       name);
    } else if (!strcmp(name, "timeout")) {
        double seconds = strtod(buffer_string(value), &end);
        if (*end || !(seconds > 0) || json_object_set_new(task, "timeout", json_real(seconds)))
            request_refuse(request, 400, "bad_input", "`timeout` takes a positive number of seconds");
    }
}

static void take_form(request *request, json_t *task, const char *at) {
    while (at && *at && !request->status) {
        buffer name = {0}, value = {0};
        at = decode_form_text(at, "=&", &name);
        at = decode_form_text(at + (*at == '='), "&", &value);
        at += *at == '&';
        take_parameter(request, task, buffer_string(&name), &value);
        buffer_free(&name);
        buffer_free(&value);
    }
}

static void take_request_body(request *request, json_t *task) {
    const char *type = request->content_type;
    if (!type || same_type(type, "application/sparql-query"))
        take_query(request, task, &request->body);
    else if (same_type(type, "application/x-www-form-urlencoded"))
        take_form(request, task, buffer_string(&request->body));
    else if (same_type(type, "application/sparql-update"))
        take_parameter(request, task, "update", &request->body);
    else
        request_refuse(request, 415, "wrong_type",
                       "the body is application/sparql-query or application/x-www-form-urlencoded");
}

bool prepare_sparql(request *request) {
    json_t *task = must_have(json_pack("{s:o}", "formats", acceptable_formats(request->accept)));
    take_form(request, task, request->parameters);
    if (!request->status && request->body.length)
        take_request_body(request, task);
    if (!request->status && !json_object_get(task, "sparql"))
        request_refuse(
            request, 400, "bad_input",
            "the request has no parameter `query`, and no body of the type application/sparql-query");
    if (!request->status && !json_array_size(json_object_get(task, "formats")))
        request_refuse(request, 406, "not_acceptable", NO_ACCEPTABLE_FORMAT);
    request->body.length = 0;
    buffer_add_json(&request->body, task);
    json_decref(task);
    return !request->status;
}

void finish_sparql(request *request) {
    for (size_t i = 0; i < OFFER_COUNT; i++)
        if (same_type(buffer_string(&request->reply), offers[i].type))
            request->type = offers[i].type;
    buffer_drop_front(&request->reply, strcspn(request->reply.bytes, "\n") + 1);
    if (!strcmp(request->type, JSON_TYPE))
        request->reply.length--; /* the transport ends the line */
}
