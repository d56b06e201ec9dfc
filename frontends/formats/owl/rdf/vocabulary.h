/* The reserved names that the mapping between OWL 2 and RDF uses. Every graph has them as its first terms. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_VOCABULARY_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_VOCABULARY_H

#include "compiler/syntax/expr.h"

#define SWRL_NAMESPACE "http://www.w3.org/2003/11/swrl#"

/* The order matters: the functions below test ranges. */
/* clang-format off */
#define VOCABULARY(each)                                                                                     \
    /* Predicates that make a class expression or a data range of their subject. */                          \
    each(OWL, intersectionOf) each(OWL, unionOf) each(OWL, oneOf) each(OWL, complementOf)                    \
    each(OWL, datatypeComplementOf) each(OWL, onDatatype)                                                    \
    each(OWL, someValuesFrom) each(OWL, allValuesFrom) each(OWL, hasValue) each(OWL, hasSelf)                \
    each(OWL, minCardinality) each(OWL, maxCardinality) each(OWL, cardinality)                               \
    each(OWL, minQualifiedCardinality) each(OWL, maxQualifiedCardinality) each(OWL, qualifiedCardinality)    \
    /* Predicates that give a further part of an expression, a list or an axiom. */                          \
    each(OWL, onProperty) each(OWL, onProperties) each(OWL, onClass) each(OWL, onDataRange)                  \
    each(OWL, withRestrictions) each(RDF, first) each(RDF, rest) each(OWL, members)                          \
    each(OWL, distinctMembers) each(OWL, sourceIndividual) each(OWL, assertionProperty)                      \
    each(OWL, targetIndividual) each(OWL, targetValue) each(OWL, annotatedSource)                            \
    each(OWL, annotatedProperty) each(OWL, annotatedTarget)                                                  \
    /* Predicates that state an axiom or a part of the header. */                                            \
    each(RDF, type) each(RDFS, subClassOf) each(OWL, equivalentClass) each(OWL, disjointWith)                \
    each(OWL, disjointUnionOf) each(OWL, hasKey) each(RDFS, subPropertyOf) each(OWL, equivalentProperty)     \
    each(OWL, propertyDisjointWith) each(OWL, inverseOf) each(OWL, propertyChainAxiom) each(RDFS, domain)    \
    each(RDFS, range) each(OWL, sameAs) each(OWL, differentFrom) each(OWL, imports) each(OWL, versionIRI)    \
    /* Built-in annotation properties. */                                                                    \
    each(RDFS, label) each(RDFS, comment) each(RDFS, seeAlso) each(RDFS, isDefinedBy) each(OWL, deprecated)  \
    each(OWL, versionInfo) each(OWL, priorVersion) each(OWL, backwardCompatibleWith)                         \
    each(OWL, incompatibleWith)                                                                              \
    /* Characteristics of properties, in the order of their axioms. */                                       \
    each(OWL, FunctionalProperty) each(OWL, InverseFunctionalProperty) each(OWL, TransitiveProperty)         \
    each(OWL, SymmetricProperty) each(OWL, AsymmetricProperty) each(OWL, ReflexiveProperty)                  \
    each(OWL, IrreflexiveProperty)                                                                           \
    /* Types that declare an entity; the first six in the order of their kinds. */                           \
    each(OWL, Class) each(OWL, ObjectProperty) each(OWL, DatatypeProperty) each(OWL, AnnotationProperty)     \
    each(OWL, NamedIndividual) each(RDFS, Datatype) each(RDFS, Class) each(OWL, Restriction)                 \
    each(OWL, DataRange) each(OWL, OntologyProperty)                                                         \
    /* Types of nodes that stand for an axiom, an annotation or the ontology. */                             \
    each(OWL, AllDisjointClasses) each(OWL, AllDisjointProperties) each(OWL, AllDifferent)                   \
    each(OWL, NegativePropertyAssertion) each(OWL, Axiom) each(OWL, Annotation) each(SWRL, Imp)              \
    each(OWL, Ontology)                                                                                      \
    /* The parts of a rule. */                                                                               \
    each(SWRL, body) each(SWRL, head) each(SWRL, argument1) each(SWRL, argument2) each(SWRL, arguments)      \
    each(SWRL, classPredicate) each(SWRL, propertyPredicate) each(SWRL, dataRange) each(SWRL, builtin)       \
    each(SWRL, Variable) each(SWRL, ClassAtom) each(SWRL, IndividualPropertyAtom)                            \
    each(SWRL, DatavaluedPropertyAtom) each(SWRL, DataRangeAtom) each(SWRL, BuiltinAtom)                     \
    each(SWRL, SameIndividualAtom) each(SWRL, DifferentIndividualsAtom)                                      \
    /* Other types, and the end of a list. */                                                                \
    each(OWL, DeprecatedClass) each(OWL, DeprecatedProperty) each(RDF, Property) each(RDF, List)             \
    each(RDF, nil)
/* clang-format on */

#define VOCABULARY_CONSTANT(space, name) space##_##name,
typedef enum { NO_TERM, VOCABULARY(VOCABULARY_CONSTANT) FIRST_USER_TERM } reserved_term;

typedef uint32_t term_id;

const char *reserved_iri(term_id term);
term_id reserved_term_named(const char *iri); /* or NO_TERM */

/* A datatype that needs no declaration. */
bool is_built_in_datatype(const char *iri);

static inline bool is_constructor(term_id term) {
    return term >= OWL_intersectionOf && term <= OWL_qualifiedCardinality;
}

/* A predicate that builds something which another triple uses. */
static inline bool is_structural(term_id term) {
    return term >= OWL_intersectionOf && term <= OWL_annotatedTarget;
}

/* Any predicate with a fixed meaning, other than an annotation property. */
static inline bool is_syntax(term_id term) {
    return term >= OWL_intersectionOf && term <= OWL_versionIRI;
}

static inline bool is_built_in_annotation(term_id term) {
    return term >= RDFS_label && term <= OWL_incompatibleWith;
}

static inline bool is_characteristic(term_id term) {
    return term >= OWL_FunctionalProperty && term <= OWL_IrreflexiveProperty;
}

static inline bool is_declaring_type(term_id term) {
    return term >= OWL_Class && term <= OWL_OntologyProperty;
}

static inline bool is_meta_type(term_id term) {
    return term >= OWL_AllDisjointClasses && term <= OWL_Ontology;
}

#endif
