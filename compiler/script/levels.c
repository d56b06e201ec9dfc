/* Thresholds. A degree is a linear sum over classes and levels (see normal/threshold.h).
 *
 * A *gauge* is a mark that stands for a degree or a level among the literals of a shape: as it is, if the
 * number must not be overstated, and negated, if it must not be understated. A level with few values is
 * spelled out as restrictions. One with many is compared directly with the degrees of private fillers, which
 * keeps the script polynomial; that needs a role that is not counted and is never read backwards. */
#include "compiler/normal/threshold.h"
#include "compiler/script/builder.h"

enum { FEW_LEVELS = 8 };

static literal gauge_for(builder *job, const pattern *measured, const conjunct *some) {
    uint64_t key = pair_key(measured->id, some ? some->entity : 0);
    if (!map_get(&job->gauge_marks, key)) {
        literal mark = term_mark(job->terms);
        vec_push(job->arena, &job->gauges, (gauge){measured, some});
        if (some)
            name_level(&job->words, mark, some);
        map_put(job->arena, &job->gauge_marks, key, mark);
        map_put(job->arena, &job->gauge_places, mark, job->gauges.count);
    }
    return map_get(&job->gauge_marks, key);
}

static gauge known_gauge(const builder *job, literal mark) {
    return job->gauges.items[map_get(&job->gauge_places, positive(mark)) - 1];
}

static gauge gauge_of(const builder *job, literal subject) {
    return map_get(&job->gauge_places, positive(subject)) ? known_gauge(job, subject) : (gauge){0};
}

static bool is_threshold(const builder *job, literal subject) {
    return kind_of(job->terms, subject) == TERM_DEGREE && !threshold_is_plain(job->theory, subject);
}

bool is_numeric_level(builder *job, literal level, bool may_branch) {
    const conjunct *some = gauge_of(job, level).some;
    if (!some || !may_branch || number_compare(top_level(job->theory, some), number_of(FEW_LEVELS)) <= 0)
        return false;
    literal edge = theory_edge(job->theory, some->entity);
    if (!is_positive(job->terms, edge, TERM_EDGE))
        return false;
    const family *kin = family_of_edge(job, edge);
    return !role_of(&job->theory->roles, term_of(job->terms, edge).first)->composite && !kin->all.counted &&
           !kin->mirror->all.has_lower && !kin->nominals.count;
}

qualifier level_qualifier(builder *job, literal level) {
    gauge parts = known_gauge(job, level);
    return (qualifier){theory_edge(job->theory, parts.some->entity), gauge_for(job, parts.pattern, NULL),
                       !is_negative(level), is_negative(level), .level = positive(level)};
}

static int64_t level_count(builder *job, const conjunct *some) {
    int64_t top = 0;
    spend(job, number_to_int(top_level(job->theory, some), &top) && top < SCRIPT_SIZE_LIMIT
                   ? 64 * (uint64_t)top
                   : UINT32_MAX);
    return top + 1;
}

static literal part_of(builder *job, const conjunct *part) {
    return part->filler ? gauge_for(job, part->filler, part) : theory_concept(job->theory, part->entity);
}

void add_degree_needs(builder *job, literal subject, bool may_branch, ids *wanted) {
    bool sign = !is_negative(subject);
    gauge parts = gauge_of(job, subject);
    if (is_threshold(job, subject)) {
        vec_push(job->arena, wanted,
                 with_sign(gauge_for(job, threshold_pattern(job->theory, subject), NULL), sign));
    } else if (parts.pattern && !parts.some) {
        vec_each (part, parts.pattern->conjuncts)
            vec_push(job->arena, wanted, with_sign(part_of(job, part), sign));
    } else if (parts.some && !is_numeric_level(job, subject, may_branch)) {
        for (int64_t level = level_count(job, parts.some); level-- > 0;)
            vec_push(job->arena, wanted,
                     with_sign(level_at_least(job->theory, parts.some, number_of(level)), sign));
    }
}

static formula level_value(builder *job, element *subject, literal level) {
    formulas *out = job->out;
    if (!map_get(&subject->quantities, level)) {
        formula value = variable_of(job, subject, SORT_INT, arena_format(job->arena, "level%u", level / 2),
                                    literal_words(&job->words, level));
        formula top = formula_number(out, top_level(job->theory, known_gauge(job, level).some));
        state_fact(job, NULL, ALWAYS,
                   formula_and(out, SPAN_OF(formula_at_most(out, formula_integer(out, -1), value),
                                            formula_at_most(out, value, top))));
        map_put(job->arena, &subject->quantities, level, value);
    }
    return map_get(&subject->quantities, level);
}

static formula degree_value(builder *job, element *subject, const pattern *measured, bool sign) {
    ids parts = {0};
    vec_each (part, measured->conjuncts) {
        literal next = part_of(job, part);
        formula value =
            part->filler ? level_value(job, subject, next) : element_has(job, subject, with_sign(next, sign));
        vec_push(job->arena, &parts, part->filler || sign ? value : formula_not(job->out, value));
    }
    return degree_formula(job->theory, measured, job->out, parts.items);
}

void encode_degree(builder *job, element *subject, literal threshold_or_gauge) {
    formulas *out = job->out;
    literal next = threshold_or_gauge;
    bool sign = !is_negative(next);
    if (is_threshold(job, next)) {
        formula degree = degree_value(job, subject, threshold_pattern(job->theory, next), sign);
        formula reaches =
            formula_at_most(out, formula_number(out, threshold_bound(job->theory, next)), degree);
        state_meaning(job, subject, next, sign ? reaches : formula_not(out, reaches));
    }
    const conjunct *some = gauge_of(job, next).some;
    if (!some || is_numeric_level(job, next, subject->shape->may_branch))
        return;
    for (int64_t level = level_count(job, some); level-- > 0;) {
        formula reached =
            formula_at_most(out, formula_integer(out, level), level_value(job, subject, positive(next)));
        state_fact(
            job, NULL, formula_and(out, SPAN_OF(subject->exists, sign ? reached : formula_not(out, reached))),
            element_has(job, subject, with_sign(level_at_least(job->theory, some, number_of(level)), sign)));
    }
}

formula level_needs_filler(builder *job, element *source, const qualifier *level) {
    formula any =
        formula_at_most(job->out, formula_integer(job->out, 0), level_value(job, source, level->level));
    return formula_and(job->out, SPAN_OF(source->exists, any));
}

formula meets_level(builder *job, element *source, element *filler, const qualifier *level, bool reaches) {
    const pattern *measured = known_gauge(job, level->level).pattern;
    formula bound = formula_scale(job->out, measured->step, level_value(job, source, level->level));
    formula degree = degree_value(job, filler, measured, reaches);
    return formula_at_most(job->out, reaches ? bound : degree, reaches ? degree : bound);
}
