/* OASIS XML catalogs, as Protégé and ROBOT write them: they map the IRIs of imports to files. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_CATALOG_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_CATALOG_H

#include "compiler/base/arena.h"

#define CATALOG_NAME "catalog-v001.xml"

typedef struct catalog catalog;

/* Reads `uri`, `system`, `rewriteURI` and `rewriteSystem` entries, and follows `nextCatalog`. */
const catalog *read_catalog(arena *arena, const char *path);

/* The IRI that the catalog gives for this one, or NULL. `where` becomes the place of the entry. */
const char *catalog_lookup(const catalog *catalog, arena *arena, const char *iri, place *where);

#endif
