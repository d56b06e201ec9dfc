/* This is most of the cost of a small edit to a large ontology, so the lists are cut from a few blocks. */
#include "runtime/tasks/edits/splice.h"

#include <stdlib.h>
#include <string.h>

/* The groups of both sources are numbered in one row, the old ones first. */
typedef struct {
    const exprs *table;
    const taxonomy *old, *fresh;
    arena *arena;
    uint32_t *homes;  /* by class: its source group */
    uint32_t *places; /* by source group: its group in the whole, or 0 */
    ids sources;      /* the reverse */
    taxonomy *whole;
} splice;

static const class_group *source_group(const splice *job, uint32_t home) {
    uint32_t old_count = job->old->groups.count;
    return home < old_count ? &job->old->groups.items[home] : &job->fresh->groups.items[home - old_count];
}

static void note_homes(const splice *job, const taxonomy *source, uint32_t first) {
    vec_each (entry, source->group_of.entries)
        job->homes[entry->key] = entry->value > BOTTOM_GROUP ? first + entry->value : entry->value;
}

static uint32_t place_of(const splice *job, expr_id class) {
    return job->places[job->homes[class]];
}

/* A list's capacity is counted up first. This gives it that much of a block. */
static void give_room(ids *list, uint32_t **block) {
    list->items = *block;
    *block += list->capacity;
}

static void fill_groups(splice *job, id_span classes, arena *scratch) {
    taxonomy *whole = job->whole;
    ids_append(scratch, &job->sources, SPAN_OF(TOP_GROUP, BOTTOM_GROUP));
    job->places[BOTTOM_GROUP] = BOTTOM_GROUP;
    vec_each (class, classes)
        if (job->homes[*class] != TOP_GROUP && !place_of(job, *class)) {
            job->places[job->homes[*class]] = job->sources.count;
            vec_push(scratch, &job->sources, job->homes[*class]);
        }
    vec_extend(job->arena, &whole->groups, job->sources.count);
    vec_each (class, classes)
        whole->groups.items[place_of(job, *class)].classes.capacity++;
    uint32_t *block = NEW_ARRAY(job->arena, uint32_t, classes.count);
    vec_each (group, whole->groups)
        give_room(&group->classes, &block);
    vec_each (class, classes)
        vec_push(job->arena, &whole->groups.items[place_of(job, *class)].classes, *class);
}

static int by_iri(const void *first, const void *second, void *table) {
    return strcmp(expr_text(table, *(const expr_id *)first), expr_text(table, *(const expr_id *)second));
}

static void sort_groups(const splice *job) {
    for (uint32_t index = 0; index < job->whole->groups.count; index++) {
        ids members = job->whole->groups.items[index].classes;
        uint32_t built_in = index <= BOTTOM_GROUP;
        if (members.count > 1)
            qsort_r(members.items + built_in, members.count - built_in, sizeof(expr_id), by_iri,
                    (void *)job->table);
    }
}

static void link_groups(const splice *job) {
    class_group *groups = job->whole->groups.items;
    uint32_t count = job->whole->groups.count, old_count = job->old->groups.count;
    size_t edges = 0;
    vec_each (home, job->sources)
        edges += source_group(job, *home)->parents.count;
    uint32_t *block = NEW_ARRAY(job->arena, uint32_t, 2 * edges);
    for (uint32_t index = BOTTOM_GROUP + 1; index < count; index++) {
        uint32_t home = job->sources.items[index];
        ids parents = source_group(job, home)->parents;
        groups[index].parents.capacity = parents.count;
        give_room(&groups[index].parents, &block);
        vec_each (parent, parents) {
            uint32_t place = place_of(
                job, source_group(job, *parent + (home < old_count ? 0 : old_count))->classes.items[0]);
            set_add(job->arena, &groups[index].parents, place);
            groups[place].children.capacity++;
        }
    }
    for (uint32_t index = 0; index < count; index++)
        give_room(&groups[index].children, &block);
    for (uint32_t index = 0; index < count; index++)
        vec_each (parent, groups[index].parents)
            vec_push(job->arena, &groups[*parent].children, index);
}

/* Unless classes came or went, the old map has the right keys. */
static void map_classes(const splice *job, id_span classes) {
    map *group_of = &job->whole->group_of;
    const map *old = &job->old->group_of;
    bool same = old->entries.count == classes.count;
    vec_each (class, classes)
        same = same && old->entries.items[class - classes.items].key == *class;
    if (same) {
        *group_of = *old;
        group_of->entries.items =
            arena_copy(job->arena, old->entries.items, classes.count, sizeof(map_entry));
        group_of->entries.capacity = classes.count;
        group_of->index.slots =
            arena_copy(job->arena, old->index.slots, old->index.capacity, sizeof(table_slot));
    }
    vec_each (entry, group_of->entries)
        entry->value = place_of(job, (expr_id)entry->key);
    vec_each (class, classes)
        if (!same)
            map_put(job->arena, group_of, *class, place_of(job, *class));
}

taxonomy *splice_hierarchies(const exprs *table, const taxonomy *old, const taxonomy *fresh, id_span classes,
                             arena *arena) {
    struct arena *scratch = arena_child(arena);
    splice job = {.table = table, .old = old, .fresh = fresh, .arena = arena, .whole = NEW(arena, taxonomy)};
    job.homes = NEW_ARRAY(scratch, uint32_t, table->all.count);
    job.places = NEW_ARRAY(scratch, uint32_t, old->groups.count + fresh->groups.count);
    note_homes(&job, old, 0);
    note_homes(&job, fresh, old->groups.count);
    ids all = {0};
    ids_append(scratch, &all, SPAN_OF(THING, NOTHING));
    ids_append(scratch, &all, classes);
    fill_groups(&job, SPAN(all), scratch);
    sort_groups(&job);
    link_groups(&job);
    map_classes(&job, SPAN(all));
    arena_free(scratch);
    return job.whole;
}
