/* Loading a knowledge base in any format, with all that it imports. The network is never used. */
#ifndef DLC_FRONTENDS_LOAD_H
#define DLC_FRONTENDS_LOAD_H

#include "frontends/language/document.h"

enum { IMPORT_DEPTH_LIMIT = 100 };

/* Zeroed options are the defaults. */
typedef struct {
    const char *catalog;   /* a path, tried before the catalog-v001.xml beside the importing file */
    bool skip_unsupported; /* what cannot be used is listed in `skipped` instead of being an error */
    bool no_files;         /* no file is opened, so imports come from `resolve` alone */

    /* Asked first for each import, by the IRI or name as written. It gives the document's name and its
     * undecoded bytes, which are copied, or returns false. */
    bool (*resolve)(void *resolver, const char *import, source *found);
    void *resolver;
} load_options;

/* Something that `skip_unsupported` left out. */
typedef struct {
    const char *what;
    place where;
} omission;

typedef VEC(omission) omission_list;

typedef struct {
    VEC(document *) documents; /* at least one; only a YAML file can hold more */
    omission_list skipped;     /* answers are incomplete unless this is empty */
} loaded;

/* The path `-` is standard input. `options` may be NULL. */
loaded load_file(arena *arena, const char *path, const load_options *options);

/* The bytes are copied. Imports are looked for as if they were the content of a file called `name`. */
loaded load_bytes(arena *arena, const char *name, const char *bytes, size_t length,
                  const load_options *options);

typedef struct {
    axiom_list axioms; /* the logical ones, over the premise's expressions */
    omission_list skipped;
} conclusion;

/* Reads an ontology whose entailment is in question. It may use names that only the premise declares, and it
 * adds no axiom to the premise. */
conclusion load_conclusion_file(document *premise, const char *path, const load_options *options);
conclusion load_conclusion_bytes(document *premise, const char *name, const char *bytes, size_t length,
                                 const load_options *options);

#endif
