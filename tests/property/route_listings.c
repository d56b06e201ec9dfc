/* Each listing, held against single entailments. */
#include "runtime/tasks/listings/infer.h"
#include "runtime/tasks/listings/order.h"
#include "tests/property/trial.h"

typedef struct {
    trial *trial;
    arena *arena;
    exprs *exprs;
    reasoner *reference;
    listings *lists;
    const taxonomy *hierarchy;
    ids classes, individuals, literals;
    map *verdicts; /* axiom -> 1 + whether it is entailed */
} listing_trial;

static bool follows(const listing_trial *job, expr_id axiom) {
    ids concepts = sample_witnesses(job->trial->sample, axiom, job->arena);
    vec_each (concept, concepts)
        if (reasoner_satisfiable(job->reference, *concept, NOWHERE))
            return false;
    return true;
}

static bool is_entailed(const listing_trial *job, expr_id axiom) {
    if (!map_get(job->verdicts, axiom))
        map_put(job->arena, job->verdicts, axiom, 1 + follows(job, axiom));
    return map_get(job->verdicts, axiom) == 2;
}

#define ENTAILED(job, kind, ...) is_entailed(job, EXPR((job)->exprs, kind, __VA_ARGS__))

static void expect(const listing_trial *job, const char *listing, expr_id subject, expr_id item, bool listed,
                   bool entailed) {
    trial *trial = job->trial;
    trial->report->tally.compared[ROUTE_listings]++;
    if (listed != entailed)
        trial_fault(trial, WRONG_ANSWER, "the %s of %s %s %s", listing,
                    sample_text(trial->sample, subject, job->arena), listed ? "have" : "lack",
                    sample_text(trial->sample, item, job->arena));
}

static ids parts_of(const listing_trial *job, expr_kind kind) {
    return sample_parts(job->trial->sample->kb, SPAN(job->trial->sample->axioms), kind, job->arena);
}

static bool has_member(const taxonomy *hierarchy, ids groups, expr_id member) {
    return set_has(SPAN(groups), group_with(hierarchy, member));
}

/* Of some groups, those that no other is between them and the subject. */
static void expect_direct(const listing_trial *job, const taxonomy *hierarchy, relation_question question,
                          ids all, ids direct) {
    for (uint32_t group = 0; group < hierarchy->groups.count; group++) {
        relation_question inwards = {.subject = first_member(hierarchy, group),
                                     .relation =
                                         question.relation == RELATION_SUPER ? RELATION_SUB : RELATION_SUPER};
        ids nearer = related_groups(hierarchy, inwards, job->arena);
        bool nearest = set_has(SPAN(all), group);
        vec_each (other, nearer)
            nearest = nearest && !set_has(SPAN(all), *other);
        expect(job, "direct relatives", question.subject, inwards.subject, set_has(SPAN(direct), group),
               nearest);
    }
}

static void expect_relatives(const listing_trial *job, expr_id subject, expr_id other,
                             const taxonomy *hierarchy, const ids *found) {
    expr_kind inclusion = hierarchy == job->hierarchy ? AXIOM_SUBCLASS : AXIOM_SUBROLE;
    bool below = ENTAILED(job, inclusion, other, subject), above = ENTAILED(job, inclusion, subject, other);
    expect(job, "subs", subject, other, has_member(hierarchy, found[RELATION_SUB], other), below && !above);
    expect(job, "supers", subject, other, has_member(hierarchy, found[RELATION_SUPER], other),
           above && !below);
    expect(job, "equivalents", subject, other, has_member(hierarchy, found[RELATION_EQUIVALENT], other),
           above && below);
}

static void try_concept(const listing_trial *job, expr_id concept) {
    ids found[RELATION_DISJOINT + 1];
    for (relation kind = RELATION_SUB; kind <= RELATION_DISJOINT; kind++) {
        relation_question question = {.subject = concept, .relation = kind};
        found[kind] = related_classes(job->lists, job->hierarchy, question, job->arena);
        question.direct = true;
        if (kind != RELATION_EQUIVALENT)
            expect_direct(job, job->hierarchy, question, found[kind],
                          related_classes(job->lists, job->hierarchy, question, job->arena));
    }
    ids implied = implied_classes(job->lists, job->hierarchy, concept, false, NOWHERE, job->arena);
    vec_each (class, job->classes) {
        expect_relatives(job, concept, *class, job->hierarchy, found);
        expect(job, "disjoint classes", concept, *class,
               has_member(job->hierarchy, found[RELATION_DISJOINT], *class),
               ENTAILED(job, AXIOM_DISJOINT, concept, *class));
        expect(job, "implied classes", concept, *class, has_member(job->hierarchy, implied, *class),
               ENTAILED(job, AXIOM_SUBCLASS, concept, *class));
    }
    ids direct = direct_instances(job->lists, job->hierarchy, concept, NOWHERE, job->arena);
    vec_each (individual, job->individuals) {
        bool wanted = ENTAILED(job, AXIOM_TYPE, *individual, concept);
        vec_each (class, job->classes)
            wanted = wanted && !(has_member(job->hierarchy, found[RELATION_SUB], *class) &&
                                 ENTAILED(job, AXIOM_TYPE, *individual, *class));
        expect(job, "direct instances", concept, *individual, set_has(SPAN(direct), *individual), wanted);
    }
}

static void try_all_pairs(const listing_trial *job, const taxonomy *hierarchy, const ids *general,
                          ids members, expr_kind kind) {
    vec_each (first, members) {
        uint32_t own = group_with(hierarchy, *first);
        bool *clashing = selection_new(hierarchy, job->arena);
        vec_each (group, general[own])
            select_downwards(hierarchy, *group, clashing, job->arena);
        vec_each (second, members)
            if (own != BOTTOM_GROUP && group_with(hierarchy, *second) != BOTTOM_GROUP)
                expect(job, "pairs", *first, *second, clashing[group_with(hierarchy, *second)],
                       ENTAILED(job, kind, *first, *second));
    }
}

/* Properties */

static void try_characteristics(const listing_trial *job, expr_id property) {
    bool data = expr_is_data_role(job->exprs, property), simple = is_simple_property(job->lists, property);
    for (expr_kind kind = AXIOM_FUNCTIONAL; kind <= (data ? AXIOM_FUNCTIONAL : AXIOM_IRREFLEXIVE); kind++) {
        bool listed = has_characteristic(job->lists, property, kind, NOWHERE);
        if (simple || kind == AXIOM_TRANSITIVE || kind == AXIOM_SYMMETRIC || kind == AXIOM_REFLEXIVE)
            expect(job, "characteristics", property, EXPR(job->exprs, kind, property), listed,
                   ENTAILED(job, kind, property));
    }
}

static void try_property(const listing_trial *job, const taxonomy *hierarchy, expr_id property) {
    ids found[RELATION_DISJOINT + 1];
    for (relation kind = RELATION_SUB; kind <= RELATION_DISJOINT; kind++)
        found[kind] = related_properties(
            job->lists, (relation_question){.subject = property, .relation = kind}, job->arena);
    vec_each (entry, hierarchy->group_of.entries) {
        expr_id other = (expr_id)entry->key;
        if (other == TOP_DATA_ROLE || (other == TOP_ROLE && job->trial->sample->seed % 4))
            continue;
        expect_relatives(job, property, other, hierarchy, found);
        if (is_simple_property(job->lists, property) && is_simple_property(job->lists, other))
            expect(job, "disjoint properties", property, other,
                   has_member(hierarchy, found[RELATION_DISJOINT], other),
                   ENTAILED(job, AXIOM_DISJOINT_ROLES, property, other));
    }
    try_characteristics(job, property);
}

static void try_properties(const listing_trial *job, expr_kind kind) {
    ids properties = parts_of(job, kind), empty = empty_properties(job->lists, job->arena);
    vec_each (property, properties) {
        expect(job, "empty properties", *property, *property, set_has(SPAN(empty), *property),
               ENTAILED(job, AXIOM_DOMAIN, *property, NOTHING));
        try_property(job, property_hierarchy(job->lists, kind, true), *property);
    }
}

/* Individuals */

static void try_values(const listing_trial *job, expr_id individual, expr_id property, ids candidates) {
    ids values = property_values(job->lists, individual, property, NOWHERE, job->arena);
    vec_each (value, values)
        expect(job, "values", individual, *value, true,
               ENTAILED(job, AXIOM_RELATED, property, individual, *value));
    vec_each (value, candidates)
        if (!set_has(SPAN(values), *value))
            expect(job, "values", individual, *value, false,
                   ENTAILED(job, AXIOM_RELATED, property, individual, *value));
}

static void try_individual(const listing_trial *job, expr_id individual) {
    ids roles = parts_of(job, EXPR_ROLE), data_roles = parts_of(job, EXPR_DATA_ROLE);
    vec_each (role, roles) {
        bool inverted = (job->trial->sample->seed + *role) % 3 == 0;
        try_values(job, individual, inverted ? inverse_property(job->exprs, *role) : *role, job->individuals);
    }
    vec_each (role, data_roles)
        try_values(job, individual, *role, job->literals);
    ids same = same_individuals(job->lists, individual, NOWHERE, job->arena);
    ids different = different_individuals(job->lists, individual, NOWHERE, job->arena);
    vec_each (other, job->individuals) {
        expect(job, "same individuals", individual, *other, set_has(SPAN(same), *other),
               ENTAILED(job, AXIOM_SAME, individual, *other));
        expect(job, "different individuals", individual, *other, set_has(SPAN(different), *other),
               ENTAILED(job, AXIOM_DIFFERENT, individual, *other));
    }
}

static void try_inferences(const listing_trial *job) {
    inference_question all = {(1U << (unsigned)INFERENCE_KIND_COUNT) - 1,
                              (inference_depth)(job->trial->sample->seed % 3)};
    ids inferred = infer_axioms(job->lists, job->hierarchy, all, job->arena);
    vec_each (axiom, inferred)
        expect(job, "inferences", THING, *axiom, true, is_entailed(job, *axiom));
}

/* With many assertions, the properties are asked of the terminology alone. */
static axiom_span padded_axioms(const listing_trial *job) {
    enum { PADDING = 60 };
    sample padded = {0};
    ids_append(job->arena, &padded.axioms, SPAN(job->trial->sample->axioms));
    for (uint32_t i = 0; job->individuals.count && job->trial->sample->seed % 2 && i < PADDING; i++)
        vec_push(job->arena, &padded.axioms, EXPR(job->exprs, AXIOM_TYPE, job->individuals.items[0], THING));
    return sample_axioms(&padded, job->arena);
}

void route_listings(trial *trial) {
    const sample *sample = trial->sample;
    listing_trial job = {.trial = trial, .arena = trial->arena, .exprs = &sample->kb->exprs};
    job.verdicts = NEW(job.arena, map);
    job.reference =
        reasoner_new(job.arena, sample->kb, sample_axioms(sample, job.arena), (reasoner_options){0});
    if (!trial_satisfiable(trial, job.reference, THING))
        return;
    job.classes = parts_of(&job, EXPR_CLASS);
    ids_append(job.arena, &job.classes, SPAN_OF(THING, NOTHING));
    job.individuals = parts_of(&job, EXPR_INDIVIDUAL);
    for (uint32_t i = 0; i < SAMPLE_LITERALS; i++)
        vec_push(job.arena, &job.literals, sample_literal_id(sample->kb, i));
    reasoner *tested = reasoner_new(job.arena, sample->kb, padded_axioms(&job),
                                    (reasoner_options){.no_simplify = sample->seed % 5 == 0});
    job.lists = listings_new(job.arena, tested);
    job.hierarchy = classify(tested, job.arena);
    vec_each (individual, job.individuals)
        try_individual(&job, *individual);
    try_all_pairs(&job, individual_groups(job.lists), different_groups(job.lists, job.arena), job.individuals,
                  AXIOM_DIFFERENT);
    try_all_pairs(&job, job.hierarchy, disjoint_classes(job.lists, job.hierarchy, job.arena), job.classes,
                  AXIOM_DISJOINT);
    try_concept(&job, job.classes.items[0]);
    vec_each (question, sample->questions)
        if (!sample_is_axiom(sample->kb, *question))
            try_concept(&job, *question);
    try_properties(&job, EXPR_DATA_ROLE);
    try_properties(&job, EXPR_ROLE);
    try_inferences(&job);
}
