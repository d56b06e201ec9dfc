/* A document is a knowledge base with all else that its file says. Every reader fills one, and every writer
 * takes one. It lives in the arena of its knowledge base, which an imported document shares with the
 * document that imports it. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_DOCUMENT_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_DOCUMENT_H

#include "compiler/syntax/closure.h"
#include "frontends/formats/language/query.h"

typedef struct {
    const char *name; /* without the colon; empty for the default prefix */
    const char *iri;
} prefix;

typedef struct {
    const char *target; /* an IRI or, from YAML, a path relative to the importing file */
    place where;
} import;

/* Something that was left out, so that answers are incomplete. */
typedef struct {
    const char *what;
    place where;
    const char *kind; /* a constant: the warnings about one kind are summed up */
} omission;

/* The axioms with a place in this source come from a table, each from the row on its line. */
typedef struct {
    const source *source;
    const char *const *columns; /* their headings, ended by NULL */
    id_span continued;          /* the lines that start inside a cell */
} table_origin;

typedef struct {
    kb *kb;
    const source *source; /* its own axioms are those whose place is in this source */
    place where;          /* where it starts, in a file of several documents */

    const char *iri, *version_iri; /* or NULL */
    ids annotations;               /* the ontology's own, each an ANNOTATION */
    VEC(prefix) prefixes;          /* as declared; owl, rdf, rdfs and xsd are known without that */
    VEC(import) imports;
    VEC(omission) omissions;
    VEC(query) queries;
    VEC(table_origin) tables;
    closed_names closed; /* the knowledge base has their closure axioms once it is loaded */

    /* Set when an axiom was refused as it was read, yet reading went on because a query expects a refusal.
     * The knowledge base lacks that axiom, so every question about it must fail with this. */
    const failure *refusal;

    table prefix_index;
    const char *home; /* the namespace of new names, or NULL to leave them bare */
    VEC(const struct macro *) macros;
    table macro_index;
    struct name_index *names; /* made on first use */
} document;

typedef VEC(document *) document_list;

/* How a reader has imports loaded before it resolves names. `load` adds the axioms of all of
 * `importing->imports` to `importing->kb`. It is not called when there are none.
 *
 * `read_table` gives the name and the undecoded bytes of a table's file, which last as long as `arena`. */
typedef struct {
    void (*load)(void *state, document *importing);
    void *state;
    bool skip_unsupported; /* an axiom that is refused as it is read becomes an omission */
    source (*read_table)(void *state, arena *arena, const document *reading, import wanted);
} importer;

/* How a long file in Functional syntax is shared among threads: see owl/read/stretches.h. */
typedef struct {
    uint32_t jobs;
    uint32_t stretch_bytes; /* for tests: if not 0, any file is cut into stretches of about this length */
} reading_threads;

document *document_new(kb *kb, const source *source);

/* Copies both strings. A prefix that is declared again takes the new IRI. */
void document_add_prefix(document *document, const char *name, const char *iri);

/* The IRI of a declared or standard prefix, or NULL. */
const char *document_prefix(const document *document, const char *name, size_t length);

/* Copies `what`. */
void document_omit(document *document, const char *kind, place where, const char *what);

void document_load_imports(document *document, importer imports);

/* Takes over an imported document's omissions, tables and closed names, and those of its prefixes and macros
 * whose names are free. */
void document_adopt(document *importing, const document *imported);

/* Drops all but the first `count` axioms, and forgets the names that only they had. */
void document_truncate(document *document, uint32_t count);

/* Takes out one axiom, whose names stay known; and puts it back, when the axioms are again as that left them.
 * Neither can fail. */
void document_remove(document *document, uint32_t index);
void document_restore(document *document, uint32_t index, axiom removed);

#endif
