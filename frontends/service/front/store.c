#include "frontends/service/front/store.h"

#include <stdlib.h>
#include <string.h>

stored *store_draft(store *store, buffer *bytes) {
    stored *draft = must_have(malloc(sizeof *draft));
    *draft = (stored){.serial = ++store->serials, .bytes = *bytes, .references = 1};
    *bytes = (buffer){0};
    dlc_hash(buffer_string(&draft->bytes), draft->bytes.length, draft->id);
    return draft;
}

/* Moves the document at `link` to the head of the list. */
static stored *touch(store *store, stored **link) {
    stored *document = *link;
    *link = document->next;
    document->next = store->listed;
    store->listed = document;
    document->references++;
    return document;
}

stored *store_find(store *store, const char *id, size_t length) {
    for (stored **link = &store->listed; *link && length == ID_LENGTH; link = &(*link)->next)
        if (!memcmp((*link)->id, id, length))
            return touch(store, link);
    return NULL;
}

static bool summary_says(const stored *document, const char *key, const char *iri) {
    const char *own = json_string_value(json_object_get(document->summary, key));
    return own && !strcmp(own, iri);
}

/* Of several versions of one ontology, the one posted last. */
static stored *find_ontology(store *store, const char *iri) {
    stored **latest = NULL;
    for (stored **link = &store->listed; *link; link = &(*link)->next)
        if ((summary_says(*link, "iri", iri) || summary_says(*link, "version_iri", iri)) &&
            (!latest || (*link)->posted > (*latest)->posted))
            latest = link;
    return latest ? touch(store, latest) : NULL;
}

/* The id in an import that is written `ID` or `dlc:ID`. */
static const char *without_scheme(const char *name) {
    return strncmp(name, "dlc:", 4) ? name : name + 4;
}

static stored *bound_to(const stored *importer, const char *name) {
    for (const binding *import = importer->imports; import; import = import->next)
        if (!strcmp(import->name, name))
            return import->document;
    return NULL;
}

static void bind(stored *importer, const char *name, stored *document) {
    binding *import = must_have(malloc(sizeof *import));
    *import = (binding){must_have(strdup(name)), document, importer->imports};
    importer->imports = import;
    document->references++;
}

const stored *store_import(store *store, stored *importer, const char *name) {
    stored *found = bound_to(importer, name);
    if (found || importer->summary)
        return found;
    found = store_find(store, without_scheme(name), strlen(without_scheme(name)));
    if (!found)
        found = find_ontology(store, name);
    if (!found)
        return NULL;
    bind(importer, name, found);
    for (const binding *inherited = found->imports; inherited; inherited = inherited->next)
        if (!bound_to(importer, inherited->name))
            bind(importer, inherited->name, inherited->document);
    found->references--;
    return found;
}

static void hash_imports_into_id(stored *draft) {
    buffer ids = {0};
    buffer_add(&ids, draft->id, ID_LENGTH);
    for (const binding *import = draft->imports; import; import = import->next)
        if (strcmp(without_scheme(import->name), import->document->id))
            buffer_add(&ids, import->document->id, ID_LENGTH);
    if (ids.length > ID_LENGTH)
        dlc_hash(ids.bytes, ids.length, draft->id);
    buffer_free(&ids);
}

static stored *least_recently_used(const store *store) {
    stored *last = store->listed;
    while (last->next)
        last = last->next;
    return last;
}

void store_publish(store *store, stored *draft, json_t *summary) {
    hash_imports_into_id(draft);
    stored *twin = store_find(store, draft->id, ID_LENGTH);
    if (twin)
        store_unlist(store, twin);
    store_release(store, twin);

    draft->summary = must_have(json_pack("{s:s}", "id", draft->id));
    json_object_update(draft->summary, summary);
    json_decref(summary);
    store_renew(store, draft);
    store->size += draft->bytes.length;
    while (store->listed && (store->count >= store->count_limit || store->size > store->size_limit))
        store_unlist(store, least_recently_used(store));
    draft->references++;
    draft->next = store->listed;
    store->listed = draft;
    store->count++;
}

void store_unlist(store *store, stored *document) {
    stored **link = &store->listed;
    while (*link && *link != document)
        link = &(*link)->next;
    *link = document->next;
    store->count--;
    store_release(store, document);
}

/* Imports nest no deeper than the loader allows, which bounds the recursion. */
void store_release(store *store, stored *document) {
    if (!document || --document->references)
        return;
    for (binding *import = document->imports, *next; import; import = next) {
        next = import->next;
        store_release(store, import->document);
        free(import->name);
        free(import);
    }
    if (document->summary)
        store->size -= document->bytes.length;
    json_decref(document->summary);
    buffer_free(&document->bytes);
    free(document);
}

void store_free(store *store) {
    while (store->listed)
        store_unlist(store, store->listed);
}
