/* A query as a JSON object. */
#include "frontends/api/request.h"

#include "frontends/api/listing.h"
#include "frontends/api/syntax.h"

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

static _Noreturn void unknown_key(const fields *from, suggestion *nearest) {
    for (size_t i = 0; i < COUNT_OF(task_keys); i++)
        suggestion_consider(nearest, task_keys[i]);
    for (size_t i = 0; i < COUNT_OF(other_keys); i++)
        suggestion_consider(nearest, other_keys[i]);
    suggestion_consider(nearest, "each");
    suggestion_consider(nearest, "sparql");
    suggest_listings(nearest);
    if (nearest->best && strcmp(nearest->best, nearest->typed) == 0)
        fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE, "a listing such as `%s` does not compile",
             nearest->typed);
    fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE, "a query has no key `%s`%s", nearest->typed,
         suggestion_hint(from->arena, nearest));
}

static dlc_task task_of(const fields *from) {
    json_t *object = from->object;
    size_t task = 0, tasks = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        size_t found = word_index(key, task_keys, COUNT_OF(task_keys));
        if (found < COUNT_OF(task_keys))
            task = found, tasks++;
        else if (word_index(key, other_keys, COUNT_OF(other_keys)) == COUNT_OF(other_keys))
            unknown_key(from, &(suggestion){.typed = key});
    }
    if (tasks != 1)
        fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE,
             "a query is an object with one task, such as {\"satisfiable\": \"A and B\"}");
    return (dlc_task)task;
}

static void read_subject(const fields *from, dlc_query *query) {
    const char *key = task_keys[query->task];
    if (query->task == DLC_SIMILARITY) {
        const char **pair = strings_at(from, key, "a list of two concepts");
        if (!pair[0] || !pair[1] || pair[2] || query->other)
            field_takes(from, key, "a list of two concepts");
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

static void read_numbers(const fields *from, dlc_query *query) {
    const json_t *above = value_at(from, "above");
    const json_t *explain = value_at(from, "explain");
    query->above = json_is_number(above) ? decimal_of(from->arena, above) : string_at(from, "above");
    query->timeout = timeout_at(from);
    json_int_t wanted = json_is_true(explain) ? 1 : json_integer_value(explain);
    if ((explain && !json_is_boolean(explain) && !json_is_integer(explain)) || wanted < 0 || wanted > INT_MAX)
        field_takes(from, "explain", "true, false or a number of explanations");
    query->explain = (unsigned)wanted;
}

dlc_query query_of_fields(const fields *from) {
    dlc_query query = {.task = task_of(from)};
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

dlc_query query_of_json(dlc_session *session, const char *json) {
    fields given = fields_of_json(session->reply.arena, "query", json);
    choose_syntax(session, &given);
    return query_of_fields(&given);
}
