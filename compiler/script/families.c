/* Families of roles, and the qualifiers over them. */
#include "compiler/script/builder.h"

static role_info *info_of(const builder *job, role_id role) {
    return role_of(&job->theory->roles, role);
}

static void add_roles_in(builder *job, literal edge, ids *roles) {
    if (kind_of(job->terms, edge) == TERM_EDGE)
        vec_push(job->arena, roles, term_of(job->terms, edge).first);
    else if (kind_of(job->terms, edge) == TERM_AND)
        vec_each (operand, operands_of(job->terms, edge))
            add_roles_in(job, *operand, roles);
}

/* Its superroles, and the roles in its conditions. */
static ids relatives_of(builder *job, role_id role) {
    ids roles = {0};
    ids_append(job->arena, &roles, SPAN(info_of(job, role)->told_supers));
    vec_each (condition, info_of(job, role)->conditions)
        add_roles_in(job, *condition, &roles);
    return roles;
}

static void relate(builder *job, role_id first, id_span others) {
    vec_each (other, others) {
        partition_join(&job->relatives, first + 1, *other + 1);
        partition_join(&job->relatives, inverse_role(first) + 1, inverse_role(*other) + 1);
    }
}

void relate_roles(builder *job) {
    job->relatives.arena = job->arena;
    for (role_id role = 0; role < job->theory->roles.all.count; role++) {
        ids roles = relatives_of(job, role);
        relate(job, role, SPAN(roles));
    }
    vec_each (next, job->terms->own.all) {
        ids roles = {0};
        if ((next->kind == TERM_SOME || next->kind == TERM_COUNT) &&
            kind_of(job->terms, next->first) == TERM_AND)
            add_roles_in(job, next->first, &roles);
        if (roles.count)
            relate(job, roles.items[0], SPAN(roles));
    }
}

family *family_of(builder *job, role_id role) {
    uint32_t root = partition_find(&job->relatives, role + 1);
    if (map_get(&job->family_places, root))
        return job->families.items[map_get(&job->family_places, root) - 1];
    family *made = NEW(job->arena, family);
    vec_push(job->arena, &job->families, made);
    map_put(job->arena, &job->family_places, root, job->families.count);
    *made = (family){.id = job->families.count, .all = {made}, .data = info_of(job, role)->data};
    made->mirror = family_of(job, inverse_role(role));
    return made;
}

family *family_of_edge(builder *job, literal edge) {
    while (kind_of(job->terms, edge) == TERM_AND)
        edge = operands_of(job->terms, edge).items[0];
    return family_of(job, term_of(job->terms, edge).first);
}

/* Puts a role and its relatives in use, in both directions, and appends their ranges. */
void mention_role(builder *job, role_id role, ids *wanted) {
    if (set_has(SPAN(family_of(job, role)->roles), role))
        return;
    ids pending = {0};
    vec_push(job->arena, &pending, role);
    while (pending.count) {
        role_id next = vec_pop(&pending);
        family *kin = family_of(job, next);
        if (!set_add(job->arena, &kin->roles, next))
            continue;
        spend(job, 1 + kin->roles.count / 64);
        kin->tangled |= info_of(job, next)->tangled;
        ids_append(job->arena, wanted, SPAN(info_of(job, next)->range));
        ids relatives = relatives_of(job, next);
        ids_append(job->arena, &pending, SPAN(relatives));
        vec_push(job->arena, &pending, inverse_role(next));
    }
}

void mention_edge(builder *job, literal edge, ids *wanted) {
    ids roles = {0};
    add_roles_in(job, edge, &roles);
    vec_each (role, roles)
        mention_role(job, *role, wanted);
}

void add_qualifier(builder *job, group *to, qualifier fresh) {
    uint64_t key = pair_key(fresh.edge, fresh.filler);
    if (!map_get(&to->places, key)) {
        vec_push(job->arena, &to->qualifiers, fresh);
        map_put(job->arena, &to->places, key, to->qualifiers.count);
    }
    qualifier *known = &to->qualifiers.items[map_get(&to->places, key) - 1];
    known->lower |= fresh.lower;
    known->upper |= fresh.upper;
    known->counted |= fresh.counted;
    to->has_lower |= fresh.lower;
    to->counted |= fresh.counted || (to->family->data && to->family->tangled);
    to->bounded |= fresh.counted && fresh.upper;
}

/* An aggregate also has to know on which side of each comparison a filler's value is. */
static void add_quantity(builder *job, literal quantity, bool lower, qualifiers *found) {
    term parts = term_of(job->terms, quantity);
    if (parts.kind == TERM_COUNT)
        vec_push(job->arena, found, (qualifier){parts.first, parts.second, lower, !lower, .counted = true});
    if (parts.kind <= TERM_FEATURE)
        return;
    term count = term_of(job->terms, parts.first);
    order_comparisons(job, parts.second);
    vec_push(job->arena, found, (qualifier){count.first, count.second, true, true, .counted = true});
    ids comparisons = common_comparisons(&job->theory->linears, parts.second, job->arena);
    vec_each (comparison, comparisons)
        vec_push(job->arena, found, (qualifier){count.first, *comparison, true, true, .counted = true});
}

qualifiers qualifiers_of(builder *job, literal restriction) {
    qualifiers found = {0};
    term parts = term_of(job->terms, restriction);
    bool sign = !is_negative(restriction);
    if (parts.kind == TERM_SOME)
        vec_push(job->arena, &found, (qualifier){parts.first, parts.second, sign, .upper = !sign});
    if (parts.kind == TERM_LINEAR)
        vec_each (part, inequality_of(&job->theory->linears, restriction).sum)
            add_quantity(job, part->quantity, (number_sign(part->factor) > 0) == sign, &found);
    return found;
}

id_span possible_roles(builder *job, const family *kin, literal edge) {
    if (has_free_roles(kin))
        return SPAN(kin->roles);
    return roles_supers(&job->theory->roles, term_of(job->terms, edge).first);
}

id_span implied_roles(builder *job, literal edge) {
    return is_positive(job->terms, edge, TERM_EDGE)
               ? roles_supers(&job->theory->roles, term_of(job->terms, edge).first)
               : (id_span){0};
}

ids inverse_roles(builder *job, id_span roles) {
    ids inverses = {0};
    vec_each (role, roles)
        vec_push(job->arena, &inverses, inverse_role(*role));
    ids_sort(&inverses);
    return inverses;
}

void add_helpful(builder *job, const qualifier *subject, ids *wanted) {
    if (subject->lower)
        vec_push(job->arena, wanted, subject->filler);
    if (subject->upper)
        vec_push(job->arena, wanted, negated(subject->filler));
}

void add_ranges(builder *job, id_span roles, ids *wanted) {
    vec_each (role, roles)
        ids_append(job->arena, wanted, SPAN(info_of(job, *role)->range));
}

/* Where nothing is counted, a `some` gets a filler of its own and asks no neighbour. */
void add_asked(builder *job, const family *kin, id_span roles, ids *wanted) {
    add_ranges(job, roles, wanted);
    spend(job, kin->all.qualifiers.count);
    vec_each (next, kin->all.qualifiers) {
        if (!kin->tangled && !edge_holds(job->terms, next->edge, roles))
            continue;
        if (kin->all.counted)
            add_helpful(job, next, wanted);
        else if (next->upper)
            vec_push(job->arena, wanted, negated(next->filler));
    }
}

void add_fillers(builder *job, const family *kin, ids *wanted) {
    add_ranges(job, SPAN(kin->roles), wanted);
    vec_each (next, kin->all.qualifiers)
        add_helpful(job, next, wanted);
}
