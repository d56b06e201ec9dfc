#include "frontends/owl/rdf/vocabulary.h"

#define VOCABULARY_IRI(space, name) space##_NAMESPACE #name,

const char *reserved_iri(term_id term) {
    static const char *const iris[] = {NULL, VOCABULARY(VOCABULARY_IRI)};
    return iris[term];
}
