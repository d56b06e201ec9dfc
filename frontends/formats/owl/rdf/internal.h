/* What the parts of the mapping share.
 *
 * A function that gives an expression gives 0 when the triples make none, and then `problem` says why.
 * `build` passes a 0 on, so only the code that handles a whole triple has to look. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_INTERNAL_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_INTERNAL_H

#include "frontends/formats/owl/rdf/mapping.h"

/* A set of entity kinds. */
typedef uint16_t kind_set;

enum {
    IS_CLASS = 1U << EXPR_CLASS,
    IS_ROLE = 1U << EXPR_ROLE,
    IS_DATA_ROLE = 1U << EXPR_DATA_ROLE,
    IS_ANNOTATION_ROLE = 1U << EXPR_ANNOTATION_ROLE,
    IS_INDIVIDUAL = 1U << EXPR_INDIVIDUAL,
    IS_DATATYPE = 1U << EXPR_DATATYPE,
    IS_LOGICAL_ROLE = IS_ROLE | IS_DATA_ROLE,
    IS_PROPERTY = IS_LOGICAL_ROLE | IS_ANNOTATION_ROLE,
};

/* What is known of one term. */
typedef struct {
    kind_set declared; /* in this graph */
    kind_set kinds;    /* that, or else what other documents and its use here say; valid once `looked_up` */
    bool looked_up : 1;
    bool is_meta : 1; /* it stands for an axiom, an annotation, a rule or an ontology */
    bool is_open : 1; /* its expression is being built */
    bool is_discarded : 1;
    bool is_checked : 1; /* for a misspelling */
    uint32_t size;       /* of a blank node's expression, in symbols */
    expr_id entity;      /* the latest one made of it */
    expr_id meaning[2];  /* of a blank node: as a class expression, and as a data range */
} node;

/* An owl:Axiom or owl:Annotation node, in a chain of those about one thing. */
typedef struct {
    term_id node;
    uint32_t next;
} reification;

typedef map reification_chains; /* to the first of each chain */

struct mapping {
    graph *graph;
    owl_reader *reader;
    exprs *table;
    node *nodes; /* by term */
    term_id ontology;
    const char *problem;
    uint32_t depth;
    size_t symbols; /* in the expressions so far, counting a shared one each time */
    ids stack;      /* the members of the lists that are being read */

    VEC(reification) reifications;       /* from 1 */
    reification_chains axiom_nodes;      /* by axiom */
    reification_chains annotation_nodes; /* by the annotated node and its ANNOTATION */
};

/* kinds.c: what kind of entity an IRI is */
expr_kind declared_kind(term_id type);
kind_set kinds_of(mapping *map, term_id iri);
bool is_data_range(mapping *map, term_id id);
bool is_annotation_role(mapping *map, term_id id);

/* Whether a property is taken as a data property. `hint` decides for one that is both kinds, or neither. */
bool is_data_role(mapping *map, term_id id, bool hint);

void infer_properties(mapping *map); /* undeclared ones, from the axioms that they are in */
void infer_predicates(mapping *map); /* those that are only used in assertions, from their subjects */

/* diagnostics.c: what is wrong with an undeclared name that looks reserved, or NULL */
const char *misspelling_in(mapping *map, term_id id);
void warn_of_misspellings(mapping *map); /* among the objects of axioms */

/* expressions.c */
expr_id problem(mapping *map, const char *format, ...) PRINTF_LIKE(2);
expr_id build(mapping *map, expr_kind kind, id_span arguments);
expr_id build_pair(mapping *map, expr_kind kind, expr_id first, expr_id second);

/* The one object of a node's predicate, whose triple is then used; 0 and a problem if there is not just one.
 */
term_id take_value(mapping *map, term_id subject, term_id predicate);

typedef expr_id translation(mapping *map, term_id id);
translation as_concept, as_range, as_role, as_data_role, as_any_role, as_individual, as_literal;
translation as_annotation_value;
expr_id as_entity(mapping *map, term_id id, expr_kind kind);

/* An expression of `kind` over `first`, unless that is 0, and the members of a list. */
expr_id build_from_list(mapping *map, expr_kind kind, expr_id first, term_id list, translation *member);

/* What a constructor's triple makes of its subject. */
expr_id constructed(mapping *map, triple *constructor, bool of_data);

/* axioms.c: the axiom of one triple, or 0 without a problem if the triple needs none */
expr_id axiom_of(mapping *map, triple *at);

#endif
