/* To RDF, a mistyped reserved name is just another name, and the axiom that was meant would vanish. The same
 * holds for the names of earlier vocabularies that have no counterpart in OWL 2. */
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

/* RDF's namespace is open-ended, so only a name that another one has, like `rdf:subClassOf`, stands out. */
static bool is_misplaced(slice iri) {
    for (term_id known = 1; known < FIRST_USER_TERM; known++)
        if (slice_is_any_case(slice_after(iri, strlen(RDF_NAMESPACE)), strchr(reserved_iri(known), '#') + 1))
            return is_syntax(known) || is_declaring_type(known);
    return false;
}

const char *misspelling_in(mapping *map, term_id id, bool *is_likely_typo) {
    const graph *graph = map->graph;
    *is_likely_typo = false;
    if (id < FIRST_USER_TERM || !is_iri(graph, id) || map->nodes[id].declared)
        return NULL;
    arena *scratch = map->reader->scratch;
    slice iri = term_text(graph, id);
    const char *draft = draft_vocabulary(iri);
    if (draft)
        return arena_format(scratch, "%s belongs to %s, and OWL 2 has nothing like it",
                            term_string(graph, id), draft);
    const char *space = intended_namespace(iri);
    *is_likely_typo = space && !slice_starts(iri, space);
    if (*is_likely_typo)
        return arena_format(scratch, "%s is not in the namespace <%s>", term_string(graph, id), space);
    if (!space || strcmp(space, RDF_NAMESPACE) == 0 || is_plain_reserved(iri))
        return NULL;
    const char *hint = nearest_reserved(scratch, iri);
    *is_likely_typo = *hint;
    return arena_format(scratch, "OWL 2 has no %s%s", term_string(graph, id), hint);
}

static void warn_of(mapping *map, const triple *at, term_id id) {
    if (map->nodes[id].is_checked)
        return;
    map->nodes[id].is_checked = true;
    bool is_likely_typo = false;
    const char *misspelling = misspelling_in(map, id, &is_likely_typo);
    if (id >= FIRST_USER_TERM && !map->nodes[id].declared && term_is_in(map->graph, id, RDF_NAMESPACE) &&
        is_misplaced(term_text(map->graph, id)))
        misspelling = arena_format(map->reader->scratch, "RDF has no %s%s", term_string(map->graph, id),
                                   nearest_reserved(map->reader->scratch, term_text(map->graph, id)));
    if (!misspelling)
        return;
    place where = triple_place(map->graph, at);
    if (map->reader->warnings->strict)
        reader_fail(map->reader, where, "%s", misspelling);
    tally_add(map->reader->warnings, "misspelling", where,
              arena_format(map->reader->scratch, "this is read as an ordinary name, since %s", misspelling));
}

/* Any other misspelled predicate is the problem of its triple. */
void warn_of_misspellings(mapping *map) {
    each_triple (at, map->graph) {
        if (is_syntax(at->predicate) && at->predicate != OWL_imports)
            warn_of(map, at, at->object);
        else if (at->subject == map->ontology || term_is_in(map->graph, at->predicate, RDF_NAMESPACE))
            warn_of(map, at, at->predicate);
    }
}
