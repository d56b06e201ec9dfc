/* What the replies of listings share with the others: the order of terms, hierarchies, and inferred axioms.
 */
#include "frontends/api/reply/reply.h"

#include "compiler/values/datatypes.h"
#include "frontends/formats/write.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    expr_id id;
    bool is_number;
    number value;
    const char *text;
} sort_key;

static int by_key(const void *left, const void *right) {
    const sort_key *first = left, *second = right;
    int order = second->is_number - first->is_number;
    if (!order && first->is_number)
        order = number_compare(first->value, second->value);
    if (!order)
        order = strcmp(first->text, second->text);
    return order ? order : (first->id > second->id) - (first->id < second->id);
}

ids in_reading_order(arena *arena, kb *kb, ids terms) {
    struct arena *scratch = arena_child(arena);
    sort_key *keys = NEW_ARRAY(scratch, sort_key, terms.count);
    datatypes *map = NULL;
    for (uint32_t i = 0; i < terms.count; i++) {
        expr_id id = keys[i].id = terms.items[i];
        bool literal = expr_kind_of(&kb->exprs, id) == EXPR_LITERAL;
        keys[i].text = expr_text(
            &kb->exprs, expr_arguments(&kb->exprs, id).count ? expr_argument(&kb->exprs, id, 0) : id);
        if (literal && !map)
            map = datatypes_new(scratch, kb, (axiom_span){0});
        keys[i].is_number = literal && literal_number(map, id, &keys[i].value);
    }
    if (terms.count)
        qsort(keys, terms.count, sizeof *keys, by_key);
    for (uint32_t i = 0; i < terms.count; i++)
        terms.items[i] = keys[i].id;
    arena_free(scratch);
    return terms;
}

static id_span shifted(uint32_t **room, ids items, uint32_t by) {
    id_span copy = {*room, items.count};
    vec_each (item, items)
        *(*room)++ = *item + by;
    return copy;
}

void reply_add_hierarchy(reply *reply, const taxonomy *hierarchy) {
    uint32_t first = reply->groups.count;
    size_t size = 0;
    vec_each (group, hierarchy->groups)
        size += (size_t)group->classes.count + group->parents.count + group->children.count;
    uint32_t *room = NEW_ARRAY(reply->arena, uint32_t, size);
    vec_reserve(reply->arena, &reply->groups, first + hierarchy->groups.count);
    vec_each (group, hierarchy->groups) {
        shown_group *shown = &reply->groups.items[reply->groups.count++];
        shown->classes = shifted(&room, group->classes, 0);
        shown->parents = shifted(&room, group->parents, first);
        shown->children = shifted(&room, group->children, first);
    }
}

shown_groups groups_on_page(const reply *reply) {
    return reply->page.wanted ? (shown_groups){reply->groups.items + reply->page.offset, reply->page.count}
                              : (shown_groups){reply->groups.items, reply->groups.count};
}

/* The same names and prefixes, with no axiom and no identity. */
static document *blank_document(arena *arena, const document *original) {
    document *blank = document_new(kb_fork(original->kb, arena), original->source);
    blank->kb->axioms = (axiom_list){0};
    blank->kb->unique_names = false;
    blank->home = original->home;
    vec_each (known, original->prefixes)
        document_add_prefix(blank, known->name, known->iri);
    return blank;
}

void write_inferences(text *out, const reply *reply, document *document, file_format format) {
    arena *scratch = arena_child(out->arena);
    axiom_list inferred = {0};
    vec_each (body, reply->entities)
        vec_push(scratch, &inferred, (axiom){.body = *body});
    write_document(out, reply->listed.new_only ? blank_document(scratch, document) : document,
                   AXIOMS(inferred), format);
    arena_free(scratch);
}
