/* The place of any concept in the class hierarchy. */
#include "runtime/tasks/listings/clashes.h"
#include "runtime/tasks/listings/free.h"
#include "runtime/tasks/listings/order.h"

#include <string.h>

static ids only(uint32_t group, arena *arena) {
    ids found = {0};
    if (group != NO_GROUP)
        vec_push(arena, &found, group);
    return found;
}

ids related_groups(const taxonomy *hierarchy, relation_question question, arena *arena) {
    uint32_t own = group_with(hierarchy, question.subject);
    if (question.relation == RELATION_EQUIVALENT)
        return only(own, arena);
    if (question.relation == RELATION_SUB && own == BOTTOM_GROUP)
        return (ids){0};
    bool *selected = selection_new(hierarchy, arena);
    bool up = question.relation == RELATION_SUPER;
    if (up && own != BOTTOM_GROUP)
        select_upwards(hierarchy, own, selected, arena);
    else
        select_downwards(hierarchy, up ? TOP_GROUP : own, selected, arena);
    selected[own] = false;
    ids found = (up ? groups_above : groups_below)(hierarchy, selected, question.direct, arena);
    arena_release(arena, selected, hierarchy->groups.count);
    return found;
}

/* Above a concept */

typedef struct {
    listings *lists;
    const taxonomy *classes;
    expr_id concept;
    place where;
    arena *arena;
    bool *above; /* proven */
    ids open;    /* a set of groups; any other is proven or refuted */
} placing;

/* The groups that the witness of the last answer may be in, as a set. Those that every member of its concept
 * is in go into `certain` as well. */
static ids groups_of_witness(const placing *job, ids *certain) {
    ids possible = {0};
    if (!reasoner_classes(job->lists->reasoner, job->arena, certain, &possible)) {
        for (uint32_t group = BOTTOM_GROUP + 1; group < job->classes->groups.count; group++)
            vec_push(job->arena, &possible, group);
        return possible;
    }
    ids_append(job->arena, &possible, SPAN(*certain));
    vec_each (next, *certain)
        *next = map_get(&job->classes->group_of, *next);
    vec_each (next, possible)
        *next = map_get(&job->classes->group_of, *next);
    ids_sort(&possible);
    return possible;
}

static void refute(placing *job, uint32_t refuted) {
    ids certain = {0};
    ids possible = groups_of_witness(job, &certain);
    uint32_t left = 0;
    vec_each (next, job->open)
        if (*next != refuted && set_has(SPAN(possible), *next))
            job->open.items[left++] = *next;
    job->open.count = left;
    vec_release(job->arena, &certain);
    vec_release(job->arena, &possible);
}

/* An open group whose parents are all proven, or NO_GROUP. */
static uint32_t next_to_test(const placing *job) {
    vec_each (next, job->open) {
        bool ready = !job->above[*next] && *next != BOTTOM_GROUP;
        vec_each (parent, job->classes->groups.items[*next].parents)
            ready = ready && job->above[*parent];
        if (ready)
            return *next;
    }
    return NO_GROUP;
}

/* A selection of the groups that hold the concept, or NULL if it is unsatisfiable. */
static bool *select_subsumers(listings *lists, const taxonomy *classes, expr_id concept, place where,
                              arena *arena) {
    placing job = {lists, classes, concept, where, arena, .above = selection_new(classes, arena)};
    id_span types = multimap_get(&lists->types, concept);
    vec_each (type, types)
        select_upwards(classes, group_with(classes, *type), job.above, arena);
    if (types.count)
        return job.above;
    uint32_t own = group_with(classes, concept);
    if (own == BOTTOM_GROUP || (own == NO_GROUP && !reasoner_satisfiable(lists->reasoner, concept, where)))
        return NULL;
    select_upwards(classes, own == NO_GROUP ? TOP_GROUP : own, job.above, arena);
    if (own != NO_GROUP)
        return job.above;
    ids certain = {0};
    job.open = groups_of_witness(&job, &certain);
    vec_each (group, certain)
        select_upwards(classes, *group, job.above, arena);
    for (uint32_t group; (group = next_to_test(&job)) != NO_GROUP;) {
        if (reasoner_satisfiable(lists->reasoner,
                                 but_not(lists->table, concept, first_member(classes, group)), where))
            refute(&job, group);
        else
            job.above[group] = true;
    }
    return job.above;
}

ids implied_classes(listings *lists, const taxonomy *classes, expr_id concept, bool direct, place where,
                    arena *arena) {
    listings_prepare(lists);
    bool *above = select_subsumers(lists, classes, concept, where, arena);
    if (!above && direct)
        return only(BOTTOM_GROUP, arena);
    if (!above)
        above = memset(selection_new(classes, arena), true, classes->groups.count);
    ids found = groups_above(classes, above, direct, arena);
    arena_release(arena, above, classes->groups.count);
    return found;
}

/* Below and beside a concept */

static expr_id common_members(listings *lists, id_span concepts, arena *arena) {
    (void)arena;
    return expr_make(lists->table, EXPR_AND, concepts);
}

static map examples_of_lists(listings *lists, const taxonomy *classes, arena *arena) {
    exprs *table = lists->table;
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    map examples = {0};
    vec_each (next, axioms) {
        id_span sides = expr_arguments(table, next->body);
        if (expr_kind_of(table, next->body) != AXIOM_EQUIVALENT || sides.count != 2)
            continue;
        for (int side = 0; side < 2; side++) {
            expr_id list = sides.items[side];
            uint32_t group = group_with(classes, sides.items[1 - side]);
            if (group != NO_GROUP && expr_kind_of(table, list) == EXPR_ONE_OF &&
                expr_arguments(table, list).count)
                map_put(arena, &examples, first_member(classes, group),
                        EXPR(table, EXPR_ONE_OF, expr_argument(table, list, 0)));
        }
    }
    return examples;
}

static clash_search class_search(listings *lists, const taxonomy *classes, place where, arena *arena) {
    return (clash_search){lists,
                          whole_probe(lists),
                          classes,
                          where,
                          common_members,
                          AXIOM_DISJOINT,
                          .examples = examples_of_lists(lists, classes, arena)};
}

/* Only a class under all the direct superclasses of a concept can be under it. */
static bool *select_subsumed(listings *lists, const taxonomy *classes, relation_question question,
                             id_span parents, arena *arena) {
    bool *outside = selection_new(classes, arena);
    vec_each (parent, parents) {
        bool *under = selection_new(classes, arena);
        select_downwards(classes, *parent, under, arena);
        for (uint32_t group = 0; group < classes->groups.count; group++)
            outside[group] |= !under[group] || group == *parent;
        arena_release(arena, under, classes->groups.count);
    }
    return find_clashes(class_search(lists, classes, question.where, arena),
                        EXPR(lists->table, EXPR_NOT, question.subject), selection_new(classes, arena),
                        outside, arena);
}

/* Whoever asks about so many classes will ask about all, and without nominals all pairs at once are far less
 * work. */
static bool knows_all_disjoint(listings *lists, const taxonomy *classes) {
    enum { FEW = 8, SHARE = 32 };
    if (lists->has_disjoint || ++lists->asked_disjoint <= FEW + classes->groups.count / SHARE ||
        has_nominals(lists))
        return lists->has_disjoint;
    arena *scratch = arena_child(lists->arena);
    const ids *general = disjoint_classes(lists, classes, scratch);
    for (uint32_t group = 0; group < classes->groups.count; group++)
        vec_each (other, general[group])
            multimap_add(lists->arena, &lists->disjoint, first_member(classes, group),
                         first_member(classes, *other));
    arena_free(scratch);
    return lists->has_disjoint = true;
}

static bool *select_disjoint(listings *lists, const taxonomy *classes, relation_question question,
                             const bool *above, arena *arena) {
    bool *selected = selection_new(classes, arena);
    if (!above) {
        select_downwards(classes, TOP_GROUP, selected, arena);
        return selected;
    }
    uint32_t own = group_with(classes, question.subject);
    if (own != NO_GROUP && knows_all_disjoint(lists, classes)) {
        id_span general = multimap_get(&lists->disjoint, first_member(classes, own));
        vec_each (other, general)
            select_downwards(classes, group_with(classes, *other), selected, arena);
        return selected;
    }
    memcpy(selected, above, classes->groups.count);
    return find_clashes(class_search(lists, classes, question.where, arena), question.subject, above,
                        selected, arena);
}

ids related_classes(listings *lists, const taxonomy *classes, relation_question question, arena *arena) {
    listings_prepare(lists);
    const bool *above = select_subsumers(lists, classes, question.subject, question.where, arena);
    if (question.relation == RELATION_DISJOINT)
        return groups_below(classes, select_disjoint(lists, classes, question, above, arena), question.direct,
                            arena);
    ids parents = above ? groups_above(classes, above, true, arena) : only(BOTTOM_GROUP, arena);
    expr_id nearest = first_member(classes, parents.items[0]);
    if (!above || group_with(classes, question.subject) != NO_GROUP ||
        (parents.count == 1 &&
         !reasoner_satisfiable(lists->reasoner, but_not(lists->table, nearest, question.subject),
                               question.where))) {
        question.subject = nearest;
        return related_groups(classes, question, arena);
    }
    if (question.relation == RELATION_EQUIVALENT)
        return (ids){0};
    if (question.relation == RELATION_SUPER)
        return groups_above(classes, above, question.direct, arena);
    return groups_below(classes, select_subsumed(lists, classes, question, SPAN(parents), arena),
                        question.direct, arena);
}

/* Once the types of so many are wanted, it is quicker to find them for all at once. */
static void prepare_types(listings *lists, const taxonomy *classes, uint32_t wanted) {
    enum { SHARE = 4 };
    if (lists->types.lists.count)
        return;
    arena *scratch = arena_child(lists->arena);
    ids names = kb_signature(lists->kb, reasoner_axioms(lists->reasoner), EXPR_INDIVIDUAL, scratch);
    realizations all = {0};
    if (wanted >= names.count / SHARE)
        all = realize(lists->reasoner, classes, scratch);
    vec_each (placed, all)
        vec_each (group, placed->groups)
            multimap_add(lists->arena, &lists->types, EXPR(lists->table, EXPR_ONE_OF, placed->individual),
                         first_member(classes, *group));
    arena_free(scratch);
}

ids direct_instances(listings *lists, const taxonomy *classes, expr_id concept, place where, arena *arena) {
    ids all = reasoner_instances(lists->reasoner, concept, where, arena), direct = {0};
    if (!all.count)
        return all;
    ids below =
        related_classes(lists, classes, (relation_question){concept, RELATION_SUB, false, where}, arena);
    if (below.count <= 1)
        return all;
    prepare_types(lists, classes, all.count);
    vec_each (individual, all) {
        ids types =
            implied_classes(lists, classes, EXPR(lists->table, EXPR_ONE_OF, *individual), true, where, arena);
        bool lower = false;
        vec_each (type, types)
            lower = lower || set_has(SPAN(below), *type);
        if (!lower)
            vec_push(arena, &direct, *individual);
    }
    return direct;
}

const ids *disjoint_classes(listings *lists, const taxonomy *classes, arena *arena) {
    listings_prepare(lists);
    clash_search search = class_search(lists, classes, NOWHERE, arena);
    search.probe = terminology_probe(lists);
    return find_all_clashes(search, select_free_subclasses(lists, classes, arena), arena);
}
