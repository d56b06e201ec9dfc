#include "frontends/formats/imports/catalog.h"

#include "frontends/formats/imports/file.h"
#include "frontends/formats/owl/read/xml.h"

#include <string.h>

typedef struct {
    const char *from, *to;
    bool rewrites; /* `from` is the start of an IRI, and `to` replaces that start */
    place where;
} entry;

struct catalog {
    arena *arena;
    VEC(entry) entries;
    VEC(const char *) files; /* each once: the first, and those that `nextCatalog` names */
};

static void add_file(catalog *catalog, const char *iri) {
    const char *path = iri_to_path(catalog->arena, iri);
    if (!path || !is_regular_file(path) || !(path = path_real(catalog->arena, path)))
        return;
    vec_each (known, catalog->files)
        if (strcmp(*known, path) == 0)
            return;
    vec_push(catalog->arena, &catalog->files, path);
}

static void on_start(void *state, const xml_element *element, slice before) {
    static const struct {
        const char *element, *from, *to;
        bool rewrites;
    } forms[] = {{"uri", "name", "uri", false},
                 {"system", "systemId", "uri", false},
                 {"rewriteURI", "uriStartString", "rewritePrefix", true},
                 {"rewriteSystem", "systemIdStartString", "rewritePrefix", true}};
    (void)before;
    catalog *catalog = state;
    arena *arena = catalog->arena;
    if (element->depth == 0 && strcmp(element->name.local, "catalog") != 0)
        fail(arena_context(arena), STATUS_BAD_INPUT, element->where, "expected <catalog>, not <%s>",
             element->name.local);
    if (strcmp(element->name.local, "nextCatalog") == 0)
        add_file(catalog, iri_resolved(arena, element->base, xml_attribute_of(element, "catalog")));
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        slice from = xml_attribute_of(element, forms[i].from);
        slice to = xml_attribute_of(element, forms[i].to);
        if (strcmp(element->name.local, forms[i].element) == 0 && from.bytes && to.bytes)
            vec_push(arena, &catalog->entries,
                     (entry){arena_string(arena, from.bytes, from.length),
                             iri_resolved(arena, element->base, to), forms[i].rewrites, element->where});
    }
}

const catalog *read_catalog(arena *arena, const char *path) {
    catalog *fresh = NEW(arena, catalog);
    fresh->arena = arena;
    vec_push(arena, &fresh->files, path);
    for (uint32_t i = 0; i < fresh->files.count; i++) {
        const char *file = fresh->files.items[i];
        read_xml(arena, read_source(arena, file, NOWHERE), path_base_iri(arena, file),
                 &(xml_handler){.start = on_start, .state = fresh});
    }
    return fresh;
}

/* The first exact entry wins, and after those the longest start. */
const char *catalog_lookup(const catalog *catalog, arena *arena, const char *iri, place *where) {
    const entry *best = NULL;
    vec_each (candidate, catalog->entries) {
        if (!candidate->rewrites && strcmp(candidate->from, iri) == 0) {
            best = candidate;
            break;
        }
        if (candidate->rewrites && slice_starts(slice_of(iri), candidate->from) &&
            (!best || strlen(candidate->from) > strlen(best->from)))
            best = candidate;
    }
    if (!best)
        return NULL;
    *where = best->where;
    return arena_format(arena, "%s%s", best->to, iri + strlen(best->from));
}
