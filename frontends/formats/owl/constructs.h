/* The constructs of OWL 2's structural specification and of SWRL, and the expressions that they are.
 * Functional syntax and OWL/XML spell the same constructs with the same operands in the same order, so this
 * one table drives both readers and both writers. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_CONSTRUCTS_H
#define DLC_FRONTENDS_FORMATS_OWL_CONSTRUCTS_H

#include "compiler/syntax/expr.h"
#include "frontends/formats/owl/iri.h"

/* What may stand in one place of a construct. */
typedef enum {
    SORT_NONE,
    SORT_CONCEPT,
    SORT_CLASS,
    SORT_ROLE,
    SORT_SUBROLE, /* a role or a chain */
    SORT_ANY_ROLE,
    SORT_DATA_ROLE,
    SORT_ANNOTATION_ROLE,
    SORT_INDIVIDUAL,
    SORT_RANGE,
    SORT_DATATYPE,
    SORT_LITERAL,
    SORT_FACET,
    SORT_NUMBER,
    SORT_IRI,
    SORT_SUBJECT, /* an IRI or an anonymous individual */
    SORT_VALUE,   /* a subject or a literal */
    SORT_ENTITY,
    SORT_ANNOTATION,
    SORT_AXIOM,
    SORT_BODY,
    SORT_HEAD,
    SORT_ATOM,
    SORT_INDIVIDUAL_TERM, /* or a variable */
    SORT_LITERAL_TERM,    /* or a variable */
} owl_sort;

enum { FIXED_OPERANDS = 3 };

typedef struct {
    const char *name;
    expr_kind kind;
    owl_sort result;
    owl_sort operands[FIXED_OPERANDS]; /* in OWL's order */
    owl_sort more;                     /* any number of these may follow */
} construct;

const construct *construct_named(slice name); /* or NULL */

/* For a name that is nearly a construct's, a `suggestion_hint`. */
const char *construct_hint(arena *arena, slice name);

/* The construct that writes an expression which stands where `sort` is wanted, or NULL. */
const construct *construct_of(const exprs *table, expr_id id, owl_sort sort);

/* The sort of the operand at `index`, or SORT_NONE past the last. */
owl_sort construct_operand(const construct *form, uint32_t index);
uint32_t construct_least_operands(const construct *form);

/* OWL 2's grammar lets these have more than one data property, for the sake of extensions. */
static inline bool takes_several_roles(const construct *form) {
    return (form->kind == EXPR_SOME || form->kind == EXPR_ONLY) && form->operands[0] == SORT_DATA_ROLE;
}

/* What stands in this place when it is no variable. */
static inline owl_sort constant_sort(owl_sort sort) {
    return sort == SORT_INDIVIDUAL_TERM ? SORT_INDIVIDUAL : sort == SORT_LITERAL_TERM ? SORT_LITERAL : sort;
}

/* From operands in OWL's order to an expression, and back: there, an unqualified restriction has no filler.
 */
expr_id construct_make(exprs *table, const construct *form, id_span operands);
id_span construct_operands(const exprs *table, expr_id id, expr_id buffer[FIXED_OPERANDS]);

static inline id_span span_after(id_span items, uint32_t skipped) {
    return (id_span){items.items + skipped, items.count - skipped};
}

/* The annotations of an ANNOTATION; none for anything else. */
static inline id_span annotations_within(const exprs *table, expr_id id) {
    return expr_kind_of(table, id) == EXPR_ANNOTATION ? span_after(expr_arguments(table, id), 2)
                                                      : (id_span){0};
}

/* An intersection, union or enumeration, of which OWL 1 allowed fewer members than OWL 2 does. */
expr_id make_group(exprs *table, expr_kind kind, id_span members, bool of_data);

/* Whether what a construct gives may stand where `wanted` is. */
bool construct_fits(const construct *form, owl_sort wanted);

/* The kind of leaf that an IRI is where `sort` is wanted, or EXPR_NONE. */
expr_kind sort_leaf(owl_sort sort);

const char *sort_description(owl_sort sort);

#endif
