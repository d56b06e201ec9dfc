/* The folder of downloaded imports: $DLC_CACHE, or else dlc/imports in the user's cache folder. Its catalog
 * lists each file under its address, so other tools can use it too. Several processes may share it: a file
 * appears whole or not at all. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_CACHE_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_CACHE_H

#include "compiler/base/arena.h"

/* The path of the catalog, which need not exist; NULL if the environment names no folder. */
const char *cache_catalog(arena *arena);

/* Says why the file at `path` is not what was asked for, or gives NULL. */
typedef const char *download_check(void *state, const char *url, const char *path);

/* Downloads a file and, if it passes the check, adds it. Gives its path, or NULL and a `problem`. */
const char *cache_fetch(arena *arena, const char *url, download_check *check, void *state,
                        const char **problem);

#endif
