#include "frontends/service/front/store.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

stored *store_draft(store *store, buffer *bytes) {
    stored *draft = must_have(malloc(sizeof *draft));
    *draft = (stored){.serial = ++store->serials, .bytes = *bytes, .references = 1};
    *bytes = (buffer){0};
    dlc_hash(buffer_string(&draft->bytes), draft->bytes.length, draft->id);
    return draft;
}

stored *store_draft_change(store *store, stored *changed, buffer *bytes) {
    stored *draft = store_draft(store, bytes);
    char both[2 * ID_LENGTH];
    memcpy(both, changed->id, ID_LENGTH);
    memcpy(both + ID_LENGTH, draft->id, ID_LENGTH);
    dlc_hash(both, sizeof both, draft->id);
    draft->changed = changed;
    draft->posted_as = store_origin(changed);
    return draft;
}

uint64_t store_list_changes(const stored *document, uint64_t held, buffer *out) {
    size_t count = 0;
    const stored *start = document;
    for (; start->changed && start->serial != held; start = start->changed)
        count++;
    const stored **changes = must_have(calloc(count + 1, sizeof(stored *)));
    for (size_t i = count; i-- > 0; document = document->changed)
        changes[i] = document;
    for (size_t i = 0; i < count; i++) {
        buffer_format(out, "%" PRIu64, changes[i]->serial);
        buffer_add(out, "", 1);
        buffer_add(out, buffer_string(&changes[i]->bytes), changes[i]->bytes.length + 1);
    }
    free(changes);
    return start->changed ? held : 0;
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

static stored *find(store *store, const char *id, bool waiting) {
    for (stored **link = &store->listed; *link; link = &(*link)->next)
        if ((*link)->waiting == waiting && !memcmp((*link)->id, id, ID_LENGTH))
            return touch(store, link);
    return NULL;
}

stored *store_find(store *store, const char *id, size_t length) {
    return length == ID_LENGTH ? find(store, id, false) : NULL;
}

static bool summary_says(const stored *document, const char *key, const char *iri) {
    const char *own = json_string_value(json_object_get(document->summary, key));
    return own && !strcmp(own, iri);
}

/* Of several versions of one ontology, the one posted last. */
static stored *find_ontology(store *store, const char *iri, bool waiting) {
    stored **latest = NULL;
    for (stored **link = &store->listed; *link; link = &(*link)->next)
        if (!(*link)->changed && (*link)->waiting == waiting &&
            (summary_says(*link, "iri", iri) || summary_says(*link, "version_iri", iri)) &&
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
    if (found && found->changed) {
        found->references--;
        return NULL;
    }
    if (!found)
        found = find_ontology(store, name, false);
    if (!found)
        found = find_ontology(store, name, true);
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

static void unlist_twin(store *store, const stored *draft, bool waiting) {
    stored *twin = find(store, draft->id, waiting);
    if (!twin)
        return;
    twin->references--; /* the list still has one */
    store_unlist(store, twin);
}

static void list(store *store, stored *draft, json_t *summary) {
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

void store_publish(store *store, stored *draft, json_t *summary) {
    unlist_twin(store, draft, true);
    hash_imports_into_id(draft);
    unlist_twin(store, draft, false);
    list(store, draft, summary);
}

static void release_imports(store *store, stored *document) {
    for (binding *import = document->imports, *next; import; import = next) {
        next = import->next;
        store_release(store, import->document);
        free(import->name);
        free(import);
    }
    document->imports = NULL;
}

void store_keep_waiting(store *store, stored *draft, json_t *summary) {
    unlist_twin(store, draft, true);
    release_imports(store, draft);
    draft->waiting = true;
    list(store, draft, summary);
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
    for (stored *changed; document && !--document->references; document = changed) {
        changed = document->changed;
        release_imports(store, document);
        if (document->summary)
            store->size -= document->bytes.length;
        json_decref(document->summary);
        buffer_free(&document->bytes);
        free(document);
    }
}

void store_free(store *store) {
    while (store->listed)
        store_unlist(store, store->listed);
}
