/* Sums, minima and maxima of a feature over fillers.
 *
 * A filler's own value is only compared with numbers, and a region decides each of those comparisons. So all
 * values in an interval suit its fillers alike, and n of them have a sum between n times each end. */
#include "compiler/script/builder.h"
#include "compiler/values/literals/numerals.h"

/* So that no region lies in an empty interval. */
void order_comparisons(builder *job, literal feature) {
    if (map_get(&job->ordered, feature))
        return;
    map_put(job->arena, &job->ordered, feature, 1);
    ids ordered = common_comparisons(&job->theory->linears, feature, job->arena);
    sort_comparisons(&job->theory->linears, ordered);
    for (uint32_t i = 1; i < ordered.count; i++) {
        rules_imply(&job->theory->rules, ordered.items[i], ordered.items[i - 1]);
        rules_imply(&job->theory->rules, negated(ordered.items[i - 1]), negated(ordered.items[i]));
    }
}

typedef struct {
    builder *job;
    element *source;
    const family *family;
    regions parts;
    map values; /* (region's size, aggregate of no count) -> variable */
} aggregation;

static formula has_fillers(builder *job, const region *part) {
    return formula_less(job->out, formula_integer(job->out, 0), part->size);
}

/* That the region's `count` values, which add up to `sum`, are on their side of a comparison. */
static void confine(builder *job, const region *part, literal comparison, formula sum, formula count) {
    for (int sign = 1; sign >= 0; sign--) {
        literal side = with_sign(comparison, sign);
        formula taken = part->filler ? element_has(job, part->filler, side)
                        : set_has(part->known, comparison) == (bool)sign ? ALWAYS
                                                                         : NEVER;
        if (taken != NEVER)
            state_fact(job, NULL, formula_and(job->out, SPAN_OF(has_fillers(job, part), taken)),
                       scaled_comparison(&job->theory->linears, side, job->out, sum, count));
    }
}

/* Three values of at least 1/3 could have the sum 1, though none of them is decimal. */
static void require_decimal_bound(builder *job, literal feature, literal comparison) {
    inequality form = inequality_of(&job->theory->linears, comparison);
    if (set_has(job->plan.decimals, term_of(job->terms, feature).first) &&
        rational_space(job->arena, number_divide(job->arena, form.bound, form.sum.items[0].factor)) ==
            SPACE_FRACTION)
        refuse_script(job, "a sum of decimal values that are also compared with a fraction");
}

/* The total, the least or the greatest value in a region. */
static formula region_value(aggregation *work, const region *part, term_kind kind, literal feature) {
    builder *job = work->job;
    formulas *out = job->out;
    uint64_t key = pair_key(part->size, term_make(job->terms, kind, 0, feature));
    if (map_get(&work->values, key))
        return map_get(&work->values, key);
    const char *stem = kind == TERM_SUM ? "total" : kind == TERM_MINIMUM ? "least" : "greatest";
    formula value = value_variable(
        job, work->source, feature, arena_format(job->arena, "%s%u", stem, work->values.entries.count + 1),
        arena_format(job->arena, "the %s %s among the fillers in %s", stem,
                     literal_words(&job->words, feature),
                     part->filler ? part->filler->name : list_words(&job->words, part->known)));
    map_put(job->arena, &work->values, key, value);
    formula one = formula_integer(out, 1);
    ids comparisons = common_comparisons(&job->theory->linears, feature, job->arena);
    vec_each (comparison, comparisons) {
        require_decimal_bound(job, feature, *comparison);
        confine(job, part, *comparison, value, kind == TERM_SUM ? part->size : one);
    }
    if (kind == TERM_SUM)
        state_fact(job, NULL, formula_not(out, has_fillers(job, part)),
                   formula_equal(out, value, formula_integer(out, 0)));
    if (kind == TERM_MAXIMUM) {
        formula least = region_value(work, part, TERM_MINIMUM, feature);
        state_fact(job, NULL, ALWAYS, formula_at_most(out, least, value));
        state_fact(job, NULL, formula_at_most(out, part->size, one), formula_at_most(out, value, least));
    }
    return value;
}

typedef struct {
    formula present, value;
} contribution;

typedef VEC(contribution) contributions;

static contributions contributions_to(aggregation *work, literal quantity) {
    builder *job = work->job;
    term parts = term_of(job->terms, quantity);
    term count = term_of(job->terms, parts.first);
    qualifier of = {count.first, count.second, true, .upper = true};
    contributions found = {0};
    vec_each (part, work->parts)
        if (region_has(job, part, &of))
            vec_push(job->arena, &found,
                     (contribution){parts.kind == TERM_SUM ? ALWAYS : has_fillers(job, part),
                                    region_value(work, part, parts.kind, parts.second)});
    vec_each (other, work->source->neighbours) {
        formula member = other->family == work->family ? counts_for(job, other, &of) : NEVER;
        if (member != NEVER && !other->element)
            refuse_script(job, "an aggregate that reaches an element's parent");
        if (member != NEVER && other->copies && other->element->is_block)
            refuse_script(job, "an aggregate over unnamed elements that several individuals count");
        region slot = {.size = other->copies, .filler = other->element};
        if (member != NEVER)
            vec_push(job->arena, &found,
                     (contribution){member, other->copies
                                                ? region_value(work, &slot, parts.kind, parts.second)
                                                : feature_value(job, other->element, parts.second)});
    }
    return found;
}

static formula total_of(builder *job, contributions all) {
    ids summands = {0};
    vec_each (next, all)
        vec_push(job->arena, &summands,
                 formula_if(job->out, next->present, next->value, formula_integer(job->out, 0)));
    return formula_sum(job->out, SPAN(summands));
}

/* The extreme bounds every contribution and is one of them, or else it is 0. */
static formula extreme_of(aggregation *work, literal quantity, contributions all) {
    builder *job = work->job;
    formulas *out = job->out;
    bool maximum = kind_of(job->terms, quantity) == TERM_MAXIMUM;
    formula extreme =
        variable_of(job, work->source, quantity_is_integer(job->terms, quantity) ? SORT_INT : SORT_REAL,
                    literal_stem(&job->words, quantity), literal_words(&job->words, quantity));
    ids cases = {0};
    ids absent = {0};
    vec_push(job->arena, &absent, formula_equal(out, extreme, formula_integer(out, 0)));
    vec_each (next, all) {
        state_fact(job, NULL, next->present,
                   formula_at_most(out, maximum ? next->value : extreme, maximum ? extreme : next->value));
        vec_push(job->arena, &cases,
                 formula_and(out, SPAN_OF(next->present, formula_equal(out, extreme, next->value))));
        vec_push(job->arena, &absent, formula_not(out, next->present));
    }
    vec_push(job->arena, &cases, formula_and(out, SPAN(absent)));
    state_fact(job, NULL, ALWAYS, formula_or(out, SPAN(cases)));
    return extreme;
}

void encode_aggregates(builder *job, element *source, const group *restrictions, regions parts) {
    aggregation work = {job, source, restrictions->family, .parts = parts};
    vec_each (next, source->shape->possible) {
        if (kind_of(job->terms, *next) != TERM_LINEAR)
            continue;
        vec_each (part, inequality_of(&job->theory->linears, *next).sum) {
            term quantity = term_of(job->terms, part->quantity);
            if (quantity.kind <= TERM_FEATURE || map_get(&source->quantities, part->quantity) ||
                family_of_edge(job, term_of(job->terms, quantity.first).first) != work.family)
                continue;
            contributions all = contributions_to(&work, part->quantity);
            formula value =
                quantity.kind == TERM_SUM ? total_of(job, all) : extreme_of(&work, part->quantity, all);
            map_put(job->arena, &source->quantities, part->quantity, value);
        }
    }
}
