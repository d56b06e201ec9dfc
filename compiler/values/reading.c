/* Samples of sets that may depend on unknowns, and the readings under which they are members.
 *
 * An unknown datatype is read as all values but those that a sample needs outside it. An unknown literal
 * stands for itself in a sample, and gets its value last, when all that is asked of it is known. */
#include "compiler/values/cases.h"
#include "compiler/values/map.h"
#include "compiler/values/unknown.h"

typedef enum { UNDECIDED, OUTSIDE, INSIDE } membership;

typedef struct samples {
    arena *arena;
    map memberships; /* (datatype, value) -> membership */
    map taken;       /* the values */
    literal_ranges literals;
    map read; /* the literals that have their value */
} samples;

static samples *samples_of(datatypes *map) {
    if (!map->samples) {
        arena *own = arena_child(map->shop.arena);
        map->samples = arena_copy(own, &(samples){.arena = own}, 1, sizeof(samples));
    }
    return map->samples;
}

void forget_samples(datatypes *map) {
    if (!map || !map->samples)
        return;
    arena_free(map->samples->arena);
    map->samples = NULL;
}

static bool suits(const samples *so_far, const value_case *wanted, expr_id value) {
    for (uint32_t inside = 0; inside < 2; inside++)
        vec_each (datatype, wanted->datatypes[inside])
            if (map_get(&so_far->memberships, pair_key(*datatype, value)) == (inside ? OUTSIDE : INSIDE))
                return false;
    return true;
}

static void commit(samples *so_far, const value_case *wanted, expr_id value) {
    map_put(so_far->arena, &so_far->taken, value, true);
    for (uint32_t inside = 0; inside < 2; inside++)
        vec_each (datatype, wanted->datatypes[inside])
            if (!map_get(&so_far->memberships, pair_key(*datatype, value)))
                map_put(so_far->arena, &so_far->memberships, pair_key(*datatype, value),
                        inside ? INSIDE : OUTSIDE);
}

/* How particular a sampling is, from most to least. */
typedef enum { TAKE_UNUSED, TAKE_SUITABLE, TAKE_ANY } standard;

typedef struct {
    datatypes *map;
    uint32_t wanted;
    arena *arena, *scratch;
    ids *literals;
    const value_case *from; /* NULL if the set has no unknown */
    standard standard;
    map listed;
} sampling;

static bool is_acceptable(const sampling *job, expr_id value) {
    const samples *so_far = samples_of(job->map);
    if (map_get(&job->listed, value) || (job->standard == TAKE_UNUSED && map_get(&so_far->taken, value)))
        return false;
    return job->standard == TAKE_ANY ||
           (suits(so_far, job->from, value) &&
            !(job->from->infinite && map_get(&job->map->demands.pinned_values, value)));
}

static bool take(void *state, expr_id value) {
    sampling *job = state;
    if (job->from && !is_acceptable(job, value))
        return true;
    if (job->from)
        map_put(job->scratch, &job->listed, value, true);
    if (job->map->has_unknown)
        commit(samples_of(job->map), job->from ? job->from : &(value_case){0}, value);
    vec_push(job->arena, job->literals, value);
    return --job->wanted;
}

static void sample_case(sampling *job, const value_case *from, standard standard) {
    const value_set *values = from->values;
    const value_set *pinned = job->map->demands.pinned_ranges;
    if (from->infinite && pinned)
        values = values_intersect(job->scratch, values, values_complement(job->scratch, pinned));
    job->from = from;
    job->standard = standard;
    if (job->wanted)
        values_list(job->map, values, take, job);
}

static void sample_literal(sampling *job, expr_id literal, const value_set *set) {
    samples *so_far = samples_of(job->map);
    if (!job->wanted || map_get(&job->listed, literal))
        return;
    narrow_literal(job->map, so_far->arena, &so_far->literals, literal, values_copy(so_far->arena, set));
    map_put(job->scratch, &job->listed, literal, true);
    vec_push(job->arena, job->literals, literal);
    job->wanted--;
}

static void sample_cases(sampling *job, const value_set *set) {
    value_cases cases = cases_of(job->scratch, set);
    if (free_case(cases, 0))
        sample_case(job, free_case(cases, 0), TAKE_SUITABLE);
    for (standard standard = TAKE_SUITABLE; standard <= TAKE_ANY; standard++)
        vec_each (next, cases) {
            if (next->literals.count)
                sample_literal(job, next->literals.items[0], set);
            else
                sample_case(job, next, standard);
        }
}

void values_sample(datatypes *map, const value_set *set, uint32_t count, arena *arena, ids *literals) {
    sampling job = {map, count, arena, .literals = literals};
    if (set->unknown) {
        job.scratch = arena_child(map->shop.arena);
        sample_cases(&job, set);
        arena_free(job.scratch);
    } else if (count) {
        values_list(map, set, take, &job);
    }
}

/* Readings */

/* The case that an unknown literal takes, which also suits the literals that it is equal to there. */
static const value_case *case_for(samples *so_far, expr_id literal) {
    const value_set *range = range_of_literal(&so_far->literals, literal);
    ids joined = {0};
    vec_push(so_far->arena, &joined, literal);
    for (;;) {
        value_cases cases = cases_of(so_far->arena, range);
        if (!cases.count)
            return NULL;
        const value_case *chosen = free_case(cases, literal) ? free_case(cases, literal) : cases.items;
        uint32_t before = joined.count;
        vec_each (other, chosen->literals)
            if (range_of_literal(&so_far->literals, *other) && set_add(so_far->arena, &joined, *other))
                range = values_intersect(so_far->arena, range, range_of_literal(&so_far->literals, *other));
        if (joined.count == before)
            return chosen;
    }
}

static expr_id value_for(datatypes *map, const value_case *chosen) {
    samples *so_far = samples_of(map);
    vec_each (literal, chosen->literals)
        if (value_set_has(chosen->values, value_of(map, *literal, NOWHERE))) {
            commit(so_far, chosen, *literal);
            return *literal;
        }
    ids found = {0};
    sampling job = {map, 1, so_far->arena, so_far->arena, .literals = &found};
    for (standard standard = TAKE_UNUSED; standard <= TAKE_ANY; standard++)
        sample_case(&job, chosen, standard);
    return found.count ? found.items[0] : chosen->literals.items[0];
}

static void read_literals(datatypes *map, arena *arena, readings *found) {
    samples *so_far = samples_of(map);
    vec_each (entry, so_far->literals.index.entries) {
        const value_case *chosen =
            map_get(&so_far->read, entry->key) ? NULL : case_for(so_far, (expr_id)entry->key);
        if (!chosen)
            continue;
        expr_id value = value_for(map, chosen);
        vec_each (literal, chosen->literals) {
            if (*literal != value && !map_get(&so_far->read, *literal))
                vec_push(arena, found, (reading){*literal, value});
            map_put(so_far->arena, &so_far->read, *literal, true);
        }
    }
}

static expr_id range_for(datatypes *map, expr_id datatype) {
    exprs *table = &map->shop.kb->exprs;
    samples *so_far = samples_of(map);
    ids outside = {0};
    vec_each (entry, so_far->memberships.entries)
        if (entry->key >> 32U == datatype && entry->value == OUTSIDE)
            vec_push(so_far->arena, &outside, (expr_id)entry->key);
    return outside.count ? EXPR(table, EXPR_NOT, expr_make(table, EXPR_ONE_OF, SPAN(outside))) : ANY_LITERAL;
}

readings readings_of_samples(datatypes *map, arena *arena) {
    readings found = {0};
    if (!map || !map->has_unknown)
        return found;
    read_literals(map, arena, &found);
    vec_each (datatype, map->unknown_datatypes)
        vec_push(arena, &found, (reading){*datatype, range_for(map, *datatype)});
    return found;
}

void settle_unknowns(datatypes *map, readings given) {
    map->settled = true;
    vec_each (next, given)
        map_put(map->shop.arena, &map->readings, next->unknown, next->meaning);
}
