/* Finds the file that an import means. What it learns about a folder is kept for the next import. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_FINDER_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_FINDER_H

#include "frontends/formats/imports/catalog.h"
#include "frontends/formats/language/document.h"

/* Start one with the first four fields. */
typedef struct {
    arena *arena;
    const char *root;         /* the path of the file that the user named */
    const char *catalog_path; /* or NULL */

    /* Reads as much of a file as it takes to learn its ontology's IRIs. */
    document *(*read_header)(arena *arena, const char *path);

    const catalog *catalog;
    VEC(struct folder *) folders;
} finder;

/* The path of a regular file. If there is none, it fails and says how to map the import. */
const char *find_import(finder *finder, const import *wanted, const char *importing_path);

/* Whether an import names this document, by its ontology IRI or its version IRI. */
bool is_named_by(const document *document, const char *target);

#endif
