#include "frontends/formats/owl/rdf/vocabulary.h"

#include <string.h>

#define W3C "http://www.w3.org/"
#define VOCABULARY_IRI(space, name) space##_NAMESPACE #name,

const char *reserved_iri(term_id term) {
    static const char *const iris[] = {NULL, VOCABULARY(VOCABULARY_IRI)};
    return iris[term];
}

term_id reserved_term_named(const char *iri) {
    if (strncmp(iri, W3C, strlen(W3C)) != 0)
        return NO_TERM;
    for (term_id known = 1; known < FIRST_USER_TERM; known++)
        if (strcmp(iri, reserved_iri(known)) == 0)
            return known;
    return NO_TERM;
}

bool is_built_in_datatype(const char *iri) {
    static const char *const others[] = {RDF_NAMESPACE "PlainLiteral", RDF_NAMESPACE "XMLLiteral",
                                         RDF_NAMESPACE "langString",   RDF_NAMESPACE "HTML",
                                         OWL_NAMESPACE "real",         OWL_NAMESPACE "rational"};
    if (strncmp(iri, W3C, strlen(W3C)) != 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strcmp(iri, others[i]) == 0)
            return true;
    return strncmp(iri, XSD_NAMESPACE, strlen(XSD_NAMESPACE)) == 0;
}
