/* The keys of a JSON object that a caller gave. A value of the wrong type is bad input, and a null counts as
 * no value. All strings live in the reply's arena. */
#ifndef DLC_FRONTENDS_API_FIELDS_H
#define DLC_FRONTENDS_API_FIELDS_H

#include "compiler/base/arena.h"

#include <jansson.h>

typedef struct {
    arena *arena;
    json_t *object;
} fields;

/* `what` names the text in a message: `query` gives "the query is not JSON" at `<query>`. */
fields fields_of_json(arena *arena, const char *what, const char *json);

_Noreturn void field_takes(const fields *from, const char *key, const char *what);

const json_t *value_at(const fields *from, const char *key);
const char *string_at(const fields *from, const char *key);
bool truth_at(const fields *from, const char *key);
const char **strings_at(const fields *from, const char *key, const char *what); /* ended by NULL */
uint32_t count_at(const fields *from, const char *key, uint32_t absent);
double timeout_at(const fields *from);

/* The index of the word, or `count` if it is not there. */
size_t word_index(const char *word, const char *const *words, size_t count);

/* Fails at a key that is none of these, which are separated by spaces. `owner` is what has no such key. */
void allow_keys(const fields *from, const char *owner, const char *keys);

#endif
