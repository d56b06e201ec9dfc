/* Named individuals.
 *
 * Those that may have to be one element form a *cluster*. Each member has an element, and a number that says
 * which member's element it is: its own or an earlier one. Only the elements in use exist, so nothing has to
 * be copied between equal individuals. Edges are possible between all members of two related clusters.
 *
 * A filler or a witness is seldom sought among the individuals, since an unnamed copy serves as well. That
 * fails for a *rival*: an individual that a nominal's upper bound may count, and would count again as a copy.
 */
#include "compiler/script/builder.h"

typedef struct {
    expr_id name;
    ids types, questions; /* what it has, and what it may be asked to have */
    bool is_rival;
    element *element;
    formula identity; /* the index of the member whose element it is */
} individual;

/* Edges that may lead from one cluster to another. Each is also listed the other way round. */
typedef struct {
    uint32_t from, to;
    family *family;
    ids roles;
} bond;

typedef struct individuals {
    VEC(individual) all; /* from 1 */
    map places;
    uint32_t distinct; /* the first so many are different by unique names */
    partition clusters;
    multimap members; /* cluster -> its individuals, in order */
    VEC(bond) bonds;
    pool bond_keys;
    VEC(ids) seeds;   /* by cluster: what its elements may need */
    VEC(ids) reaches; /* by cluster: the ids of the families by which it may reach nominals */
    VEC(ids) seeks;   /* by cluster: the ids of the families in which a filler may have to be a rival */
    ids rivals;
    map first_hubs; /* family -> a cluster that may have blocks as its fillers */
    pool link_keys;
    VEC(neighbour) links;
    bool changed;
} individuals;

static uint32_t index_of(builder *job, expr_id name) {
    individuals *named = job->individuals;
    if (!map_get(&named->places, name)) {
        vec_push(job->arena, &named->all, (individual){.name = name});
        map_put(job->arena, &named->places, name, named->all.count - 1);
    }
    return map_get(&named->places, name);
}

static uint32_t nominal_index(builder *job, literal nominal) {
    return index_of(job, term_of(job->terms, nominal).first);
}

static individual *individual_at(const builder *job, uint32_t index) {
    return &job->individuals->all.items[index];
}

static uint32_t cluster_of(builder *job, uint32_t index) {
    return partition_find(&job->individuals->clusters, index);
}

static id_span cluster_members(builder *job, uint32_t index) {
    return multimap_get(&job->individuals->members, cluster_of(job, index));
}

/* Clusters */

static void may_be_same(builder *job, uint32_t first, uint32_t second) {
    individuals *named = job->individuals;
    if (named->distinct + 1 < named->all.count)
        named->changed |= partition_join(&named->clusters, first, second);
}

static void add_half_bond(builder *job, uint32_t from, uint32_t to, family *kin, id_span roles) {
    individuals *named = job->individuals;
    from = cluster_of(job, from);
    to = cluster_of(job, to);
    uint32_t id = pool_add(job->arena, &named->bond_keys, SPAN_OF(from, to, kin->id));
    if (id > named->bonds.count)
        vec_push(job->arena, &named->bonds, (bond){from, to, .family = kin});
    spend(job, 8 + roles.count);
    vec_each (role, roles)
        set_add(job->arena, &named->bonds.items[id - 1].roles, *role);
}

static void add_bond(builder *job, uint32_t from, uint32_t to, id_span roles) {
    family *kin = family_of(job, roles.items[0]);
    ids back = inverse_roles(job, roles);
    add_half_bond(job, from, to, kin, roles);
    add_half_bond(job, to, from, kin->mirror, SPAN(back));
    vec_release(job->arena, &back);
}

static void list_bonds(builder *job) {
    individuals *named = job->individuals;
    named->bonds.count = 0;
    named->bond_keys = (pool){0};
    vec_each (relation, job->theory->relations) {
        const family *kin = family_of(job, relation->role);
        add_bond(job, index_of(job, relation->subject), index_of(job, relation->object),
                 kin->all.counted ? SPAN(kin->roles)
                                  : possible_roles(job, kin, term_edge(job->terms, relation->role)));
    }
    vec_each (list, job->lists)
        vec_each (member, list->members)
            add_bond(job, index_of(job, list->individual), index_of(job, *member),
                     SPAN(family_of(job, list->role)->roles));
    for (uint32_t i = 1; i < named->all.count; i++) {
        vec_each (id, named->reaches.items[i])
            vec_each (nominal, job->families.items[*id - 1]->nominals)
                add_bond(job, i, nominal_index(job, *nominal), SPAN(job->families.items[*id - 1]->roles));
        vec_each (id, named->seeks.items[i])
            vec_each (rival, named->rivals)
                add_bond(job, i, *rival, SPAN(job->families.items[*id - 1]->roles));
        vec_each (kin, job->families)
            if ((*kin)->loops)
                add_bond(job, i, i, SPAN((*kin)->roles));
    }
}

/* Neighbours under one upper bound may have to be the same. */
static void join_neighbours(builder *job) {
    map first_neighbours = {0};
    vec_each (next, job->individuals->bonds) {
        uint64_t key = pair_key(next->from, next->family->id);
        if (next->family->all.bounded && map_get(&first_neighbours, key))
            may_be_same(job, map_get(&first_neighbours, key), next->to);
        map_put(job->arena, &first_neighbours, key, next->to);
    }
    vec_each (kin, job->families)
        for (uint32_t i = 1; (*kin)->all.bounded && i < (*kin)->nominals.count; i++)
            may_be_same(job, nominal_index(job, (*kin)->nominals.items[0]),
                        nominal_index(job, (*kin)->nominals.items[i]));
}

/* The clusters that have a bond to a nominal which bounds its unnamed neighbours too. */
static ids counted_clusters(builder *job) {
    map capped = {0};
    ids found = {0};
    vec_each (kin, job->families)
        if (is_crowded(*kin) && (*kin)->mirror->all.bounded)
            vec_each (nominal, (*kin)->nominals)
                map_put(job->arena, &capped,
                        pair_key(cluster_of(job, nominal_index(job, *nominal)), (*kin)->id), 1);
    vec_each (next, job->individuals->bonds)
        if (map_get(&capped, pair_key(cluster_of(job, next->to), next->family->id)))
            vec_push(job->arena, &found, cluster_of(job, next->from));
    ids_sort(&found);
    return found;
}

/* A rival is asked whatever a block may be asked: the question here, and the fillers in `list_seeds`. */
static void find_rivals(builder *job, id_span concepts) {
    individuals *named = job->individuals;
    named->rivals = counted_clusters(job);
    for (uint32_t i = 1; i < named->all.count; i++) {
        individual *next = individual_at(job, i);
        if (next->is_rival || !set_has(SPAN(named->rivals), cluster_of(job, i)))
            continue;
        next->is_rival = named->changed = true;
        vec_each (concept, concepts)
            if (may_be_unnamed(job, *concept))
                vec_push(job->arena, &next->questions, *concept);
        ids_sort(&next->questions);
    }
}

static void list_seeds(builder *job) {
    individuals *named = job->individuals;
    ids *seeds = named->seeds.items;
    vec_each (list, named->seeds)
        list->count = 0;
    for (uint32_t i = 1; i < named->all.count; i++) {
        ids_append(job->arena, &seeds[cluster_of(job, i)], SPAN(individual_at(job, i)->types));
        ids_append(job->arena, &seeds[cluster_of(job, i)], SPAN(individual_at(job, i)->questions));
    }
    vec_each (next, named->bonds) {
        ids *wanted = &seeds[cluster_of(job, next->to)];
        add_asked(job, next->family, SPAN(next->roles), wanted);
        for (uint32_t i = 0; next->from == next->to && i < next->roles.count; i++)
            vec_push(job->arena, wanted, term_loop(job->terms, next->roles.items[i]));
        if (wanted->count > wanted->capacity / 4 * 3)
            ids_sort(wanted);
    }
    vec_each (list, job->lists)
        vec_each (member, list->members)
            add_fillers(job, family_of(job, list->role), &seeds[index_of(job, *member)]);
    vec_each (kin, job->families)
        vec_each (nominal, (*kin)->nominals)
            add_fillers(job, *kin, &seeds[cluster_of(job, nominal_index(job, *nominal))]);
    vec_each (kin, job->families)
        for (uint32_t i = 0; (*kin)->leads_to_crowd && i < named->rivals.count; i++)
            add_fillers(job, *kin, &seeds[cluster_of(job, named->rivals.items[i])]);
}

/* Individuals may have to share a block, and to be the same under its upper bound. */
static void join_hubs(builder *job, uint32_t cluster, const family *kin) {
    individuals *named = job->individuals;
    if (!map_get(&named->first_hubs, kin->id))
        map_put(job->arena, &named->first_hubs, kin->id, cluster);
    may_be_same(job, cluster, map_get(&named->first_hubs, kin->id));
    vec_each (nominal, kin->mirror->nominals)
        may_be_same(job, cluster, nominal_index(job, *nominal));
}

/* What follows from a cluster's lower bound in a family. */
static void examine_fillers(builder *job, uint32_t cluster, const family *kin) {
    individuals *named = job->individuals;
    if (kin->nominals.count)
        named->changed |= set_add(job->arena, &named->reaches.items[cluster], kin->id);
    if (kin->leads_to_crowd)
        named->changed |= set_add(job->arena, &named->seeks.items[cluster], kin->id);
    if (kin->populated && kin->mirror->all.bounded)
        join_hubs(job, cluster, kin);
}

static void examine_cluster(builder *job, uint32_t cluster) {
    individuals *named = job->individuals;
    vec_push(job->arena, &named->seeds.items[cluster], LITERAL_OBJECT);
    const shape *form = find_shape(job, SPAN(named->seeds.items[cluster]), job->may_branch);
    vec_each (next, form->possible)
        if (is_positive(job->terms, *next, TERM_NOMINAL))
            may_be_same(job, cluster, nominal_index(job, *next));
    vec_each (restrictions, form->groups)
        if ((*restrictions)->has_lower)
            examine_fillers(job, cluster, (*restrictions)->family);
}

static void find_clusters(builder *job, id_span concepts) {
    individuals *named = job->individuals;
    vec_extend(job->arena, &named->seeds, named->all.count);
    vec_extend(job->arena, &named->reaches, named->all.count);
    vec_extend(job->arena, &named->seeks, named->all.count);
    if (job->plan.with_blocks)
        find_populated(job);
    do {
        named->changed = false;
        list_bonds(job);
        join_neighbours(job);
        if (job->plan.with_blocks)
            find_rivals(job, concepts);
        list_seeds(job);
        for (uint32_t i = 1; job->terms->nominals.count && i < named->all.count; i++)
            if (cluster_of(job, i) == i)
                examine_cluster(job, i);
    } while (named->changed);
    for (uint32_t i = 1; i < named->all.count; i++)
        multimap_add(job->arena, &named->members, cluster_of(job, i), i);
}

/* Elements */

/* That an individual is the element of a member of its cluster. */
static formula is_element_of(builder *job, uint32_t index, uint32_t member) {
    spend(job, 1);
    if (member > index || cluster_of(job, index) != cluster_of(job, member))
        return NEVER;
    return formula_equal(job->out, individual_at(job, index)->identity, formula_integer(job->out, member));
}

formula is_nominal(builder *job, const element *subject, literal nominal) {
    return subject->individual ? is_element_of(job, nominal_index(job, nominal), subject->individual) : NEVER;
}

static formula individual_has(builder *job, uint32_t index, literal wanted) {
    ids cases = {0};
    vec_each (member, cluster_members(job, index)) {
        formula there = is_element_of(job, index, *member);
        if (there != NEVER)
            vec_push(
                job->arena, &cases,
                formula_and(job->out,
                            SPAN_OF(there, element_has(job, individual_at(job, *member)->element, wanted))));
    }
    return formula_or(job->out, SPAN(cases));
}

static const char *individual_words(const builder *job, uint32_t index) {
    return describe(job->arena, job->theory->kb, individual_at(job, index)->name);
}

static void make_element(builder *job, uint32_t index) {
    individual *subject = individual_at(job, index);
    uint32_t cluster = cluster_of(job, index);
    bool consistent = take_as_certain(job, LITERAL_OBJECT);
    vec_each (type, subject->types)
        consistent = consistent && take_as_certain(job, *type);
    const shape *form = consistent
                            ? find_shape(job, SPAN(job->individuals->seeds.items[cluster]), job->may_branch)
                            : arena_copy(job->arena, &(shape){.clash = true}, 1, sizeof(shape));
    retract_to(job, 0);
    subject->element =
        element_new(job, form, arena_format(job->arena, "the individual %s", individual_words(job, index)));
    subject->element->individual = index;
    subject->element->entity = subject->name;
    subject->identity = formula_integer(job->out, index);
    if (index != cluster && index > job->individuals->distinct) {
        subject->identity = variable_of(
            job, subject->element, SORT_INT, "is",
            arena_format(job->arena, "which element %s is, by its number", individual_words(job, index)));
        ids cases = {0};
        vec_each (member, cluster_members(job, index))
            if (*member <= index)
                vec_push(job->arena, &cases,
                         formula_and(job->out, SPAN_OF(is_element_of(job, index, *member),
                                                       *member < index ? is_element_of(job, *member, *member)
                                                                       : ALWAYS)));
        state_fact(job, NULL, ALWAYS, formula_or(job->out, SPAN(cases)));
    }
    subject->element->exists = is_element_of(job, index, index);
}

static void link_members(builder *job, const bond *between, uint32_t first, uint32_t second) {
    individuals *named = job->individuals;
    element *from = individual_at(job, first)->element;
    element *to = individual_at(job, second)->element;
    edge_ends ends = link_elements(job, from, to, formula_and(job->out, SPAN_OF(from->exists, to->exists)),
                                   SPAN(between->roles), (id_span){0});
    vec_push(job->arena, &from->neighbours, ends.forward);
    vec_push(job->arena, &to->neighbours, ends.backward);
    pool_add(job->arena, &named->link_keys, SPAN_OF(first, second, between->family->id));
    vec_push(job->arena, &named->links, ends.forward);
}

static formula are_related(builder *job, uint32_t first, uint32_t second, role_id role) {
    if (first == second)
        return element_has(job, individual_at(job, first)->element, term_loop(job->terms, role));
    if (first > second)
        return are_related(job, second, first, inverse_role(role));
    uint32_t id = pool_find(&job->individuals->link_keys, SPAN_OF(first, second, family_of(job, role)->id));
    return edge_formula(job, &job->individuals->links.items[id - 1], term_edge(job->terms, role));
}

static void assert_relation(builder *job, role_assertion relation) {
    uint32_t subject = index_of(job, relation.subject);
    uint32_t object = index_of(job, relation.object);
    const char *comment =
        arena_format(job->arena, "%s %s %s", individual_words(job, subject),
                     role_words(&job->words, SPAN_OF(relation.role)), individual_words(job, object));
    vec_each (first, cluster_members(job, subject))
        vec_each (second, cluster_members(job, object)) {
            formula there = formula_and(
                job->out, SPAN_OF(is_element_of(job, subject, *first), is_element_of(job, object, *second)));
            if (there == NEVER || (subject == object && *first != *second))
                continue;
            state_fact(job, comment, there, are_related(job, *first, *second, relation.role));
            comment = NULL;
        }
}

static void assert_different(builder *job, id_span names) {
    multimap earlier = {0};
    vec_each (name, names) {
        uint32_t index = index_of(job, *name);
        vec_each (other, multimap_get(&earlier, cluster_of(job, index)))
            state_fact(job,
                       arena_format(job->arena, "%s DifferentFrom %s", individual_words(job, *other),
                                    individual_words(job, index)),
                       formula_equal(job->out, individual_at(job, *other)->identity,
                                     individual_at(job, index)->identity),
                       NEVER);
        multimap_add(job->arena, &earlier, cluster_of(job, index), index);
    }
}

static void assert_all(builder *job) {
    individuals *named = job->individuals;
    vec_each (between, named->bonds)
        vec_each (first, cluster_members(job, between->from))
            vec_each (second, cluster_members(job, between->to))
                if (*first < *second)
                    link_members(job, between, *first, *second);
    vec_each (relation, job->theory->relations)
        assert_relation(job, *relation);
    vec_each (names, job->theory->all_different)
        assert_different(job, *names);
    for (uint32_t i = 1; i < named->all.count; i++)
        vec_each (type, individual_at(job, i)->types)
            if (individual_at(job, i)->element->exists != ALWAYS)
                state_fact(job,
                           arena_format(job->arena, "%s Type %s", individual_words(job, i),
                                        literal_words(&job->words, *type)),
                           ALWAYS, individual_has(job, i, *type));
}

ids nominal_targets(builder *job, const family *kin) {
    ids targets = {0};
    vec_each (nominal, kin->nominals)
        ids_append(job->arena, &targets, cluster_members(job, nominal_index(job, *nominal)));
    ids_sort(&targets);
    return targets;
}

void link_to_nominals(builder *job, element *source, family *kin) {
    job->needs_blocks = is_crowded(kin);
    if (job->needs_blocks)
        refuse_script(job,
                      "counting over a role that is used in both directions and reaches a nominal from an "
                      "element that is not next to an individual");
    ids targets = nominal_targets(job, kin);
    vec_each (index, targets) {
        element *target = individual_at(job, *index)->element;
        formula present = formula_and(job->out, SPAN_OF(source->exists, target->exists));
        vec_push(job->arena, &source->neighbours,
                 link_elements(job, source, target, present, SPAN(kin->roles), (id_span){0}).forward);
    }
}

/* The individuals that may have to be the witness of a concept. A nominal among its conjuncts settles that.
 */
static ids named_witnesses(builder *job, literal concept) {
    ids found = {0};
    vec_each (conjunct, conjuncts_of(job->terms, &concept))
        if (is_positive(job->terms, *conjunct, TERM_NOMINAL) && !found.count)
            vec_push(job->arena, &found, *conjunct);
    return found.count ? found : nominals_of(job, SPAN_OF(concept));
}

static bool take_as_unnamed(builder *job, literal concept) {
    bool possible = take_as_certain(job, LITERAL_OBJECT) && take_as_certain(job, concept);
    vec_each (next, job->trail)
        possible &= !is_positive(job->terms, *next, TERM_NOMINAL);
    return possible;
}

bool may_be_unnamed(builder *job, literal concept) {
    bool possible = take_as_unnamed(job, concept);
    retract_to(job, 0);
    return possible;
}

static formula anonymous_witness(builder *job, literal concept) {
    const shape *form = take_as_unnamed(job, concept) ? find_shape(job, (id_span){0}, job->may_branch) : NULL;
    retract_to(job, 0);
    return form ? shared_element(job, form, (id_span){0}, (id_span){0}, SPAN_OF(concept))->exists : NEVER;
}

formula encode_individuals(builder *job, id_span concepts) {
    theory *theory = job->theory;
    individuals *named = job->individuals = NEW(job->arena, individuals);
    named->clusters.arena = job->arena;
    vec_extend(job->arena, &named->all, 1);
    vec_each (name, theory->individuals)
        if (!expr_is_anonymous(&theory->kb->exprs, *name))
            index_of(job, *name);
    named->distinct = theory->kb->unique_names ? named->all.count - 1 : 0;
    vec_each (name, theory->individuals)
        index_of(job, *name);
    vec_each (nominal, job->terms->nominals) {
        individual *own = individual_at(job, nominal_index(job, *nominal));
        vec_push(job->arena, &own->types, *nominal);
    }
    vec_each (type, theory->types)
        vec_push(job->arena, &individual_at(job, index_of(job, type->individual))->types, type->concept);
    vec_each (concept, concepts) {
        ids witnesses = named_witnesses(job, *concept);
        vec_each (nominal, witnesses)
            vec_push(job->arena, &individual_at(job, nominal_index(job, *nominal))->questions, *concept);
    }
    find_clusters(job, concepts);
    for (uint32_t i = 1; i < named->all.count; i++)
        make_element(job, i);
    assert_all(job);
    ids cases = {0};
    for (uint32_t i = 1; i < named->all.count; i++)
        vec_each (concept, individual_at(job, i)->questions)
            vec_push(job->arena, &cases, individual_has(job, i, *concept));
    if (job->plan.with_blocks)
        vec_push(job->arena, &cases, add_blocks(job, concepts));
    else
        vec_each (concept, concepts)
            vec_push(job->arena, &cases, anonymous_witness(job, *concept));
    return formula_or(job->out, SPAN(cases));
}
