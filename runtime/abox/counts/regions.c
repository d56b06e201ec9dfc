/* What the ground problem knows of an individual's unlisted fillers: an atomic decomposition of them.
 *
 * A *region* is the fillers that agree on some qualifiers, and has a size. A region whose node has no model
 * is left out. Splitting stops at a limit, and a qualifier that is still open then has any part of each
 * region. So the true fillers always give a solution, though not every solution has fillers: the driver
 * decides that. */
#include "runtime/abox/counts/sums.h"
#include "runtime/tableau/listed.h"

typedef struct {
    ids key;
    node_id node;
    literal size;
    map totals; /* feature -> the sum of its values in the whole region */
} region;

typedef VEC(region) region_list;

typedef struct regions {
    pool forms;
    VEC(const unlisted_part *) parts; /* by form */
} regions;

typedef struct {
    const tally *counted;
    abox *abox;
    ids qualifiers;
    region_list all;
} decomposition;

static literal qualifier_of(abox *abox, literal count) {
    term parts = term_of(&abox->theory->terms, count);
    return term_and(&abox->theory->terms, SPAN_OF(parts.first, parts.second));
}

static bool is_open(const tally *counted, literal count) {
    return count && !set_has(SPAN(counted->closed), count) && !counts_data(counted->abox->theory, count);
}

/* False only if the region is empty in every model. */
static bool solve_region(abox *abox, region *subject) {
    ids_sort(&subject->key);
    subject->node = node_for(abox->driver, SPAN(subject->key), 1);
    return driver_solve(abox->driver, subject->node) || node_at(abox->driver, subject->node)->reads_ground;
}

static bool narrow_region(abox *abox, const region *whole, literal side, region *part) {
    *part = (region){0};
    ids_append(abox->scratch, &part->key, SPAN(whole->key));
    vec_push(abox->scratch, &part->key, side);
    return solve_region(abox, part);
}

/* What every unlisted filler is in, whatever the present values are. */
static region whole_region(const decomposition *job) {
    abox *abox = job->abox;
    terms *terms = &abox->theory->terms;
    region made = {0};
    ids_append(abox->scratch, &made.key, SPAN_OF(LITERAL_OBJECT, term_or(terms, SPAN(job->qualifiers))));
    vec_each (part, conjuncts_of(terms, &job->counted->unlisted))
        if (is_negative(*part))
            vec_push(abox->scratch, &made.key, *part);
    vec_each (count, job->counted->closed)
        vec_push(abox->scratch, &made.key, negated(qualifier_of(abox, *count)));
    ids reach = {0};
    vec_each (qualifier, job->qualifiers)
        edge_roles(terms, *qualifier, abox->scratch, &reach);
    id_span roles = with_supers(&abox->theory->roles, SPAN(reach), abox->scratch);
    view sure = view_of_label(abox, job->counted->id, true);
    vec_each (only, sure.onlys)
        if (edge_touches(terms, term_of(terms, *only).first, roles))
            vec_push(abox->scratch, &made.key, negated(qualifier_of(abox, *only)));
    return made;
}

static void split_all(decomposition *job, literal qualifier) {
    abox *abox = job->abox;
    region_list halves = {0};
    vec_each (whole, job->all)
        for (int inside = 0; inside < 2; inside++) {
            region part;
            if (narrow_region(abox, whole, with_sign(qualifier, inside), &part))
                vec_push(abox->scratch, &halves, part);
        }
    if (halves.count <= abox->store->tuning.ground_regions)
        job->all = halves;
}

static literal new_number(const decomposition *job, ground_sort sort) {
    individual_id owner = job->counted->id + 1;
    return ground_unknown(job->abox->ground, (unknown){sort, .owners = {owner, owner}});
}

static void decompose(decomposition *job, id_span quantities) {
    abox *abox = job->abox;
    region whole = whole_region(job);
    if (solve_region(abox, &whole))
        vec_push(abox->scratch, &job->all, whole);
    vec_each (qualifier, job->qualifiers)
        split_all(job, *qualifier);
    vec_each (quantity, quantities) {
        term found = term_of(&abox->theory->terms, *quantity);
        ids cuts = found.kind > TERM_FEATURE
                       ? common_comparisons(&abox->theory->linears, found.second, abox->scratch)
                       : (ids){0};
        for (uint32_t i = 0; i < cuts.count && i < abox->store->tuning.ground_regions; i++)
            split_all(job, cuts.items[i]);
    }
    vec_each (next, job->all)
        next->size = new_number(job, GROUND_NATURAL);
}

static literal is_positive_size(abox *abox, literal size) {
    summand parts[] = {{number_of(1), size}, constant_term(number_of(-1))};
    return ground_at_least(abox->ground, (summands){parts, 2, 2}, false);
}

/* How many fillers of a region are in a qualifier; 0 for none. */
static literal share_of(const decomposition *job, const region *whole, literal qualifier, map *shares) {
    abox *abox = job->abox;
    if (set_has(SPAN(whole->key), qualifier) || set_has(SPAN(whole->key), negated(qualifier)))
        return set_has(SPAN(whole->key), qualifier) ? whole->size : 0;
    region part;
    if (!narrow_region(abox, whole, qualifier, &part))
        return 0;
    if (!map_get(shares, pair_key(whole->size, qualifier))) {
        summand share = {number_of(1), new_number(job, GROUND_NATURAL)};
        ground_order(abox->ground, (id_span){0}, share, (summand){number_of(1), whole->size});
        map_put(abox->scratch, shares, pair_key(whole->size, qualifier), share.quantity);
    }
    return map_get(shares, pair_key(whole->size, qualifier));
}

/* The sum of the feature over `times` fillers of the region, which lies between as many times its bounds. */
static summand bounded_value(const decomposition *job, const region *within, literal feature, literal size,
                             literal times) {
    abox *abox = job->abox;
    bool whole = quantity_is_integer(&abox->theory->terms, feature);
    summand value = {number_of(1), new_number(job, whole ? GROUND_INTEGER : GROUND_RATIONAL)};
    literal inhabited = is_positive_size(abox, size);
    ground_equate(abox->ground, SPAN_OF(negated(inhabited)), value, constant_term(number_of(0)));
    node *solved = node_at(abox->driver, within->node);
    id_span certain = solved->state == NODE_SOLVED ? node_literals(solved, true) : SPAN(within->key);
    vec_each (next, certain) {
        if (compared_feature(abox->theory, *next) != feature)
            continue;
        linear_form form = form_of(abox->theory, *next, abox->scratch);
        summand parts[] = {{form.sum.items[0].factor, value.quantity}, {form.constant, times}};
        bool always = times == size && !form.strict;
        ground_require(abox->ground,
                       (constraint){{&inhabited, !always}, {parts, 2, 2}, .strict = form.strict});
    }
    return value;
}

static void add_share(decomposition *job, region *within, literal quantity, map *shares,
                      unlisted_part *part) {
    abox *abox = job->abox;
    term found = term_of(&abox->theory->terms, quantity);
    literal share =
        share_of(job, within, qualifier_of(abox, count_under(&abox->theory->terms, quantity)), shares);
    if (!share)
        return;
    summand added = {number_of(1), share};
    if (found.kind == TERM_SUM) {
        if (!map_get(&within->totals, pair_key(share, found.second)))
            map_put(abox->scratch, &within->totals, pair_key(share, found.second),
                    bounded_value(job, within, found.second, share, share).quantity);
        added.quantity = map_get(&within->totals, pair_key(share, found.second));
    } else if (found.kind != TERM_COUNT) {
        added = bounded_value(job, within, found.second, share, LITERAL_TRUE);
        vec_push(abox->arena, &part->conditions, is_positive_size(abox, share));
    }
    vec_push(abox->arena, &part->terms, added);
}

static const unlisted_part *new_parts(decomposition *job, id_span quantities) {
    abox *abox = job->abox;
    unlisted_part *parts = NEW_ARRAY(abox->arena, unlisted_part, quantities.count);
    map shares = {0};
    if (job->qualifiers.count)
        decompose(job, quantities);
    for (uint32_t i = 0; i < quantities.count; i++) {
        literal count = count_under(&abox->theory->terms, quantities.items[i]);
        if (count && counts_data(abox->theory, count))
            vec_push(abox->arena, &parts[i].terms, (summand){number_of(1), new_number(job, GROUND_NATURAL)});
        for (uint32_t r = 0; is_open(job->counted, count) && r < job->all.count; r++)
            add_share(job, &job->all.items[r], quantities.items[i], &shares, &parts[i]);
    }
    return parts;
}

const unlisted_part *unlisted_parts(const tally *counted, id_span quantities) {
    abox *abox = counted->abox;
    decomposition job = {counted, .abox = abox};
    bool has_unlisted = false;
    vec_each (quantity, quantities) {
        literal count = count_under(&abox->theory->terms, *quantity);
        has_unlisted |= count && !set_has(SPAN(counted->closed), count);
        if (is_open(counted, count))
            set_add(abox->scratch, &job.qualifiers, qualifier_of(abox, count));
    }
    if (!has_unlisted)
        return NEW_ARRAY(abox->scratch, unlisted_part, quantities.count);
    if (!abox->regions)
        abox->regions = NEW(abox->arena, regions);
    ids form = {0};
    ids_append(abox->scratch, &form,
               SPAN_OF(counted->id, counted->unlisted, quantities.count, counted->closed.count));
    ids_append(abox->scratch, &form, quantities);
    ids_append(abox->scratch, &form, SPAN(counted->closed));
    vec_each (next, counted->candidates)
        vec_push(abox->scratch, &form, next->id);
    uint32_t id = pool_add(abox->arena, &abox->regions->forms, SPAN(form));
    if (id > abox->regions->parts.count)
        vec_push(abox->arena, &abox->regions->parts, new_parts(&job, quantities));
    return abox->regions->parts.items[id - 1];
}
