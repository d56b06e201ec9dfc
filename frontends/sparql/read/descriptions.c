/* The entities, class expressions, data ranges and lists of a pattern. */
#include "frontends/formats/language/names.h"
#include "frontends/formats/language/parse.h"
#include "frontends/formats/text/source.h"
#include "frontends/sparql/read/mapping.h"

#include <string.h>

enum { MOST_SYMBOLS = 100000 };

static bool is_name_node(const pattern_mapping *map, pattern_node node) {
    return node.term && expr_kind_of(map->in->table, node.term) != EXPR_LITERAL;
}

reserved_term reserved_name(const pattern_mapping *map, pattern_node node) {
    return is_name_node(map, node) ? reserved_term_named(expr_text(map->in->table, node.term)) : NO_TERM;
}

static const char *lexical_form_of(const pattern_mapping *map, pattern_node node) {
    bool is_literal = node.term && !is_name_node(map, node);
    return is_literal ? expr_text(map->in->table, expr_argument(map->in->table, node.term, 0)) : "";
}

const char *node_string(const pattern_mapping *map, pattern_node node) {
    sparql_reader *in = map->in;
    const char *name = in->query->names.items[node.column];
    if (!node.term)
        return name ? arena_format(in->arena, "?%s", name) : "a blank node";
    return is_name_node(map, node)
               ? arena_format(in->arena, "`%.200s`", kb_short_name(in->document->kb, node.term))
               : arena_format(in->arena, "\"%.200s\"", lexical_form_of(map, node));
}

mapped_triple *find_triple(const pattern_mapping *map, pattern_node subject, reserved_term first,
                           reserved_term last) {
    vec_each (index, multimap_get(&map->by_subject, subject.column)) {
        mapped_triple *found = &map->triples.items[*index];
        if (found->predicate >= first && found->predicate <= last)
            return found;
    }
    return NULL;
}

pattern_node take_object(pattern_mapping *map, pattern_node subject, reserved_term predicate) {
    mapped_triple *found = find_triple(map, subject, predicate, predicate);
    if (!found)
        reject_query(map->in, map->where, "%s lacks %s", node_string(map, subject),
                     strchr(reserved_iri(predicate), '#') + 1);
    found->used = true;
    return found->triple.object;
}

/* A blank node that is used many times can stand for far more than the query holds. */
static void count_symbol(pattern_mapping *map) {
    if (++map->symbols > MOST_SYMBOLS)
        reject_query(map->in, map->where, "a list runs in a circle, or the pattern has more than %d symbols",
                     MOST_SYMBOLS);
}

pattern_nodes list_members(pattern_mapping *map, pattern_node list) {
    pattern_nodes members = {0};
    for (; reserved_name(map, list) != RDF_nil; list = take_object(map, list, RDF_rest)) {
        count_symbol(map);
        if (!find_triple(map, list, RDF_first, RDF_first))
            refuse_query(map->in, map->where, "a list must be written out, and %s is none",
                         node_string(map, list));
        vec_push(map->in->arena, &members, take_object(map, list, RDF_first));
    }
    return members;
}

/* The triple that makes an expression of a node, or NULL. */
static mapped_triple *constructor_of(const pattern_mapping *map, pattern_node node) {
    return find_triple(map, node, OWL_intersectionOf, OWL_qualifiedCardinality);
}

static mapped_triple *inverse_of(const pattern_mapping *map, pattern_node node) {
    return map->in->query->names.items[node.column] ? NULL
                                                    : find_triple(map, node, OWL_inverseOf, OWL_inverseOf);
}

/* A Boolean combination or an enumeration is a data range if its first member tells so. */
static term_kinds kinds_by_form(const pattern_mapping *map, pattern_node node) {
    for (uint32_t depth = 0; depth < SPARQL_NESTING_LIMIT && constructor_of(map, node); depth++) {
        const mapped_triple *form = constructor_of(map, node);
        const mapped_triple *cell = find_triple(map, form->triple.object, RDF_first, RDF_first);
        if (form->predicate > OWL_oneOf || !cell)
            return form->predicate == OWL_datatypeComplementOf || form->predicate == OWL_onDatatype
                       ? AS_DATATYPE
                       : AS_CLASS;
        node = cell->triple.object;
        if (form->predicate == OWL_oneOf)
            return node.term && !is_name_node(map, node) ? AS_DATATYPE : AS_CLASS;
    }
    return constructor_of(map, node) ? AS_CLASS : known_kinds(map, node, AS_CLASS | AS_DATATYPE);
}

term_kinds known_kinds(const pattern_mapping *map, pattern_node node, term_kinds among) {
    term_kinds kinds = map_get(&map->declared, node_key(node)) & among;
    if (kinds || (node.term && !is_name_node(map, node)))
        return kinds ? kinds : among & AS_LITERAL;
    if (!node.term)
        return among & (constructor_of(map, node) ? kinds_by_form(map, node)
                        : inverse_of(map, node)   ? AS_ROLE
                                                  : 0);
    for (term_kinds kind = AS_CLASS; kind <= AS_FEATURE; kind <<= 1U)
        kinds |= among & kind && entity_for(map->in->names, node.term, kind) ? kind : 0;
    if (is_built_in_datatype(expr_text(map->in->table, node.term)))
        kinds |= among & AS_DATATYPE;
    return is_built_in_annotation(reserved_name(map, node)) ? kinds | (among & AS_ANNOTATION_ROLE) : kinds;
}

/* Leaves */

static expr_id variable_leaf(pattern_mapping *map, uint32_t column, term_kinds kinds, bool simple) {
    sparql_reader *in = map->in;
    const char *name = arena_format(in->arena, "%u/%x/%d", column, kinds, simple);
    expr_id leaf = expr_leaf(in->table, EXPR_VARIABLE, name, strlen(name));
    vec_each (known, map->result.variables)
        if (known->leaf == leaf)
            return leaf;
    vec_push(in->arena, &map->result.variables, (template_variable){leaf, column, kinds, simple});
    return leaf;
}

static void warn_of_new_name(pattern_mapping *map, pattern_node node, term_kinds kinds) {
    sparql_reader *in = map->in;
    if (map_get(&in->warned, node.term))
        return;
    map_put(in->arena, &in->warned, node.term, true);
    suggestion nearest = {.typed = kb_short_name(in->document->kb, node.term)};
    const char *noun = kinds & AS_CLASS      ? "class"
                       : kinds & AS_DATATYPE ? "datatype"
                       : kinds & AS_NAMED    ? "individual"
                                             : "property";
    warn(arena_context(in->arena), map->where, "the knowledge base never mentions the %s <%.300s>%s", noun,
         expr_text(in->table, node.term), names_hint(in->arena, in->document, nearest, kinds & ENTITY_KINDS));
}

expr_id as_leaf(pattern_mapping *map, pattern_node node, term_kinds kinds, bool simple) {
    sparql_reader *in = map->in;
    term_kinds known = known_kinds(map, node, kinds);
    if (!node.term)
        return variable_leaf(map, node.column, known ? known : kinds, simple);
    if (is_name_node(map, node) ? kinds == AS_LITERAL : !known)
        reject_query(in, map->where, "%s cannot stand here", node_string(map, node));
    if (!is_name_node(map, node))
        return node.term;
    if (!known)
        warn_of_new_name(map, node, kinds);
    expr_kind kind = (expr_kind)__builtin_ctz((known ? known : kinds) & ~(term_kinds)AS_ANONYMOUS);
    return expr_leaf(in->table, kind, expr_text(in->table, node.term),
                     expr_text_length(in->table, node.term));
}

/* Expressions */

expr_id over_members(pattern_mapping *map, expr_kind kind, expr_id first, pattern_nodes members,
                     term_kinds kinds) {
    ids parts = {0};
    if (first)
        vec_push(map->in->arena, &parts, first);
    vec_each (member, members)
        vec_push(map->in->arena, &parts,
                 kind == AXIOM_DISJOINT_ROLES ? as_simple_role(map, *member, kinds)
                                              : as_expression(map, *member, kinds));
    if (members.count < 1U + (kind >= AXIOM_SUBCLASS && !first))
        reject_query(map->in, map->where, "a list has too few members");
    return parts.count == 1 && kind != EXPR_ONE_OF ? parts.items[0]
                                                   : expr_make(map->in->table, kind, SPAN(parts));
}

static expr_id role_expression(pattern_mapping *map, pattern_node node, term_kinds kinds, bool simple) {
    mapped_triple *inverse = kinds & AS_ROLE ? inverse_of(map, node) : NULL;
    if (!inverse)
        return as_leaf(map, node, kinds, simple);
    inverse->used = true;
    return EXPR(map->in->table, EXPR_INVERSE, as_leaf(map, inverse->triple.object, AS_ROLE, simple));
}

expr_id as_simple_role(pattern_mapping *map, pattern_node node, term_kinds kinds) {
    return role_expression(map, node, kinds, true);
}

static expr_id cardinality_of(pattern_mapping *map, pattern_node node) {
    const char *digits = lexical_form_of(map, node);
    number count;
    if (!node.term)
        refuse_query(map->in, map->where, "a cardinality cannot be a variable");
    digits += *digits == '+';
    if (digits[strspn(digits, "0123456789")] || !number_parse(map->in->arena, digits, strlen(digits), &count))
        reject_query(map->in, map->where, "%s is not a cardinality", node_string(map, node));
    return expr_of_number(map->in->table, count);
}

static expr_id restriction_of(pattern_mapping *map, pattern_node node, const mapped_triple *form) {
    exprs *table = map->in->table;
    pattern_node property = take_object(map, node, OWL_onProperty);
    const mapped_triple *qualifier = find_triple(map, node, OWL_onClass, OWL_onDataRange);
    bool counts = form->predicate >= OWL_minCardinality;
    pattern_node filler =
        counts && qualifier ? take_object(map, node, qualifier->predicate) : form->triple.object;
    term_kinds known = known_kinds(map, property, AS_LOGICAL_ROLE);
    bool looks_like_data = counts ? qualifier && qualifier->predicate == OWL_onDataRange
                                  : known_kinds(map, filler, AS_DATATYPE | AS_LITERAL);
    bool data = known == AS_DATA_ROLE || (known != AS_ROLE && looks_like_data);
    if (form->predicate == OWL_hasSelf) {
        if (strcmp(lexical_form_of(map, filler), "true") != 0 &&
            strcmp(lexical_form_of(map, filler), "1") != 0)
            reject_query(map->in, map->where, "owl:hasSelf must be true");
        return EXPR(table, EXPR_SELF, as_simple_role(map, property, AS_ROLE));
    }
    expr_id role = role_expression(map, property, data ? AS_DATA_ROLE : AS_ROLE, counts);
    if (form->predicate == OWL_hasValue)
        return EXPR(table, EXPR_VALUE, role, as_leaf(map, filler, data ? AS_LITERAL : AS_NAMED, false));
    expr_id range = counts && !qualifier ? (data ? ANY_LITERAL : THING)
                                         : as_expression(map, filler, data ? AS_DATATYPE : AS_CLASS);
    if (!counts)
        return EXPR(table, form->predicate == OWL_someValuesFrom ? EXPR_SOME : EXPR_ONLY, role, range);
    return EXPR(table, (expr_kind)(EXPR_MIN + (form->predicate - OWL_minCardinality) % 3), role, range,
                cardinality_of(map, form->triple.object));
}

static expr_id restricted_datatype_of(pattern_mapping *map, pattern_node node, pattern_node datatype) {
    exprs *table = map->in->table;
    ids parts = {0};
    vec_push(map->in->arena, &parts, as_leaf(map, datatype, AS_DATATYPE, false));
    pattern_nodes facets = list_members(map, take_object(map, node, OWL_withRestrictions));
    vec_each (facet, facets) {
        mapped_triple *only = find_triple(map, *facet, NO_TERM, NO_TERM);
        if (!only || !only->triple.predicate.term || !only->triple.object.term || !datatype.term)
            refuse_query(map->in, map->where,
                         "a datatype restriction needs a datatype, facets and literals, not variables");
        only->used = true;
        expr_id name = only->triple.predicate.term;
        vec_push(map->in->arena, &parts,
                 EXPR(table, EXPR_FACET,
                      expr_leaf(table, EXPR_IRI, expr_text(table, name), expr_text_length(table, name)),
                      as_leaf(map, only->triple.object, AS_LITERAL, false)));
    }
    return expr_make(table, EXPR_RESTRICTED, SPAN(parts));
}

static expr_id constructed_by(pattern_mapping *map, pattern_node node, const mapped_triple *form,
                              term_kinds kind) {
    pattern_node object = form->triple.object;
    bool data = kind == AS_DATATYPE;
    if (form->predicate == OWL_intersectionOf || form->predicate == OWL_unionOf)
        return over_members(map, form->predicate == OWL_unionOf ? EXPR_OR : EXPR_AND, 0,
                            list_members(map, object), kind);
    if (form->predicate == OWL_oneOf)
        return over_members(map, EXPR_ONE_OF, 0, list_members(map, object), data ? AS_LITERAL : AS_NAMED);
    if (form->predicate == OWL_complementOf || (data && form->predicate == OWL_datatypeComplementOf))
        return EXPR(map->in->table, EXPR_NOT, as_expression(map, object, kind));
    if (data != (form->predicate <= OWL_onDatatype))
        reject_query(map->in, map->where, "%s stands where %s is needed",
                     data ? "a restriction" : "a data range", data ? "a data range" : "a class");
    return data ? restricted_datatype_of(map, node, object) : restriction_of(map, node, form);
}

/* A string where a class must stand is a concept in dlc's language. */
static expr_id written_concept(pattern_mapping *map, pattern_node node) {
    sparql_reader *in = map->in;
    return parse_concept(in->document, source_of_string(in->arena, "<concept>", lexical_form_of(map, node)));
}

expr_id as_expression(pattern_mapping *map, pattern_node node, term_kinds kinds) {
    count_symbol(map);
    if (kinds & AS_CLASS && node.term && !is_name_node(map, node))
        return written_concept(map, node);
    mapped_triple *form = kinds & (AS_CLASS | AS_DATATYPE) ? constructor_of(map, node) : NULL;
    if (!form)
        return role_expression(map, node, kinds, false);
    if (form->open)
        reject_query(map->in, map->where, "an expression contains itself");
    form->used = form->open = true;
    go_deeper(map->in);
    expr_id built = constructed_by(map, node, form,
                                   kinds == AS_DATATYPE || kinds == AS_CLASS ? kinds
                                   : kinds_by_form(map, node) == AS_DATATYPE ? AS_DATATYPE
                                                                             : AS_CLASS);
    come_back(map->in);
    form->open = false;
    return built;
}
