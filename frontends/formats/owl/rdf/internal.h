/* What the parts of the mapping share.
 *
 * A function that gives an expression gives 0 when the triples make none, and then `problem` says why.
 * `build` passes a 0 on, so only the code that handles a whole triple has to look.
 *
 * A property is *mixed* if it has both literals and individuals as values, as RDF allows. OWL makes an object
 * property and a data property of it, and what the graph says of the property is said of both. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_INTERNAL_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_INTERNAL_H

#include "frontends/formats/owl/constructs.h"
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
    kind_set values;   /* the kinds of property that its assertions about individuals ask for */
    bool looked_up : 1;
    bool is_meta : 1; /* it stands for an axiom, an annotation, a rule or an ontology */
    bool is_open : 1; /* its expression is being built */
    bool is_discarded : 1;
    bool is_checked : 1; /* for a misspelling */
    bool is_known_as_mixed : 1;
    uint32_t size;      /* of a blank node's expression, in symbols */
    expr_id entity;     /* the latest one made of it */
    expr_id meaning[2]; /* of a blank node: as a class expression, and as a data range */
} node;

/* An owl:Axiom or owl:Annotation node, in a chain of those about one thing. */
typedef struct {
    term_id node;
    uint32_t next;
} reification;

typedef map reification_chains; /* to the first of each chain */

/* A further axiom of a triple that states several. */
typedef struct {
    expr_id axiom;
    const triple *origin; /* NULL until the triple is settled */
} extra_axiom;

struct mapping {
    graph *graph;
    owl_reader *reader;
    exprs *table;
    node *nodes; /* by term */
    term_id ontology;
    const char *problem, *problem_kind;
    bool problem_is_error; /* it is no habit of a published file, so the triple is not simply left out */
    bool prefers_data;     /* a mixed property is being read as its data property */
    term_id mixed;         /* the last property that this has decided */
    VEC(extra_axiom) extras;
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

bool is_mixed_role(mapping *map, term_id id);
bool is_about_schema(mapping *map, term_id id); /* whether it is no individual, but a class or the like */

void note_values(mapping *map);

/* Undeclared ones, from the axioms that they are in and from their values in any of the graphs. */
void infer_properties(mapping *map, mapping_span graphs);
void infer_predicates(mapping *map); /* those that are only used in assertions, from their subjects */

/* diagnostics.c: what is wrong with an undeclared name that looks reserved, or NULL */
const char *misspelling_in(mapping *map, term_id id, bool *is_likely_typo);
void warn_of_misspellings(mapping *map); /* that are read as ordinary names */

/* drafts.c: rewrites the triples that use the vocabulary of DAML+OIL or of a draft of OWL */
void modernize(graph *graph);
const char *draft_vocabulary(slice iri); /* the name of the one that an IRI belongs to, or NULL */

/* Notes that a triple is read by its evident meaning: see `tally_repair`. */
#define repair(graph, at, ...) tally_repair((graph)->reader->warnings, triple_place(graph, at), __VA_ARGS__)

/* expressions.c */
expr_id problem(mapping *map, const char *format, ...) PRINTF_LIKE(2);
expr_id mistake(mapping *map, const char *message); /* a problem that is an error */
expr_id unfit(mapping *map, term_id id, owl_sort wanted);
expr_id build(mapping *map, expr_kind kind, id_span arguments);
expr_id build_pair(mapping *map, expr_kind kind, expr_id first, expr_id second);

/* The one object of a node's predicate, whose triple is then used; 0 and a problem if there is not just one.
 */
term_id take_value(mapping *map, term_id subject, term_id predicate);

typedef expr_id translation(mapping *map, term_id id);
translation as_concept, as_range, as_role, as_data_role, as_any_role, as_individual, as_literal;
translation as_annotation_value;
bool takes_data(mapping *map, term_id property); /* as `is_data_role`, where either kind may stand */
void note_mixed(mapping *map, const triple *at, term_id property);
expr_id has_some(mapping *map, term_id property, bool of_data);
expr_id as_entity(mapping *map, term_id id, expr_kind kind);

/* An expression of `kind` over `first`, unless that is 0, and the members of a list. */
expr_id build_from_list(mapping *map, expr_kind kind, expr_id first, term_id list, translation *member);

/* What a constructor's triple makes of its subject. */
expr_id constructed(mapping *map, triple *constructor, bool of_data);

/* restrictions.c */
expr_id restriction(mapping *map, const triple *constructor);

/* rules.c */
bool is_part_of_rule(const graph *graph, const triple *at);
bool starts_rule(const mapping *map, const triple *at); /* true of one triple of each rule */
void infer_rule_properties(mapping *map);               /* undeclared ones, from their atoms */
expr_id as_rule(mapping *map, term_id id);

/* axioms.c: the axiom of one triple, or 0 without a problem if the triple needs none. More go to `extras`. */
expr_id axiom_of(mapping *map, triple *at);
bool starts_untyped_axiom(const mapping *map, const triple *at);

/* A literal for an object property, or anything else for a data property. */
bool has_wrong_value(mapping *map, const triple *at);
void note_wrong_value(mapping *map, const triple *at);

#endif
