/* The axioms of a pattern: see mapping.h. */
#include "frontends/sparql/read/mapping.h"

#include <string.h>

static void add_template(pattern_mapping *map, expr_id body) {
    vec_push(map->in->arena, &map->result.templates, (axiom){.body = body, .where = map->where});
    vec_push(map->in->arena, &map->in->query->axioms, body);
}

static void add_pair(pattern_mapping *map, expr_kind kind, const triple_pattern *at, term_kinds first,
                     term_kinds second) {
    expr_id subject = as_expression(map, at->subject, first);
    add_template(map, EXPR(map->in->table, kind, subject, as_expression(map, at->object, second)));
}

static _Noreturn void refuse_name(const pattern_mapping *map, pattern_node name, const char *reason) {
    refuse_query(map->in, map->where, "%s is not supported in a pattern%s", node_string(map, name), reason);
}

/* What `a type` declares, or 0. */
static term_kinds declared_by(reserved_term type) {
    static const term_kinds kinds[] = {
        AS_CLASS, AS_ROLE,     AS_DATA_ROLE | AS_FEATURE, AS_ANNOTATION_ROLE, AS_NAMED, AS_DATATYPE, AS_CLASS,
        AS_CLASS, AS_DATATYPE, AS_ANNOTATION_ROLE};
    return type == RDF_Property ? AS_PROPERTY : is_declaring_type(type) ? kinds[type - OWL_Class] : 0;
}

/* Triples */

static expr_id triple_leaf(pattern_mapping *map, pattern_node node, term_kinds kinds) {
    if (!node.term && find_triple(map, node, OWL_intersectionOf, OWL_qualifiedCardinality))
        refuse_query(map->in, map->where, "a class expression can stand only where an axiom has a class");
    if (!node.term)
        return as_leaf(map, node, kinds, false);
    if (expr_kind_of(map->in->table, node.term) == EXPR_IRI && !reserved_name(map, node) &&
        kinds != AS_ANYTHING)
        as_leaf(map, node, kinds, false); /* which warns of it */
    return node.term;
}

static void add_triple(pattern_mapping *map, const triple_pattern *at) {
    bool of_individuals = known_kinds(map, at->predicate, AS_LOGICAL_ROLE) &&
                          !known_kinds(map, at->predicate, AS_ANNOTATION_ROLE);
    term_kinds ends = of_individuals ? AS_INDIVIDUAL | AS_LITERAL : AS_ANYTHING;
    expr_id predicate = triple_leaf(map, at->predicate, AS_PROPERTY | AS_OTHER_IRI);
    expr_id subject = triple_leaf(map, at->subject, ends);
    add_template(map,
                 EXPR(map->in->table, AXIOM_RELATED, predicate, subject, triple_leaf(map, at->object, ends)));
}

/* Axioms about properties */

/* The sort that some properties share, or both if none of them tells. */
static term_kinds sort_of(const pattern_mapping *map, const pattern_node *properties, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        term_kinds known = known_kinds(map, properties[i], AS_LOGICAL_ROLE);
        if (known == AS_ROLE || known == AS_DATA_ROLE)
            return known;
    }
    return AS_LOGICAL_ROLE;
}

static bool is_about_annotations(const pattern_mapping *map, const triple_pattern *at) {
    return known_kinds(map, at->subject, AS_PROPERTY) == AS_ANNOTATION_ROLE ||
           known_kinds(map, at->object, AS_PROPERTY) == AS_ANNOTATION_ROLE;
}

static void add_range(pattern_mapping *map, const triple_pattern *at) {
    term_kinds sort = sort_of(map, &at->subject, 1);
    term_kinds range = known_kinds(map, at->object, AS_CLASS | AS_DATATYPE);
    if (sort == AS_LOGICAL_ROLE && (range || at->object.term))
        sort = range == AS_DATATYPE ? AS_DATA_ROLE : AS_ROLE;
    add_pair(map, AXIOM_RANGE, at, sort,
             (sort & AS_ROLE ? AS_CLASS : 0) | (sort & AS_DATA_ROLE ? AS_DATATYPE : 0));
}

static void add_property_axiom(pattern_mapping *map, reserved_term predicate, const triple_pattern *at) {
    exprs *table = map->in->table;
    term_kinds sort = sort_of(map, (pattern_node[]){at->subject, at->object}, 2);
    if (predicate == OWL_propertyChainAxiom) {
        expr_id chain = over_members(map, EXPR_CHAIN, 0, list_members(map, at->object), AS_ROLE);
        add_template(map, EXPR(table, AXIOM_SUBROLE, chain, as_expression(map, at->subject, AS_ROLE)));
    } else if (predicate == OWL_inverseOf) {
        add_pair(map, AXIOM_INVERSE_ROLES, at, AS_ROLE, AS_ROLE);
    } else if (predicate == OWL_equivalentProperty || predicate == OWL_propertyDisjointWith) {
        add_pair(map, predicate == OWL_equivalentProperty ? AXIOM_EQUIVALENT_ROLES : AXIOM_DISJOINT_ROLES, at,
                 sort, sort);
    } else if (is_about_annotations(map, at)) {
        add_triple(map, at);
    } else if (predicate == RDFS_subPropertyOf) {
        add_pair(map, AXIOM_SUBROLE, at, sort, sort);
    } else if (predicate == RDFS_domain) {
        add_pair(map, AXIOM_DOMAIN, at, AS_LOGICAL_ROLE, AS_CLASS);
    } else {
        add_range(map, at);
    }
}

/* rdf:type */

static void add_negative_assertion(pattern_mapping *map, pattern_node node) {
    bool data = find_triple(map, node, OWL_targetValue, OWL_targetValue);
    expr_id role =
        as_expression(map, take_object(map, node, OWL_assertionProperty), data ? AS_DATA_ROLE : AS_ROLE);
    expr_id source = as_leaf(map, take_object(map, node, OWL_sourceIndividual), AS_INDIVIDUAL, false);
    expr_id target = as_leaf(map, take_object(map, node, data ? OWL_targetValue : OWL_targetIndividual),
                             data ? AS_LITERAL : AS_INDIVIDUAL, false);
    add_template(map, EXPR(map->in->table, AXIOM_UNRELATED, role, source, target));
}

static void add_all_different(pattern_mapping *map, pattern_node node, reserved_term type) {
    const mapped_triple *listed = find_triple(map, node, OWL_members, OWL_distinctMembers);
    pattern_nodes members =
        list_members(map, take_object(map, node, listed ? listed->predicate : OWL_members));
    if (type == OWL_AllDisjointProperties) {
        term_kinds sort = sort_of(map, members.items, members.count);
        add_template(map, over_members(map, AXIOM_DISJOINT_ROLES, 0, members, sort));
    } else {
        bool of_classes = type == OWL_AllDisjointClasses;
        add_template(map, over_members(map, of_classes ? AXIOM_DISJOINT : AXIOM_DIFFERENT, 0, members,
                                       of_classes ? AS_CLASS : AS_NAMED));
    }
}

static void add_type(pattern_mapping *map, const triple_pattern *at) {
    exprs *table = map->in->table;
    reserved_term type = reserved_name(map, at->object);
    bool is_structure = find_triple(map, at->subject, OWL_intersectionOf, RDF_rest);
    if (is_structure && (declared_by(type) || type == RDF_List))
        return;
    if (declared_by(type) && type != OWL_Restriction && type != OWL_DataRange) {
        add_template(map,
                     EXPR(table, AXIOM_DECLARATION, as_leaf(map, at->subject, declared_by(type), false)));
    } else if (is_characteristic(type)) {
        expr_id role =
            as_expression(map, at->subject, type == OWL_FunctionalProperty ? AS_LOGICAL_ROLE : AS_ROLE);
        add_template(map, EXPR(table, (expr_kind)(AXIOM_FUNCTIONAL + (type - OWL_FunctionalProperty)), role));
    } else if (type == OWL_NegativePropertyAssertion) {
        add_negative_assertion(map, at->subject);
    } else if (type >= OWL_AllDisjointClasses && type <= OWL_AllDifferent) {
        add_all_different(map, at->subject, type);
    } else if (type) {
        refuse_name(map, at->object, " as a type: no axiom is of that form");
    } else {
        add_pair(map, AXIOM_TYPE, at, AS_INDIVIDUAL, AS_CLASS);
    }
}

static void add_key_template(pattern_mapping *map, const triple_pattern *at) {
    ids parts = {0};
    vec_push(map->in->arena, &parts, as_expression(map, at->subject, AS_CLASS));
    pattern_nodes properties = list_members(map, at->object);
    vec_each (property, properties)
        vec_push(map->in->arena, &parts, as_expression(map, *property, AS_LOGICAL_ROLE));
    add_template(map, expr_make(map->in->table, AXIOM_KEY, SPAN(parts)));
}

static void add_class_axiom(pattern_mapping *map, reserved_term predicate, const triple_pattern *at) {
    bool of_ranges = known_kinds(map, at->subject, AS_CLASS | AS_DATATYPE) == AS_DATATYPE ||
                     known_kinds(map, at->object, AS_CLASS | AS_DATATYPE) == AS_DATATYPE;
    if (predicate == OWL_hasKey)
        add_key_template(map, at);
    else if (predicate == OWL_disjointUnionOf)
        add_template(map, over_members(map, AXIOM_DISJOINT_UNION, as_expression(map, at->subject, AS_CLASS),
                                       list_members(map, at->object), AS_CLASS));
    else if (predicate == OWL_equivalentClass && of_ranges)
        add_pair(map, AXIOM_DATATYPE, at, AS_DATATYPE, AS_DATATYPE);
    else
        add_pair(map,
                 predicate == RDFS_subClassOf    ? AXIOM_SUBCLASS
                 : predicate == OWL_disjointWith ? AXIOM_DISJOINT
                                                 : AXIOM_EQUIVALENT,
                 at, AS_CLASS, AS_CLASS);
}

static void add_axiom_of(pattern_mapping *map, const mapped_triple *mapped) {
    const triple_pattern *at = &mapped->triple;
    reserved_term predicate = mapped->predicate;
    if (predicate == RDF_type)
        add_type(map, at);
    else if (predicate >= RDFS_subClassOf && predicate <= OWL_hasKey)
        add_class_axiom(map, predicate, at);
    else if (predicate >= RDFS_subPropertyOf && predicate <= RDFS_range)
        add_property_axiom(map, predicate, at);
    else if (predicate == OWL_sameAs || predicate == OWL_differentFrom)
        add_pair(map, predicate == OWL_sameAs ? AXIOM_SAME : AXIOM_DIFFERENT, at, AS_INDIVIDUAL,
                 AS_INDIVIDUAL);
    else if (!predicate || is_built_in_annotation(predicate))
        add_triple(map, at);
    else
        refuse_name(map, at->predicate, ": no axiom is of that form");
}

/* Whether a triple may be a part of an expression. Such a one waits until the others have used theirs. */
static bool is_part(const pattern_mapping *map, const mapped_triple *at) {
    const pattern_node *subject = &at->triple.subject;
    const char *iri = at->triple.predicate.term ? expr_text(map->in->table, at->triple.predicate.term) : "";
    bool is_facet =
        !strncmp(iri, XSD_NAMESPACE, strlen(XSD_NAMESPACE)) || !strcmp(iri, RDF_NAMESPACE "langRange");
    bool is_blank = !subject->term && !map->in->query->names.items[subject->column];
    return is_structural(at->predicate) || (is_blank && (is_facet || at->predicate == OWL_inverseOf));
}

static void index_triples(pattern_mapping *map, triple_patterns triples) {
    sparql_reader *in = map->in;
    vec_each (next, triples) {
        mapped_triple mapped = {*next, .predicate = reserved_name(map, next->predicate)};
        map->where = next->where;
        if (is_structural(mapped.predicate) &&
            (next->subject.term || in->query->names.items[next->subject.column]))
            refuse_query(
                in, next->where,
                "the subject of %s must be a blank node: variables range over names, not over expressions",
                node_string(map, next->predicate));
        if (!next->subject.term)
            multimap_add(in->arena, &map->by_subject, next->subject.column, map->triples.count);
        term_kinds kinds = mapped.predicate == RDF_type ? declared_by(reserved_name(map, next->object)) : 0;
        map_put(in->arena, &map->declared, node_key(next->subject),
                map_get(&map->declared, node_key(next->subject)) | kinds);
        vec_push(in->arena, &map->triples, mapped);
    }
}

conjunctive_query templates_of(sparql_reader *in, triple_patterns triples) {
    pattern_mapping *map = &(pattern_mapping){.in = in};
    index_triples(map, triples);
    vec_each (next, map->triples) {
        map->where = next->triple.where;
        if (!is_part(map, next))
            add_axiom_of(map, next);
    }
    vec_each (next, map->triples) {
        map->where = next->triple.where;
        if (is_part(map, next) && !next->used)
            refuse_name(map, next->triple.predicate,
                        ", except in the one expression of a blank node that an axiom uses");
    }
    return map->result;
}
