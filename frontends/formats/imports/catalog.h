/* OASIS XML catalogs, as Protégé and ROBOT write them: they map the IRIs of imports to files. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_CATALOG_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_CATALOG_H

#include "compiler/base/arena.h"

#define CATALOG_NAME "catalog-v001.xml"

typedef struct catalog catalog;

/* Reads one file. Those that it names are read when a search reaches them. */
catalog *read_catalog(arena *arena, const char *path);

/* The IRI that the catalog gives for this one, or NULL. `where` becomes the place of the entry.
 *
 * As in `xmlcatalog`, the IRI is sought as a system identifier and then as a URI. Each search takes a file's
 * exact entries, its rewrites, its suffixes and its delegates, and only then its next catalogs, depth first.
 */
const char *catalog_lookup(catalog *catalog, arena *arena, const char *iri, place *where);

#endif
