/* A query as a JSON object. */
#include "frontends/api/request.h"

#include "frontends/formats/text/source.h"
#include "frontends/formats/text/spelling.h"

#include <jansson.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *const task_keys[] = {
    [DLC_CONSISTENT] = "consistent", [DLC_SATISFIABLE] = "satisfiable", [DLC_ENTAILS] = "entails",
    [DLC_INSTANCES] = "instances",   [DLC_BOUNDS] = "bounds",           [DLC_DEGREE] = "degree",
    [DLC_SIMILARITY] = "similarity", [DLC_COHERENT] = "coherent",       [DLC_CLASSIFY] = "classify",
    [DLC_REALIZE] = "realize"};

static const char *const other_keys[] = {"of",     "individual", "measure", "above",   "closed", "directed",
                                         "assume", "timeout",    "model",   "explain", "name",   "expect"};

typedef struct {
    arena *arena;
    const json_t *object;
} reading;

static _Noreturn void expected(const reading *from, const char *key, const char *what) {
    fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE, "`%s` takes %s", key, what);
}

/* A null counts as no value. */
static const json_t *value_at(const reading *from, const char *key) {
    const json_t *value = json_object_get(from->object, key);
    return json_is_null(value) ? NULL : value;
}

static const char *string_at(const reading *from, const char *key) {
    const json_t *value = value_at(from, key);
    if (value && !json_is_string(value))
        expected(from, key, "a string");
    return json_string_value(value);
}

static bool truth_at(const reading *from, const char *key) {
    const json_t *value = value_at(from, key);
    if (value && !json_is_boolean(value))
        expected(from, key, "true or false");
    return json_is_true(value);
}

/* Ended by NULL. */
static const char **strings_at(const reading *from, const char *key, const char *what) {
    const json_t *list = value_at(from, key);
    if (list && !json_is_array(list))
        expected(from, key, what);
    const char **strings = NEW_ARRAY(from->arena, const char *, json_array_size(list) + 1);
    for (size_t i = 0; i < json_array_size(list); i++) {
        strings[i] = json_string_value(json_array_get(list, i));
        if (!strings[i])
            expected(from, key, what);
    }
    return strings;
}

/* The index of the word, or `count` if it is not there. */
static size_t look_up(const char *word, const char *const *words, size_t count) {
    size_t at = 0;
    while (at < count && strcmp(words[at], word) != 0)
        at++;
    return at;
}

static _Noreturn void unknown_key(const reading *from, suggestion *nearest) {
    for (size_t i = 0; i < COUNT_OF(task_keys); i++)
        suggestion_consider(nearest, task_keys[i]);
    for (size_t i = 0; i < COUNT_OF(other_keys); i++)
        suggestion_consider(nearest, other_keys[i]);
    fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE, "a query has no key `%s`%s", nearest->typed,
         suggestion_hint(from->arena, nearest));
}

static dlc_task task_of(const reading *from, json_t *object) {
    size_t task = 0, tasks = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        size_t found = look_up(key, task_keys, COUNT_OF(task_keys));
        if (found < COUNT_OF(task_keys))
            task = found, tasks++;
        else if (look_up(key, other_keys, COUNT_OF(other_keys)) == COUNT_OF(other_keys))
            unknown_key(from, &(suggestion){.typed = key});
    }
    if (tasks != 1)
        fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE,
             "a query is an object with one task, such as {\"satisfiable\": \"A and B\"}");
    return (dlc_task)task;
}

static void read_subject(const reading *from, dlc_query *query) {
    const char *key = task_keys[query->task];
    if (query->task == DLC_SIMILARITY) {
        const char **pair = strings_at(from, key, "a list of two concepts");
        if (!pair[0] || !pair[1] || pair[2] || query->other)
            expected(from, key, "a list of two concepts");
        query->subject = pair[0];
        query->other = pair[1];
    } else if (query->task != DLC_CONSISTENT && query->task < DLC_COHERENT) {
        query->subject = string_at(from, key);
    }
}

/* The shortest decimal that JSON reads as this number, which is what was written if that was not too long. */
static const char *decimal_of(arena *arena, const json_t *value) {
    enum { MOST_PLACES = 340 };
    if (json_is_integer(value))
        return arena_format(arena, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    char *digits;
    int places = 0;
    do
        digits = arena_format(arena, "%.*f", places, json_real_value(value));
    while (strtod(digits, NULL) != json_real_value(value) && ++places <= MOST_PLACES);
    char *comma = strchr(digits, ','); /* in some locales */
    if (comma)
        *comma = '.';
    return digits;
}

static void read_numbers(const reading *from, dlc_query *query) {
    const json_t *above = value_at(from, "above"), *timeout = value_at(from, "timeout");
    const json_t *explain = value_at(from, "explain");
    query->above = json_is_number(above) ? decimal_of(from->arena, above) : string_at(from, "above");
    query->timeout = json_number_value(timeout);
    if (timeout && query->timeout <= 0)
        expected(from, "timeout", "a positive number of seconds");
    json_int_t wanted = json_is_true(explain) ? 1 : json_integer_value(explain);
    if ((explain && !json_is_boolean(explain) && !json_is_integer(explain)) || wanted < 0 || wanted > INT_MAX)
        expected(from, "explain", "true, false or a number of explanations");
    query->explain = (unsigned)wanted;
}

static void release_json(void *value) {
    json_decref(value);
}

dlc_query query_of_json(dlc_session *session, const char *json) {
    arena *arena = session->reply.arena;
    json_error_t error;
    json_t *object =
        json_loads(required(session, json, "the query"), JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &error);
    if (!object) {
        if (json_error_code(&error) == json_error_out_of_memory)
            fail(&session->context, STATUS_LIMIT, NOWHERE, "out of memory");
        place where = {source_of_string(arena, "<query>", json), error.line > 0 ? error.line : 1,
                       error.column > 0 ? error.column : 1};
        fail(&session->context, STATUS_BAD_INPUT, where, "the query is not JSON: %s", error.text);
    }
    arena_defer(arena, release_json, object);
    const reading *from = &(reading){arena, object};
    dlc_query query = {.task = task_of(from, object)};
    query.other = string_at(from, "of");
    query.individual = string_at(from, "individual");
    query.measure = string_at(from, "measure");
    query.closed = truth_at(from, "closed");
    query.directed = truth_at(from, "directed");
    query.model = truth_at(from, "model");
    query.assume = strings_at(from, "assume", "a list of axioms");
    read_subject(from, &query);
    read_numbers(from, &query);
    return query;
}
