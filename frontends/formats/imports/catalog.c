#include "frontends/formats/imports/catalog.h"

#include "frontends/formats/imports/file.h"
#include "frontends/formats/owl/read/xml.h"

#include <string.h>

/* In the order in which one file's entries are tried. */
typedef enum { MATCH_EXACT, MATCH_REWRITE, MATCH_SUFFIX, MATCH_DELEGATE, MATCH_NEXT } match;

typedef struct {
    const char *from, *to;
    match how;
    bool is_system;
    place where;
} entry;

typedef struct {
    const char *identity; /* its real path */
    VEC(entry) entries;
    arena *arena;
    uint32_t last_search; /* that has reached it, so that a cycle ends */
} catalog_file;

struct catalog {
    arena *arena;
    VEC(catalog_file *) files; /* the first, and those that a search has reached */
    uint32_t searches;
};

static void on_start(void *state, const xml_element *element, slice before) {
    static const struct {
        const char *element, *from, *to;
        match how;
        bool is_system;
    } forms[] = {{"uri", "name", "uri", MATCH_EXACT, false},
                 {"system", "systemId", "uri", MATCH_EXACT, true},
                 {"rewriteURI", "uriStartString", "rewritePrefix", MATCH_REWRITE, false},
                 {"rewriteSystem", "systemIdStartString", "rewritePrefix", MATCH_REWRITE, true},
                 {"uriSuffix", "uriSuffix", "uri", MATCH_SUFFIX, false},
                 {"systemSuffix", "systemIdSuffix", "uri", MATCH_SUFFIX, true},
                 {"delegateURI", "uriStartString", "catalog", MATCH_DELEGATE, false},
                 {"delegateSystem", "systemIdStartString", "catalog", MATCH_DELEGATE, true},
                 {"nextCatalog", "catalog", "catalog", MATCH_NEXT, false}};
    (void)before;
    catalog_file *file = state;
    arena *arena = file->arena;
    if (element->depth == 0 && strcmp(element->name.local, "catalog") != 0)
        fail(arena_context(arena), STATUS_BAD_INPUT, element->where, "expected <catalog>, not <%s>",
             element->name.local);
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        slice from = xml_attribute_of(element, forms[i].from);
        slice to = xml_attribute_of(element, forms[i].to);
        if (strcmp(element->name.local, forms[i].element) == 0 && from.bytes && to.bytes)
            vec_push(arena, &file->entries,
                     (entry){arena_string(arena, from.bytes, from.length),
                             iri_resolved(arena, element->base, to), forms[i].how, forms[i].is_system,
                             element->where});
    }
}

static catalog_file *file_at(catalog *all, const char *path) {
    const char *identity = path_real(all->arena, path);
    vec_each (known, all->files)
        if (identity && strcmp((*known)->identity, identity) == 0)
            return *known;
    catalog_file *fresh = NEW(all->arena, catalog_file);
    *fresh = (catalog_file){.identity = identity ? identity : path, .arena = all->arena};
    read_xml(all->arena, read_source(all->arena, path, NOWHERE), path_base_iri(all->arena, path),
             &(xml_handler){.start = on_start, .state = fresh});
    vec_push(all->arena, &all->files, fresh);
    return fresh;
}

catalog *read_catalog(arena *arena, const char *path) {
    catalog *fresh = NEW(arena, catalog);
    fresh->arena = arena;
    file_at(fresh, path);
    return fresh;
}

typedef struct {
    catalog *all;
    const char *iri;
    bool is_system;
    VEC(const entry *) pending; /* a stack of the entries that name the files still to be searched */
} search;

static bool matches(const search *job, const entry *candidate, match how) {
    if (candidate->how != how || candidate->is_system != job->is_system)
        return false;
    size_t length = strlen(job->iri);
    size_t part = strlen(candidate->from);
    return part <= length && (how != MATCH_EXACT || part == length) &&
           memcmp(job->iri + (how == MATCH_SUFFIX ? length - part : 0), candidate->from, part) == 0;
}

/* Of one kind of entry the longest wins, and of equally long ones the first. */
static const entry *best_entry(const search *job, const catalog_file *file) {
    const entry *best = NULL;
    for (match how = MATCH_EXACT; !best && how <= MATCH_DELEGATE; how++)
        vec_each (candidate, file->entries)
            if (matches(job, candidate, how) && (!best || strlen(candidate->from) > strlen(best->from)))
                best = candidate;
    return best;
}

/* Delegates take the place of all other files, the one with the longest start first. */
static void delegate(search *job, const catalog_file *file) {
    job->pending.count = 0;
    vec_each (candidate, file->entries) {
        if (!matches(job, candidate, MATCH_DELEGATE))
            continue;
        vec_push(job->all->arena, &job->pending, candidate);
        const entry **at = &vec_last(&job->pending);
        for (; at > job->pending.items && strlen(at[-1]->from) >= strlen(candidate->from); at--)
            at[0] = at[-1];
        *at = candidate;
    }
}

/* A file that is not there is passed over. */
static catalog_file *next_file(search *job) {
    while (job->pending.count) {
        const char *path = iri_to_path(job->all->arena, vec_pop(&job->pending)->to);
        catalog_file *file = path && is_regular_file(path) ? file_at(job->all, path) : NULL;
        if (file && file->last_search != job->all->searches)
            return file;
    }
    return NULL;
}

static const entry *find_entry(search job) {
    job.all->searches++;
    for (catalog_file *file = job.all->files.items[0]; file; file = next_file(&job)) {
        file->last_search = job.all->searches;
        const entry *best = best_entry(&job, file);
        if (best && best->how != MATCH_DELEGATE)
            return best;
        if (best)
            delegate(&job, file);
        for (uint32_t i = file->entries.count; !best && i-- > 0;)
            if (file->entries.items[i].how == MATCH_NEXT)
                vec_push(job.all->arena, &job.pending, &file->entries.items[i]);
    }
    return NULL;
}

const char *catalog_lookup(catalog *catalog, arena *arena, const char *iri, place *where) {
    const entry *best = find_entry((search){.all = catalog, .iri = iri, .is_system = true});
    if (!best)
        best = find_entry((search){.all = catalog, .iri = iri});
    if (!best)
        return NULL;
    *where = best->where;
    return arena_format(arena, "%s%s", best->to, best->how == MATCH_REWRITE ? iri + strlen(best->from) : "");
}
