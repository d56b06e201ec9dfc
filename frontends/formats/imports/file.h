/* Reading files, and the little that imports need to know about paths. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_FILE_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_FILE_H

#include "frontends/formats/text/source.h"

/* Reads a file; `-` is standard input. A failure to read is reported at `asked`. */
undecoded read_bytes(arena *arena, const char *path, place asked);

/* Reads and decodes it. */
const source *read_source(arena *arena, const char *path, place asked);

bool is_regular_file(const char *path);

/* All up to and with the last slash, so it is empty for a file in the working directory. */
const char *path_folder(arena *arena, const char *path);

/* A path that is relative to the folder of `file`, unless it is absolute. */
const char *path_beside(arena *arena, const char *file, const char *path);

/* The absolute path without links, or NULL if there is no such file. */
const char *path_real(arena *arena, const char *path);

/* The IRI against which a file's relative IRIs are resolved. */
const char *path_base_iri(arena *arena, const char *path);

#endif
