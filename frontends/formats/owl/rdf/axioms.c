/* The axiom that one triple states. */
#include "frontends/formats/owl/rdf/internal.h"

static expr_id binary(mapping *map, expr_kind kind, const triple *at, translation *left, translation *right) {
    expr_id first = left(map, at->subject);
    return build_pair(map, kind, first, right(map, at->object));
}

static expr_id as_annotation_role(mapping *map, term_id id) {
    return as_entity(map, id, EXPR_ANNOTATION_ROLE);
}

static expr_id as_iri(mapping *map, term_id id) {
    return as_entity(map, id, EXPR_IRI);
}

static expr_id as_datatype(mapping *map, term_id id) {
    return as_entity(map, id, EXPR_DATATYPE);
}

static void add_extra(mapping *map, expr_id axiom) {
    if (axiom)
        vec_push(map->reader->scratch, &map->extras, (extra_axiom){axiom, NULL});
}

/* For what OWL 2 cannot say about an annotation property. No inference depends on it. */
static expr_id pass_over(mapping *map, const triple *at) {
    repair(map->graph, at, "it is ignored", "OWL 2 has no such axiom on annotation properties: %s",
           triple_string(map->graph, at));
    return 0;
}

static expr_id related(mapping *map, expr_kind kind, term_id subject, term_id property, term_id object) {
    bool of_data = is_data_role(map, property, is_literal(map->graph, object));
    expr_id role = of_data ? as_data_role(map, property) : as_role(map, property);
    expr_id source = as_individual(map, subject);
    if (role && of_data != is_literal(map->graph, object))
        return problem(map, of_data ? "a data property needs a literal"
                                    : "an object property cannot have a literal");
    return build(map, kind,
                 SPAN_OF(role, source, of_data ? as_literal(map, object) : as_individual(map, object)));
}

static expr_id annotation_assertion(mapping *map, term_id subject, term_id predicate, expr_id value) {
    expr_id role = as_annotation_role(map, predicate);
    return build(map, AXIOM_ANNOTATION, SPAN_OF(role, as_annotation_value(map, subject), value));
}

bool has_wrong_value(mapping *map, const triple *at) {
    return !is_built_in_annotation(at->predicate) &&
           !(map->nodes[at->predicate].declared & IS_ANNOTATION_ROLE) &&
           (kinds_of(map, at->predicate) & IS_LOGICAL_ROLE) ==
               (is_literal(map->graph, at->object) ? IS_ROLE : IS_DATA_ROLE);
}

/* In `:lamp dcterms:creator "Ann"`, the literal stands for some creator. An annotation keeps the text. */
static expr_id assertion_of_wrong_kind(mapping *map, const triple *at) {
    bool of_data = !is_literal(map->graph, at->object);
    note_wrong_value(map, at);
    if (!is_about_schema(map, at->subject))
        add_extra(map, build_pair(map, AXIOM_TYPE, as_individual(map, at->subject),
                                  has_some(map, at->predicate, of_data)));
    return annotation_assertion(map, at->subject, at->predicate, as_annotation_value(map, at->object));
}

void note_wrong_value(mapping *map, const triple *at) {
    static const char reading[] = "it is read as an annotation, and of an individual as having some value";
    const char *name = term_string(map->graph, at->predicate);
    if (is_literal(map->graph, at->object))
        repair(map->graph, at, reading, "the object property %s cannot have a literal", name);
    else
        repair(map->graph, at, reading, "the data property %s needs a literal", name);
}

static bool is_misspelled(mapping *map, const triple *at) {
    bool has_literal = is_literal(map->graph, at->object);
    if (has_literal &&
        !(is_blank(map->graph, at->subject) && term_is_in(map->graph, at->predicate, OWL_NAMESPACE)))
        return false;
    bool is_likely_typo = false;
    const char *misspelling = misspelling_in(map, at->predicate, &is_likely_typo);
    if (is_likely_typo)
        mistake(map, misspelling);
    else if (misspelling && !has_literal)
        problem(map, "%s", misspelling);
    return map->problem;
}

static expr_id assertion(mapping *map, const triple *at) {
    if (is_misspelled(map, at))
        return 0;
    kind_set kinds = kinds_of(map, at->predicate);
    bool fits = kinds & (is_literal(map->graph, at->object) ? IS_DATA_ROLE : IS_ROLE);
    if (!fits && has_wrong_value(map, at))
        return assertion_of_wrong_kind(map, at);
    bool is_list = at->predicate == RDF_first || at->predicate == RDF_rest;
    if (!fits && (is_list || (kinds & IS_ANNOTATION_ROLE)))
        return annotation_assertion(map, at->subject, at->predicate, as_annotation_value(map, at->object));
    return related(map, AXIOM_RELATED, at->subject, at->predicate, at->object);
}

static expr_id negative_assertion(mapping *map, term_id id) {
    term_id subject = take_value(map, id, OWL_sourceIndividual);
    term_id property = take_value(map, id, OWL_assertionProperty);
    term_id object = take_value(
        map, id, graph_find(map->graph, id, OWL_targetValue) ? OWL_targetValue : OWL_targetIndividual);
    return map->problem ? 0 : related(map, AXIOM_UNRELATED, subject, property, object);
}

static expr_id all_disjoint(mapping *map, term_id id, term_id type) {
    term_id list = take_value(
        map, id, graph_find(map->graph, id, OWL_distinctMembers) ? OWL_distinctMembers : OWL_members);
    if (!list || list == RDF_nil)
        return 0;
    if (type == OWL_AllDisjointClasses)
        return build_from_list(map, AXIOM_DISJOINT, 0, list, as_concept);
    if (type == OWL_AllDifferent)
        return build_from_list(map, AXIOM_DIFFERENT, 0, list, as_individual);
    bool of_data = takes_data(map, graph_value(map->graph, list, RDF_first));
    return build_from_list(map, AXIOM_DISJOINT_ROLES, 0, list, of_data ? as_data_role : as_role);
}

/* No two things share a value: for literals, a key comes nearest to that. */
static expr_id inverse_functional(mapping *map, const triple *at) {
    if (!takes_data(map, at->subject)) {
        expr_id role = as_role(map, at->subject);
        if (is_mixed_role(map, at->subject))
            add_extra(map, build_pair(map, AXIOM_KEY, THING, role));
        return build(map, AXIOM_INVERSE_FUNCTIONAL, SPAN_OF(role));
    }
    repair(map->graph, at, "it is read as a key of owl:Thing",
           "%s is a data property, which cannot be inverse functional", term_string(map->graph, at->subject));
    return build_pair(map, AXIOM_KEY, THING, as_data_role(map, at->subject));
}

static expr_id type_axiom(mapping *map, const triple *at) {
    term_id type = at->object;
    if (is_declaring_type(type))
        return is_iri(map->graph, at->subject)
                   ? build(map, AXIOM_DECLARATION, SPAN_OF(as_entity(map, at->subject, declared_kind(type))))
                   : 0;
    if (type == OWL_InverseFunctionalProperty)
        return inverse_functional(map, at);
    if (is_characteristic(type)) {
        expr_id role =
            type == OWL_FunctionalProperty ? as_any_role(map, at->subject) : as_role(map, at->subject);
        return build(map, (expr_kind)(AXIOM_FUNCTIONAL + type - OWL_FunctionalProperty), SPAN_OF(role));
    }
    if (type >= OWL_AllDisjointClasses && type <= OWL_AllDifferent)
        return all_disjoint(map, at->subject, type);
    if (type == OWL_NegativePropertyAssertion)
        return negative_assertion(map, at->subject);
    if (type == OWL_DeprecatedClass || type == OWL_DeprecatedProperty)
        return annotation_assertion(
            map, at->subject, OWL_deprecated,
            reader_typed_literal(map->reader, slice_of("true"), slice_of(XSD_NAMESPACE "boolean")));
    if (is_meta_type(type) || type == RDF_Property || type == RDF_List)
        return 0;
    return binary(map, AXIOM_TYPE, at, as_individual, as_concept);
}

static bool defines_datatype(mapping *map, term_id name, term_id definition) {
    return is_iri(map->graph, name) && !(kinds_of(map, name) & IS_CLASS) &&
           (is_data_range(map, name) || is_data_range(map, definition));
}

static expr_id equivalence(mapping *map, const triple *at) {
    if ((kinds_of(map, at->subject) & IS_CLASS) && is_blank(map->graph, at->object) &&
        is_data_range(map, at->object)) {
        repair(map->graph, at, "it is read as the definition of a datatype",
               "the class %s is equivalent to a data range", term_string(map->graph, at->subject));
        return binary(map, AXIOM_DATATYPE, at, as_datatype, as_range);
    }
    if (defines_datatype(map, at->subject, at->object))
        return binary(map, AXIOM_DATATYPE, at, as_datatype, as_range);
    if (is_blank(map->graph, at->subject) && defines_datatype(map, at->object, at->subject))
        return binary(map, AXIOM_DATATYPE, &(triple){.subject = at->object, .object = at->subject},
                      as_datatype, as_range);
    return binary(map, AXIOM_EQUIVALENT, at, as_concept, as_concept);
}

/* OWL 1 defines a class by putting the constructor on its name. */
static expr_id definition(mapping *map, triple *at) {
    bool of_data = at->predicate == OWL_onDatatype || at->predicate == OWL_datatypeComplementOf ||
                   (at->predicate <= OWL_oneOf &&
                    defines_datatype(map, at->subject, graph_value(map->graph, at->object, RDF_first)));
    expr_id name = as_entity(map, at->subject, of_data ? EXPR_DATATYPE : EXPR_CLASS);
    return build_pair(map, of_data ? AXIOM_DATATYPE : AXIOM_EQUIVALENT, name, constructed(map, at, of_data));
}

/* The values of a mixed property that its relative cannot have. */
static void leave_out_half(mapping *map, const triple *at, term_id mixed) {
    if (is_mixed_role(map, mixed))
        reader_leave_out(
            map->reader, "half", triple_place(map->graph, at),
            arena_format(map->reader->scratch,
                         "a part of the triple `%s` cannot be used: only %s has both individuals "
                         "and literals as values",
                         triple_string(map->graph, at), term_string(map->graph, mixed)));
}

static expr_id role_pair(mapping *map, expr_kind kind, const triple *at) {
    if (is_annotation_role(map, at->subject) || is_annotation_role(map, at->object))
        return kind == AXIOM_SUBROLE
                   ? binary(map, AXIOM_ANNOTATION_SUBROLE, at, as_annotation_role, as_annotation_role)
                   : pass_over(map, at);
    bool are_mixed = is_mixed_role(map, at->subject) && is_mixed_role(map, at->object);
    bool of_data = are_mixed ? takes_data(map, at->subject)
                             : is_data_role(map, at->subject, is_data_role(map, at->object, false));
    if (!are_mixed && kind != AXIOM_DISJOINT_ROLES)
        leave_out_half(map, at, at->subject);
    if (!are_mixed && kind == AXIOM_EQUIVALENT_ROLES)
        leave_out_half(map, at, at->object);
    translation *role = of_data ? as_data_role : as_role;
    return binary(map, kind, at, role, role);
}

static expr_id domain_or_range(mapping *map, const triple *at) {
    bool is_domain = at->predicate == RDFS_domain;
    if (is_annotation_role(map, at->subject))
        return is_iri(map->graph, at->object)
                   ? binary(map, is_domain ? AXIOM_ANNOTATION_DOMAIN : AXIOM_ANNOTATION_RANGE, at,
                            as_annotation_role, as_iri)
                   : pass_over(map, at);
    if (is_domain)
        return binary(map, AXIOM_DOMAIN, at, as_any_role, as_concept);
    if (is_mixed_role(map, at->subject))
        note_mixed(map, at, at->subject);
    return is_data_role(map, at->subject, is_data_range(map, at->object))
               ? binary(map, AXIOM_RANGE, at, as_data_role, as_range)
               : binary(map, AXIOM_RANGE, at, as_role, as_concept);
}

/* On a blank node, the first owl:inverseOf makes the node an inverse property and is no axiom. */
static expr_id inverse_roles(mapping *map, const triple *at) {
    if (is_annotation_role(map, at->subject) && is_annotation_role(map, at->object))
        return pass_over(map, at);
    if (is_blank(map->graph, at->subject) &&
        graph_value(map->graph, at->subject, OWL_inverseOf) == at->object)
        return 0;
    return binary(map, AXIOM_INVERSE_ROLES, at, as_role, as_role);
}

static expr_id class_and_list(mapping *map, expr_kind kind, const triple *at, translation *member) {
    expr_id first =
        kind == AXIOM_KEY ? as_concept(map, at->subject) : as_entity(map, at->subject, EXPR_CLASS);
    if (first && kind == AXIOM_DISJOINT_UNION && at->object == RDF_nil)
        return build_pair(map, AXIOM_EQUIVALENT, first, NOTHING);
    return first ? build_from_list(map, kind, first, at->object, member) : 0;
}

bool starts_untyped_axiom(const mapping *map, const triple *at) {
    return (at->predicate == OWL_distinctMembers || at->predicate == OWL_sourceIndividual) &&
           !map->nodes[at->subject].is_meta;
}

/* The type of such a node says nothing that its other triples do not. */
static expr_id untyped(mapping *map, const triple *at, term_id type) {
    repair(map->graph, at, "it is read as if it had", "a node with %s lacks its type",
           term_string(map->graph, at->predicate));
    map->nodes[at->subject].is_meta = true;
    return type == OWL_AllDifferent ? all_disjoint(map, at->subject, type)
                                    : negative_assertion(map, at->subject);
}

static expr_id stated_by(mapping *map, triple *at) {
    switch (at->predicate) {
    case RDF_type:
        return type_axiom(map, at);
    case RDFS_subClassOf:
        return binary(map, AXIOM_SUBCLASS, at, as_concept, as_concept);
    case OWL_equivalentClass:
        return equivalence(map, at);
    case OWL_disjointWith:
        return binary(map, AXIOM_DISJOINT, at, as_concept, as_concept);
    case OWL_disjointUnionOf:
        return class_and_list(map, AXIOM_DISJOINT_UNION, at, as_concept);
    case OWL_hasKey:
        return class_and_list(map, AXIOM_KEY, at, as_any_role);
    case RDFS_subPropertyOf:
        return role_pair(map, AXIOM_SUBROLE, at);
    case OWL_equivalentProperty:
        return role_pair(map, AXIOM_EQUIVALENT_ROLES, at);
    case OWL_propertyDisjointWith:
        return role_pair(map, AXIOM_DISJOINT_ROLES, at);
    case OWL_inverseOf:
        return inverse_roles(map, at);
    case OWL_propertyChainAxiom: {
        expr_id chain = build_from_list(map, EXPR_CHAIN, 0, at->object, as_role);
        return build_pair(map, AXIOM_SUBROLE, chain, as_role(map, at->subject));
    }
    case RDFS_domain:
    case RDFS_range:
        return domain_or_range(map, at);
    case OWL_sameAs:
        return binary(map, AXIOM_SAME, at, as_individual, as_individual);
    case OWL_differentFrom:
        return binary(map, AXIOM_DIFFERENT, at, as_individual, as_individual);
    default:
        if (starts_untyped_axiom(map, at))
            return untyped(map, at,
                           at->predicate == OWL_distinctMembers ? OWL_AllDifferent
                                                                : OWL_NegativePropertyAssertion);
        if (is_constructor(at->predicate) && is_iri(map->graph, at->subject))
            return definition(map, at);
        if (is_syntax(at->predicate) && at->predicate != RDF_first && at->predicate != RDF_rest)
            return problem(map, "it is part of no expression or axiom");
        return assertion(map, at);
    }
}

expr_id axiom_of(mapping *map, triple *at) {
    map->mixed = 0;
    expr_id axiom = stated_by(map, at);
    if (!axiom || !map->mixed)
        return axiom;
    note_mixed(map, at, map->mixed);
    map->prefers_data = true;
    add_extra(map, stated_by(map, at));
    map->prefers_data = false;
    map->problem = NULL; /* a list of properties may have only objects in common */
    return axiom;
}
