/* The limits on shares, comparisons and aggregates.
 *
 * They are decided one element at a time, which works while each unnamed filler can be given a value without
 * regard to any other element. The values of named fillers are shared unknowns. */
#include "compiler/fragment/usage.h"

typedef struct {
    const usage *found;
    partition families; /* of directions: those that inclusions and role terms relate */
    map first_uses;     /* (family, kind) -> index in `uses`, from 1 */
    ids roles;
} role_families;

static id_span roles_of(role_families *job, expr_id role) {
    job->roles.count = 0;
    directions_in(&job->found->kb->exprs, role, job->found->arena, &job->roles);
    return SPAN(job->roles);
}

static void relate(role_families *job, direction first, direction second) {
    partition_join(&job->families, first, second);
    partition_join(&job->families, first ^ 1U, second ^ 1U);
}

static void relate_all(role_families *job, id_span roles) {
    vec_each (role, roles)
        relate(job, roles.items[0], *role);
}

static role_families find_families(const usage *found) {
    role_families job = {found, .families = {.arena = found->arena}};
    vec_each (next, found->inclusions)
        relate(&job, next->sub, next->super);
    vec_each (next, found->ties) {
        expr_kind kind = expr_kind_of(&found->kb->exprs, next->body);
        id_span roles = roles_of(&job, next->body);
        relate_all(&job, roles);
        if (kind == AXIOM_INVERSE_ROLES || kind == AXIOM_SYMMETRIC)
            relate(&job, roles.items[0], roles.items[0] ^ 1U);
    }
    vec_each (next, found->uses)
        if (next->kind == USE_BOOLEAN)
            relate_all(&job, roles_of(&job, next->role));
    for (uint32_t i = found->uses.count; i > 0; i--) {
        const use *next = &found->uses.items[i - 1];
        id_span roles = next->role ? roles_of(&job, next->role) : (id_span){0};
        vec_each (role, roles)
            map_put(found->arena, &job.first_uses, pair_key(partition_find(&job.families, *role), next->kind),
                    i);
    }
    return job;
}

/* A use of the role or of one in its family, or NULL. */
static const use *family_use(role_families *job, direction role, use_kind kind) {
    uint32_t index = map_get(&job->first_uses, pair_key(partition_find(&job->families, role), kind));
    return index ? &job->found->uses.items[index - 1] : NULL;
}

/* Whether some axiom confines the fillers of the role to a list of names. */
static bool is_listed(role_families *job, direction role) {
    vec_each (next, job->found->uses) {
        if (next->kind != USE_CONFINED ||
            partition_find(&job->families, roles_of(job, next->role).items[0]) !=
                partition_find(&job->families, role))
            continue;
        vec_each (list, job->found->uses)
            if (!next->feature || (list->kind == USE_ENUMERATED && list->feature == next->feature))
                return true;
    }
    return false;
}

static const use *either(const use *first, const use *second) {
    return first ? first : second;
}

static objection judge_aggregate(role_families *job, const use *aggregate) {
    direction role = roles_of(job, aggregate->role).items[0];
    const use *other =
        either(family_use(job, role ^ 1U, USE_RESTRICTION), family_use(job, role, USE_INVERSE_FUNCTIONAL));
    if (other && !is_listed(job, role))
        return object_to(
            job->found,
            "an aggregate over a role whose inverse is used links levels, which is undecidable in general",
            aggregate, other);
    for (direction way = role & ~1U; way <= (role | 1U); way++) {
        other = either(family_use(job, way, USE_SELF), family_use(job, way, USE_REFLEXIVE));
        if (other && expr_kind_of(&job->found->kb->exprs, other->subject) != AXIOM_IRREFLEXIVE)
            return object_to(
                job->found,
                "an aggregate over a role that may lead from an element to itself is not supported",
                aggregate, other);
    }
    return (objection){0};
}

static objection judge_reach(const usage *found) {
    role_families job = find_families(found);
    objection result = {0};
    for (uint32_t i = 0; i < found->uses.count && !result.message; i++)
        if (found->uses.items[i].kind == USE_AGGREGATE)
            result = judge_aggregate(&job, &found->uses.items[i]);
    return result;
}

/* The roles that are functional, or included in one that is. */
static map functional_roles(const usage *found) {
    multimap downward = {0};
    map functional = {0};
    vec_each (next, found->inclusions)
        multimap_add(found->arena, &downward, next->super / 2, next->sub / 2);
    vec_each (next, found->uses)
        if (next->kind == USE_FUNCTIONAL)
            map_put(found->arena, &functional, next->role, 1);
    for (uint32_t i = 0; i < functional.entries.count; i++)
        vec_each (sub, multimap_get(&downward, functional.entries.items[i].key))
            map_put(found->arena, &functional, *sub, 1);
    return functional;
}

static objection judge_features(const usage *found) {
    static const struct {
        use_kind first, second;
        const char *reason;
    } clashes[] = {
        {USE_AGGREGATE, USE_LINKED,
         "is aggregated while its own value is compared with more than a number, which links levels and is "
         "undecidable in general"},
        {USE_SUMMED, USE_EXTREME,
         "has a sum or an average, and a minimum or maximum that is compared with more than a number; "
         "together they are not linear"},
    };
    map functional = found->counts[USE_NUMERIC] ? functional_roles(found) : (map){0};
    map places = {0};
    for (uint32_t i = 0; i < found->uses.count; i++)
        if (found->uses.items[i].feature)
            map_put(found->arena, &places, pair_key(found->uses.items[i].feature, found->uses.items[i].kind),
                    i + 1);
    vec_each (next, found->uses) {
        const char *reason = NULL;
        uint32_t other = 0;
        if (next->kind == USE_NUMERIC && !map_get(&functional, next->feature))
            reason = "stands in a sum but is not functional, so an element may have several values of it";
        for (size_t i = 0; i < COUNT_OF(clashes) && !reason; i++) {
            other = next->kind == clashes[i].first
                        ? map_get(&places, pair_key(next->feature, clashes[i].second))
                        : 0;
            reason = other ? clashes[i].reason : NULL;
        }
        if (reason)
            return object_to(
                found,
                arena_format(found->arena, "%s %s", describe(found->arena, found->kb, next->feature), reason),
                next, other ? &found->uses.items[other - 1] : NULL);
    }
    return (objection){0};
}

objection judge_arithmetic(const usage *found) {
    const uint32_t *counts = found->counts;
    objection result = counts[USE_AGGREGATE] || counts[USE_NUMERIC] ? judge_features(found) : (objection){0};
    if (!result.message && counts[USE_AGGREGATE])
        result = judge_reach(found);
    return result;
}
