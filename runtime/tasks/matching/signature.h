/* The terms that a query's variables range over: the names and literals of the knowledge base.
 *
 * A *term* is a literal, an anonymous individual, or an IRI. One IRI may name entities of several kinds, and
 * its term is one of them, always the same; or an EXPR_IRI if it names none. So equal terms have equal ids.
 */
#ifndef DLC_RUNTIME_TASKS_MATCHING_SIGNATURE_H
#define DLC_RUNTIME_TASKS_MATCHING_SIGNATURE_H

#include "compiler/syntax/kb.h"

/* A set of the kinds of expression that a term may stand for. */
typedef uint32_t term_kinds;

enum {
    AS_ANONYMOUS = 1U << EXPR_NONE,
    AS_CLASS = 1U << EXPR_CLASS,
    AS_ROLE = 1U << EXPR_ROLE,
    AS_DATA_ROLE = 1U << EXPR_DATA_ROLE,
    AS_ANNOTATION_ROLE = 1U << EXPR_ANNOTATION_ROLE,
    AS_NAMED = 1U << EXPR_INDIVIDUAL,
    AS_DATATYPE = 1U << EXPR_DATATYPE,
    AS_FEATURE = 1U << EXPR_FEATURE,
    AS_OTHER_IRI = 1U << EXPR_IRI,
    AS_LITERAL = 1U << EXPR_LITERAL,
    AS_INDIVIDUAL = AS_NAMED | AS_ANONYMOUS,
    AS_LOGICAL_ROLE = AS_ROLE | AS_DATA_ROLE,
    AS_PROPERTY = AS_LOGICAL_ROLE | AS_ANNOTATION_ROLE | AS_FEATURE,
    AS_ANYTHING = 2 * AS_LITERAL - 1,
};

typedef struct {
    exprs *table;
    uint32_t size;
    uint16_t *kinds; /* by expression below `size`: its one bit, or 0 if the axioms do not have it */
    ids members[EXPR_LITERAL + 1]; /* by bit; without the top and bottom properties */
} signature;

signature *signature_new(arena *arena, kb *kb, axiom_span axioms);

expr_id term_named(const signature *names, const char *text, size_t length);
expr_id term_for(const signature *names, expr_id entity); /* also takes a literal, and an EXPR_IRI */

/* What the term stands for among some kinds, or 0. Any literal stands for itself. */
expr_id entity_for(const signature *names, expr_id term, term_kinds kinds);

/* The terms of some kinds, each once. */
ids terms_of_kinds(const signature *names, term_kinds kinds, arena *arena);
uint32_t count_of_kinds(const signature *names, term_kinds kinds); /* or a little more */

#endif
