/* The posted documents, as bytes, in a bounded list with the most recently used first.
 *
 * A document never changes its meaning: each of its imports is bound when it is posted, to a document that it
 * then keeps alive. Its id is the hash of its bytes, and of the ids of any imports that it names by ontology
 * IRI instead of by id. So one id means one knowledge base on every replica.
 *
 * A change is stored like a document, and keeps alive the one that it changes. Its id is the hash of that
 * one's id and its own bytes. */
#ifndef DLC_FRONTENDS_SERVICE_FRONT_STORE_H
#define DLC_FRONTENDS_SERVICE_FRONT_STORE_H

#include "frontends/dlc.h"
#include "frontends/service/buffer.h"

enum { ID_LENGTH = DLC_HASH_SIZE - 1 };

typedef struct binding {
    char *name;
    struct stored *document;
    struct binding *next;
} binding;

typedef struct stored {
    char id[ID_LENGTH + 1];
    uint64_t serial; /* never reused: workers know the document by it */
    uint64_t posted; /* when it was last posted, on the same count */
    buffer bytes;
    json_t *summary;                    /* the reply to posting it; NULL until it is published */
    struct stored *changed, *posted_as; /* of a change: what it changes, and the document where that began */
    bool waiting;                       /* an import was missing, so it can only be imported */
    binding *imports;                   /* direct or not */
    size_t references;                  /* from the list, from requests and from importers */
    struct stored *next;
} stored;

typedef struct {
    stored *listed;
    size_t count, count_limit;
    size_t size, size_limit; /* of the listed documents, and of those that they keep alive */
    uint64_t serials;
} store;

/* An unlisted document that takes over the bytes, with one reference. */
stored *store_draft(store *store, buffer *bytes);

/* The same for a change, which takes over the reference to what it changes. */
stored *store_draft_change(store *store, stored *changed, buffer *bytes);

static inline stored *store_origin(stored *document) {
    return document->changed ? document->posted_as : document;
}

/* Appends the payload of FRAME_CHANGES, and returns its revision. */
uint64_t store_list_changes(const stored *document, uint64_t held, buffer *out);

/* A new reference to the listed document with this id, or NULL. */
stored *store_find(store *store, const char *id, size_t length);

/* The document that `importer` means by a name, or NULL. */
const stored *store_import(store *store, stored *importer, const char *name);

/* Lists a draft that has loaded, evicting others as needed. Takes over the summary, and adds the id to it. */
void store_publish(store *store, stored *draft, json_t *summary);

/* The same for a draft that lacks an import. Another document can import it by its ontology IRI, and so
 * supply what it lacks: that is how documents that import each other get in. */
void store_keep_waiting(store *store, stored *draft, json_t *summary);

/* Notes that a listed document has been posted again. */
static inline void store_renew(store *store, stored *document) {
    document->posted = ++store->serials;
}

void store_unlist(store *store, stored *document);
void store_release(store *store, stored *document); /* accepts NULL */
void store_free(store *store);

#endif
