/* SWRL rules. An atom is told by its predicates where it can be, since files often leave out its type. */
#include "compiler/syntax/atom.h"
#include "frontends/formats/owl/rdf/internal.h"

static bool has_type(const mapping *map, term_id id, term_id type) {
    each_triple_of (at, map->graph, id)
        if (at->predicate == RDF_type && at->object == type)
            return true;
    return false;
}

/* A variable may also be declared by a document that this one imports. */
static bool is_declared_variable(mapping *map, term_id id) {
    if (!id || !is_iri(map->graph, id))
        return false;
    slice name = iri_to_name(&map->reader->bare, term_text(map->graph, id));
    return has_type(map, id, SWRL_Variable) ||
           expr_find_leaf(map->table, EXPR_VARIABLE, name.bytes, name.length);
}

/* Where a data value belongs, an IRI can be nothing but a variable. */
static expr_id as_term(mapping *map, term_id id, translation *constant) {
    if (is_declared_variable(map, id) || (id && constant == as_literal && is_iri(map->graph, id)))
        return reader_entity(map->reader, EXPR_VARIABLE, term_text(map->graph, id));
    return id ? constant(map, id) : 0;
}

static expr_id as_value_term(mapping *map, term_id id) {
    return as_term(map, id, as_literal);
}

static expr_id argument(mapping *map, term_id atom, term_id which, translation *constant) {
    return as_term(map, take_value(map, atom, which), constant);
}

static bool says_data(const mapping *map, term_id atom) {
    term_id object = graph_value(map->graph, atom, SWRL_argument2);
    return has_type(map, atom, SWRL_DatavaluedPropertyAtom) || (object && is_literal(map->graph, object));
}

static expr_id property_atom(mapping *map, term_id id) {
    term_id property = take_value(map, id, SWRL_propertyPredicate);
    if (!property)
        return 0;
    bool of_data = is_data_role(map, property, says_data(map, id));
    expr_id role = of_data ? as_data_role(map, property) : as_role(map, property);
    expr_id subject = argument(map, id, SWRL_argument1, as_individual);
    return build(
        map, AXIOM_RELATED,
        SPAN_OF(role, subject, argument(map, id, SWRL_argument2, of_data ? as_literal : as_individual)));
}

static expr_id unary_atom(mapping *map, term_id id, bool of_data) {
    term_id predicate = take_value(map, id, of_data ? SWRL_dataRange : SWRL_classPredicate);
    expr_id term = argument(map, id, SWRL_argument1, of_data ? as_literal : as_individual);
    return predicate ? build_pair(map, of_data ? EXPR_IN_RANGE : AXIOM_TYPE, term,
                                  (of_data ? as_range : as_concept)(map, predicate))
                     : 0;
}

static expr_id built_in_atom(mapping *map, term_id id) {
    term_id name = take_value(map, id, SWRL_builtin);
    term_id arguments = take_value(map, id, SWRL_arguments);
    expr_id iri = name && arguments ? as_entity(map, name, EXPR_IRI) : 0;
    return iri ? build_from_list(map, EXPR_BUILT_IN, iri, arguments, as_value_term) : 0;
}

static expr_id as_atom(mapping *map, term_id id) {
    const graph *graph = map->graph;
    if (graph_find(graph, id, SWRL_propertyPredicate))
        return property_atom(map, id);
    if (graph_find(graph, id, SWRL_classPredicate) || graph_find(graph, id, SWRL_dataRange))
        return unary_atom(map, id, graph_find(graph, id, SWRL_dataRange));
    if (graph_find(graph, id, SWRL_builtin))
        return built_in_atom(map, id);
    bool same = has_type(map, id, SWRL_SameIndividualAtom);
    if (!same && !has_type(map, id, SWRL_DifferentIndividualsAtom))
        return problem(map, "%s is no atom of a SWRL rule", term_string(graph, id));
    expr_id first = argument(map, id, SWRL_argument1, as_individual);
    return build_pair(map, same ? AXIOM_SAME : AXIOM_DIFFERENT, first,
                      argument(map, id, SWRL_argument2, as_individual));
}

static expr_id atom_list(mapping *map, term_id rule, term_id side) {
    term_id list = take_value(map, rule, side);
    if (!list)
        return 0;
    return list == RDF_nil ? expr_make(map->table, EXPR_LIST, (id_span){0})
                           : build_from_list(map, EXPR_LIST, 0, list, as_atom);
}

bool is_part_of_rule(const graph *graph, const triple *at) {
    return term_is_in(graph, at->predicate == RDF_type ? at->object : at->predicate, SWRL_NAMESPACE);
}

bool starts_rule(const mapping *map, const triple *at) {
    if (at->predicate == RDF_type)
        return at->object == SWRL_Imp;
    return at->predicate == SWRL_head && !has_type(map, at->subject, SWRL_Imp);
}

void infer_rule_properties(mapping *map) {
    each_triple (at, map->graph)
        if (at->predicate == SWRL_propertyPredicate && is_iri(map->graph, at->object) &&
            !(kinds_of(map, at->object) & IS_PROPERTY))
            map->nodes[at->object].kinds |= says_data(map, at->subject) ? IS_DATA_ROLE : IS_ROLE;
}

expr_id as_rule(mapping *map, term_id id) {
    map->nodes[id].is_meta = true;
    expr_id body = atom_list(map, id, SWRL_body);
    return build_pair(map, AXIOM_RULE, body, atom_list(map, id, SWRL_head));
}
