#include "frontends/formats/language/grammar/keywords.h"

#include <string.h>
#include <strings.h>

const keyword keyword_table[] = {
    {"", WORD_NONE, EXPR_NONE},
    {"and", WORD_AND, EXPR_AND},
    {"some", WORD_RESTRICTION, EXPR_SOME},
    {"SubClassOf", WORD_SUBCLASS_OF, AXIOM_SUBCLASS},
    {"Type", WORD_TYPE, AXIOM_TYPE},
    {"not", WORD_NOT, EXPR_NOT},
    {"or", WORD_OR, EXPR_OR},
    {"implies", WORD_IMPLIES, EXPR_IMPLIES},
    {"that", WORD_THAT, EXPR_NONE},
    {"only", WORD_RESTRICTION, EXPR_ONLY},
    {"most", WORD_RESTRICTION, EXPR_MOST},
    {"min", WORD_RESTRICTION, EXPR_MIN},
    {"max", WORD_RESTRICTION, EXPR_MAX},
    {"exactly", WORD_RESTRICTION, EXPR_EXACTLY},
    {"value", WORD_RESTRICTION, EXPR_VALUE},
    {"Self", WORD_RESTRICTION, EXPR_SELF},
    {"Thing", WORD_THING, EXPR_NONE},
    {"Nothing", WORD_NOTHING, EXPR_NONE},
    {"true", WORD_BOOLEAN, EXPR_NONE},
    {"false", WORD_BOOLEAN, EXPR_NONE},
    {"inverse", WORD_INVERSE, EXPR_INVERSE},
    {"except", WORD_EXCEPT, EXPR_EXCEPT},
    {"o", WORD_CHAIN, EXPR_CHAIN},
    {"count", WORD_FUNCTION, EXPR_COUNT},
    {"share", WORD_FUNCTION, EXPR_SHARE},
    {"sum", WORD_FUNCTION, EXPR_SUM},
    {"minimum", WORD_FUNCTION, EXPR_MINIMUM},
    {"maximum", WORD_FUNCTION, EXPR_MAXIMUM},
    {"average", WORD_FUNCTION, EXPR_AVERAGE},
    {"degree", WORD_FUNCTION, EXPR_DEGREE},
    {"EquivalentTo", WORD_EQUIVALENT_TO, AXIOM_EQUIVALENT},
    {"DisjointWith", WORD_DISJOINT_WITH, AXIOM_DISJOINT},
    {"DisjointUnionOf", WORD_DISJOINT_UNION_OF, AXIOM_DISJOINT_UNION},
    {"HasKey", WORD_HAS_KEY, AXIOM_KEY},
    {"SubPropertyOf", WORD_SUBPROPERTY_OF, AXIOM_SUBROLE},
    {"InverseOf", WORD_INVERSE_OF, AXIOM_INVERSE_ROLES},
    {"Domain", WORD_DOMAIN, AXIOM_DOMAIN},
    {"Range", WORD_RANGE, AXIOM_RANGE},
    {"Functional", WORD_CHARACTERISTIC, AXIOM_FUNCTIONAL},
    {"InverseFunctional", WORD_CHARACTERISTIC, AXIOM_INVERSE_FUNCTIONAL},
    {"Transitive", WORD_CHARACTERISTIC, AXIOM_TRANSITIVE},
    {"Symmetric", WORD_CHARACTERISTIC, AXIOM_SYMMETRIC},
    {"Asymmetric", WORD_CHARACTERISTIC, AXIOM_ASYMMETRIC},
    {"Reflexive", WORD_CHARACTERISTIC, AXIOM_REFLEXIVE},
    {"Irreflexive", WORD_CHARACTERISTIC, AXIOM_IRREFLEXIVE},
    {"SameAs", WORD_SAME_AS, AXIOM_SAME},
    {"DifferentFrom", WORD_DIFFERENT_FROM, AXIOM_DIFFERENT},
    {"Equivalent", WORD_GROUP, AXIOM_EQUIVALENT},
    {"Disjoint", WORD_GROUP, AXIOM_DISJOINT},
    {"Same", WORD_GROUP, AXIOM_SAME},
    {"Different", WORD_GROUP, AXIOM_DIFFERENT},
    {"Class", WORD_ENTITY_KIND, EXPR_CLASS},
    {"ObjectProperty", WORD_ENTITY_KIND, EXPR_ROLE},
    {"DataProperty", WORD_ENTITY_KIND, EXPR_DATA_ROLE},
    {"AnnotationProperty", WORD_ENTITY_KIND, EXPR_ANNOTATION_ROLE},
    {"Individual", WORD_ENTITY_KIND, EXPR_INDIVIDUAL},
    {"Datatype", WORD_ENTITY_KIND, EXPR_DATATYPE},
    {"Annotations", WORD_ANNOTATIONS, EXPR_NONE},
};

static const struct {
    const char *word, *iri;
} facets[] = {
    {">=", XSD_NAMESPACE "minInclusive"},     {">", XSD_NAMESPACE "minExclusive"},
    {"<=", XSD_NAMESPACE "maxInclusive"},     {"<", XSD_NAMESPACE "maxExclusive"},
    {"length", XSD_NAMESPACE "length"},       {"minLength", XSD_NAMESPACE "minLength"},
    {"maxLength", XSD_NAMESPACE "maxLength"}, {"pattern", XSD_NAMESPACE "pattern"},
    {"langRange", RDF_NAMESPACE "langRange"},
};

static bool spells(const char *word, const char *text, size_t length) {
    return word[0] == text[0] && strncmp(word, text, length) == 0 && !word[length];
}

uint8_t keyword_find(const char *text, size_t length) {
    if (!length || text[length - 1] < 'a' || text[length - 1] > 'z')
        return 0;
    for (size_t i = 1; i < COUNT_OF(keyword_table); i++)
        if (spells(keyword_table[i].text, text, length))
            return (uint8_t)i;
    return 0;
}

uint8_t keyword_find_any_case(const char *text, size_t length) {
    for (size_t i = 1; i < COUNT_OF(keyword_table); i++)
        if ((keyword_table[i].text[0] | 0x20) == (text[0] | 0x20) &&
            strncasecmp(keyword_table[i].text, text, length) == 0 && !keyword_table[i].text[length])
            return (uint8_t)i;
    return 0;
}

static const char *word_for(expr_kind kind, bool group) {
    for (size_t i = 1; i < COUNT_OF(keyword_table); i++)
        if (keyword_table[i].kind == kind && (keyword_table[i].class == WORD_GROUP) == group)
            return keyword_table[i].text;
    return NULL;
}

const char *keyword_for(expr_kind kind) {
    return word_for(kind, false);
}

const char *group_keyword_for(expr_kind kind) {
    return word_for(kind, true);
}

const char *facet_word(const char *iri) {
    for (size_t i = 0; i < COUNT_OF(facets); i++)
        if (strcmp(facets[i].iri, iri) == 0)
            return facets[i].word;
    return NULL;
}

const char *facet_iri(const char *word, size_t length) {
    for (size_t i = 0; i < COUNT_OF(facets); i++)
        if (spells(facets[i].word, word, length))
            return facets[i].iri;
    return NULL;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_among(const char *iri, const char *const *known, size_t count) {
    for (size_t i = 0; iri[0] == 'h' && i < count; i++)
        if (strcmp(iri, known[i]) == 0)
            return true;
    return false;
}

bool is_standard_iri(const char *iri) {
    return starts_with(iri, OWL_NAMESPACE) || starts_with(iri, RDF_NAMESPACE) ||
           starts_with(iri, RDFS_NAMESPACE) || starts_with(iri, XSD_NAMESPACE);
}

bool is_standard_datatype(const char *iri) {
    static const char *const others[] = {RDFS_NAMESPACE "Literal",   RDF_NAMESPACE "PlainLiteral",
                                         RDF_NAMESPACE "XMLLiteral", RDF_NAMESPACE "langString",
                                         OWL_NAMESPACE "real",       OWL_NAMESPACE "rational"};
    return starts_with(iri, XSD_NAMESPACE) || is_among(iri, others, COUNT_OF(others));
}

bool is_standard_annotation_role(const char *iri) {
    static const char *const roles[] = {RDFS_NAMESPACE "label",
                                        RDFS_NAMESPACE "comment",
                                        RDFS_NAMESPACE "seeAlso",
                                        RDFS_NAMESPACE "isDefinedBy",
                                        OWL_NAMESPACE "deprecated",
                                        OWL_NAMESPACE "versionInfo",
                                        OWL_NAMESPACE "priorVersion",
                                        OWL_NAMESPACE "incompatibleWith",
                                        OWL_NAMESPACE "backwardCompatibleWith"};
    return is_among(iri, roles, COUNT_OF(roles));
}
