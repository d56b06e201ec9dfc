/* What the data settles. Ann is in `sum(credits, took) >= 120` if she has `took max 27`, took 27 courses that
 * differ, and their credits add up: that needs no model and no solver. */
#include "runtime/abox/evaluation.h"
#include "runtime/abox/features.h"
#include "runtime/abox/lists.h"

enum { NESTING_LIMIT = 48 };

typedef struct {
    abox *abox;
    map known; /* (individual, nested concept) -> its certainty, or 1 */
    uint32_t depth;
} evaluation;

typedef struct {
    evaluation *job;
    individual_id id;
    view sure; /* made on first use */
} place_of_evaluation;

typedef struct {
    number least, most;
    bool has_least, has_most;
} interval_of_values;

bool edge_includes(abox *abox, literal narrow, literal wide) {
    const terms *terms = &abox->theory->terms;
    if (narrow == wide)
        return true;
    vec_each (part, conjuncts_of(terms, &narrow))
        if (is_positive(terms, *part, TERM_EDGE) &&
            edge_surely_holds(terms, wide, roles_supers(&abox->theory->roles, term_of(terms, *part).first)))
            return true;
    return false;
}

/* From 1, or 0 if it is in none. The group of unique names comes after those of the theory. */
static uint32_t largest_group(const abox *abox, individual_id id) {
    uint32_t best = 0;
    vec_each (group, individual_at(abox, id)->apart)
        if (!best || *group == abox->theory->all_different.count ||
            abox->theory->all_different.items[*group].count >
                abox->theory->all_different.items[best - 1].count)
            best = *group + 1;
    return best;
}

bool count_if_distinct(const abox *abox, distinct_count *so_far, individual_id next) {
    if (!so_far->taken)
        so_far->group = largest_group(abox, next);
    bool distinct = !so_far->taken ||
                    (so_far->group && set_has(SPAN(individual_at(abox, next)->apart), so_far->group - 1));
    so_far->taken += distinct;
    return distinct;
}

static bool covers(abox *abox, const item *cap, term count) {
    return cap->upper && cap->alone && edge_includes(abox, count.first, cap->edge) &&
           plainly_implies(&abox->theory->terms, count.second, cap->filler);
}

static bool surely_in(const view *sure, const neighbour *subject, literal edge, literal filler) {
    return view_leads(sure, subject, edge) &&
           (filler == LITERAL_TRUE || certainty(sure->abox, subject->id, filler) == LITERAL_TRUE);
}

bool is_capped(const view *sure, literal count) {
    vec_each (cap, sure->restrictions) {
        if (!covers(sure->abox, cap, term_of(&sure->abox->theory->terms, count)) ||
            number_compare(cap->bound, number_of(sure->neighbours.count)) > 0)
            continue;
        distinct_count filled = {0};
        vec_each (next, sure->neighbours)
            if (surely_in(sure, next, cap->edge, cap->filler))
                count_if_distinct(sure->abox, &filled, next->id);
        if (number_compare(cap->bound, number_of(filled.taken)) <= 0)
            return true;
    }
    return false;
}

static literal evaluate(place_of_evaluation *at, literal concept);

static literal evaluate_nested(evaluation *job, individual_id id, literal concept) {
    literal plain = certainty_with_lists(job->abox, id, concept);
    if (plain || is_atom(&job->abox->theory->terms, concept))
        return plain;
    if (!map_get(&job->known, pair_key(id, concept))) {
        literal found = evaluate(&(place_of_evaluation){job, .id = id}, concept);
        map_put(job->abox->scratch, &job->known, pair_key(id, concept), found ? found : 1);
    }
    return map_get(&job->known, pair_key(id, concept)) == 1 ? 0 : map_get(&job->known, pair_key(id, concept));
}

static void limit_to(interval_of_values *range, number most) {
    if (!range->has_most || number_compare(most, range->most) < 0)
        range->most = most;
    range->has_most = true;
}

/* The names that a closure leaves the role term, negated; or none. */
static id_span listed_names(const view *sure, literal edge, arena *arena) {
    const terms *terms = &sure->abox->theory->terms;
    vec_each (only, sure->onlys) {
        term parts = term_of(terms, *only);
        id_span names = names_excluded_by(terms, &parts.second);
        if (names.count && edge_includes(sure->abox, edge, parts.first))
            return names.count == 1 ? ids_copy(arena, names) : operands_of(terms, parts.second);
    }
    return (id_span){0};
}

/* A cap leaves room for what its fillers outside the count do not take. */
static void limit_by_caps(const view *sure, term count, const literal *truths, interval_of_values *range) {
    abox *abox = sure->abox;
    vec_each (cap, sure->restrictions) {
        if (!covers(abox, cap, count))
            continue;
        distinct_count outside = {0};
        for (uint32_t i = 0; i < sure->neighbours.count; i++)
            if (truths[i] == LITERAL_FALSE &&
                surely_in(sure, &sure->neighbours.items[i], cap->edge, cap->filler))
                count_if_distinct(abox, &outside, sure->neighbours.items[i].id);
        limit_to(range, number_subtract(abox->scratch, cap->bound, number_of(outside.taken)));
    }
}

static interval_of_values count_range(place_of_evaluation *at, term count) {
    abox *abox = at->job->abox;
    const view *sure = &at->sure;
    literal *truths = NEW_ARRAY(abox->scratch, literal, sure->neighbours.count);
    distinct_count inside = {0};
    for (uint32_t i = 0; i < sure->neighbours.count; i++) {
        const neighbour *next = &sure->neighbours.items[i];
        truths[i] =
            view_leads(sure, next, count.first) ? evaluate_nested(at->job, next->id, count.second) : 0;
        if (truths[i] == LITERAL_TRUE)
            count_if_distinct(abox, &inside, next->id);
    }
    interval_of_values range = {number_of(inside.taken), .has_least = true};
    vec_each (lower, sure->restrictions)
        if (lower->lower && lower->alone && number_compare(lower->bound, range.least) > 0 &&
            edge_includes(abox, lower->edge, count.first) &&
            plainly_implies(&abox->theory->terms, lower->filler, count.second))
            range.least = lower->bound;
    limit_by_caps(sure, count, truths, &range);
    id_span names = listed_names(sure, count.first, abox->scratch);
    int64_t possible = 0;
    vec_each (name, names)
        possible +=
            evaluate_nested(at->job, individual_of_nominal(abox, *name), count.second) != LITERAL_FALSE;
    if (names.count)
        limit_to(&range, number_of(possible));
    return range;
}

/* Whether every filler in the count is one of the certain neighbours by its role term. */
static bool is_closed(const view *sure, literal count) {
    abox *abox = sure->abox;
    literal edge = term_of(&abox->theory->terms, count).first;
    id_span names = listed_names(sure, edge, abox->scratch);
    bool linked = names.count > 0;
    vec_each (name, names) {
        individual_id id = individual_of_nominal(abox, *name);
        bool is_loop = id == sure->id && abox->theory->terms.has_loops; /* and so no neighbour */
        linked =
            linked && !is_loop && view_leads(sure, &(neighbour){id, roles_between(sure, sure->id, id)}, edge);
    }
    return linked || is_capped(sure, count);
}

/* A neighbour by another role may yet be a filler, if a cap on a wider role term is what closes the count. */
static interval_of_values aggregate_range(place_of_evaluation *at, term aggregate) {
    abox *abox = at->job->abox;
    const view *sure = &at->sure;
    term count = term_of(&abox->theory->terms, aggregate.first);
    interval_of_values range = {0};
    distinct_count fillers = {0};
    if (!is_closed(sure, aggregate.first))
        return range;
    vec_each (next, sure->neighbours) {
        bool leads = view_leads(sure, next, count.first);
        bool might_lead = leads;
        vec_each (cap, sure->restrictions)
            might_lead = might_lead || (covers(abox, cap, count) && view_leads(sure, next, cap->edge));
        literal truth = might_lead ? evaluate_nested(at->job, next->id, count.second) : LITERAL_FALSE;
        number value;
        if (truth == LITERAL_FALSE)
            continue;
        bool certain = leads && truth;
        if (!constant_feature(abox, next->id, aggregate.second, &value) ||
            !count_if_distinct(abox, &fillers, next->id) || (!certain && aggregate.kind != TERM_SUM))
            return range;
        if (aggregate.kind != TERM_SUM) {
            if (fillers.taken == 1 ||
                (number_compare(value, range.least) > 0) == (aggregate.kind == TERM_MAXIMUM))
                range.least = range.most = value;
            continue;
        }
        if (certain || number_sign(value) < 0)
            range.least = number_add(abox->scratch, range.least, value);
        if (certain || number_sign(value) > 0)
            range.most = number_add(abox->scratch, range.most, value);
    }
    range.has_least = range.has_most = true;
    return range;
}

static interval_of_values quantity_range(place_of_evaluation *at, literal quantity) {
    abox *abox = at->job->abox;
    term found = term_of(&abox->theory->terms, quantity);
    if (found.kind == TERM_FEATURE) {
        number value = number_of(0);
        bool known = constant_feature(abox, at->id, quantity, &value);
        return (interval_of_values){value, value, known, known};
    }
    if (!at->sure.abox)
        at->sure = view_of(abox, at->id, true);
    return found.kind == TERM_COUNT ? count_range(at, found) : aggregate_range(at, found);
}

static literal evaluate_restriction(place_of_evaluation *at, literal restriction) {
    arena *arena = at->job->abox->scratch;
    linear_form form = form_of(at->job->abox->theory, restriction, arena);
    interval_of_values total = {form.constant, form.constant, true, true};
    vec_each (part, form.sum) {
        interval_of_values range = quantity_range(at, part->quantity);
        if (number_sign(part->factor) < 0)
            range = (interval_of_values){range.most, range.least, range.has_most, range.has_least};
        total.least = number_add(arena, total.least, number_multiply(arena, part->factor, range.least));
        total.most = number_add(arena, total.most, number_multiply(arena, part->factor, range.most));
        total.has_least &= range.has_least;
        total.has_most &= range.has_most;
    }
    if (total.has_least && form_allows(&form, total.least))
        return LITERAL_TRUE;
    return total.has_most && !form_allows(&form, total.most) ? LITERAL_FALSE : 0;
}

static literal evaluate_conjunction(place_of_evaluation *at, literal conjunction) {
    literal all = LITERAL_TRUE;
    vec_each (operand, operands_of(&at->job->abox->theory->terms, conjunction)) {
        literal truth = evaluate(at, *operand);
        if (truth == LITERAL_FALSE)
            return truth;
        all = truth ? all : 0;
    }
    return all;
}

static literal evaluate(place_of_evaluation *at, literal concept) {
    evaluation *job = at->job;
    term found = term_of(&job->abox->theory->terms, concept);
    literal truth = certainty_with_lists(job->abox, at->id, positive(concept));
    tick(arena_context(job->abox->arena));
    job->depth++;
    if (!truth && job->depth < NESTING_LIMIT) {
        if (found.kind == TERM_AND)
            truth = evaluate_conjunction(at, concept);
        else if (found.kind == TERM_DEFINED)
            truth = job->depth > 2 ? evaluate_nested(job, at->id, found.second) : evaluate(at, found.second);
        else if (found.kind == TERM_SOME || found.kind == TERM_LINEAR)
            truth = evaluate_restriction(at, positive(concept));
    }
    job->depth--;
    return truth ? with_sign(truth, !is_negative(concept)) : 0;
}

literal evaluate_for_certain(abox *abox, individual_id id, literal concept) {
    evaluation job = {.abox = abox};
    return evaluate(&(place_of_evaluation){&job, .id = root_of(abox, id)}, concept);
}
