/* One file over HTTP or HTTPS, through libcurl, which is opened on demand. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_DOWNLOAD_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_DOWNLOAD_H

#include "compiler/base/arena.h"

bool is_web_address(const char *iri);

/* Asks for an ontology, follows redirects, and writes the reply to an open file. Gives NULL, or why it did
 * not work; the limits of formats/limits.h are such reasons. Only the limits of the context make it fail. */
const char *download(arena *arena, const char *url, int descriptor);

#endif
