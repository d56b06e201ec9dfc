#include "frontends/formats/language/yaml/tree.h"

#include "compiler/base/table.h"
#include "compiler/base/utf8.h"
#include "frontends/formats/language/grammar/lexer.h"
#include "frontends/formats/language/yaml/hints.h"
#include "frontends/formats/limits.h"
#include "frontends/formats/text/source.h"

#include <ctype.h>
#include <string.h>
#include <yaml.h>

typedef struct {
    const char *name;
    const node *node; /* NULL while it is being read */
    size_t size;
} anchor;

typedef struct {
    arena *arena;
    context *context;
    const source *source;
    yaml_parser_t parser;
    yaml_event_t event;
    size_t fed; /* bytes of the source that libyaml has */
    bool odd_breaks;
    yaml_mark_t walked; /* with such breaks: the last mark that was placed, with its byte offset as index */
    locator cursor;
    VEC(const node *) pending; /* the items of the open lists and maps */
    VEC(anchor) anchors;
    table anchor_index;
    size_t size, aliased_size; /* of what has been read, with aliases expanded */
    arena *key_arena;          /* for one map at a time */
} builder;

static void release_builder(void *handle) {
    builder *b = handle;
    yaml_event_delete(&b->event);
    yaml_parser_delete(&b->parser);
}

static void check_context(void *context) {
    check_limits(context);
}

/* Gives libyaml the text piece by piece, so that its work on one token can be cut short. */
static int feed(void *handle, unsigned char *buffer, size_t room, size_t *given) {
    builder *b = handle;
    size_t left = b->source->length - b->fed;
    *given = left < room ? left : room;
    memcpy(buffer, b->source->text + b->fed, *given);
    b->fed += *given;
    return guarded(b->context, check_context, b->context) == STATUS_OK;
}

/* libyaml also ends a line at a lone CR, U+0085, U+2028 and U+2029, where a place does not. */
static bool is_odd_break(const char *at) {
    if (*at == '\r')
        return at[1] != '\n';
    return strncmp(at, "\xC2\x85", 2) == 0 || strncmp(at, "\u2028", 3) == 0 || strncmp(at, "\u2029", 3) == 0;
}

static bool has_odd_breaks(const char *text) {
    for (const char *at = text; (at = strpbrk(at, "\r\xC2\xE2")); at++)
        if (is_odd_break(at))
            return true;
    return false;
}

static place place_of_mark(builder *b, yaml_mark_t mark) {
    if (!b->odd_breaks)
        return (place){b->source, (uint32_t)mark.line + 1, (uint32_t)mark.column + 1};
    yaml_mark_t *walked = &b->walked;
    if (pair_key(mark.line, mark.column) < pair_key(walked->line, walked->column))
        *walked = (yaml_mark_t){0};
    while (pair_key(walked->line, walked->column) < pair_key(mark.line, mark.column) &&
           walked->index < b->source->length) {
        const char *at = b->source->text + walked->index;
        bool ends_line = *at == '\n' || is_odd_break(at);
        while (utf8_continues(b->source->text[++walked->index]))
            continue;
        walked->line += ends_line;
        walked->column = ends_line ? 0 : walked->column + 1;
        tick(b->context);
    }
    return locate(&b->cursor, walked->index);
}

/* libyaml ends a text with a line break, even if it has none. */
static place place_of_fault(builder *b, yaml_mark_t mark) {
    return locate(&b->cursor, place_offset(place_of_mark(b, mark)));
}

static _Noreturn void reject_syntax(builder *b) {
    const yaml_parser_t *parser = &b->parser;
    check_limits(b->context);
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        fail(b->context, STATUS_LIMIT, NOWHERE, "out of memory");
    if (parser->error == YAML_READER_ERROR)
        fail(b->context, STATUS_BAD_INPUT, locate(&b->cursor, parser->problem_offset),
             "invalid YAML: %s (U+%04X)", parser->problem, (unsigned)parser->problem_value);
    place where = place_of_fault(b, parser->problem_mark);
    place start = place_of_fault(b, parser->context_mark);
    if (!parser->context)
        fail(b->context, STATUS_BAD_INPUT, where, "invalid YAML: %s%s", parser->problem, syntax_hint(where));
    if (place_offset(where) == b->source->length || strstr(parser->context, "simple key"))
        where = start;
    fail(b->context, STATUS_BAD_INPUT, where, "invalid YAML: %s %s from line %u%s", parser->problem,
         parser->context, start.line, syntax_hint(where));
}

static yaml_event_type_t next_event(builder *b) {
    yaml_event_delete(&b->event);
    tick(b->context);
    if (!yaml_parser_parse(&b->parser, &b->event))
        reject_syntax(b);
    return b->event.type;
}

/* The latest anchor with this name. */
static anchor *find_anchor(const builder *b, const char *name) {
    uint32_t hash = hash_bytes(name, strlen(name));
    table_each_match (slot, &b->anchor_index, hash)
        if (strcmp(b->anchors.items[slot->id - 1].name, name) == 0)
            return &b->anchors.items[slot->id - 1];
    return NULL;
}

/* Gives the anchor's number, or 0 if there is no name. */
static uint32_t open_anchor(builder *b, const char *name) {
    if (!name)
        return 0;
    anchor *known = find_anchor(b, name);
    if (known) {
        known->node = NULL;
        return (uint32_t)(known - b->anchors.items) + 1;
    }
    vec_push(b->arena, &b->anchors, (anchor){.name = arena_string(b->arena, name, strlen(name))});
    table_add(b->arena, &b->anchor_index, hash_bytes(name, strlen(name)), b->anchors.count);
    return b->anchors.count;
}

static const node *follow_alias(builder *b, place where) {
    const char *name = (const char *)b->event.data.alias.anchor;
    const anchor *found = find_anchor(b, name);
    if (!found || !found->node)
        fail(b->context, STATUS_BAD_INPUT, where, "the alias `*%s` %s", name,
             found ? "stands inside its own anchor" : "has no anchor before it");
    b->size += found->size;
    b->aliased_size += found->size;
    if (b->aliased_size > YAML_ALIAS_LIMIT)
        fail(b->context, STATUS_BAD_INPUT, where, "aliases expand to more than the limit of %d bytes",
             YAML_ALIAS_LIMIT);
    return found->node;
}

static void read_scalar(builder *b, node *scalar) {
    static const snippet_style styles[] = {
        [YAML_ANY_SCALAR_STYLE] = STYLE_PLAIN,
        [YAML_PLAIN_SCALAR_STYLE] = STYLE_PLAIN,
        [YAML_SINGLE_QUOTED_SCALAR_STYLE] = STYLE_SINGLE_QUOTED,
        [YAML_DOUBLE_QUOTED_SCALAR_STYLE] = STYLE_DOUBLE_QUOTED,
        [YAML_LITERAL_SCALAR_STYLE] = STYLE_BLOCK,
        [YAML_FOLDED_SCALAR_STYLE] = STYLE_BLOCK,
    };
    const char *value = (const char *)b->event.data.scalar.value;
    const char *tag = (const char *)b->event.data.scalar.tag;
    size_t length = b->event.data.scalar.length;
    if (tag && strncmp(tag, "tag:yaml.org,", strlen("tag:yaml.org,")) != 0)
        fail(b->context, STATUS_BAD_INPUT, scalar->text.where,
             "`%s` is a YAML tag; negation is written `not`", tag);
    if (strlen(value) != length)
        fail(b->context, STATUS_BAD_INPUT, scalar->text.where, "this text has a NUL character");
    scalar->text.style = styles[b->event.data.scalar.style];
    while (scalar->text.style == STYLE_PLAIN && length >= 2 && memcmp(value + length - 2, "\u00A0", 2) == 0)
        length -= 2;
    scalar->text.text = arena_string(b->arena, value, length);
    scalar->text.length = (uint32_t)length;
    size_t word = strcspn(value, ": ");
    if (scalar->text.style == STYLE_PLAIN && value[word] == ':' &&
        strncmp(value + word + 1, "\u00A0", 2) == 0)
        fail(b->context, STATUS_BAD_INPUT, snippet_place(&scalar->text, word + 1),
             "a key's colon needs a plain space after it, and this is a non-breaking space (U+00A0)");
    b->size += length;
}

static int open_parentheses(const snippet *text) {
    int open = 0;
    for (const char *at = text->text; *at; at++)
        open += (*at == '(') - (*at == ')');
    return open;
}

/* Whether the two scalars were written as `0,5`. */
static bool split_a_number(const snippet *left, const snippet *right, yaml_mark_t left_end) {
    const char *whole = left->text + left->length;
    while (whole > left->text && isdigit((unsigned char)whole[-1]))
        whole--;
    const char *after = right->text + strspn(right->text, "0123456789");
    return right->where.line == left_end.line + 1 && right->where.column == left_end.column + 2 && *whole &&
           (whole == left->text || strchr(" <=>*/-", whole[-1])) && after > right->text &&
           strchr(" %", *after);
}

/* What is needed to see that a comma has split the text of a list or map in flow style. */
typedef struct {
    const snippet *unclosed, *previous;
    yaml_mark_t previous_end;
} flow_watch;

static void check_not_split(builder *b, flow_watch *watch, const node *item) {
    const snippet *text = &item->text;
    if (b->event.type != YAML_SCALAR_EVENT || text->style != STYLE_PLAIN || !text->length)
        return;
    if (watch->previous && split_a_number(watch->previous, text, watch->previous_end))
        fail(b->context, STATUS_BAD_INPUT, place_of_mark(b, watch->previous_end), SEPARATOR_MESSAGE);
    int open = open_parentheses(text);
    if (open < 0 && watch->unclosed)
        fail(b->context, STATUS_BAD_INPUT, snippet_place(watch->unclosed, watch->unclosed->length),
             "inside YAML's [...] or {...}, this comma splits the text in two; put the text in quotes");
    *watch = (flow_watch){open > 0 ? text : watch->unclosed, text, b->event.end_mark};
}

static void check_keys(builder *b, const node *mapping) {
    table seen = {0};
    for (uint32_t i = 0; i < mapping->count; i += 2) {
        const snippet *key = &mapping->items[i]->text;
        if (mapping->items[i]->kind != NODE_SCALAR)
            fail(b->context, STATUS_BAD_INPUT, key->where, "a key must be text, not a list or a map");
        if (strcmp(key->text, "<<") == 0)
            fail(b->context, STATUS_BAD_INPUT, key->where,
                 "YAML's merge keys are not supported; write the keys out");
        uint32_t hash = hash_bytes(key->text, key->length);
        table_each_match (slot, &seen, hash) {
            const snippet *earlier = &mapping->items[slot->id - 1]->text;
            if (strcmp(earlier->text, key->text) == 0)
                fail(b->context, STATUS_BAD_INPUT, key->where, "duplicate key `%s`: it is also on line %u",
                     key->text, earlier->where.line);
        }
        table_add(b->key_arena, &seen, hash, i + 1);
    }
    arena_clear(b->key_arena);
}

static const node *read_node(builder *b, uint32_t depth);

static void read_collection(builder *b, node *collection, uint32_t depth) {
    if (depth == YAML_NESTING_LIMIT)
        fail(b->context, STATUS_BAD_INPUT, collection->text.where,
             "YAML is nested deeper than the limit of %d", YAML_NESTING_LIMIT);
    bool is_map = b->event.type == YAML_MAPPING_START_EVENT;
    bool in_flow = is_map ? b->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE
                          : b->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    flow_watch watch = {0};
    uint32_t first = b->pending.count;
    while (next_event(b) != (is_map ? YAML_MAPPING_END_EVENT : YAML_SEQUENCE_END_EVENT)) {
        vec_push(b->arena, &b->pending, read_node(b, depth + 1));
        if (in_flow)
            check_not_split(b, &watch, vec_last(&b->pending));
    }
    collection->kind = is_map ? NODE_MAP : NODE_LIST;
    collection->count = b->pending.count - first;
    if (collection->count)
        collection->items = arena_copy(b->arena, b->pending.items + first, collection->count, sizeof(node *));
    b->pending.count = first;
    if (is_map)
        check_keys(b, collection);
}

/* Reads the node that the current event starts. */
static const node *read_node(builder *b, uint32_t depth) {
    const yaml_event_t *event = &b->event;
    place where = place_of_mark(b, event->start_mark);
    if (event->type == YAML_ALIAS_EVENT)
        return follow_alias(b, where);
    const yaml_char_t *name = event->type == YAML_SCALAR_EVENT          ? event->data.scalar.anchor
                              : event->type == YAML_MAPPING_START_EVENT ? event->data.mapping_start.anchor
                                                                        : event->data.sequence_start.anchor;
    uint32_t anchored = open_anchor(b, (const char *)name);
    size_t size_before = b->size++;
    node *fresh = NEW(b->arena, node);
    fresh->text = (snippet){.text = "", .style = STYLE_PLAIN, .where = where};
    if (event->type == YAML_SCALAR_EVENT)
        read_scalar(b, fresh);
    else
        read_collection(b, fresh, depth);
    if (anchored) {
        b->anchors.items[anchored - 1].node = fresh;
        b->anchors.items[anchored - 1].size = b->size - size_before;
    }
    return fresh;
}

node_span read_trees(arena *arena, const source *source) {
    builder *b = NEW(arena, builder);
    *b = (builder){
        .arena = arena, .context = arena_context(arena), .source = source, .key_arena = arena_child(arena)};
    if (!yaml_parser_initialize(&b->parser))
        fail(b->context, STATUS_LIMIT, NOWHERE, "out of memory");
    arena_defer(arena, release_builder, b);
    b->odd_breaks = has_odd_breaks(source->text);
    b->cursor.source = source;
    yaml_parser_set_input(&b->parser, feed, b);
    while (next_event(b) != YAML_STREAM_END_EVENT) {
        if (b->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        next_event(b);
        const node *root = read_node(b, 0);
        if (root->kind != NODE_SCALAR || root->text.length)
            vec_push(arena, &b->pending, root);
    }
    if (!b->pending.count)
        fail(b->context, STATUS_BAD_INPUT, (place){.source = source},
             "the file is empty, apart from comments");
    return (node_span){b->pending.items, b->pending.count};
}
