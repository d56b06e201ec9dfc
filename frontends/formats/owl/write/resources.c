#include "frontends/formats/owl/write/resources.h"

#include "compiler/syntax/atom.h"
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/owl/rdf/vocabulary.h"

#include <string.h>

typedef struct {
    owl_writer *writer;
    const exprs *table;
    nesting nesting;
    resource_list top;
    exprs names;          /* as TEXT */
    resource_list named;  /* by the id of that TEXT */
    resource **of_entity; /* by expression */
    resource *reserved[FIRST_USER_TERM];
    uint32_t label_count;
} describer;

static resource *fresh_resource(describer *all) {
    tick(arena_context(all->writer->scratch));
    return NEW(all->writer->scratch, resource);
}

static void put_at_top(describer *all, resource *subject) {
    if (!subject->is_listed)
        vec_push(all->writer->scratch, &all->top, subject);
    subject->is_listed = true;
}

static resource *named(describer *all, const char *name, const char *iri) {
    expr_id key = expr_leaf(&all->names, EXPR_TEXT, name, strlen(name));
    vec_extend(all->writer->scratch, &all->named, key + 1);
    resource **known = &all->named.items[key];
    if (!*known) {
        *known = fresh_resource(all);
        **known = (resource){.name = name, .iri = iri};
    }
    return *known;
}

static resource *of_iri(describer *all, const char *iri) {
    return named(all, abbreviate_iri(all->writer, iri), iri);
}

static resource *reserved(describer *all, term_id term) {
    if (!all->reserved[term])
        all->reserved[term] = of_iri(all, reserved_iri(term));
    return all->reserved[term];
}

static resource *of_entity(describer *all, expr_id entity) {
    if (!all->of_entity[entity]) {
        const char *name = name_of(all->writer, entity);
        const char *iri = name[0] == '_' ? NULL : writer_iri(all->writer, expr_text(all->table, entity));
        all->of_entity[entity] = named(all, name, iri);
    }
    return all->of_entity[entity];
}

static void give_label(describer *all, resource *node) {
    node->name = arena_format(all->writer->scratch, "_:x%u", ++all->label_count);
}

static void add_property(describer *all, resource *subject, resource *predicate, resource *object) {
    vec_push(all->writer->scratch, &subject->properties, (property){predicate, object});
    if (subject->name)
        put_at_top(all, subject);
}

static void add(describer *all, resource *subject, term_id predicate, resource *object) {
    add_property(all, subject, reserved(all, predicate), object);
}

static resource *blank(describer *all) {
    resource *node = fresh_resource(all);
    if (all->nesting == NEST_NOTHING)
        give_label(all, node);
    return node;
}

static resource *blank_of_type(describer *all, term_id type) {
    resource *node = blank(all);
    add(all, node, RDF_type, reserved(all, type));
    return node;
}

/* Names a blank node so that it can be mentioned twice. A list becomes a chain of named cells. */
static resource *shared(describer *all, resource *node) {
    if (node->name || node->literal)
        return node;
    give_label(all, node);
    put_at_top(all, node);
    resource_list members = node->members;
    node->members = (resource_list){0};
    resource *cell = node;
    for (uint32_t i = 0; i < members.count; i++) {
        resource *rest = i + 1 < members.count ? shared(all, fresh_resource(all)) : reserved(all, RDF_nil);
        add(all, cell, RDF_first, members.items[i]);
        add(all, cell, RDF_rest, rest);
        cell = rest;
    }
    return node;
}

static resource *of_literal(describer *all, expr_id literal) {
    resource *node = fresh_resource(all);
    node->literal = literal;
    return node;
}

static resource *typed_literal(describer *all, const char *lexical, const char *datatype) {
    exprs *table = all->writer->table;
    expr_id form = expr_leaf(table, EXPR_TEXT, lexical, strlen(lexical));
    return of_literal(
        all, EXPR(table, EXPR_LITERAL, form, expr_leaf(table, EXPR_DATATYPE, datatype, strlen(datatype))));
}

static resource *describe(describer *all, expr_id id, bool of_data);

static resource *describe_list(describer *all, id_span members, bool of_data) {
    if (!members.count)
        return reserved(all, RDF_nil);
    resource *list = fresh_resource(all);
    bool nests = all->nesting != NEST_NOTHING;
    vec_each (member, members) {
        vec_push(all->writer->scratch, &list->members, describe(all, *member, of_data));
        nests = nests && (all->nesting == NEST_ALL || !vec_last(&list->members)->literal);
    }
    return nests ? list : shared(all, list);
}

static resource *describe_restriction(describer *all, expr_kind kind, const expr_id *parts) {
    resource *node = blank_of_type(all, OWL_Restriction);
    bool on_data = expr_is_data_role(all->table, parts[0]);
    add(all, node, OWL_onProperty, describe(all, parts[0], false));
    if (kind == EXPR_SELF) {
        add(all, node, OWL_hasSelf, typed_literal(all, "true", XSD_NAMESPACE "boolean"));
    } else if (kind < EXPR_MIN || kind > EXPR_EXACTLY) {
        term_id predicate = kind == EXPR_SOME   ? OWL_someValuesFrom
                            : kind == EXPR_ONLY ? OWL_allValuesFrom
                                                : OWL_hasValue;
        add(all, node, predicate, describe(all, parts[1], on_data));
    } else {
        bool qualified =
            (parts[1] != THING && parts[1] != ANY_LITERAL) || role_namesake(all->table, parts[0]);
        const char *count = number_string(all->writer->scratch, expr_number(all->table, parts[2]));
        add(all, node, (qualified ? OWL_minQualifiedCardinality : OWL_minCardinality) + kind - EXPR_MIN,
            typed_literal(all, count, XSD_NAMESPACE "nonNegativeInteger"));
        if (qualified)
            add(all, node, on_data ? OWL_onDataRange : OWL_onClass, describe(all, parts[1], on_data));
    }
    return node;
}

static resource *describe_atom(describer *all, rule_atom atom) {
    static const struct {
        term_id type, predicate;
    } forms[] = {
        [EXPR_IN_RANGE] = {SWRL_DataRangeAtom, SWRL_dataRange},
        [EXPR_BUILT_IN] = {SWRL_BuiltinAtom, SWRL_builtin},
        [AXIOM_TYPE] = {SWRL_ClassAtom, SWRL_classPredicate},
        [AXIOM_RELATED] = {SWRL_IndividualPropertyAtom, SWRL_propertyPredicate},
        [AXIOM_SAME] = {SWRL_SameIndividualAtom, NO_TERM},
        [AXIOM_DIFFERENT] = {SWRL_DifferentIndividualsAtom, NO_TERM},
    };
    bool has_value = atom.kind == AXIOM_RELATED && atom_takes_value(all->table, atom, 1);
    resource *node = blank_of_type(all, has_value ? SWRL_DatavaluedPropertyAtom : forms[atom.kind].type);
    if (atom.predicate)
        add(all, node, forms[atom.kind].predicate, describe(all, atom.predicate, atom.kind == EXPR_IN_RANGE));
    if (atom.kind == EXPR_BUILT_IN)
        add(all, node, SWRL_arguments, describe_list(all, atom.terms, true));
    for (uint32_t i = 0; atom.kind != EXPR_BUILT_IN && i < atom.terms.count; i++)
        add(all, node, SWRL_argument1 + i, describe(all, atom.terms.items[i], false));
    return node;
}

static resource *describe(describer *all, expr_id id, bool of_data) {
    expr_kind kind = expr_kind_of(all->table, id);
    id_span parts = expr_arguments(all->table, id);
    if (kind == EXPR_VARIABLE && !all->of_entity[id])
        add(all, of_entity(all, id), RDF_type, reserved(all, SWRL_Variable));
    if (kind == EXPR_IN_RANGE || kind == EXPR_BUILT_IN || kind >= AXIOM_TYPE)
        return describe_atom(all, atom_of(all->table, id));
    if (kind <= EXPR_LITERAL)
        return kind == EXPR_LITERAL ? of_literal(all, id) : of_entity(all, id);
    if (kind >= EXPR_SOME && kind <= EXPR_SELF)
        return describe_restriction(all, kind, parts.items);
    if (kind == EXPR_CHAIN)
        return describe_list(all, parts, false);
    bool is_typed = kind != EXPR_INVERSE && kind != EXPR_FACET;
    resource *node = is_typed ? blank_of_type(all, of_data ? RDFS_Datatype : OWL_Class) : blank(all);
    if (kind == EXPR_INVERSE) {
        add(all, node, OWL_inverseOf, describe(all, parts.items[0], false));
    } else if (kind == EXPR_FACET) {
        add_property(all, node, of_entity(all, parts.items[0]), of_literal(all, parts.items[1]));
    } else if (kind == EXPR_NOT) {
        add(all, node, of_data ? OWL_datatypeComplementOf : OWL_complementOf,
            describe(all, parts.items[0], of_data));
    } else if (kind == EXPR_RESTRICTED) {
        add(all, node, OWL_onDatatype, of_entity(all, parts.items[0]));
        add(all, node, OWL_withRestrictions, describe_list(all, span_after(parts, 1), true));
    } else {
        add(all, node,
            kind == EXPR_AND  ? OWL_intersectionOf
            : kind == EXPR_OR ? OWL_unionOf
                              : OWL_oneOf,
            describe_list(all, parts, of_data));
    }
    return node;
}

static void annotate(describer *all, resource *subject, id_span annotations);

/* A triple at the top, and for its annotations a node of `type` that points at its three parts. */
static void state(describer *all, resource *subject, property said, term_id type, id_span annotations) {
    put_at_top(all, subject);
    add_property(all, subject, said.predicate, said.object);
    if (!annotations.count)
        return;
    resource *node = blank_of_type(all, type);
    add(all, node, OWL_annotatedSource, shared(all, subject));
    add(all, node, OWL_annotatedProperty, said.predicate);
    add(all, node, OWL_annotatedTarget, shared(all, said.object));
    put_at_top(all, node);
    annotate(all, node, annotations);
}

static void annotate(describer *all, resource *subject, id_span annotations) {
    vec_each (annotation, annotations) {
        resource *predicate = of_entity(all, expr_argument(all->table, *annotation, 0));
        resource *value = describe(all, expr_argument(all->table, *annotation, 1), false);
        state(all, subject, (property){predicate, value}, OWL_Annotation,
              annotations_within(all->table, *annotation));
    }
}

static void state_axiom(describer *all, expr_id subject, term_id predicate, resource *object,
                        id_span annotations) {
    state(all, describe(all, subject, false), (property){reserved(all, predicate), object}, OWL_Axiom,
          annotations);
}

static void state_assertion(describer *all, expr_id body, id_span annotations) {
    expr_id role = expr_argument(all->table, body, 0);
    bool is_inverse = expr_kind_of(all->table, role) == EXPR_INVERSE;
    if (is_inverse)
        role = expr_argument(all->table, role, 0);
    resource *subject = describe(all, expr_argument(all->table, body, 1 + is_inverse), false);
    state(all, subject,
          (property){of_entity(all, role),
                     describe(all, expr_argument(all->table, body, 2 - is_inverse), false)},
          OWL_Axiom, annotations);
}

static void state_negative_assertion(describer *all, expr_id body, id_span annotations) {
    resource *node = blank_of_type(all, OWL_NegativePropertyAssertion);
    put_at_top(all, node);
    add(all, node, OWL_sourceIndividual, describe(all, expr_argument(all->table, body, 1), false));
    add(all, node, OWL_assertionProperty, describe(all, expr_argument(all->table, body, 0), false));
    add(all, node,
        expr_is_data_role(all->table, expr_argument(all->table, body, 0)) ? OWL_targetValue
                                                                          : OWL_targetIndividual,
        describe(all, expr_argument(all->table, body, 2), false));
    annotate(all, node, annotations);
}

static void state_rule(describer *all, expr_id rule, id_span annotations) {
    resource *node = blank_of_type(all, SWRL_Imp);
    put_at_top(all, node);
    add(all, node, SWRL_body, describe_list(all, rule_body(all->table, rule), false));
    add(all, node, SWRL_head, describe_list(all, rule_head(all->table, rule), false));
    annotate(all, node, annotations);
}

/* An axiom that is a triple between each two neighbouring operands, or with more than two a node of `type`.
 */
static void state_pairs(describer *all, expr_id body, id_span annotations) {
    static const struct {
        term_id predicate, type;
    } forms[] = {
        [AXIOM_SUBCLASS] = {RDFS_subClassOf, NO_TERM},
        [AXIOM_EQUIVALENT] = {OWL_equivalentClass, NO_TERM},
        [AXIOM_DISJOINT] = {OWL_disjointWith, OWL_AllDisjointClasses},
        [AXIOM_DATATYPE] = {OWL_equivalentClass, NO_TERM},
        [AXIOM_SUBROLE] = {RDFS_subPropertyOf, NO_TERM},
        [AXIOM_EQUIVALENT_ROLES] = {OWL_equivalentProperty, NO_TERM},
        [AXIOM_DISJOINT_ROLES] = {OWL_propertyDisjointWith, OWL_AllDisjointProperties},
        [AXIOM_INVERSE_ROLES] = {OWL_inverseOf, NO_TERM},
        [AXIOM_DOMAIN] = {RDFS_domain, NO_TERM},
        [AXIOM_RANGE] = {RDFS_range, NO_TERM},
        [AXIOM_TYPE] = {RDF_type, NO_TERM},
        [AXIOM_SAME] = {OWL_sameAs, NO_TERM},
        [AXIOM_DIFFERENT] = {OWL_differentFrom, OWL_AllDifferent},
        [AXIOM_ANNOTATION_SUBROLE] = {RDFS_subPropertyOf, NO_TERM},
        [AXIOM_ANNOTATION_DOMAIN] = {RDFS_domain, NO_TERM},
        [AXIOM_ANNOTATION_RANGE] = {RDFS_range, NO_TERM},
    };
    expr_kind kind = expr_kind_of(all->table, body);
    id_span parts = expr_arguments(all->table, body);
    if (forms[kind].type && parts.count > 2) {
        resource *node = blank_of_type(all, forms[kind].type);
        put_at_top(all, node);
        add(all, node, OWL_members, describe_list(all, parts, false));
        annotate(all, node, annotations);
        return;
    }
    bool of_data =
        kind == AXIOM_DATATYPE || (kind == AXIOM_RANGE && expr_is_data_role(all->table, parts.items[0]));
    for (uint32_t i = 1; i < parts.count; i++)
        state_axiom(all, parts.items[i - 1], forms[kind].predicate, describe(all, parts.items[i], of_data),
                    annotations);
}

static void describe_axiom(describer *all, expr_id body, id_span annotations) {
    expr_kind kind = expr_kind_of(all->table, body);
    id_span parts = expr_arguments(all->table, body);
    expr_id first = expr_argument(all->table, body, 0);
    if (kind == AXIOM_DECLARATION)
        state_axiom(all, first, RDF_type,
                    reserved(all, OWL_Class + expr_kind_of(all->table, first) - EXPR_CLASS), annotations);
    else if (kind >= AXIOM_FUNCTIONAL && kind <= AXIOM_IRREFLEXIVE)
        state_axiom(all, first, RDF_type, reserved(all, OWL_FunctionalProperty + kind - AXIOM_FUNCTIONAL),
                    annotations);
    else if (kind == AXIOM_DISJOINT_UNION || kind == AXIOM_KEY)
        state_axiom(all, first, kind == AXIOM_KEY ? OWL_hasKey : OWL_disjointUnionOf,
                    describe_list(all, span_after(parts, 1), false), annotations);
    else if (kind == AXIOM_SUBROLE && expr_kind_of(all->table, first) == EXPR_CHAIN)
        state_axiom(all, expr_argument(all->table, body, 1), OWL_propertyChainAxiom,
                    describe(all, first, false), annotations);
    else if (kind == AXIOM_RELATED || kind == AXIOM_ANNOTATION)
        state_assertion(all, body, annotations);
    else if (kind == AXIOM_RULE)
        state_rule(all, body, annotations);
    else if (kind == AXIOM_UNRELATED)
        state_negative_assertion(all, body, annotations);
    else
        state_pairs(all, body, annotations);
}

resource_list describe_ontology(owl_writer *writer, nesting nesting) {
    describer all = {.writer = writer,
                     .table = writer->table,
                     .nesting = nesting,
                     .of_entity = NEW_ARRAY(writer->scratch, resource *, writer->table->all.count)};
    exprs_init(&all.names, writer->scratch);
    const document *document = writer->document;
    resource *ontology = document->iri ? of_iri(&all, writer_iri(writer, document->iri)) : blank(&all);
    put_at_top(&all, ontology);
    add(&all, ontology, RDF_type, reserved(&all, OWL_Ontology));
    if (document->iri && document->version_iri)
        add(&all, ontology, OWL_versionIRI, of_iri(&all, writer_iri(writer, document->version_iri)));
    annotate(&all, ontology, SPAN(document->annotations));
    vec_each (axiom, writer->axioms)
        describe_axiom(&all, axiom->body, expr_arguments(all.table, axiom->annotations));
    return all.top;
}
