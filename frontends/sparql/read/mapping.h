/* From the triples of a basic graph pattern to axioms with variables: the mapping from RDF to OWL 2, as the
 * Direct Semantics entailment regime extends it. A variable needs no declaration where its place tells what
 * it is, and nor does a name that the knowledge base has. */
#ifndef DLC_FRONTENDS_SPARQL_READ_MAPPING_H
#define DLC_FRONTENDS_SPARQL_READ_MAPPING_H

#include "frontends/formats/owl/rdf/vocabulary.h"
#include "frontends/sparql/read/reader.h"

typedef struct {
    triple_pattern triple;
    reserved_term predicate; /* or NO_TERM */
    bool used, open;
} mapped_triple;

typedef struct {
    sparql_reader *in;
    VEC(mapped_triple) triples;
    multimap by_subject; /* column -> indices of the triples */
    map declared;        /* node -> term_kinds */
    conjunctive_query result;
    place where; /* of the triple that is being mapped */
    uint32_t symbols;
} pattern_mapping;

static inline uint64_t node_key(pattern_node node) {
    return pair_key(node.term, node.column);
}

reserved_term reserved_name(const pattern_mapping *map, pattern_node node);
const char *node_string(const pattern_mapping *map, pattern_node node);

/* The first triple about a variable or a blank node with a predicate in a range, or NULL. */
mapped_triple *find_triple(const pattern_mapping *map, pattern_node subject, reserved_term first,
                           reserved_term last);

/* The object of that triple, which must be there and is then used. */
pattern_node take_object(pattern_mapping *map, pattern_node subject, reserved_term predicate);

/* What the node is known to be among some kinds: by a declaration, by the axioms, or by its form. */
term_kinds known_kinds(const pattern_mapping *map, pattern_node node, term_kinds among);

/* A leaf for a variable, or the entity of a name. An unknown name gets the first of the kinds. */
expr_id as_leaf(pattern_mapping *map, pattern_node node, term_kinds kinds, bool simple);

/* A concept for AS_CLASS, a data range for AS_DATATYPE, a role for AS_ROLE, and else a leaf. */
expr_id as_expression(pattern_mapping *map, pattern_node node, term_kinds kinds);
expr_id as_simple_role(pattern_mapping *map, pattern_node node, term_kinds kinds);

typedef VEC(pattern_node) pattern_nodes;
pattern_nodes list_members(pattern_mapping *map, pattern_node list);

/* An expression over `first`, unless that is 0, and the members. */
expr_id over_members(pattern_mapping *map, expr_kind kind, expr_id first, pattern_nodes members,
                     term_kinds kinds);

#endif
