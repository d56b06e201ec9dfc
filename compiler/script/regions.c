/* Atomic decomposition: lists the kinds of filler that a group can tell apart, each with its shared element.
 *
 * A region is a set of roles, the literals that its fillers are known to have, and what they know of their
 * parent. Where only one side of a concept helps, the other region leaves it open and is taken at its worst.
 */
#include "compiler/script/builder.h"
#include "compiler/values/unknown.h"

/* The search recurses once for each open choice. */
enum { CHOICE_LIMIT = 2000 };

enum {
    FEW_CHOICES = 6,       /* always give few regions */
    WORK_PER_REGION = 200, /* an estimate, with its element */
    WORK_SHARE = 4,        /* one group may take this part of all the work */
};

/* A concept to decide, and the sides of it that help. */
typedef struct {
    literal term;
    bool helps[2]; /* by whether it holds */
} choice;

typedef struct {
    VEC(choice) all;
    map places;
} choices;

typedef struct {
    builder *job;
    element *source;
    const group *restrictions;
    const qualifier *witness;
    regions found;
    uint64_t work_limit; /* if not 0, this is a trial that lists nothing, and ends at this much work */

    ids optional_roles;
    ids roles, known, claims; /* of the region under way */
    ids backwards;
    choices fillers, parents;
    const shape *child;
} listing;

static bool gives_up(const listing *work) {
    return work->work_limit && work->job->work > work->work_limit;
}

static void add_choice(builder *job, choices *list, literal helpful) {
    if (kind_of(job->terms, helpful) == TERM_TRUE)
        return;
    uint32_t place = list->all.count ? map_get(&list->places, positive(helpful)) : 0;
    if (!place) {
        vec_push(job->arena, &list->all, (choice){.term = positive(helpful)});
        place = list->all.count;
        map_put(job->arena, &list->places, positive(helpful), place);
        spend(job, list->all.count > CHOICE_LIMIT ? UINT32_MAX : 8);
    }
    list->all.items[place - 1].helps[!is_negative(helpful)] = true;
}

static void add_sides(builder *job, choices *list, const qualifier *of, bool lower, bool upper) {
    if (lower)
        add_choice(job, list, of->filler);
    if (upper)
        add_choice(job, list, negated(of->filler));
}

bool region_has(const builder *job, const region *part, const qualifier *of) {
    if (!edge_holds(job->terms, of->edge, part->roles))
        return false;
    return of->filler == LITERAL_TRUE ||
           (of->lower ? set_has(part->known, of->filler) : !set_has(part->known, negated(of->filler)));
}

static id_span sorted_copy(arena *arena, ids list) {
    ids copy = {arena_copy(arena, list.items, list.count, sizeof(uint32_t)), list.count, list.count};
    ids_sort(&copy);
    return SPAN(copy);
}

static region region_so_far(listing *work) {
    arena *arena = work->job->arena;
    spend(work->job, work->known.count + work->restrictions->qualifiers.count);
    return (region){ids_copy(arena, SPAN(work->roles)), .known = sorted_copy(arena, work->known)};
}

static bool is_wanted(listing *work, const region *part) {
    vec_each (next, work->restrictions->qualifiers)
        if (next->lower && region_has(work->job, part, next))
            return true;
    return false;
}

/* What the source must have, and must not have, for fillers of this region. */
static formula source_allows(listing *work, const region *part) {
    builder *job = work->job;
    ids needed = {0};
    add_ranges(job, SPAN(work->backwards), &needed);
    ids_append(job->arena, &needed, SPAN(work->claims));
    vec_each (next, needed)
        *next = element_has(job, work->source, *next);
    vec_each (next, work->restrictions->qualifiers)
        if (next->upper && region_has(job, part, &(qualifier){next->edge, .filler = next->filler}))
            vec_push(job->arena, &needed,
                     formula_not(job->out, restriction_holds(job, work->source, next, false)));
    formula all = formula_and(job->out, SPAN(needed));
    vec_release(job->arena, &needed);
    return all;
}

static void add_region(listing *work, region part, bool sees_parent) {
    builder *job = work->job;
    spend(job, work->work_limit ? WORK_PER_REGION : 0);
    part.condition = work->work_limit ? NEVER : source_allows(work, &part);
    if (part.condition == NEVER)
        return;
    if (!part.values) {
        part.claims = sorted_copy(job->arena, work->claims);
        element *filler = shared_element(job, work->child, sees_parent ? SPAN(work->backwards) : (id_span){0},
                                         part.claims, part.known);
        part.condition = formula_and(job->out, SPAN_OF(filler->exists, part.condition));
    }
    spend(job, 16);
    vec_push(job->arena, &work->found, part);
}

static void choose_claims(listing *work, region part, uint32_t index) {
    if (gives_up(work))
        return;
    if (index == work->parents.all.count) {
        add_region(work, part, true);
        return;
    }
    choice next = work->parents.all.items[index];
    for (int sign = 1; sign >= 0; sign--) {
        literal side = with_sign(next.term, sign);
        if (next.helps[sign] ? element_has(work->job, work->source, side) == NEVER
                             : element_has(work->job, work->source, negated(side)) == ALWAYS)
            continue;
        if (next.helps[sign])
            vec_push(work->job->arena, &work->claims, side);
        choose_claims(work, part, index + 1);
        work->claims.count -= next.helps[sign];
    }
}

/* The filler's own restrictions may reach back to the source. */
static void choose_parent(listing *work, region part) {
    builder *job = work->job;
    work->child = find_shape(job, (id_span){0}, job->may_branch);
    work->parents = (choices){0};
    const group *back = group_of(work->child, work->restrictions->family->mirror);
    bool sees_parent = false;
    for (uint32_t i = 0; back && i < back->qualifiers.count; i++) {
        const qualifier *next = &back->qualifiers.items[i];
        if (!(next->upper || back->counted) || !edge_holds(job->terms, next->edge, SPAN(work->backwards)))
            continue;
        sees_parent = true;
        literal some = term_find(job->terms, TERM_SOME, next->edge, next->filler);
        if (some && is_assumed(job, negated(some)))
            vec_push(job->arena, &work->claims, negated(next->filler));
        else
            add_sides(job, &work->parents, next, next->lower && back->counted, next->upper);
    }
    if (sees_parent)
        choose_claims(work, part, 0);
    else
        add_region(work, part, false);
    work->claims.count = 0;
}

/* Takes a literal of the filler. `*values` narrows with it, for a data role. */
static bool take(listing *work, literal side, const value_set **values) {
    builder *job = work->job;
    if (side == LITERAL_TRUE)
        return true;
    vec_push(job->arena, &work->known, side);
    if (!take_as_certain(job, side))
        return false;
    if (*values) {
        spend(job, 64);
        *values = values_intersect(job->arena, *values, theory_values(job->theory, side, job->arena));
    }
    return *values ? !values_empty(*values) : !is_positive(job->terms, side, TERM_NOMINAL);
}

static void add_values(listing *work, region part) {
    datatypes *map = theory_datatypes(work->job->theory);
    note_demand(map, part.values);
    if (contested_unknown(map))
        refuse_script(work->job, "a value that may have to be both in an unknown datatype and outside it");
    add_region(work, part, false);
}

static void choose_fillers(listing *work, uint32_t index, const value_set *values) {
    builder *job = work->job;
    if (gives_up(work))
        return;
    if (index == work->fillers.all.count) {
        region part = region_so_far(work);
        part.values = values;
        if (is_wanted(work, &part) && values)
            add_values(work, part);
        else if (is_wanted(work, &part))
            choose_parent(work, part);
        return;
    }
    choice next = work->fillers.all.items[index];
    uint32_t trail = job->trail.count;
    uint32_t known = work->known.count;
    for (int sign = 1; sign >= 0; sign--) {
        literal side = with_sign(next.term, sign);
        const value_set *narrowed = values;
        if (next.helps[sign] ? take(work, side, &narrowed) : !is_assumed(job, negated(side)))
            choose_fillers(work, index + 1, narrowed);
        retract_to(job, trail);
        work->known.count = known;
    }
}

/* Data values cannot be copied, so counted ones are split into cells that share no value. */
static void list_choices(listing *work, ids *forced) {
    builder *job = work->job;
    const group *restrictions = work->restrictions;
    bool cells = restrictions->family->data && !work->witness;
    ids ranges = {0};
    if (cells)
        add_ranges(job, SPAN(restrictions->family->roles), &ranges);
    for (uint32_t i = 0; cells && i < restrictions->qualifiers.count; i++)
        vec_push(job->arena, &ranges, restrictions->qualifiers.items[i].filler);
    vec_each (range, ranges)
        add_sides(job, &work->fillers, &(qualifier){.filler = *range}, true, true);
    vec_each (next, restrictions->qualifiers) {
        if (!edge_holds(job->terms, next->edge, SPAN(work->roles)))
            continue;
        formula only = restriction_holds(job, work->source, next, false);
        if (only == ALWAYS)
            vec_push(job->arena, forced, negated(next->filler));
        else
            add_sides(job, &work->fillers, next, next->lower && !work->witness, next->upper);
    }
}

static bool suits_roles(listing *work) {
    builder *job = work->job;
    id_span roles = SPAN(work->roles);
    if (closes_any(job, work->source, roles))
        return false;
    vec_each (role, roles)
        vec_each (condition, role_of(&job->theory->roles, *role)->conditions)
            if (!edge_holds(job->terms, *condition, roles))
                return false;
    vec_each (next, work->restrictions->qualifiers)
        if ((work->witness ? next == work->witness : next->lower) &&
            edge_holds(job->terms, next->edge, roles))
            return true;
    return false;
}

static void list_for_roles(listing *work) {
    builder *job = work->job;
    spend(job, 8 + work->restrictions->qualifiers.count);
    if (!suits_roles(work))
        return;
    work->backwards = inverse_roles(job, SPAN(work->roles));
    work->fillers = (choices){0};
    ids forced = {0};
    add_ranges(job, SPAN(work->roles), &forced);
    if (work->witness)
        vec_push(job->arena, &forced, work->witness->filler);
    list_choices(work, &forced);
    const value_set *values = work->restrictions->family->data
                                  ? values_of(theory_datatypes(job->theory), ANY_LITERAL, NOWHERE)
                                  : NULL;
    bool consistent = values || take_as_certain(job, LITERAL_OBJECT);
    vec_each (next, forced)
        consistent = consistent && take(work, *next, &values);
    if (consistent)
        choose_fillers(work, 0, values);
    retract_to(job, 0);
    work->known.count = 0;
}

/* Each set of roles that is closed upward, once: a role is left out only along with all its subroles. */
static void choose_roles(listing *work, uint32_t index) {
    builder *job = work->job;
    if (gives_up(work))
        return;
    if (index == work->optional_roles.count) {
        list_for_roles(work);
        return;
    }
    ids before = work->roles;
    id_span supers = roles_supers(&job->theory->roles, work->optional_roles.items[index]);
    spend(job, index + supers.count);
    choose_roles(work, index + 1);
    for (uint32_t i = 0; i <= index; i++)
        if (set_has(SPAN(before), work->optional_roles.items[i])
                ? i == index
                : i < index && set_has(supers, work->optional_roles.items[i]))
            return;
    work->roles = (ids){0};
    ids_append(job->arena, &work->roles, SPAN(before));
    ids_append(job->arena, &work->roles, supers);
    ids_sort(&work->roles);
    choose_roles(work, index + 1);
    vec_release(job->arena, &work->roles);
    work->roles = before;
}

static regions list_within(builder *job, element *source, const group *restrictions, const qualifier *witness,
                           uint64_t work_limit) {
    listing work = {job, source, restrictions, witness, .work_limit = work_limit};
    const family *kin = restrictions->family;
    if (witness)
        ids_append(job->arena, &work.roles, implied_roles(job, witness->edge));
    if (witness)
        ids_append(job->arena, &work.optional_roles, possible_roles(job, kin, witness->edge));
    else if (has_free_roles(kin) && restrictions->has_lower)
        ids_append(job->arena, &work.optional_roles, SPAN(kin->roles));
    else
        vec_each (next, restrictions->qualifiers)
            if (next->lower)
                set_add(job->arena, &work.optional_roles, term_of(job->terms, next->edge).first);
    spend(job, work.optional_roles.count > CHOICE_LIMIT ? UINT32_MAX : 0);
    choose_roles(&work, 0);
    return work.found;
}

regions list_regions(builder *job, element *source, const group *restrictions, const qualifier *witness) {
    return list_within(job, source, restrictions, witness, 0);
}

/* Data values have no slots. */
bool has_few_regions(builder *job, element *source, const group *restrictions, const qualifier *witness) {
    const family *kin = restrictions->family;
    uint64_t choices =
        (uint64_t)restrictions->qualifiers.count + kin->mirror->all.qualifiers.count + kin->roles.count;
    if (kin->data || choices <= FEW_CHOICES || (witness && !kin->mirror->all.counted && !kin->tangled))
        return true;
    if (restrictions->qualifiers.count > CHOICE_LIMIT || kin->roles.count > CHOICE_LIMIT)
        return false;
    uint64_t key = pair_key(source->shape->id, witness ? term_some(job->terms, witness->edge, witness->filler)
                                                       : 2 * kin->id + 1);
    if (map_get(&job->listable, key))
        return map_get(&job->listable, key) - 1;
    uint64_t before = job->work;
    uint64_t wide = (uint64_t)job->plan.size_limit * WORK_PER_NODE / WORK_SHARE;
    uint64_t narrow =
        WORK_PER_REGION *
        (uint64_t)(witness ? choices : slots_for(job, restrictions->qualifiers.count) + choices);
    uint64_t allowed = job->plan.prefers_slots && narrow < wide ? narrow : wide;
    list_within(job, source, restrictions, witness, before + allowed);
    bool few = job->work <= before + allowed;
    job->could_shrink |= few && job->work > before + narrow;
    job->work = before;
    map_put(job->arena, &job->listable, key, 1 + few);
    return few;
}
