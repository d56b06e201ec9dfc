/* The words of the language. Only the reserved ones can never be names: the others are keywords just where
 * no name could stand, so a role may be called `value` and a class `Range`. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_KEYWORDS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_KEYWORDS_H

#include "compiler/syntax/expr.h"

typedef enum {
    WORD_NONE,

    /* Reserved. */
    WORD_NOT,
    WORD_AND,
    WORD_OR,
    WORD_IMPLIES,
    WORD_INVERSE,
    WORD_SUBCLASS_OF,
    WORD_EQUIVALENT_TO,
    WORD_DISJOINT_WITH,
    WORD_DISJOINT_UNION_OF,
    WORD_HAS_KEY,
    WORD_SUBPROPERTY_OF,
    WORD_INVERSE_OF,
    WORD_SAME_AS,
    WORD_DIFFERENT_FROM,

    WORD_TYPE,
    WORD_DOMAIN,
    WORD_RANGE,
    WORD_CHARACTERISTIC, /* Transitive and its kin */
    WORD_RESTRICTION,    /* some, min, Self and their kin */
    WORD_THAT,
    WORD_EXCEPT,
    WORD_CHAIN,
    WORD_THING,
    WORD_NOTHING,
    WORD_BOOLEAN,

    /* Only before a parenthesis. */
    WORD_FUNCTION,    /* count and its kin */
    WORD_GROUP,       /* Disjoint and its kin */
    WORD_ENTITY_KIND, /* Class and its kin */
    WORD_ANNOTATIONS,
} word_class;

typedef struct {
    const char *text;
    word_class class;
    expr_kind kind; /* what it makes, or EXPR_NONE */
} keyword;

/* Keywords are numbered; number 0 is an ordinary word. */
extern const keyword keyword_table[];
uint8_t keyword_find(const char *text, size_t length);
uint8_t keyword_find_any_case(const char *text, size_t length);

static inline const keyword *keyword_at(uint8_t number) {
    return &keyword_table[number];
}

/* The word that makes this kind of expression, or NULL. */
const char *keyword_for(expr_kind kind);
const char *group_keyword_for(expr_kind kind);

/* The word for a facet in square brackets, and back; NULL if there is none. */
const char *facet_word(const char *iri);
const char *facet_iri(const char *word, size_t length);

static inline bool word_is_reserved(word_class class) {
    return class >= WORD_NOT && class <= WORD_DIFFERENT_FROM;
}

/* For the entities that OWL itself defines. */
bool is_standard_iri(const char *iri);
bool is_standard_datatype(const char *iri);
bool is_standard_annotation_role(const char *iri);

#endif
