/* Loading a knowledge base in any format, with all that it imports. Only `fetch` uses the network. */
#ifndef DLC_FRONTENDS_FORMATS_LOAD_H
#define DLC_FRONTENDS_FORMATS_LOAD_H

#include "frontends/formats/language/document.h"

/* Zeroed options are the defaults. */
typedef struct {
    const char *catalog;   /* a path, tried before the catalog-v001.xml beside the importing file */
    bool skip_unsupported; /* what cannot be used is listed among the omissions instead of being an error */
    bool strict;           /* nothing is repaired or left out, whatever `skip_unsupported` says */
    bool fetch;            /* imports that are not found are downloaded */
    bool no_files;         /* no file is opened or downloaded, so imports come from `resolve` alone */

    reading_threads threads;

    /* Asked first for each import, by the IRI or name as written. It gives the document's name and its
     * undecoded bytes, which are copied, or returns false. */
    bool (*resolve)(void *resolver, const char *import, source *found);
    void *resolver;
} load_options;

/* Gives at least one document; only a YAML file can hold more. The path `-` is standard input. `options` may
 * be NULL. */
document_list load_file(arena *arena, const char *path, const load_options *options);

/* The bytes are copied. Imports are looked for as if they were the content of a file called `name`. */
document_list load_bytes(arena *arena, const char *name, const char *bytes, size_t length,
                         const load_options *options);

/* Reads an ontology whose entailment is in question, and gives its logical axioms over the premise's
 * expressions. It may use names that only the premise declares. The premise gains no axiom, but it does gain
 * the conclusion's omissions. */
axiom_list load_conclusion_file(document *premise, const char *path, const load_options *options);
axiom_list load_conclusion_bytes(document *premise, const char *name, const char *bytes, size_t length,
                                 const load_options *options);

#endif
