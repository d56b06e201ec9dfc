/* RDF does not say what kind of entity an IRI is where it uses one. The answer comes from this graph's
 * declarations, or else from the other documents in the knowledge base, or else from how the IRI is used. */
#include "frontends/formats/owl/rdf/internal.h"

expr_kind declared_kind(term_id type) {
    if (type <= RDFS_Datatype)
        return (expr_kind)(EXPR_CLASS + type - OWL_Class);
    return type == OWL_DataRange          ? EXPR_DATATYPE
           : type == OWL_OntologyProperty ? EXPR_ANNOTATION_ROLE
                                          : EXPR_CLASS;
}

/* The kinds that the knowledge base has this IRI as, so far. */
static kind_set kinds_in_use(mapping *map, term_id iri) {
    slice name = iri_to_name(&map->reader->bare, term_text(map->graph, iri));
    kind_set kinds = 0;
    for (expr_kind kind = EXPR_CLASS; kind <= EXPR_DATATYPE; kind++)
        if (expr_find_leaf(map->table, kind, name.bytes, name.length))
            kinds |= 1U << kind;
    return kinds;
}

/* An editor that lacks an import declares its properties as annotation properties, so that yields. */
kind_set kinds_of(mapping *map, term_id iri) {
    node *known = &map->nodes[iri];
    if (known->looked_up || !is_iri(map->graph, iri))
        return known->kinds;
    known->looked_up = true;
    known->kinds = known->declared;
    if (!(known->declared & ~IS_INDIVIDUAL))
        known->kinds |= kinds_in_use(map, iri) |
                        (is_built_in_datatype(graph_term(map->graph, iri)->text) ? IS_DATATYPE : 0);
    else if (!(known->declared & IS_LOGICAL_ROLE))
        known->kinds |= kinds_in_use(map, iri) & IS_PROPERTY;
    if (is_built_in_annotation(iri))
        known->kinds |= IS_ANNOTATION_ROLE;
    return known->kinds;
}

/* A blank node is a data range if it says so, or if the first member of its list is one. */
bool is_data_range(mapping *map, term_id id) {
    const graph *graph = map->graph;
    for (uint32_t depth = 0; id && is_blank(graph, id) && depth < NESTING_LIMIT; depth++) {
        term_id list = 0;
        each_triple_of (at, graph, id) {
            tick(reader_context(map->reader));
            if (at->predicate == OWL_onDatatype || at->predicate == OWL_datatypeComplementOf ||
                (at->predicate == RDF_type && (at->object == RDFS_Datatype || at->object == OWL_DataRange)))
                return true;
            if (at->predicate >= OWL_intersectionOf && at->predicate <= OWL_oneOf)
                list = at->object;
        }
        id = graph_value(graph, list, RDF_first);
    }
    return is_literal(graph, id) || (kinds_of(map, id) & (IS_DATATYPE | IS_CLASS)) == IS_DATATYPE;
}

bool is_annotation_role(mapping *map, term_id id) {
    return (kinds_of(map, id) & IS_PROPERTY) == IS_ANNOTATION_ROLE;
}

bool is_data_role(mapping *map, term_id id, bool hint) {
    kind_set kinds = kinds_of(map, id) & IS_LOGICAL_ROLE;
    return is_iri(map->graph, id) && (kinds == IS_DATA_ROLE || (kinds != IS_ROLE && hint));
}

bool is_mixed_role(mapping *map, term_id id) {
    return (kinds_of(map, id) & IS_LOGICAL_ROLE) == IS_LOGICAL_ROLE;
}

void note_values(mapping *map) {
    each_triple (at, map->graph) {
        const node *subject = &map->nodes[at->subject];
        if (!subject->is_meta && (!subject->declared || (subject->declared & IS_INDIVIDUAL)))
            map->nodes[at->predicate].values |= is_literal(map->graph, at->object) ? IS_DATA_ROLE : IS_ROLE;
    }
}

/* Undeclared properties that axioms relate to each other are of one kind. They form a union-find group, whose
 * root holds what is known of them all. */
typedef struct {
    term_id parent;     /* 0 at a root */
    kind_set relatives; /* the kinds of declared properties that are related to the group */
    kind_set fillers;   /* the kinds that the group's values suggest */
    bool in_axiom;
} group;

typedef struct {
    mapping *map;
    group *groups; /* by term */
} inference;

static group *group_of(const inference *all, term_id property) {
    group *groups = all->groups;
    while (groups[property].parent) {
        term_id parent = groups[property].parent;
        if (groups[parent].parent)
            groups[property].parent = groups[parent].parent;
        property = parent;
    }
    return &groups[property];
}

static bool is_undeclared(mapping *map, term_id property) {
    return is_iri(map->graph, property) && !(kinds_of(map, property) & IS_PROPERTY);
}

static void note_use(const inference *all, term_id property, kind_set fillers) {
    if (!is_undeclared(all->map, property))
        return;
    group *root = group_of(all, property);
    root->in_axiom = true;
    root->fillers |= fillers;
}

static kind_set kind_for_filler(mapping *map, term_id filler) {
    if (slice_is(term_text(map->graph, filler), RDFS_NAMESPACE "Resource"))
        return 0;
    return is_data_range(map, filler) ? IS_DATA_ROLE : IS_ROLE;
}

static void note_relative(const inference *all, term_id property, term_id relative) {
    note_use(all, property, 0);
    if (!is_undeclared(all->map, property))
        return;
    group *root = group_of(all, property);
    if (!is_undeclared(all->map, relative)) {
        root->relatives |=
            is_iri(all->map->graph, relative) ? kinds_of(all->map, relative) & IS_PROPERTY : IS_ROLE;
        return;
    }
    group *other = group_of(all, relative);
    if (other == root)
        return;
    root->relatives |= other->relatives;
    root->fillers |= other->fillers;
    other->parent = (term_id)(root - all->groups);
}

static void note_related(const inference *all, term_id first, term_id second) {
    note_relative(all, first, second);
    note_relative(all, second, first);
}

static void note_members(const inference *all, term_id list, kind_set fillers, bool related) {
    const graph *graph = all->map->graph;
    term_id head = graph_value(graph, list, RDF_first);
    for (uint32_t steps = 0; list && steps < graph->terms.count; steps++) {
        term_id member = graph_value(graph, list, RDF_first);
        note_use(all, member, fillers);
        if (member && related)
            note_related(all, head, member);
        list = graph_value(graph, list, RDF_rest);
    }
}

static void note_restriction(const inference *all, term_id restriction, term_id property) {
    if (!is_undeclared(all->map, property))
        return;
    kind_set fillers = 0;
    each_triple_of (at, all->map->graph, restriction) {
        tick(reader_context(all->map->reader));
        if (at->predicate == OWL_hasSelf || at->predicate == OWL_onClass ||
            at->predicate == OWL_targetIndividual)
            fillers |= IS_ROLE;
        else if (at->predicate == OWL_onDataRange || at->predicate == OWL_targetValue)
            fillers |= IS_DATA_ROLE;
        else if (at->predicate >= OWL_someValuesFrom && at->predicate <= OWL_hasValue)
            fillers |= kind_for_filler(all->map, at->object);
    }
    note_use(all, property, fillers);
}

static void note_triple(const inference *all, const triple *at) {
    mapping *map = all->map;
    switch (at->predicate) {
    case RDF_type:
        if (is_characteristic(at->object))
            note_use(all, at->subject, at->object <= OWL_InverseFunctionalProperty ? 0 : IS_ROLE);
        if (at->object == OWL_AllDisjointProperties)
            note_members(all, graph_value(map->graph, at->subject, OWL_members), 0, true);
        break;
    case RDFS_domain:
        note_use(all, at->subject, 0);
        break;
    case RDFS_range:
        note_use(all, at->subject, is_undeclared(map, at->subject) ? kind_for_filler(map, at->object) : 0);
        break;
    case RDFS_subPropertyOf:
    case OWL_equivalentProperty:
    case OWL_propertyDisjointWith:
        note_related(all, at->subject, at->object);
        break;
    case OWL_inverseOf:
        note_use(all, at->subject, IS_ROLE);
        note_use(all, at->object, IS_ROLE);
        break;
    case OWL_propertyChainAxiom:
        note_use(all, at->subject, IS_ROLE);
        note_members(all, at->object, IS_ROLE, false);
        break;
    case OWL_hasKey:
        note_members(all, at->object, 0, false);
        break;
    case OWL_onProperty:
    case OWL_assertionProperty:
        note_restriction(all, at->subject, at->object);
        break;
    default:
        if (!is_syntax(at->predicate) && is_undeclared(map, at->predicate))
            group_of(all, at->predicate)->fillers |=
                is_literal(map->graph, at->object) ? IS_DATA_ROLE : IS_ROLE;
    }
}

/* A vocabulary in RDFS leaves it to the graphs that import it to show what its properties hold. */
static void note_values_elsewhere(const inference *all, mapping_span graphs) {
    const graph *graph = all->map->graph;
    for (term_id id = FIRST_USER_TERM; id < graph->terms.count; id++) {
        group *root = group_of(all, id);
        if (!root->in_axiom)
            continue;
        vec_each (other, graphs) {
            tick(reader_context(graph->reader));
            root->fillers |= (*other)->nodes[graph_find_iri((*other)->graph, term_text(graph, id))].values;
        }
    }
}

void infer_properties(mapping *map, mapping_span graphs) {
    arena *scratch = arena_child(map->reader->scratch);
    inference all = {map, NEW_ARRAY(scratch, group, map->graph->terms.count)};
    each_triple (at, map->graph)
        note_triple(&all, at);
    note_values_elsewhere(&all, graphs);
    for (term_id id = 1; id < map->graph->terms.count; id++) {
        const group *root = group_of(&all, id);
        if (root->in_axiom)
            map->nodes[id].kinds |= root->relatives ? root->relatives
                                    : root->fillers ? root->fillers
                                                    : IS_ROLE;
    }
    arena_free(scratch);
}

bool is_about_schema(mapping *map, term_id id) {
    if (map->nodes[id].is_meta || map->nodes[id].meaning[0] || map->nodes[id].meaning[1])
        return true;
    expr_id entity = map->nodes[id].entity;
    if (!is_iri(map->graph, id) || (entity && expr_kind_of(map->table, entity) == EXPR_INDIVIDUAL))
        return false;
    kind_set kinds = kinds_in_use(map, id);
    return kinds && !(kinds & IS_INDIVIDUAL);
}

/* No axiom mentions these predicates, so the choice changes no inference about anything else. */
void infer_predicates(mapping *map) {
    each_triple (at, map->graph) {
        tick(reader_context(map->reader));
        if (!at->used && !is_syntax(at->predicate) && is_undeclared(map, at->predicate) &&
            is_about_schema(map, at->subject))
            map->nodes[at->predicate].kinds |= IS_ANNOTATION_ROLE;
    }
}
