/* IRIs: resolving relative ones, and the way between IRIs, file paths and the bare names of YAML files. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_IRI_H
#define DLC_FRONTENDS_FORMATS_OWL_IRI_H

#include "compiler/base/text.h"
#include "frontends/formats/language/document.h"
#include "frontends/formats/text/slice.h"

/* OWL has no bare names, so they are written in this namespace, and it is taken off again on reading. */
#define BARE_BASE "urn:dlc:names"
#define BARE_NAMESPACE BARE_BASE "#"

typedef struct {
    const prefix *items;
    uint32_t count;
} prefix_span;

extern const prefix_span standard_prefixes;

/* U+FFFE or U+FFFF, which neither an IRI nor XML may hold. */
bool starts_noncharacter(const char *string);

bool iri_has_scheme(slice iri);

/* Resolves a reference as RFC 3986 does. The result is `reference` itself or the new content of `buffer`. */
slice iri_resolve(text *buffer, const char *base, slice reference);

/* The same, as a string of its own. */
const char *iri_resolved(arena *arena, const char *base, slice reference);

/* The text of the entity with this IRI: the IRI itself, or a bare name that may be built in `buffer`. */
slice iri_to_name(text *buffer, slice iri);

/* Appends the IRI of an entity's text, with percent escapes for what no IRI may hold. */
void iri_add_name(text *out, const char *name);

const char *iri_of_path(arena *arena, const char *absolute_path);
const char *iri_to_path(arena *arena, const char *iri); /* NULL unless it names a local file */

#endif
