/* The file formats. A document's format is told by its content, and an output's by a name or an ending. */
#ifndef DLC_FRONTENDS_FORMATS_FORMAT_H
#define DLC_FRONTENDS_FORMATS_FORMAT_H

#include "compiler/base/arena.h"

typedef enum {
    FORMAT_NONE,
    FORMAT_YAML,
    FORMAT_FUNCTIONAL,
    FORMAT_MANCHESTER, /* read only */
    FORMAT_OWL_XML,
    FORMAT_RDF_XML,
    FORMAT_TURTLE,
    FORMAT_NTRIPLES,
    FORMAT_OBO, /* read only */
} file_format;

/* The format with this name (`functional`) or ending (`ofn`), in any letter case, or FORMAT_NONE. */
file_format format_named(const char *name);

/* The format of a path's ending, or FORMAT_NONE. `.owl` is RDF/XML. */
file_format format_of_path(const char *path);

/* Never FORMAT_NONE: a document that is recognisably something else is bad input. */
file_format format_of_source(arena *arena, const source *source);

#endif
