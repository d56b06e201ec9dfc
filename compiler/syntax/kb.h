/* A knowledge base: the user's axioms with their places, and the declarations that give them meaning. */
#ifndef DLC_COMPILER_SYNTAX_KB_H
#define DLC_COMPILER_SYNTAX_KB_H

#include "compiler/syntax/expr.h"

typedef struct {
    expr_id body;
    expr_id annotations; /* a LIST of ANNOTATION, or 0 */
    place where;
} axiom;

typedef VEC(axiom) axiom_list;

/* Some axioms over a knowledge base's expressions: all of its own, or a selection. */
typedef struct {
    const axiom *items;
    uint32_t count;
} axiom_span;

#define AXIOMS(list) ((axiom_span){(list).items, (list).count})

typedef enum { FEATURE_UNDECLARED, FEATURE_INTEGER, FEATURE_RATIONAL } feature_sort;

typedef enum { CONNECTOR_MIN, CONNECTOR_PRODUCT, CONNECTOR_AVERAGE } connector;

typedef struct {
    expr_id entity; /* a class or a role */
    number weight;
} measure_weight;

typedef struct {
    expr_id first, second;
    number similarity;
} measure_pair;

/* An instance of Lehmann and Turhan's simi. A zeroed measure is the default one. */
typedef struct {
    expr_id name; /* TEXT */
    connector connector;
    number role_base;
    VEC(measure_weight) weights;
    VEC(measure_pair) similar;
} measure;

typedef struct {
    arena *arena;
    exprs exprs;
    axiom_list axioms;
    bool unique_names; /* all individuals that the axioms name are different */
    map features;      /* FEATURE -> feature_sort */
    VEC(measure) measures;
    map labels; /* IRI -> TEXT: the rdfs:label to show */
} kb;

kb *kb_new(arena *arena);

/* A knowledge base for another thread, with the same ids. It reads the original's axioms and declarations,
 * and makes its new expressions and features apart. Expressions that are marked as shared are not yet copied.
 */
kb *kb_fork(const kb *original, arena *arena);

static inline context *kb_context(const kb *kb) {
    return arena_context(kb->arena);
}

/* Adds an axiom. An rdfs:label is also noted in `labels`, English or untagged ones before others. */
void kb_add(kb *kb, axiom axiom);

/* The measure with this name, the default measure for 0, and NULL for a name that is not declared. */
const measure *kb_measure(const kb *kb, expr_id name);

/* An entity's label, or NULL. */
const char *kb_label(const kb *kb, expr_id entity);

/* The end of an entity's IRI, after the last `#` or `/`; all of a bare name. */
const char *kb_short_name(const kb *kb, expr_id entity);

/* The label if there is one, or else the short name. */
const char *kb_display_name(const kb *kb, expr_id entity);

/* The entities of one kind that the axioms use or declare, as a set, without the built-in ones. */
ids kb_signature(const kb *kb, axiom_span axioms, expr_kind kind, arena *arena);

#endif
