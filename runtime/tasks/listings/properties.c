/* The hierarchies and the characteristics of properties.
 *
 * r is below s if `r some Marked` implies `s some Marked`, for a class that no axiom mentions. So the
 * candidates for s are the properties that lead to a marked element in a model of the first. */
#include "runtime/tasks/listings/clashes.h"
#include "runtime/tasks/listings/order.h"

#include <stdlib.h>
#include <string.h>

expr_id inverse_property(exprs *table, expr_id property) {
    if (expr_kind_of(table, property) == EXPR_INVERSE)
        return expr_argument(table, property, 0);
    return property < FIRST_USER_EXPR ? property : EXPR(table, EXPR_INVERSE, property);
}

expr_id domain_of(exprs *table, expr_id property) {
    return EXPR(table, EXPR_SOME, property, expr_is_data_role(table, property) ? ANY_LITERAL : THING);
}

bool is_simple_property(listings *lists, expr_id property) {
    listings_prepare(lists);
    return links_simple(lists->told_roles, property);
}

static bool can_hold(listings *lists, expr_id concept, place where) {
    return reasoner_satisfiable(terminology_reasoner(lists), concept, where);
}

static expr_id marked_by(listings *lists, expr_id role) {
    return EXPR(lists->table, EXPR_SOME, role, lists->mark);
}

/* Hierarchies */

typedef struct {
    listings *lists;
    bool data;
    ids properties; /* the names, and then any inverses */
    arena *scratch;
} arranging;

static bool leads_to_mark(const arranging *job, model_graph *graph, expr_id property) {
    const model *found = graph_model(graph);
    if (job->data)
        return graph_literals(graph, found->witness, property).count;
    id_span fillers = graph_fillers(graph, found->witness, property);
    vec_each (filler, fillers)
        vec_each (class, found->elements.items[*filler].classes)
            if (*class == job->lists->mark)
                return true;
    return false;
}

/* Keeps those that the model behind the last answer does not refute. */
static void prune(const arranging *job, ids *candidates) {
    if (!candidates->count)
        return;
    arena *arena = arena_child(job->scratch);
    model_graph *graph = graph_of_answer(job->lists, terminology_reasoner(job->lists), arena);
    uint32_t left = 0;
    vec_each (next, *candidates)
        if (leads_to_mark(job, graph, *next))
            candidates->items[left++] = *next;
    candidates->count = left;
    arena_free(arena);
}

static expr_id pair_outside(const arranging *job, expr_id part, expr_id whole) {
    exprs *table = job->lists->table;
    return job->data ? domain_of(table, EXPR(table, EXPR_EXCEPT, part, whole))
                     : but_not(table, marked_by(job->lists, part), marked_by(job->lists, whole));
}

static ordered place_property(const arranging *job, expr_id property) {
    listings *lists = job->lists;
    ordered placed = {.member = property};
    placed.empty =
        !can_hold(lists, job->data ? domain_of(lists->table, property) : marked_by(lists, property), NOWHERE);
    if (placed.empty)
        return placed;
    id_span told = links_above(lists->told_roles, 2 * property);
    ids candidates = {0};
    vec_push(job->scratch, &placed.above, job->data ? TOP_DATA_ROLE : TOP_ROLE);
    vec_each (other, job->properties) {
        ids *list = set_has(told, named_direction(lists->table, *other)) ? &placed.above : &candidates;
        vec_push(job->scratch, list, *other);
    }
    for (prune(job, &candidates); candidates.count;) {
        expr_id whole = vec_pop(&candidates);
        if (can_hold(lists, pair_outside(job, property, whole), NOWHERE))
            prune(job, &candidates);
        else
            vec_push(job->scratch, &placed.above, whole);
    }
    ids_sort(&placed.above);
    vec_release(job->scratch, &candidates);
    return placed;
}

/* A role that holds for all pairs is above every other that has one, and is reflexive. Only then is the top
 * role brought into a question, since it makes all later ones harder. */
static ordered place_top(const arranging *job, preorder named) {
    expr_id top = job->data ? TOP_DATA_ROLE : TOP_ROLE;
    ordered placed = {.member = top};
    vec_push(job->scratch, &placed.above, top);
    vec_each (candidate, named) {
        bool universal = !job->data && !candidate->empty;
        for (uint32_t i = 0; universal && i < named.count; i++)
            universal = named.items[i].empty || set_has(SPAN(named.items[i].above), candidate->member);
        if (universal && has_characteristic(job->lists, candidate->member, AXIOM_REFLEXIVE, NOWHERE) &&
            !can_hold(job->lists, pair_outside(job, top, candidate->member), NOWHERE))
            ids_append(job->scratch, &placed.above,
                       SPAN_OF(candidate->member, inverse_property(job->lists->table, candidate->member)));
    }
    ids_sort(&placed.above);
    return placed;
}

static ordered mirrored(const arranging *job, const ordered *named) {
    ordered mirror = {.member = inverse_property(job->lists->table, named->member), .empty = named->empty};
    vec_each (whole, named->above)
        vec_push(job->scratch, &mirror.above, inverse_property(job->lists->table, *whole));
    ids_sort(&mirror.above);
    return mirror;
}

static void drop_inverses(const exprs *table, ordered *placed) {
    uint32_t left = 0;
    vec_each (whole, placed->above)
        if (expr_kind_of(table, *whole) != EXPR_INVERSE)
            placed->above.items[left++] = *whole;
    placed->above.count = left;
}

static int by_iri(const void *first, const void *second, void *table) {
    return strcmp(expr_text(table, *(const expr_id *)first), expr_text(table, *(const expr_id *)second));
}

static void arrange_properties(listings *lists, expr_kind kind) {
    arranging job = {.lists = lists, .data = kind == EXPR_DATA_ROLE, .scratch = arena_child(lists->arena)};
    job.properties = kb_signature(lists->kb, reasoner_axioms(lists->reasoner), kind, job.scratch);
    uint32_t names = job.properties.count;
    if (names)
        qsort_r(job.properties.items, names, sizeof(expr_id), by_iri, lists->table);
    for (uint32_t i = 0; i < names && !job.data; i++)
        vec_push(job.scratch, &job.properties, inverse_property(lists->table, job.properties.items[i]));
    preorder all = {0};
    vec_push(job.scratch, &all, (ordered){0});
    vec_push(job.scratch, &all,
             (ordered){.member = job.data ? BOTTOM_DATA_ROLE : BOTTOM_ROLE, .empty = true});
    for (uint32_t i = 0; i < names; i++) {
        report_progress(kb_context(lists->kb), "placing properties", i, names);
        vec_push(job.scratch, &all, place_property(&job, job.properties.items[i]));
    }
    all.items[TOP_GROUP] = place_top(&job, (preorder){all.items + 2, names, names});
    for (uint32_t i = 0; i < names && !job.data; i++)
        vec_push(job.scratch, &all, mirrored(&job, &all.items[2 + i]));
    lists->properties[job.data][true] = taxonomy_of(all, lists->arena);
    all.count = 2 + names;
    vec_each (placed, all)
        drop_inverses(lists->table, placed);
    lists->properties[job.data][false] = taxonomy_of(all, lists->arena);
    arena_free(job.scratch);
}

const taxonomy *property_hierarchy(listings *lists, expr_kind kind, bool with_inverses) {
    listings_prepare(lists);
    if (!lists->properties[kind == EXPR_DATA_ROLE][with_inverses])
        arrange_properties(lists, kind);
    return lists->properties[kind == EXPR_DATA_ROLE][with_inverses];
}

ids empty_properties(listings *lists, arena *arena) {
    listings_prepare(lists);
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    ids all = kb_signature(lists->kb, axioms, EXPR_ROLE, arena), empty = {0};
    ids data = kb_signature(lists->kb, axioms, EXPR_DATA_ROLE, arena);
    ids_append(arena, &all, SPAN(data));
    map asserted = {0};
    vec_each (next, axioms)
        if (expr_kind_of(lists->table, next->body) == AXIOM_RELATED)
            map_put(arena, &asserted, expr_argument(lists->table, next->body, 0), true);
    vec_each (property, all)
        if (!map_get(&asserted, *property) &&
            !reasoner_satisfiable(lists->reasoner, domain_of(lists->table, *property), NOWHERE))
            set_add(arena, &empty, *property);
    return empty;
}

/* Disjointness */

/* Two roles can be intersected, or be made to lead to one individual. Those that are not simple need the
 * second. Where the axioms have nominals it is the quicker, since each new intersection starts the search
 * afresh. */
static bool can_intersect(listings *lists, id_span properties) {
    bool can = !has_nominals(lists);
    vec_each (property, properties)
        can = can && is_simple_property(lists, *property);
    return can;
}

static expr_id common_pair(listings *lists, id_span properties, arena *arena) {
    exprs *table = lists->table;
    if (expr_is_data_role(table, properties.items[0]) || can_intersect(lists, properties))
        return domain_of(table, expr_make(table, EXPR_AND, properties));
    ids parts = {0};
    vec_each (property, properties)
        vec_push(arena, &parts, EXPR(table, EXPR_VALUE, *property, lists->stranger));
    expr_id all = expr_make(table, EXPR_AND, SPAN(parts));
    vec_release(arena, &parts);
    return all;
}

/* They are tested singly, since an intersection of many roles is hard to decompose. */
static ids disjoint_properties(listings *lists, const taxonomy *hierarchy, relation_question question,
                               arena *arena) {
    uint32_t own = group_with(hierarchy, question.subject);
    bool *selected = selection_new(hierarchy, arena);
    if (own == BOTTOM_GROUP) {
        select_downwards(hierarchy, TOP_GROUP, selected, arena);
    } else if (own != TOP_GROUP && own != NO_GROUP) {
        clash_search search = {lists,       terminology_probe(lists), hierarchy, question.where,
                               common_pair, AXIOM_DISJOINT_ROLES,     .most = 1};
        select_upwards(hierarchy, own, selected, arena);
        bool *overlapping = arena_copy(arena, selected, hierarchy->groups.count, sizeof(bool));
        selected = find_clashes(search, question.subject, selected, overlapping, arena);
    }
    return groups_below(hierarchy, selected, question.direct, arena);
}

ids related_properties(listings *lists, relation_question question, arena *arena) {
    bool data = expr_is_data_role(lists->table, question.subject);
    const taxonomy *hierarchy = property_hierarchy(lists, data ? EXPR_DATA_ROLE : EXPR_ROLE, true);
    if (question.relation == RELATION_DISJOINT)
        return disjoint_properties(lists, hierarchy, question, arena);
    if (group_with(hierarchy, question.subject) != NO_GROUP)
        return related_groups(hierarchy, question, arena);
    ids found = {0};
    if (question.relation != RELATION_EQUIVALENT)
        vec_push(arena, &found, question.relation == RELATION_SUB ? BOTTOM_GROUP : TOP_GROUP);
    return found;
}

/* Characteristics */

static expr_id two_fillers(listings *lists, expr_id property) {
    exprs *table = lists->table;
    if (expr_is_data_role(table, property))
        return EXPR(table, EXPR_MIN, property, ANY_LITERAL, expr_of_number(table, number_of(2)));
    return EXPR(table, EXPR_AND, marked_by(lists, property),
                EXPR(table, EXPR_SOME, property, EXPR(table, EXPR_NOT, lists->mark)));
}

/* An element that the role leads back to, in one step or in two. */
static expr_id round_trip(listings *lists, expr_id role, bool two_steps) {
    exprs *table = lists->table;
    if (can_intersect(lists, SPAN_OF(role)))
        return two_steps ? domain_of(table, EXPR(table, EXPR_AND, role, inverse_property(table, role)))
                         : EXPR(table, EXPR_SELF, role);
    expr_id back = EXPR(table, EXPR_VALUE, role, lists->stranger);
    return EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, lists->stranger),
                two_steps ? EXPR(table, EXPR_SOME, role, back) : back);
}

static expr_id counterexample(listings *lists, expr_id role, expr_kind characteristic) {
    exprs *table = lists->table;
    switch (characteristic) {
    case AXIOM_FUNCTIONAL:
        return two_fillers(lists, role);
    case AXIOM_INVERSE_FUNCTIONAL:
        return two_fillers(lists, inverse_property(table, role));
    case AXIOM_TRANSITIVE:
        return but_not(table, EXPR(table, EXPR_SOME, role, marked_by(lists, role)), marked_by(lists, role));
    case AXIOM_SYMMETRIC:
        return but_not(table, marked_by(lists, role), marked_by(lists, inverse_property(table, role)));
    case AXIOM_REFLEXIVE:
        return but_not(table, lists->mark, marked_by(lists, role));
    default:
        return round_trip(lists, role, characteristic == AXIOM_ASYMMETRIC);
    }
}

/* Mostly there is no way back because nothing is at both ends of the role, which is far easier to see. */
static bool has_counterexample(listings *lists, expr_id property, expr_kind characteristic, place where) {
    exprs *table = lists->table;
    if ((characteristic == AXIOM_ASYMMETRIC || characteristic == AXIOM_IRREFLEXIVE) &&
        !probe_satisfiable(terminology_probe(lists),
                           EXPR(table, EXPR_AND, domain_of(table, property),
                                domain_of(table, inverse_property(table, property))),
                           where))
        return false;
    return probe_satisfiable(terminology_probe(lists), counterexample(lists, property, characteristic),
                             where);
}

bool has_characteristic(listings *lists, expr_id property, expr_kind characteristic, place where) {
    listings_prepare(lists);
    if (expr_is_data_role(lists->table, property) &&
        (characteristic != AXIOM_FUNCTIONAL || property == TOP_DATA_ROLE))
        return false;
    uint64_t key = pair_key(property, characteristic);
    if (!map_get(&lists->characteristics, key))
        map_put(lists->arena, &lists->characteristics, key,
                1 + !has_counterexample(lists, property, characteristic, where));
    return map_get(&lists->characteristics, key) == 2;
}
