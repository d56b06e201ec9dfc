/* The vocabularies of DAML+OIL and of the drafts of OWL 1 and OWL 2 live on in published files. Their triples
 * are rewritten in OWL 2's before the mapping sees them. */
#include "frontends/formats/owl/rdf/internal.h"

#include <string.h>

/* The names that OWL 2 does not simply have in a namespace of its own. */
static const struct {
    const char *name;
    reserved_term term;
} renamed[] = {
    {"AntisymmetricProperty", OWL_AsymmetricProperty},
    {"DataProperty", OWL_DatatypeProperty},
    {"DataRestriction", OWL_Restriction},
    {"FunctionalDataProperty", OWL_FunctionalProperty},
    {"FunctionalObjectProperty", OWL_FunctionalProperty},
    {"Individual", OWL_NamedIndividual},
    {"NegativeDataPropertyAssertion", OWL_NegativePropertyAssertion},
    {"NegativeObjectPropertyAssertion", OWL_NegativePropertyAssertion},
    {"ObjectRestriction", OWL_Restriction},
    {"SelfRestriction", OWL_hasSelf},
    {"UnambiguousProperty", OWL_InverseFunctionalProperty},
    {"UniqueProperty", OWL_FunctionalProperty},
    {"cardinalityQ", OWL_qualifiedCardinality},
    {"dataComplementOf", OWL_datatypeComplementOf},
    {"dataPropertyDomain", RDFS_domain},
    {"dataPropertyRange", RDFS_range},
    {"declaredAs", RDF_type},
    {"differentIndividualFrom", OWL_differentFrom},
    {"disjointDataProperties", OWL_propertyDisjointWith},
    {"disjointObjectProperties", OWL_propertyDisjointWith},
    {"equivalentDataProperty", OWL_equivalentProperty},
    {"equivalentObjectProperty", OWL_equivalentProperty},
    {"hasClass", OWL_someValuesFrom},
    {"hasClassQ", OWL_onClass},
    {"inverseObjectPropertyExpression", OWL_inverseOf},
    {"maxCardinalityQ", OWL_maxQualifiedCardinality},
    {"minCardinalityQ", OWL_minQualifiedCardinality},
    {"object", OWL_annotatedTarget},
    {"objectPropertyDomain", RDFS_domain},
    {"objectPropertyRange", RDFS_range},
    {"predicate", OWL_annotatedProperty},
    {"propertyChain", OWL_propertyChainAxiom},
    {"sameClassAs", OWL_equivalentClass},
    {"sameIndividualAs", OWL_sameAs},
    {"samePropertyAs", OWL_equivalentProperty},
    {"subDataPropertyOf", RDFS_subPropertyOf},
    {"subObjectPropertyOf", RDFS_subPropertyOf},
    {"subject", OWL_annotatedSource},
    {"toClass", OWL_allValuesFrom},
};

const char *draft_vocabulary(slice iri) {
    if (slice_starts(iri, "http://www.daml.org/2001/03/daml+oil#") ||
        slice_starts(iri, "http://www.daml.org/2000/12/daml+oil#"))
        return "DAML+OIL";
    return slice_starts(iri, "http://www.w3.org/2006/12/owl") ? "a draft of OWL 2" : NULL;
}

/* The term of OWL 2 that a draft's name stands for, or 0. A name that the graph describes is its own. */
static term_id counterpart(graph *graph, term_id id) {
    slice iri = term_text(graph, id);
    if (!is_iri(graph, id) || (!draft_vocabulary(iri) && !slice_starts(iri, OWL_NAMESPACE)))
        return 0;
    const char *mark = strchr(iri.bytes, '#');
    if (!mark || graph_find(graph, id, RDF_type))
        return 0;
    for (size_t i = 0; i < COUNT_OF(renamed); i++)
        if (strcmp(mark + 1, renamed[i].name) == 0)
            return renamed[i].term;
    if (!draft_vocabulary(iri))
        return 0;
    for (term_id known = 1; known < FIRST_USER_TERM; known++)
        if (strcmp(mark + 1, strchr(reserved_iri(known), '#') + 1) == 0)
            return known;
    if (strcmp(mark + 1, "Thing") != 0 && strcmp(mark + 1, "Nothing") != 0)
        return 0;
    return graph_iri(graph, slice_of(arena_format(graph->reader->scratch, OWL_NAMESPACE "%s", mark + 1)));
}

static void rename_term(graph *graph, const map *counterparts, const triple *at, term_id *term) {
    term_id modern = map_get(counterparts, *term);
    if (!modern)
        return;
    owl_reader *reader = graph->reader;
    repair(graph, at, arena_format(reader->scratch, "it is read as %s", term_string(graph, modern)),
           "%s is from a draft or a forerunner of OWL", term_string(graph, *term));
    *term = modern;
}

/* The drafts also told a self restriction by its type, and a negative assertion by RDF's reification. */
static void rewrite_typed_node(graph *graph, triple *typing) {
    if (typing->object == OWL_hasSelf) {
        typing->predicate = OWL_hasSelf;
        typing->object = graph_literal(
            graph, reader_typed_literal(graph->reader, slice_of("true"), slice_of(XSD_NAMESPACE "boolean")));
    }
    if (typing->object != OWL_NegativePropertyAssertion)
        return;
    each_triple_of (at, graph, typing->subject) {
        slice predicate = term_text(graph, at->predicate);
        if (slice_is(predicate, RDF_NAMESPACE "subject"))
            at->predicate = OWL_sourceIndividual;
        else if (slice_is(predicate, RDF_NAMESPACE "predicate"))
            at->predicate = OWL_assertionProperty;
        else if (slice_is(predicate, RDF_NAMESPACE "object"))
            at->predicate = is_literal(graph, at->object) ? OWL_targetValue : OWL_targetIndividual;
    }
}

/* A chain was the subproperty: a list, or a blank node with owl:propertyChain. */
static void rewrite_chain(graph *graph, triple *inclusion) {
    triple *chain = graph_find(graph, inclusion->subject, OWL_propertyChainAxiom);
    if (!is_iri(graph, inclusion->object) || graph_find(graph, inclusion->subject, OWL_inverseOf) ||
        (!chain && !graph_find(graph, inclusion->subject, RDF_first)))
        return;
    repair(graph, inclusion, "it is read as owl:propertyChainAxiom",
           "a chain is a subproperty, as in a draft of OWL");
    inclusion->used = true;
    if (chain)
        chain->used = true;
    graph_add(graph, inclusion->object, OWL_propertyChainAxiom, chain ? chain->object : inclusion->subject,
              triple_place(graph, inclusion));
}

static void rename_all(graph *graph) {
    map counterparts = {0};
    for (term_id id = FIRST_USER_TERM; id < graph->terms.count; id++) {
        term_id modern = counterpart(graph, id);
        if (modern)
            map_put(graph->reader->scratch, &counterparts, id, modern);
    }
    if (!counterparts.entries.count)
        return;
    each_triple (at, graph) {
        rename_term(graph, &counterparts, at, &at->predicate);
        if (is_syntax(at->predicate))
            rename_term(graph, &counterparts, at, &at->object);
    }
    each_triple (at, graph)
        if (at->predicate == RDF_type)
            rewrite_typed_node(graph, at);
}

void modernize(graph *graph) {
    rename_all(graph);
    for (uint32_t index = 1; index < graph->triples.count; index++) {
        triple *at = graph_triple(graph, index);
        if (at->predicate == RDFS_subPropertyOf && is_blank(graph, at->subject))
            rewrite_chain(graph, at);
    }
}
