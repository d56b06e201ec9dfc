#include "frontends/api/fields.h"

#include "frontends/formats/text/source.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

static void release_json(void *value) {
    json_decref(value);
}

fields fields_of_json(arena *arena, const char *what, const char *json) {
    context *context = arena_context(arena);
    json_error_t error;
    if (!json)
        fail(context, STATUS_BAD_INPUT, NOWHERE, "the %s is missing", what);
    json_t *object = json_loads(json, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &error);
    if (!object) {
        if (json_error_code(&error) == json_error_out_of_memory)
            fail(context, STATUS_LIMIT, NOWHERE, "out of memory");
        place where = {source_of_string(arena, arena_format(arena, "<%s>", what), json),
                       error.line > 0 ? error.line : 1, error.column > 0 ? error.column : 1};
        fail(context, STATUS_BAD_INPUT, where, "the %s is not JSON: %s", what, error.text);
    }
    arena_defer(arena, release_json, object);
    return (fields){arena, object};
}

_Noreturn void field_takes(const fields *from, const char *key, const char *what) {
    fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE, "`%s` takes %s", key, what);
}

const json_t *value_at(const fields *from, const char *key) {
    const json_t *value = json_object_get(from->object, key);
    return json_is_null(value) ? NULL : value;
}

const char *string_at(const fields *from, const char *key) {
    const json_t *value = value_at(from, key);
    if (value && !json_is_string(value))
        field_takes(from, key, "a string");
    return json_string_value(value);
}

bool truth_at(const fields *from, const char *key) {
    const json_t *value = value_at(from, key);
    if (value && !json_is_boolean(value))
        field_takes(from, key, "true or false");
    return json_is_true(value);
}

const char **strings_at(const fields *from, const char *key, const char *what) {
    const json_t *list = value_at(from, key);
    if (list && !json_is_array(list))
        field_takes(from, key, what);
    const char **strings = NEW_ARRAY(from->arena, const char *, json_array_size(list) + 1);
    for (size_t i = 0; i < json_array_size(list); i++) {
        strings[i] = json_string_value(json_array_get(list, i));
        if (!strings[i])
            field_takes(from, key, what);
    }
    return strings;
}

uint32_t count_at(const fields *from, const char *key, uint32_t absent) {
    const json_t *value = value_at(from, key);
    if (!value)
        return absent;
    if (!json_is_integer(value) || json_integer_value(value) < 0)
        field_takes(from, key, "a whole number that is not negative");
    return json_integer_value(value) > UINT32_MAX ? UINT32_MAX : (uint32_t)json_integer_value(value);
}

double timeout_at(const fields *from) {
    const json_t *timeout = value_at(from, "timeout");
    if (timeout && json_number_value(timeout) <= 0)
        field_takes(from, "timeout", "a positive number of seconds");
    return json_number_value(timeout);
}

size_t word_index(const char *word, const char *const *words, size_t count) {
    size_t at = 0;
    while (at < count && strcmp(words[at], word) != 0)
        at++;
    return at;
}

static void allow_key(const fields *from, const char *owner, const char *key, const char *keys) {
    suggestion nearest = {.typed = key};
    for (const char *at = keys; *at; at += strspn(at, " ")) {
        const char *known = arena_string(from->arena, at, strcspn(at, " "));
        if (strcmp(known, key) == 0)
            return;
        suggestion_consider(&nearest, known);
        at += strlen(known);
    }
    fail(arena_context(from->arena), STATUS_BAD_INPUT, NOWHERE, "%s has no key `%s`%s", owner, key,
         suggestion_hint(from->arena, &nearest));
}

void allow_keys(const fields *from, const char *owner, const char *keys) {
    for (void *at = json_object_iter(from->object); at; at = json_object_iter_next(from->object, at))
        allow_key(from, owner, json_object_iter_key(at), keys);
}
