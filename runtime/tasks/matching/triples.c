/* The facts that are triples. One IRI may be a property of several kinds, and then has the pairs of all. */
#include "runtime/tasks/matching/facts.h"

#include <string.h>

expr_id identity_of(entailed_facts *facts, expr_id term) {
    bool has_value =
        expr_kind_of(facts->table, term) == EXPR_LITERAL && literal_is_valid(facts->datatypes, term);
    return has_value ? canonical_literal(facts->datatypes, term, facts->where) : term;
}

/* Annotations say nothing about models, so only those that are stated are entailed. */
static void state_triple(entailed_facts *facts, expr_id subject, expr_id predicate, expr_id object) {
    subject = term_for(facts->names, subject);
    object = term_for(facts->names, object);
    multimap_add(facts->arena, &facts->stated_objects, pair_key(predicate, subject), object);
    multimap_add(facts->arena, &facts->stated_subjects, pair_key(predicate, identity_of(facts, object)),
                 subject);
    multimap_add(facts->arena, &facts->stated_subjects, pair_key(predicate, 0), subject);
}

static void read_annotations(entailed_facts *facts) {
    static const char *const predicates[] = {RDFS_NAMESPACE "subPropertyOf", RDFS_NAMESPACE "domain",
                                             RDFS_NAMESPACE "range"};
    axiom_span axioms = reasoner_axioms(facts->reasoner);
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(facts->table, next->body);
        const expr_id *side = expr_arguments(facts->table, next->body).items;
        if (kind == AXIOM_ANNOTATION) {
            state_triple(facts, side[1], term_for(facts->names, side[0]), side[2]);
        } else if (kind >= AXIOM_ANNOTATION_SUBROLE && kind <= AXIOM_ANNOTATION_RANGE) {
            const char *iri = predicates[kind - AXIOM_ANNOTATION_SUBROLE];
            state_triple(facts, side[0], term_named(facts->names, iri, strlen(iri)), side[1]);
        }
    }
    vec_each (list, facts->stated_objects.lists)
        ids_sort(list);
    vec_each (list, facts->stated_subjects.lists)
        ids_sort(list);
    facts->has_stated = true;
}

static id_span stated(entailed_facts *facts, const multimap *index, expr_id predicate, expr_id term) {
    if (entity_for(facts->names, predicate, AS_LOGICAL_ROLE) &&
        !entity_for(facts->names, predicate, AS_ANNOTATION_ROLE))
        return (id_span){0};
    if (!facts->has_stated)
        read_annotations(facts);
    return multimap_get(index, pair_key(predicate, term));
}

/* An IRI that the axioms do not have is taken for an individual of which they say nothing. */
static expr_id individual_for(entailed_facts *facts, expr_id term) {
    exprs *table = facts->table;
    return expr_kind_of(table, term) == EXPR_IRI
               ? expr_leaf(table, EXPR_INDIVIDUAL, expr_text(table, term), expr_text_length(table, term))
               : entity_for(facts->names, term, AS_INDIVIDUAL);
}

static id_span values_for(entailed_facts *facts, expr_id individual, expr_id property) {
    uint64_t key = pair_key(individual, property);
    const id_span *known = recall_terms(&facts->values, key);
    if (known)
        return *known;
    ids found = all_values(facts->lists, individual, property, facts->where, facts->scratch);
    id_span terms = keep_terms(facts, &facts->values, key, found);
    arena_clear(facts->scratch);
    return terms;
}

static id_span holders_of(entailed_facts *facts, expr_id property, expr_id literal) {
    if (!map_get(&facts->inverted, property)) {
        id_span individuals = terms_in_domain(facts, AS_INDIVIDUAL);
        vec_each (individual, individuals) {
            id_span values = values_for(facts, *individual, property);
            vec_each (value, values)
                multimap_add(facts->arena, &facts->data_subjects,
                             pair_key(property, identity_of(facts, *value)), *individual);
        }
        map_put(facts->arena, &facts->inverted, property, true);
    }
    return multimap_get(&facts->data_subjects, pair_key(property, identity_of(facts, literal)));
}

/* Mostly one of the two is empty. */
static id_span united(entailed_facts *facts, id_span first, id_span second) {
    if (!first.count || !second.count)
        return first.count ? first : second;
    ids both = {0};
    ids_append(facts->arena, &both, first);
    ids_append(facts->arena, &both, second);
    ids_sort(&both);
    return SPAN(both);
}

static const term_kinds valued_kinds[] = {AS_ROLE, AS_DATA_ROLE, AS_FEATURE};

id_span objects_of(entailed_facts *facts, expr_id subject, expr_id predicate) {
    expr_id individual = individual_for(facts, subject);
    if (predicate == facts->rdf_type)
        return individual ? partners_of(facts, AXIOM_TYPE, individual, false) : (id_span){0};
    id_span found = stated(facts, &facts->stated_objects, predicate, subject);
    for (size_t i = 0; individual && i < COUNT_OF(valued_kinds); i++) {
        expr_id property = entity_for(facts->names, predicate, valued_kinds[i]);
        if (property)
            found = united(facts, found, values_for(facts, individual, property));
    }
    return found;
}

id_span subjects_of(entailed_facts *facts, expr_id predicate, expr_id object) {
    const signature *names = facts->names;
    bool of_individuals =
        predicate == facts->rdf_type || entity_for(names, predicate, AS_LOGICAL_ROLE | AS_FEATURE);
    id_span found =
        stated(facts, &facts->stated_subjects, predicate, object ? identity_of(facts, object) : 0);
    if (!object)
        return of_individuals ? united(facts, found, terms_in_domain(facts, AS_INDIVIDUAL)) : found;
    if (predicate == facts->rdf_type) {
        expr_id class = entity_for(names, object, AS_CLASS);
        return class ? partners_of(facts, AXIOM_TYPE, class, true) : (id_span){0};
    }
    bool is_literal = expr_kind_of(facts->table, object) == EXPR_LITERAL;
    for (size_t i = 0; i < COUNT_OF(valued_kinds); i++) {
        expr_id property = entity_for(names, predicate, valued_kinds[i]);
        expr_id individual = valued_kinds[i] == AS_ROLE && property ? individual_for(facts, object) : 0;
        if (individual)
            found =
                united(facts, found, values_for(facts, individual, inverse_property(facts->table, property)));
        else if (property && is_literal && valued_kinds[i] != AS_ROLE)
            found = united(facts, found, holders_of(facts, property, object));
    }
    return found;
}
