#include "runtime/tasks/listings/infer.h"

#include "compiler/base/graph.h"
#include "compiler/fragment/fragment.h"
#include "runtime/tasks/listings/order.h"
#include "runtime/tasks/listings/state.h"

typedef struct {
    listings *lists;
    exprs *table;
    const taxonomy *classes;
    inference_depth depth;
    arena *arena, *scratch;
    map known;        /* the axioms that are stated or found */
    multimap listing; /* entity -> the stated axioms that take their arguments in any order */
    ids found;
} inference;

static bool is_symmetric_kind(expr_kind kind) {
    return kind == AXIOM_EQUIVALENT || kind == AXIOM_DISJOINT || kind == AXIOM_EQUIVALENT_ROLES ||
           kind == AXIOM_INVERSE_ROLES || kind == AXIOM_SAME || kind == AXIOM_DIFFERENT;
}

static void note_stated(inference *job, expr_id axiom) {
    expr_kind kind = expr_kind_of(job->table, axiom);
    if (!kind_is_logical_axiom(kind))
        return;
    map_put(job->scratch, &job->known, axiom, true);
    if (!is_symmetric_kind(kind))
        return;
    ids members = {0};
    ids_append(job->scratch, &members, expr_arguments(job->table, axiom));
    ids_sort(&members);
    expr_id sorted = expr_make(job->table, kind, SPAN(members));
    vec_each (member, members)
        multimap_add(job->scratch, &job->listing, pair_key(kind, *member), sorted);
}

static bool is_listed(const inference *job, expr_kind kind, id_span members) {
    id_span axioms = multimap_get(&job->listing, pair_key(kind, members.items ? members.items[0] : 0));
    vec_each (axiom, axioms) {
        id_span listed = expr_arguments(job->table, *axiom);
        bool all =
            kind != AXIOM_INVERSE_ROLES || (listed.count == 1) == (members.items[0] == members.items[1]);
        vec_each (member, members)
            all = all && set_has(listed, *member);
        if (all)
            return true;
    }
    return false;
}

static void infer(inference *job, expr_kind kind, id_span arguments) {
    tick(arena_context(job->arena));
    if (is_symmetric_kind(kind) && is_listed(job, kind, arguments))
        return;
    expr_id axiom = expr_make(job->table, kind, arguments);
    if (!map_get(&job->known, axiom))
        vec_push(job->arena, &job->found, axiom);
    map_put(job->scratch, &job->known, axiom, true);
}

static id_span members_of(const taxonomy *hierarchy, uint32_t group) {
    return SPAN(hierarchy->groups.items[group].classes);
}

/* Relates the subject to every member of the groups, but for the top group's first. */
static void infer_each(inference *job, expr_kind kind, expr_id subject, const taxonomy *hierarchy,
                       ids groups) {
    vec_each (group, groups)
        vec_each (member, hierarchy->groups.items[*group].classes)
            if (*member != first_member(hierarchy, TOP_GROUP))
                infer(job, kind, SPAN_OF(subject, *member));
}

static ids signature(const inference *job, expr_kind kind) {
    return kb_signature(job->lists->kb, reasoner_axioms(job->lists->reasoner), kind, job->scratch);
}

static ids all_properties(const inference *job) {
    ids all = signature(job, EXPR_ROLE), data = signature(job, EXPR_DATA_ROLE);
    ids_append(job->scratch, &all, SPAN(data));
    return all;
}

/* Hierarchies */

static void infer_inclusions(inference *job, const taxonomy *hierarchy, expr_kind kind) {
    vec_each (empty, hierarchy->groups.items[BOTTOM_GROUP].classes)
        if (*empty >= FIRST_USER_EXPR)
            infer(job, kind, SPAN_OF(*empty, first_member(hierarchy, BOTTOM_GROUP)));
    for (uint32_t group = BOTTOM_GROUP + 1; group < hierarchy->groups.count; group++) {
        relation_question all = {.subject = first_member(hierarchy, group), .relation = RELATION_SUPER};
        ids above = job->depth == DEPTH_INDIRECT ? related_groups(hierarchy, all, job->scratch)
                                                 : hierarchy->groups.items[group].parents;
        vec_each (member, hierarchy->groups.items[group].classes)
            infer_each(job, kind, *member, hierarchy, above);
    }
}

static void infer_groups(inference *job, const taxonomy *hierarchy, expr_kind kind) {
    vec_each (group, hierarchy->groups)
        if (group->classes.count > 1)
            infer(job, kind, SPAN(group->classes));
}

static void infer_subclasses(inference *job) {
    infer_inclusions(job, job->classes, AXIOM_SUBCLASS);
}

static void infer_equivalent(inference *job) {
    infer_groups(job, job->classes, AXIOM_EQUIVALENT);
    infer_groups(job, property_hierarchy(job->lists, EXPR_ROLE, false), AXIOM_EQUIVALENT_ROLES);
    infer_groups(job, property_hierarchy(job->lists, EXPR_DATA_ROLE, false), AXIOM_EQUIVALENT_ROLES);
}

static void infer_subproperties(inference *job) {
    infer_inclusions(job, property_hierarchy(job->lists, EXPR_ROLE, false), AXIOM_SUBROLE);
    infer_inclusions(job, property_hierarchy(job->lists, EXPR_DATA_ROLE, false), AXIOM_SUBROLE);
}

/* Pairs that clash */

static void infer_pairs(inference *job, expr_kind kind, id_span first, id_span second) {
    vec_each (one, first)
        vec_each (other, second)
            infer(job, kind, SPAN_OF(*one, *other));
}

static void infer_clashes(inference *job, const taxonomy *hierarchy, const ids *general, expr_kind kind) {
    uint32_t size = hierarchy->groups.count;
    for (uint32_t group = BOTTOM_GROUP + 1; group < size; group++) {
        if (!general[group].count)
            continue;
        bool *clashing = selection_new(hierarchy, job->scratch);
        vec_each (other, general[group]) {
            if (job->depth == DEPTH_DIRECT)
                clashing[*other] = set_has(SPAN(general[*other]), group);
            else
                select_downwards(hierarchy, *other, clashing, job->scratch);
        }
        for (uint32_t other = group + 1; other < size; other++)
            if (clashing[other])
                infer_pairs(job, kind, members_of(hierarchy, group), members_of(hierarchy, other));
        arena_release(job->scratch, clashing, size);
    }
}

static void infer_disjoint(inference *job) {
    infer_clashes(job, job->classes, disjoint_classes(job->lists, job->classes, job->scratch),
                  AXIOM_DISJOINT);
}

static void infer_different(inference *job) {
    if (!job->lists->kb->unique_names)
        infer_clashes(job, individual_groups(job->lists), different_groups(job->lists, job->scratch),
                      AXIOM_DIFFERENT);
}

/* Individuals */

static void infer_same(inference *job) {
    infer_groups(job, individual_groups(job->lists), AXIOM_SAME);
}

static void infer_types(inference *job) {
    realizations all = realize(job->lists->reasoner, job->classes, job->scratch);
    vec_each (placed, all) {
        ids groups = placed->groups;
        if (job->depth == DEPTH_INDIRECT) {
            bool *above = selection_new(job->classes, job->scratch);
            vec_each (group, placed->groups)
                select_upwards(job->classes, *group, above, job->scratch);
            groups = groups_above(job->classes, above, false, job->scratch);
            arena_release(job->scratch, above, job->classes->groups.count);
        }
        infer_each(job, AXIOM_TYPE, placed->individual, job->classes, groups);
    }
}

static void infer_values(inference *job) {
    ids individuals = signature(job, EXPR_INDIVIDUAL), properties = all_properties(job);
    arena *each = arena_child(job->scratch);
    for (uint32_t i = 0; i < individuals.count; i++) {
        expr_id individual = individuals.items[i];
        report_progress(arena_context(each), "listing values", i, individuals.count);
        if (expr_is_anonymous(job->table, individual))
            continue;
        vec_each (property, properties) {
            ids values = property_values(job->lists, individual, *property, NOWHERE, each);
            vec_each (value, values)
                infer(job, AXIOM_RELATED, SPAN_OF(*property, individual, *value));
        }
        arena_clear(each);
    }
}

/* Properties. An empty one has every inverse and domain, and most characteristics, which is not worth saying.
 */

static ids inhabited_properties(const inference *job, expr_kind kind) {
    const taxonomy *hierarchy = property_hierarchy(job->lists, kind, false);
    ids found = {0};
    vec_each (entry, hierarchy->group_of.entries)
        if (entry->key >= FIRST_USER_EXPR && entry->value != BOTTOM_GROUP)
            vec_push(job->scratch, &found, (expr_id)entry->key);
    return found;
}

static void infer_inverses(inference *job) {
    const taxonomy *hierarchy = property_hierarchy(job->lists, EXPR_ROLE, true);
    ids roles = inhabited_properties(job, EXPR_ROLE);
    vec_each (role, roles) {
        id_span inverses = members_of(hierarchy, group_with(hierarchy, inverse_property(job->table, *role)));
        vec_each (inverse, inverses)
            if (expr_kind_of(job->table, *inverse) == EXPR_ROLE && *inverse >= *role)
                infer(job, AXIOM_INVERSE_ROLES, SPAN_OF(*role, *inverse));
    }
}

/* OWL 2 DL allows four of them only of simple roles, and a transitive role is not simple. A role that is both
 * transitive and irreflexive keeps the side that it is on. */
static void infer_characteristics_of(inference *job, expr_id property) {
    listings *lists = job->lists;
    bool simple = is_simple_property(lists, property), needs_to_be = false;
    const expr_kind of_simple[] = {AXIOM_FUNCTIONAL, AXIOM_INVERSE_FUNCTIONAL, AXIOM_ASYMMETRIC,
                                   AXIOM_IRREFLEXIVE};
    for (size_t i = 0; simple && i < COUNT_OF(of_simple); i++)
        if (has_characteristic(lists, property, of_simple[i], NOWHERE)) {
            infer(job, of_simple[i], SPAN_OF(property));
            needs_to_be = true;
        }
    const expr_kind of_any[] = {AXIOM_SYMMETRIC, AXIOM_REFLEXIVE, AXIOM_TRANSITIVE};
    for (size_t i = 0; i < COUNT_OF(of_any) - needs_to_be; i++)
        if (has_characteristic(lists, property, of_any[i], NOWHERE))
            infer(job, of_any[i], SPAN_OF(property));
}

static void infer_characteristics(inference *job) {
    for (expr_kind kind = EXPR_ROLE; kind <= EXPR_DATA_ROLE; kind++) {
        ids properties = inhabited_properties(job, kind);
        vec_each (property, properties)
            infer_characteristics_of(job, *property);
    }
}

static void infer_ends(inference *job, expr_kind property_kind, expr_kind kind) {
    ids properties = inhabited_properties(job, property_kind);
    vec_each (property, properties) {
        expr_id from = kind == AXIOM_RANGE ? inverse_property(job->table, *property) : *property;
        infer_each(job, kind, *property, job->classes,
                   implied_classes(job->lists, job->classes, domain_of(job->table, from),
                                   job->depth != DEPTH_INDIRECT, NOWHERE, job->scratch));
    }
}

static void infer_domains(inference *job) {
    infer_ends(job, EXPR_ROLE, AXIOM_DOMAIN);
    infer_ends(job, EXPR_DATA_ROLE, AXIOM_DOMAIN);
}

static void infer_ranges(inference *job) {
    infer_ends(job, EXPR_ROLE, AXIOM_RANGE);
}

/* Staying decidable */

static bool bears_on_fragment(const exprs *table, expr_id axiom) {
    expr_kind kind = expr_kind_of(table, axiom);
    return kind >= AXIOM_SUBROLE && kind <= AXIOM_IRREFLEXIVE && kind != AXIOM_DOMAIN && kind != AXIOM_RANGE;
}

static bool is_decidable(const inference *job, axiom_list axioms) {
    arena *arena = arena_child(job->scratch);
    bool whole = fragment_is_whole(fragment_new(arena, job->lists->kb, AXIOMS(axioms)));
    arena_free(arena);
    return whole;
}

/* Appends those of `more` that can join the axioms, and puts the others into `left_out`. */
static void admit(const inference *job, axiom_list *axioms, id_span more, map *left_out) {
    vec_each (body, more)
        vec_push(job->scratch, axioms, (axiom){.body = *body});
    if (is_decidable(job, *axioms))
        return;
    axioms->count -= more.count;
    if (more.count == 1) {
        map_put(job->scratch, left_out, more.items[0], true);
        return;
    }
    admit(job, axioms, (id_span){more.items, more.count / 2}, left_out);
    admit(job, axioms, (id_span){more.items + more.count / 2, more.count - more.count / 2}, left_out);
}

/* An entailed axiom may still make a counted role transitive, or the role inclusions irregular. */
static void keep_decidable(inference *job) {
    axiom_span stated = reasoner_axioms(job->lists->reasoner);
    axiom_list axioms = {0};
    ids doubtful = {0};
    map left_out = {0};
    vec_each (body, job->found)
        if (bears_on_fragment(job->table, *body))
            vec_push(job->scratch, &doubtful, *body);
    vec_each (next, stated)
        if (doubtful.count && expr_kind_of(job->table, next->body) < AXIOM_RULE)
            vec_push(job->scratch, &axioms, *next);
    if (!doubtful.count || !is_decidable(job, axioms))
        return;
    admit(job, &axioms, SPAN(doubtful), &left_out);
    uint32_t left = 0;
    vec_each (body, job->found)
        if (!map_get(&left_out, *body))
            job->found.items[left++] = *body;
    if (left < job->found.count)
        warn(arena_context(job->arena), NOWHERE,
             "entailed axioms about properties that OWL 2 DL or dlc would refuse beside the others are left "
             "out: %u",
             job->found.count - left);
    job->found.count = left;
}

#define KIND_BIT(name) (1U << (unsigned)INFER_##name)

bool inference_needs_classes(inference_question question) {
    return question.kinds & (KIND_BIT(subclasses) | KIND_BIT(equivalent) | KIND_BIT(disjoint) |
                             KIND_BIT(types) | KIND_BIT(domains) | KIND_BIT(ranges));
}

ids infer_axioms(listings *lists, const taxonomy *classes, inference_question question, arena *arena) {
#define X(name) infer_##name,
    static void (*const steps[])(inference *) = {INFERENCE_KINDS(X)};
#undef X
    listings_prepare(lists);
    inference job = {lists, lists->table, classes, question.depth, arena, .scratch = arena_child(arena)};
    axiom_span stated = reasoner_axioms(lists->reasoner);
    vec_each (next, stated)
        note_stated(&job, next->body);
    for (unsigned kind = 0; kind < INFERENCE_KIND_COUNT; kind++)
        if (question.kinds >> kind & 1U)
            steps[kind](&job);
    keep_decidable(&job);
    arena_free(job.scratch);
    return job.found;
}
