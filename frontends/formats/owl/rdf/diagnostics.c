/* To RDF, a mistyped reserved name is just another name, and the axiom that was meant would vanish. The same
 * holds for the vocabularies that came before OWL 2 and are not part of it. */
#include "frontends/formats/owl/rdf/internal.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

/* The names in the reserved namespaces that mean nothing special to the mapping. */
static bool is_plain_reserved(slice iri) {
    static const char *const names[] = {
        OWL_NAMESPACE "Thing",
        OWL_NAMESPACE "Nothing",
        OWL_NAMESPACE "topObjectProperty",
        OWL_NAMESPACE "bottomObjectProperty",
        OWL_NAMESPACE "topDataProperty",
        OWL_NAMESPACE "bottomDataProperty",
        OWL_NAMESPACE "real",
        OWL_NAMESPACE "rational",
        RDFS_NAMESPACE "Resource",
        RDFS_NAMESPACE "Literal",
        RDFS_NAMESPACE "Container",
        RDFS_NAMESPACE "ContainerMembershipProperty",
        RDFS_NAMESPACE "member",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is(iri, names[i]))
            return true;
    return false;
}

static slice without_scheme(slice iri) {
    return slice_after(iri, slice_starts(iri, "https:")  ? strlen("https:")
                            : slice_starts(iri, "http:") ? strlen("http:")
                                                         : 0);
}

static const char *draft_vocabulary(slice iri) {
    if (slice_starts(iri, "http://www.daml.org/2001/03/daml+oil#"))
        return "DAML+OIL";
    return slice_starts(iri, "http://www.w3.org/2006/12/owl") ? "a draft of OWL 2" : NULL;
}

/* The reserved namespace that an IRI is in, or would be in but for `https` or a missing `#`. */
static const char *intended_namespace(slice iri) {
    static const char *const spaces[] = {OWL_NAMESPACE, RDFS_NAMESPACE, RDF_NAMESPACE};
    iri = without_scheme(iri);
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        slice space = without_scheme(slice_of(spaces[i]));
        if (iri.length > space.length && memcmp(iri.bytes, space.bytes, space.length - 1) == 0)
            return spaces[i];
    }
    return NULL;
}

static const char *nearest_reserved(arena *arena, slice iri) {
    suggestion nearest = {.typed = strchr(iri.bytes, '#') + 1};
    suggestion_consider(&nearest, "Thing");
    suggestion_consider(&nearest, "Nothing");
    for (term_id known = 1; known < FIRST_USER_TERM; known++)
        suggestion_consider(&nearest, strchr(reserved_iri(known), '#') + 1);
    if (!nearest.best || strcmp(nearest.best, nearest.typed) != 0)
        return suggestion_hint(arena, &nearest);
    return "; it has that name in another namespace";
}

const char *misspelling_in(mapping *map, term_id id) {
    const graph *graph = map->graph;
    if (id < FIRST_USER_TERM || !is_iri(graph, id) || map->nodes[id].declared)
        return NULL;
    arena *scratch = map->reader->scratch;
    slice iri = term_text(graph, id);
    const char *draft = draft_vocabulary(iri);
    if (draft)
        return arena_format(scratch, "%s belongs to %s, which dlc does not read", term_string(graph, id),
                            draft);
    const char *space = intended_namespace(iri);
    if (space && !slice_starts(iri, space))
        return arena_format(scratch, "%s is not in the namespace <%s>", term_string(graph, id), space);
    if (!space || strcmp(space, RDF_NAMESPACE) == 0 || is_plain_reserved(iri))
        return NULL;
    return arena_format(scratch, "OWL 2 has no %s%s", term_string(graph, id), nearest_reserved(scratch, iri));
}

void warn_of_misspellings(mapping *map) {
    each_triple (at, map->graph) {
        node *object = &map->nodes[at->object];
        if (object->is_checked || !is_syntax(at->predicate) || at->predicate == OWL_imports)
            continue;
        object->is_checked = true;
        const char *misspelling = misspelling_in(map, at->object);
        if (misspelling)
            warn(reader_context(map->reader), triple_place(map->graph, at),
                 "this is read as an ordinary name, since %s", misspelling);
    }
}
