#include "frontends/formats/imports/finder.h"

#include "frontends/formats/format.h"
#include "frontends/formats/imports/cache.h"
#include "frontends/formats/imports/download.h"
#include "frontends/formats/imports/file.h"
#include "frontends/formats/owl/iri.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    bool is_read;
    document header; /* only its IRIs */
} neighbour;

typedef struct folder {
    const char *path;
    catalog *catalog;
    bool is_listed;
    VEC(neighbour) files; /* sorted by name */
} folder;

/* People add and leave off a final `#` or `/`. */
static bool same_iri(const char *known, const char *target) {
    if (!known)
        return false;
    size_t lengths[] = {strlen(known), strlen(target)};
    lengths[0] -= lengths[0] && strchr("#/", known[lengths[0] - 1]);
    lengths[1] -= lengths[1] && strchr("#/", target[lengths[1] - 1]);
    return lengths[0] == lengths[1] && memcmp(known, target, lengths[0]) == 0;
}

bool is_named_by(const document *document, const char *target) {
    return same_iri(document->iri, target) || same_iri(document->version_iri, target);
}

static folder *folder_of(finder *finder, const char *file) {
    const char *path = path_folder(finder->arena, file);
    vec_each (known, finder->folders)
        if (strcmp((*known)->path, path) == 0)
            return *known;
    folder *fresh = NEW(finder->arena, folder);
    fresh->path = path;
    const char *catalog = path_beside(finder->arena, file, CATALOG_NAME);
    if (is_regular_file(catalog))
        fresh->catalog = read_catalog(finder->arena, catalog);
    vec_push(finder->arena, &finder->folders, fresh);
    return fresh;
}

/* A path as the user would write it: from the folder that they named, where it lies in there. */
static const char *familiar_path(finder *finder, const char *path) {
    const char *home = path_real(finder->arena, path_beside(finder->arena, finder->root, "."));
    size_t length = home ? strlen(home) : 0;
    bool inside = home && strncmp(path, home, length) == 0 && path[length] == '/';
    return inside ? path_beside(finder->arena, finder->root, path + length + 1) : path;
}

/* The catalog may also give another address, or a file that is gone. */
static void find_in_catalog(finder *finder, catalog *catalog, const char *target, location *found) {
    place where = NOWHERE;
    const char *iri = catalog && !found->path ? catalog_lookup(catalog, finder->arena, target, &where) : NULL;
    const char *path = iri ? iri_to_path(finder->arena, iri) : NULL;
    if (found->problem)
        return;
    if (iri && !found->url && is_web_address(iri))
        found->url = iri;
    else if (path && is_regular_file(path))
        *found = (location){.path = familiar_path(finder, path)};
    else if (path)
        *found = (location){.problem =
                                arena_format(finder->arena, "the catalog maps it to %s, which is not a file",
                                             familiar_path(finder, path)),
                            .where = where};
}

static void close_folder(void *listing) {
    (void)closedir(listing);
}

static int by_path(const void *left, const void *right) {
    return strcmp(((const neighbour *)left)->path, ((const neighbour *)right)->path);
}

static bool may_be_ontology(arena *arena, const char *name) {
    static const char *const others[] = {".xml", ".rdfs", ".n3", ".nq", ".trig"};
    const char *ending = strrchr(name, '.');
    if (ending && strcmp(ending, ".gz") == 0)
        return may_be_ontology(arena, arena_string(arena, name, (size_t)(ending - name)));
    for (size_t i = 0; ending && i < COUNT_OF(others); i++)
        if (strcmp(ending, others[i]) == 0)
            return true;
    return format_of_path(name) > FORMAT_YAML;
}

static void list_folder(finder *finder, folder *folder) {
    folder->is_listed = true;
    arena *scratch = arena_child(finder->arena);
    DIR *listing = opendir(*folder->path ? folder->path : ".");
    if (listing)
        arena_defer(scratch, close_folder, listing);
    /* NOLINTNEXTLINE(concurrency-mt-unsafe): the listing is this thread's own. */
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        const char *path = arena_format(finder->arena, "%s%s", folder->path, entry->d_name);
        if (may_be_ontology(scratch, entry->d_name) && is_regular_file(path))
            vec_push(finder->arena, &folder->files, (neighbour){.path = path});
    }
    arena_free(scratch);
    if (folder->files.count)
        qsort(folder->files.items, folder->files.count, sizeof(neighbour), by_path);
}

typedef struct {
    finder *finder;
    neighbour *file;
    arena *scratch;
} probe;

static const char *kept(arena *arena, const char *string) {
    return string ? arena_string(arena, string, strlen(string)) : NULL;
}

static void read_iris(void *argument) {
    const probe *job = argument;
    const document *header = job->finder->read_header(job->scratch, job->file->path);
    if (!header)
        return;
    job->file->header.iri = kept(job->finder->arena, header->iri);
    job->file->header.version_iri = kept(job->finder->arena, header->version_iri);
}

/* A neighbour that cannot be read is not the one. */
static bool holds(finder *finder, neighbour *file, const char *target) {
    if (!file->is_read) {
        context *context = arena_context(finder->arena);
        probe job = {finder, file, arena_child(finder->arena)};
        status outcome = guarded(context, read_iris, &job);
        arena_free(job.scratch);
        if (outcome == STATUS_LIMIT)
            fail_again(context);
        file->is_read = true;
    }
    return is_named_by(&file->header, target);
}

/* Whether the file's name, up to its ending, is the last segment of the IRI. */
static bool is_namesake(const neighbour *file, const char *target) {
    const char *name = strrchr(file->path, '/') ? strrchr(file->path, '/') + 1 : file->path;
    const char *segment = strrchr(target, '/') ? strrchr(target, '/') + 1 : target;
    size_t length = strcspn(name, ".");
    return length == strcspn(segment, ".#") && strncmp(name, segment, length) == 0;
}

/* Namesakes come first, so that the other files are seldom read. */
static const char *find_neighbour(finder *finder, folder *folder, const char *target) {
    if (!folder->is_listed)
        list_folder(finder, folder);
    vec_each (file, folder->files)
        if (is_namesake(file, target) && holds(finder, file, target))
            return file->path;
    vec_each (file, folder->files)
        if (holds(finder, file, target))
            return file->path;
    return NULL;
}

static const char *find_by_path(finder *finder, const char *target, const char *importing_path) {
    const char *path = iri_to_path(finder->arena, target);
    path = path ? familiar_path(finder, path) : path_beside(finder->arena, importing_path, target);
    return is_regular_file(path) ? path : NULL;
}

typedef struct {
    finder *finder;
    const char *path;
    arena *scratch;
    bool is_yaml;
} inspection;

static void read_download(void *argument) {
    inspection *job = argument;
    job->is_yaml = !job->finder->read_header(job->scratch, job->path);
}

/* Servers also answer with a web page or a line of text, and any text might be YAML. */
static const char *check_download(void *state, const char *url, const char *path) {
    finder *finder = state;
    context *context = arena_context(finder->arena);
    inspection job = {finder, path, arena_child(finder->arena), false};
    status outcome = guarded(context, read_download, &job);
    arena_free(job.scratch);
    if (outcome == STATUS_LIMIT)
        fail_again(context);
    if (outcome != STATUS_OK)
        return arena_format(finder->arena, "the reply cannot be read: line %u: %s",
                            context->failure.line ? context->failure.line : 1, context->failure.message);
    return job.is_yaml && format_of_path(url) != FORMAT_YAML ? "the reply is not an ontology" : NULL;
}

static void find_download(finder *finder, location *found) {
    const char *catalog = cache_catalog(finder->arena);
    location cached = {0};
    if (catalog)
        find_in_catalog(finder, folder_of(finder, catalog)->catalog, found->url, &cached);
    found->path = cached.path;
    if (found->path || !finder->fetch)
        return;
    const char *problem = NULL;
    found->path = cache_fetch(finder->arena, found->url, check_download, finder, &problem);
    found->problem = problem ? arena_format(finder->arena, "the download failed: %s", problem) : NULL;
}

static const char *find_nearby(finder *finder, const char *target, location importing) {
    const char *path = importing.url ? NULL : find_by_path(finder, target, importing.path);
    if (path || !iri_has_scheme(slice_of(target)))
        return path;
    path = importing.url ? NULL : find_neighbour(finder, folder_of(finder, importing.path), target);
    return path ? path : find_neighbour(finder, folder_of(finder, finder->root), target);
}

location find_import(finder *finder, const import *wanted, location importing) {
    if (finder->catalog_path && !finder->catalog)
        finder->catalog = read_catalog(finder->arena, finder->catalog_path);
    const char *target = wanted->target;
    location found = {.where = wanted->where};
    find_in_catalog(finder, finder->catalog, target, &found);
    if (!found.path)
        find_in_catalog(finder, folder_of(finder, finder->root)->catalog, target, &found);
    if (!found.path && !importing.url)
        find_in_catalog(finder, folder_of(finder, importing.path)->catalog, target, &found);
    if (found.path || found.problem)
        return found;
    const char *path = find_nearby(finder, target, importing);
    if (path)
        return (location){.path = path};
    if (!found.url && is_web_address(target))
        found.url = target;
    if (found.url)
        find_download(finder, &found);
    else if (importing.url && iri_to_path(finder->arena, target))
        found.problem = "a downloaded document may not import a local file";
    else if (!iri_has_scheme(slice_of(target)))
        found.problem = arena_format(finder->arena, "there is no file %s",
                                     path_beside(finder->arena, importing.path, target));
    return found;
}
