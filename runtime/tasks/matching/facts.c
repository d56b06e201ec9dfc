#include "runtime/tasks/matching/facts.h"

#include "compiler/question.h"
#include "runtime/tasks/listings/order.h"

#include <string.h>

entailed_facts *facts_new(arena *arena, reasoner *reasoner, listings *lists, hierarchy_source classes) {
    static const char type[] = RDF_NAMESPACE "type";
    kb *kb = reasoner_kb(reasoner);
    entailed_facts *facts = NEW(arena, entailed_facts);
    *facts = (entailed_facts){arena, arena_child(arena), reasoner, lists, classes, .table = &kb->exprs};
    facts->names = signature_new(arena, kb, reasoner_axioms(reasoner));
    facts->datatypes = datatypes_new(arena, kb, reasoner_axioms(reasoner));
    facts->rdf_type = term_named(facts->names, type, strlen(type));
    return facts;
}

void require_consistency(entailed_facts *facts) {
    if (!facts->consistent)
        reasoner_require_model(facts->reasoner);
    facts->consistent = true;
}

const id_span *recall_terms(const term_sets *sets, uint64_t key) {
    uint32_t index = map_get(&sets->index, key);
    return index ? &sets->sets.items[index - 1] : NULL;
}

/* No variable stands for an inverse, or for the top or bottom property. */
id_span keep_terms(entailed_facts *facts, term_sets *sets, uint64_t key, ids entities) {
    ids terms = {.items = entities.items};
    vec_each (entity, entities)
        if (expr_kind_of(facts->table, *entity) != EXPR_INVERSE &&
            (*entity < TOP_ROLE || *entity > BOTTOM_DATA_ROLE))
            terms.items[terms.count++] = term_for(facts->names, *entity);
    ids_sort(&terms);
    vec_push(facts->arena, &sets->sets, terms.count ? ids_copy(facts->arena, SPAN(terms)) : (id_span){0});
    map_put(facts->arena, &sets->index, key, sets->sets.count);
    return vec_last(&sets->sets);
}

id_span terms_in_domain(entailed_facts *facts, term_kinds kinds) {
    const id_span *known = recall_terms(&facts->domains, kinds);
    return known ? *known
                 : keep_terms(facts, &facts->domains, kinds,
                              terms_of_kinds(facts->names, kinds, facts->scratch));
}

/* Single axioms */

/* An assertion as `a Type C`, in which an anonymous individual is that of the axioms; 0 for another axiom. */
static expr_id counterexample_to_assertion(exprs *table, expr_id axiom) {
    expr_kind kind = expr_kind_of(table, axiom);
    id_span sides = expr_arguments(table, axiom);
    bool paired = (kind == AXIOM_SAME || kind == AXIOM_DIFFERENT) && sides.count == 2;
    bool linked = kind == AXIOM_RELATED || kind == AXIOM_UNRELATED;
    if (kind != AXIOM_TYPE && !paired && !linked)
        return 0;
    expr_id concept = linked   ? EXPR(table, EXPR_VALUE, sides.items[0], sides.items[2])
                      : paired ? EXPR(table, EXPR_ONE_OF, sides.items[1])
                               : sides.items[1];
    bool denies = kind == AXIOM_DIFFERENT || kind == AXIOM_UNRELATED;
    return EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, sides.items[linked]),
                denies ? concept : EXPR(table, EXPR_NOT, concept));
}

static bool has_counterexample(entailed_facts *facts, expr_id body) {
    expr_kind kind = expr_kind_of(facts->table, body);
    if (kind >= AXIOM_FUNCTIONAL && kind <= AXIOM_IRREFLEXIVE)
        return !has_characteristic(facts->lists, expr_argument(facts->table, body, 0), kind, facts->where);
    expr_id concept = counterexample_to_assertion(facts->table, body);
    if (concept)
        return reasoner_satisfiable(facts->reasoner, concept, facts->where);
    axiom asked = {.body = body, .where = facts->where};
    ids concepts =
        counterexample_concepts(reasoner_kb(facts->reasoner), (axiom_span){&asked, 1}, facts->scratch);
    vec_each (next, concepts)
        if (reasoner_satisfiable(facts->reasoner, *next, facts->where))
            return true;
    return false;
}

bool is_entailed(entailed_facts *facts, expr_id axiom) {
    if (!map_get(&facts->verdicts, axiom))
        map_put(facts->arena, &facts->verdicts, axiom, 2 - has_counterexample(facts, axiom));
    return map_get(&facts->verdicts, axiom) == 2;
}

/* Hierarchies */

static void add_members(entailed_facts *facts, const taxonomy *hierarchy, ids groups, ids *found) {
    vec_each (group, groups)
        ids_append(facts->scratch, found, SPAN(hierarchy->groups.items[*group].classes));
}

/* The classes of some groups and of all above or below them. It costs only what it finds. */
static ids closure_of(entailed_facts *facts, const taxonomy *hierarchy, id_span start, bool downwards) {
    map reached = {0};
    ids groups = {0};
    ids found = {0};
    vec_each (group, start)
        map_put(facts->scratch, &reached, *group, true);
    if (downwards)
        map_put(facts->scratch, &reached, BOTTOM_GROUP, true);
    for (uint32_t i = 0; i < reached.entries.count; i++) {
        vec_push(facts->scratch, &groups, (uint32_t)reached.entries.items[i].key);
        const class_group *group = &hierarchy->groups.items[vec_last(&groups)];
        vec_each (next, downwards ? group->children : group->parents)
            map_put(facts->scratch, &reached, *next, true);
    }
    add_members(facts, hierarchy, groups, &found);
    return found;
}

static ids related_to_class(entailed_facts *facts, expr_id concept, relation wanted) {
    const taxonomy *classes = facts->classes.get(facts->classes.owner);
    uint32_t group = group_with(classes, concept);
    bool ordered = wanted == RELATION_SUB || wanted == RELATION_SUPER;
    if (ordered && group != NO_GROUP && group != BOTTOM_GROUP)
        return closure_of(facts, classes, SPAN_OF(group), wanted == RELATION_SUB);
    ids found = {0};
    relation_question question = {concept, wanted, false, facts->where};
    if (wanted == RELATION_SUPER) {
        add_members(facts, classes,
                    implied_classes(facts->lists, classes, concept, false, facts->where, facts->scratch),
                    &found);
        return found;
    }
    add_members(facts, classes, related_classes(facts->lists, classes, question, facts->scratch), &found);
    question.relation = RELATION_EQUIVALENT;
    if (wanted == RELATION_SUB)
        add_members(facts, classes, related_classes(facts->lists, classes, question, facts->scratch), &found);
    return found;
}

static ids related_to_property(entailed_facts *facts, expr_id property, relation wanted) {
    expr_kind kind = expr_is_data_role(facts->table, property) ? EXPR_DATA_ROLE : EXPR_ROLE;
    const taxonomy *properties = property_hierarchy(facts->lists, kind, true);
    ids found = {0};
    relation_question question = {property, wanted, false, facts->where};
    add_members(facts, properties, related_properties(facts->lists, question, facts->scratch), &found);
    question.relation = RELATION_EQUIVALENT;
    if (wanted == RELATION_SUB || wanted == RELATION_SUPER)
        add_members(facts, properties, related_properties(facts->lists, question, facts->scratch), &found);
    return found;
}

/* Individuals */

static uint64_t partner_key(expr_kind kind, expr_id subject, bool backwards) {
    bool directed = kind == AXIOM_SUBCLASS || kind == AXIOM_SUBROLE || kind == AXIOM_TYPE ||
                    kind == AXIOM_DOMAIN || kind == AXIOM_RANGE;
    return pair_key(subject, 2 * kind + (backwards && directed));
}

/* Keeps the types of all named individuals. */
static void realize_all(entailed_facts *facts) {
    const taxonomy *classes = facts->classes.get(facts->classes.owner);
    arena *own = arena_child(facts->arena);
    realizations all = realize(facts->reasoner, classes, own);
    term_sets *sets = &facts->partners;
    pool kinds = {0};
    uint32_t *firsts = NEW_ARRAY(own, uint32_t, (size_t)all.count + 1); /* by kind: the index of its set */
    vec_each (next, all) {
        uint64_t key = partner_key(AXIOM_TYPE, next->individual, false);
        uint32_t kind = pool_add(own, &kinds, SPAN(next->groups));
        if (!firsts[kind]) {
            keep_terms(facts, sets, key, closure_of(facts, classes, SPAN(next->groups), false));
            firsts[kind] = sets->sets.count;
        }
        map_put(facts->arena, &sets->index, key, firsts[kind]);
    }
    arena_free(own);
    facts->realized = true;
}

/* Adds the anonymous individuals x for which `kind(x, other)` is entailed. */
static ids with_anonymous(entailed_facts *facts, ids named, expr_kind kind, expr_id other) {
    vec_each (individual, facts->names->members[EXPR_NONE])
        if (is_entailed(facts, EXPR(facts->table, kind, *individual, other)))
            vec_push(facts->scratch, &named, *individual);
    return named;
}

static ids find_partners(entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards) {
    exprs *table = facts->table;
    arena *scratch = facts->scratch;
    switch (kind) {
    case AXIOM_TYPE:
        return backwards ? with_anonymous(facts,
                                          reasoner_instances(facts->reasoner, subject, facts->where, scratch),
                                          kind, subject)
                         : related_to_class(facts, EXPR(table, EXPR_ONE_OF, subject), RELATION_SUPER);
    case AXIOM_SAME:
        return all_values(facts->lists, subject, 0, facts->where, scratch);
    case AXIOM_DIFFERENT:
        return with_anonymous(facts, different_individuals(facts->lists, subject, facts->where, scratch),
                              kind, subject);
    case AXIOM_SUBCLASS:
        return related_to_class(facts, subject, backwards ? RELATION_SUB : RELATION_SUPER);
    case AXIOM_EQUIVALENT:
    case AXIOM_DISJOINT:
        return related_to_class(facts, subject,
                                kind == AXIOM_DISJOINT ? RELATION_DISJOINT : RELATION_EQUIVALENT);
    case AXIOM_DOMAIN:
    case AXIOM_RANGE:
        return related_to_class(
            facts, domain_of(table, kind == AXIOM_RANGE ? inverse_property(table, subject) : subject),
            RELATION_SUPER);
    case AXIOM_SUBROLE:
        return related_to_property(facts, subject, backwards ? RELATION_SUB : RELATION_SUPER);
    case AXIOM_DISJOINT_ROLES:
        return related_to_property(facts, subject, RELATION_DISJOINT);
    default:
        return related_to_property(facts,
                                   kind == AXIOM_INVERSE_ROLES ? inverse_property(table, subject) : subject,
                                   RELATION_EQUIVALENT);
    }
}

/* The listings place only the properties that the axioms have, and tell apart only names. */
bool has_partners(const entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards) {
    const exprs *table = facts->table;
    if (kind >= AXIOM_SUBROLE && kind <= AXIOM_INVERSE_ROLES) {
        expr_id name =
            expr_kind_of(table, subject) == EXPR_INVERSE ? expr_argument(table, subject, 0) : subject;
        return !expr_arguments(table, name).count && entity_for(facts->names, name, AS_LOGICAL_ROLE);
    }
    if (kind == AXIOM_DOMAIN || kind == AXIOM_RANGE)
        return !backwards && (kind == AXIOM_DOMAIN || !expr_is_data_role(table, subject));
    if (kind == AXIOM_DIFFERENT)
        return entity_for(facts->names, subject, AS_NAMED);
    return (kind >= AXIOM_SUBCLASS && kind <= AXIOM_DISJOINT) || kind == AXIOM_TYPE || kind == AXIOM_SAME;
}

bool knows_partners(const entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards) {
    return recall_terms(&facts->partners, partner_key(kind, subject, backwards));
}

id_span partners_of(entailed_facts *facts, expr_kind kind, expr_id subject, bool backwards) {
    uint64_t key = partner_key(kind, subject, backwards);
    if (kind == AXIOM_TYPE && !backwards && facts->in_bulk && !facts->realized)
        realize_all(facts);
    if (!recall_terms(&facts->partners, key)) {
        keep_terms(facts, &facts->partners, key, find_partners(facts, kind, subject, backwards));
        arena_clear(facts->scratch);
    }
    return *recall_terms(&facts->partners, key);
}
