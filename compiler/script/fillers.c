/* The fillers of one group: a witness for each `some`, or where fillers are counted, a size for each region.
 */
#include "compiler/script/builder.h"

/* With more `only`s in doubt than this, a private filler is smaller than a shared one for each combination.
 */
enum { DOUBTFUL_ONLYS = 2 };

static bool may_touch(const builder *job, const family *kin, const qualifier *of, id_span roles) {
    return kin->tangled || edge_holds(job->terms, of->edge, roles);
}

bool is_forced(builder *job, element *source, const group *restrictions, const qualifier *of, id_span roles) {
    return of->upper && !restrictions->family->tangled && edge_holds(job->terms, of->edge, roles) &&
           restriction_holds(job, source, of, false) == ALWAYS;
}

/* Whether the source may have fillers that are not among its neighbours. */
static bool has_own_fillers(const element *source, const group *restrictions) {
    return !source->individual || !restrictions->family->populated;
}

static bool needs_private_filler(builder *job, element *source, const group *restrictions,
                                 const qualifier *witness) {
    if (!source->shape->may_branch || restrictions->family->data)
        return false;
    id_span roles = possible_roles(job, restrictions->family, witness->edge);
    uint32_t doubtful = 0;
    vec_each (next, restrictions->qualifiers) {
        if (!next->upper || !may_touch(job, restrictions->family, next, roles))
            continue;
        if (next->level)
            return true;
        doubtful += restriction_holds(job, source, next, false) != ALWAYS;
    }
    return witness->level || doubtful > DOUBTFUL_ONLYS ||
           !has_few_regions(job, source, restrictions, witness);
}

/* A filler like one of its owners has only shared fillers, so the private ones end. */
static const shape *private_shape(builder *job, const element *source, id_span possible) {
    const shape *form = find_shape(job, possible, true);
    for (const element *owner = source; owner; owner = owner->owner)
        if (owner->shape == form)
            return find_shape(job, possible, false);
    return form;
}

/* NULL if there can be none. */
static element *private_filler(builder *job, element *source, const group *restrictions,
                               const qualifier *witness) {
    const family *kin = restrictions->family;
    id_span roles = possible_roles(job, kin, witness->edge);
    id_span definite = implied_roles(job, witness->edge);
    ids certain = {0};
    ids possible = {0};
    vec_push(job->arena, witness->level ? &possible : &certain, witness->filler);
    add_ranges(job, definite, &certain);
    add_ranges(job, roles, &possible);
    vec_each (next, restrictions->qualifiers) {
        if (!next->upper || !may_touch(job, kin, next, roles))
            continue;
        bool forced = is_forced(job, source, restrictions, next, definite);
        vec_push(job->arena, forced ? &certain : &possible, negated(next->filler));
    }
    bool consistent = take_as_certain(job, LITERAL_OBJECT);
    vec_each (next, certain)
        consistent = consistent && take_as_certain(job, *next);
    const shape *form = consistent ? private_shape(job, source, SPAN(possible)) : NULL;
    retract_to(job, 0);
    if (!form)
        return NULL;
    const char *title = arena_format(
        job->arena, "the filler of %s for %s", source->name,
        literal_words(&job->words, witness->level ? witness->level
                                                  : term_some(job->terms, witness->edge, witness->filler)));
    element *filler = element_new(job, form, title);
    filler->owner = source;
    job->has_branched = true;
    filler->exists = variable_of(job, filler, SORT_BOOL, "exists", title);
    edge_ends ends = link_elements(job, source, filler, filler->exists, roles, definite);
    vec_push(job->arena, &filler->neighbours, ends.backward);
    state_fact(
        job, NULL, filler->exists,
        formula_and(job->out, SPAN_OF(source->exists, edge_formula(job, &ends.forward, witness->edge))));
    return filler;
}

/* A neighbour that has no variable for the filler is not needed: a copy of it serves as well. */
static formula neighbour_witnesses(builder *job, element *source, const neighbour *other,
                                   const qualifier *witness) {
    if (!other->element ||
        (witness->filler != LITERAL_TRUE && !set_has(SPAN(other->element->shape->possible), witness->filler)))
        return NEVER;
    if (!witness->level)
        return counts_for(job, other, witness);
    formula edge = edge_formula(job, other, witness->edge);
    return formula_and(job->out, SPAN_OF(edge, meets_level(job, source, other->element, witness, true)));
}

static void encode_witness(builder *job, element *source, const group *restrictions,
                           const qualifier *witness) {
    ids cases = {0};
    vec_each (other, source->neighbours)
        if (other->family == restrictions->family)
            vec_push(job->arena, &cases, neighbour_witnesses(job, source, other, witness));
    bool is_open =
        has_own_fillers(source, restrictions) && !closes_any(job, source, implied_roles(job, witness->edge));
    if (is_open && needs_private_filler(job, source, restrictions, witness)) {
        element *filler = private_filler(job, source, restrictions, witness);
        formula meets = filler && witness->level ? meets_level(job, source, filler, witness, true) : ALWAYS;
        vec_push(job->arena, &cases, filler ? formula_and(job->out, SPAN_OF(filler->exists, meets)) : NEVER);
    } else if (is_open) {
        regions parts = list_regions(job, source, restrictions, witness);
        vec_each (part, parts)
            vec_push(job->arena, &cases, part->condition);
    }
    formula found = formula_or(job->out, SPAN(cases));
    if (witness->level)
        state_fact(job, "some filler reaches the level", level_needs_filler(job, source, witness), found);
    else
        state_meaning(job, source, term_some(job->terms, witness->edge, witness->filler), found);
}

static void size_regions(builder *job, element *source, regions parts) {
    formula zero = formula_integer(job->out, 0);
    vec_each (part, parts) {
        const char *roles = role_words(&job->words, part->roles);
        const char *meaning = part->known.count ? arena_format(job->arena, "fillers of %s known to be in %s",
                                                               roles, list_words(&job->words, part->known))
                                                : arena_format(job->arena, "other fillers of %s", roles);
        if (part->claims.count)
            meaning = arena_format(job->arena, "%s, which need %s to be in %s", meaning, source->name,
                                   list_words(&job->words, part->claims));
        part->size =
            variable_of(job, source, SORT_INT, arena_format(job->arena, "n%u", ++source->regions), meaning);
        state_fact(job, NULL, ALWAYS, formula_at_most(job->out, zero, part->size));
        state_fact(job, NULL, formula_less(job->out, zero, part->size), part->condition);
    }
}

/* The regions with one cell of values, whatever their roles, share what it holds. */
static void limit_values(builder *job, regions parts) {
    pool cells = {0};
    multimap sizes = {0};
    for (uint32_t i = parts.count; i-- > 0;)
        multimap_add(job->arena, &sizes, pool_add(job->arena, &cells, parts.items[i].known),
                     parts.items[i].size);
    vec_each (part, parts) {
        id_span sharing = multimap_get(&sizes, pool_find(&cells, part->known));
        number room;
        if (sharing.items[0] == part->size && values_size(job->arena, part->values, &room))
            state_fact(
                job, "there are no more such values", ALWAYS,
                formula_at_most(job->out, formula_sum(job->out, sharing), formula_number(job->out, room)));
    }
}

static formula neighbours_in(builder *job, const neighbour *other, const qualifier *of) {
    formula member = counts_for(job, other, of);
    if (!other->copies)
        return formula_indicator(job->out, member);
    return member == other->element->exists
               ? other->copies
               : formula_if(job->out, member, other->copies, formula_integer(job->out, 0));
}

static void encode_count(builder *job, element *source, const family *kin, regions parts,
                         const qualifier *of) {
    ids summands = {0};
    spend(job, parts.count);
    vec_each (part, parts)
        if (region_has(job, part, of))
            vec_push(job->arena, &summands, part->size);
    vec_each (other, source->neighbours)
        if (other->family == kin)
            vec_push(job->arena, &summands, neighbours_in(job, other, of));
    formula count = formula_sum(job->out, SPAN(summands));
    vec_release(job->arena, &summands);
    map_put(job->arena, &source->quantities, term_make(job->terms, TERM_COUNT, of->edge, of->filler), count);
    if (restriction_holds(job, source, of, true) != NEVER)
        state_meaning(job, source, term_some(job->terms, of->edge, of->filler),
                      formula_at_most(job->out, formula_integer(job->out, 1), count));
}

void encode_group(builder *job, element *source, const group *restrictions) {
    if (!restrictions->counted) {
        vec_each (next, restrictions->qualifiers)
            if (next->lower)
                encode_witness(job, source, restrictions, next);
        return;
    }
    bool is_listed =
        has_own_fillers(source, restrictions) &&
        (has_few_regions(job, source, restrictions, NULL) || !add_slots(job, source, restrictions));
    regions parts = is_listed ? list_regions(job, source, restrictions, NULL) : (regions){0};
    size_regions(job, source, parts);
    if (restrictions->family->data)
        limit_values(job, parts);
    vec_each (next, restrictions->qualifiers)
        if (next->lower || next->counted)
            encode_count(job, source, restrictions->family, parts, next);
    encode_aggregates(job, source, restrictions, parts);
}
