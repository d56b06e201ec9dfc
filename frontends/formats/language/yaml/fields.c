#include "frontends/formats/language/yaml/fields.h"

#include "frontends/formats/text/spelling.h"

#include <string.h>
#include <strings.h>

void reject_node(parser *p, const node *found, const char *wanted) {
    place where = found->text.where;
    if (found->kind == NODE_MAP)
        fail(p->context, STATUS_BAD_INPUT, where,
             "expected %s, but YAML reads this as a map; text with a leading `{` or with `: ` stands in "
             "quotes",
             wanted);
    if (found->kind == NODE_LIST || !found->text.length)
        fail(p->context, STATUS_BAD_INPUT, where, "expected %s, but found %s", wanted,
             found->kind == NODE_LIST ? "a list" : "nothing");
    token whole = {.from = &found->text, .length = (uint32_t)strcspn(found->text.text, "\n")};
    const char *colon = memchr(found->text.text, ':', whole.length);
    fail(p->context, STATUS_BAD_INPUT, where, "expected %s, but found `%.*s`%s", wanted, TOKEN_SHOWN(&whole),
         colon && colon[1] != ' ' ? "; a key's colon needs a space after it" : "");
}

bool scalar_is(const node *value, const char *word) {
    return value->kind == NODE_SCALAR && strcasecmp(value->text.text, word) == 0;
}

bool is_absent(const node *value) {
    return !value || scalar_is(value, "") ||
           (value->text.style == STYLE_PLAIN && (scalar_is(value, "~") || scalar_is(value, "null")));
}

const snippet *text_of(parser *p, const node *value, const char *wanted) {
    if (value->kind != NODE_SCALAR || !value->text.length)
        reject_node(p, value, wanted);
    return &value->text;
}

expr_id expr_of(parser *p, const node *value, expr_id (*rule)(parser *p), const char *wanted) {
    return read_all(p, text_of(p, value, wanted), rule);
}

number number_in(parser *p, const node *value) {
    return expr_number(p->exprs, expr_of(p, value, read_constant, "a number"));
}

bool truth_of(parser *p, const node *value) {
    bool yes = scalar_is(value, "true") || scalar_is(value, "yes");
    if (!yes && !scalar_is(value, "false") && !scalar_is(value, "no"))
        reject_node(p, value, "`true` or `false`");
    return yes;
}

static const char *listed(parser *p, const char *const *words, size_t count) {
    text list = {.arena = p->scratch};
    for (size_t i = 0; i < count; i++)
        text_format(&list, "%s`%s`", !i ? "" : i + 1 < count ? ", " : " or ", words[i]);
    return text_string(&list);
}

size_t choice_of(parser *p, const node *value, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (scalar_is(value, words[i]))
            return i;
    reject_node(p, value, listed(p, words, count));
}

node_span items_of(parser *p, const node *value, const char *wanted) {
    if (is_absent(value))
        return (node_span){0};
    if (value->kind == NODE_SCALAR)
        return (node_span){arena_copy(p->scratch, &value, 1, sizeof(node *)), 1};
    if (value->kind == NODE_MAP && value->count)
        reject_node(p, value, wanted);
    return (node_span){value->items, value->count};
}

node_span entries_of(parser *p, const node *value, const char *wanted) {
    if (is_absent(value) || (value->kind == NODE_LIST && !value->count))
        return (node_span){0};
    if (value->kind != NODE_MAP)
        reject_node(p, value, wanted);
    node_span entries = {value->items, value->count};
    each_entry (entry, entries)
        if (scalar_is(entry[1], "") && strchr(entry[0]->text.text, ':'))
            fail(p->context, STATUS_BAD_INPUT, entry[0]->text.where,
                 "`%s` has no value; a key's colon needs a space after it", entry[0]->text.text);
    return entries;
}

static _Noreturn void reject_key(parser *p, const snippet *key, const char *const *keys, size_t count) {
    suggestion nearest = {.typed = key->text};
    for (size_t i = 0; i < count; i++)
        suggestion_consider(&nearest, keys[i]);
    const char *hint = nearest.best ? suggestion_hint(p->scratch, &nearest)
                                    : arena_format(p->scratch, "; expected %s", listed(p, keys, count));
    fail(p->context, STATUS_BAD_INPUT, key->where, "unknown key `%s`%s", key->text, hint);
}

void pick_fields(parser *p, const node *mapping, const char *wanted, const char *const *keys, size_t count,
                 const node **values) {
    for (size_t i = 0; i < count; i++)
        values[i] = NULL;
    node_span entries = entries_of(p, mapping, wanted);
    each_entry (entry, entries) {
        size_t i = 0;
        while (i < count && strcmp(keys[i], entry[0]->text.text) != 0)
            i++;
        if (i == count)
            reject_key(p, &entry[0]->text, keys, count);
        values[i] = entry[1];
    }
}
