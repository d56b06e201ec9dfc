/* Takes typed values out of a YAML tree, and says what was expected where one has the wrong shape. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_FIELDS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_FIELDS_H

#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/language/yaml/tree.h"

/* Points `entry` at each key of a map, so that `entry[1]` is its value. */
#define each_entry(entry, entries)                                                                           \
    for (const node *const *(entry) = (entries).items;                                                       \
         (entry) && (entry) < (entries).items + (entries).count; (entry) += 2)

_Noreturn void reject_node(parser *p, const node *found, const char *wanted);

/* Missing, empty, `~` or `null`. */
bool is_absent(const node *value);
bool scalar_is(const node *value, const char *word); /* in any letter case */

/* `wanted` describes the value for a message. */
const snippet *text_of(parser *p, const node *value, const char *wanted);
expr_id expr_of(parser *p, const node *value, expr_id (*rule)(parser *p), const char *wanted);
number number_in(parser *p, const node *value);
bool truth_of(parser *p, const node *value);
size_t choice_of(parser *p, const node *value, const char *const *words, size_t count);

/* An absent value has no items or entries, and a scalar is a list of one. */
node_span items_of(parser *p, const node *value, const char *wanted);
node_span entries_of(parser *p, const node *value, const char *wanted);

/* Puts a map's values in the order of `keys`, with NULL for a key that it lacks. Any other key is an error.
 */
void pick_fields(parser *p, const node *mapping, const char *wanted, const char *const *keys, size_t count,
                 const node **values);

#endif
