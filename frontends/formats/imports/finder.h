/* Finds the file that an import means. What it learns about a folder is kept for the next import. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_FINDER_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_FINDER_H

#include "frontends/formats/imports/catalog.h"
#include "frontends/formats/language/document.h"

/* Start one with the first five fields. */
typedef struct {
    arena *arena;
    const char *root;         /* the path of the file that the user named */
    const char *catalog_path; /* or NULL */
    bool fetch;               /* what is found nowhere else is downloaded */

    /* Reads as much of a file as it takes to learn its ontology's IRIs. Gives NULL for YAML. */
    document *(*read_header)(arena *arena, const char *path);

    catalog *catalog;
    VEC(struct folder *) folders;
} finder;

typedef struct {
    const char *path;    /* of a regular file; NULL if there is none */
    const char *url;     /* from which it was downloaded, or NULL */
    const char *problem; /* why there is no file, if more can be said than that */
    place where;         /* of the problem */
} location;

/* A downloaded document cannot name a file by its path. */
location find_import(finder *finder, const import *wanted, location importing);

/* Whether an import names this document, by its ontology IRI or its version IRI. */
bool is_named_by(const document *document, const char *target);

#endif
