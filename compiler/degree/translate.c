/*  left + right >= need    iff    left >= v  and  right >= need - v,  for some value v that left can take
 *
 * The conjuncts are halved in this way down to single ones. Multiplied out, the result is the thesis's
 * disjunction of the least parts of the concept that reach the threshold. */
#include "compiler/degree/translate.h"

/* The steps allowed for each symbol of the size limit, since a step may add nothing to the result. */
enum { STEPS_PER_SYMBOL = 8 };

/* What it takes for some conjuncts to earn a given amount, and the least that they then earn. */
typedef struct {
    expr_id concept;
    number least;
} condition;

/* Some conjuncts of a pattern, side by side. */
typedef struct {
    const pattern *whole;
    uint32_t first, count;
} run;

typedef struct {
    patterns *all;
    exprs *table;
    arena *arena;
    place where;
    uint32_t size_limit;
    uint64_t steps;
    map sizes;     /* concept -> its symbols as a tree */
    map replaced;  /* expression -> the same without thresholds */
    pool requests; /* numbers the `answers` */
    VEC(condition) answers;
} translator;

_Noreturn static void fail_too_large(const translator *job) {
    fail(arena_context(job->arena), STATUS_LIMIT, job->where,
         "as a plain concept, this threshold is too large: the limit is %u symbols, nested %d deep",
         job->size_limit, EXPR_DEPTH_LIMIT);
}

static expr_id make(translator *job, expr_kind kind, id_span parts) {
    uint64_t size = 1;
    vec_each (part, parts) {
        uint32_t known = map_get(&job->sizes, *part);
        size += known ? known : 1;
        if (size > job->size_limit || job->table->all.items[*part].depth >= EXPR_DEPTH_LIMIT)
            fail_too_large(job);
    }
    expr_id made = expr_make(job->table, kind, parts);
    map_put(job->arena, &job->sizes, made, (uint32_t)size);
    return made;
}

/* An AND or an OR, flat and without `Thing` and `Nothing`. */
static expr_id join(translator *job, expr_kind kind, id_span parts) {
    expr_id neutral = kind == EXPR_AND ? THING : NOTHING;
    ids flat = {0};
    vec_each (part, parts)
        if (expr_kind_of(job->table, *part) == kind)
            ids_append(job->arena, &flat, expr_arguments(job->table, *part));
        else if (*part > NOTHING)
            vec_push(job->arena, &flat, *part);
        else if (*part != neutral)
            return *part;
    expr_id joined = flat.count > 1 ? make(job, kind, SPAN(flat)) : flat.count ? flat.items[0] : neutral;
    vec_release(job->arena, &flat);
    return joined;
}

static expr_id complement(translator *job, expr_id concept) {
    return concept <= NOTHING ? THING + NOTHING - concept : make(job, EXPR_NOT, SPAN_OF(concept));
}

static number run_weight(const translator *job, run parts) {
    number total = number_of(0);
    for (uint32_t i = 0; i < parts.count; i++)
        total = number_add(job->arena, total, parts.whole->conjuncts.items[parts.first + i].weight);
    return total;
}

/* A guess at how many values a run can take. */
static double run_variety(run parts) {
    double variety = 0;
    for (uint32_t i = 0; i < parts.count; i++) {
        const pattern *filler = parts.whole->conjuncts.items[parts.first + i].filler;
        variety += filler ? 1 / number_to_double(filler->step) : 1;
    }
    return variety;
}

static condition run_earns(translator *job, run parts, number need);

static condition pattern_reaches(translator *job, const pattern *whole, number bound) {
    condition found = run_earns(job, (run){whole, 0, whole->conjuncts.count},
                                number_subtract(job->arena, bound, whole->base));
    return (condition){found.concept, number_add(job->arena, found.least, whole->base)};
}

static condition conjunct_earns(translator *job, const pattern *whole, const conjunct *part, number need) {
    arena *arena = job->arena;
    if (!part->filler)
        return (condition){part->entity, part->weight};
    number bound = number_subtract(arena, number_divide(arena, need, part->weight), whole->role_base);
    if (number_sign(bound) > 0)
        bound = number_divide(arena, bound, number_subtract(arena, number_of(1), whole->role_base));
    condition filler = pattern_reaches(job, part->filler, bound);
    return (condition){make(job, EXPR_SOME, SPAN_OF(part->entity, filler.concept)),
                       number_multiply(arena, part->weight, earned_by_filler(arena, whole, filler.least))};
}

/* Goes up through the values of `stepped`. A value that asks no less of `rest` than the last adds nothing. */
static condition halves_earn(translator *job, run stepped, run rest, number need) {
    arena *arena = job->arena;
    bool leads = stepped.first < rest.first; /* the result keeps the order of the conjuncts */
    number most = run_weight(job, stepped);
    number least = number_of(1);
    ids ways = {0};
    expr_id asked = 0;
    for (number value = number_subtract(arena, need, run_weight(job, rest));
         asked != THING && number_compare(value, most) <= 0;) {
        condition own = run_earns(job, stepped, value);
        condition other = run_earns(job, rest, number_subtract(arena, need, own.least));
        expr_id both[2];
        both[!leads] = own.concept;
        both[leads] = other.concept;
        if (other.concept != asked)
            vec_push(arena, &ways, join(job, EXPR_AND, (id_span){both, 2}));
        asked = other.concept;
        number total = number_add(arena, own.least, other.least);
        least = number_compare(total, least) < 0 ? total : least;
        value = number_add(arena, own.least, stepped.whole->step);
    }
    ids ordered = {0};
    for (uint32_t i = 0; i < ways.count; i++)
        vec_push(arena, &ordered, ways.items[leads ? ways.count - 1 - i : i]);
    return (condition){join(job, EXPR_OR, SPAN(ordered)), least};
}

/* `need` is at most the run's weight. */
static condition run_earns(translator *job, run parts, number need) {
    if (number_sign(need) <= 0)
        return (condition){THING, number_of(0)};
    tick(arena_context(job->arena));
    if (++job->steps > (uint64_t)STEPS_PER_SYMBOL * job->size_limit)
        fail_too_large(job);
    uint32_t request =
        pool_add(job->arena, &job->requests,
                 SPAN_OF(parts.whole->id, parts.first, parts.count, expr_of_number(job->table, need)));
    vec_extend(job->arena, &job->answers, request + 1);
    if (job->answers.items[request].concept)
        return job->answers.items[request];
    run left = {parts.whole, parts.first, parts.count / 2};
    run right = {parts.whole, parts.first + left.count, parts.count - left.count};
    condition found;
    if (parts.count == 1)
        found = conjunct_earns(job, parts.whole, &parts.whole->conjuncts.items[parts.first], need);
    else if (run_variety(left) <= run_variety(right))
        found = halves_earn(job, left, right, need);
    else
        found = halves_earn(job, right, left, need);
    job->answers.items[request] = found;
    return found;
}

static expr_id at_least(translator *job, const pattern *whole, number bound, bool strict) {
    number steps = number_divide(job->arena, bound, whole->step);
    if (strict && number_is_integer(steps))
        bound = number_add(job->arena, bound, whole->step);
    return number_compare(bound, number_of(1)) > 0 ? NOTHING : pattern_reaches(job, whole, bound).concept;
}

static expr_id translate_threshold(translator *job, expr_kind relation, id_span sides) {
    const pattern *whole = pattern_of(job->all, sides.items[0], job->where);
    number bound = expr_number(job->table, sides.items[1]);
    job->steps = 0;
    expr_id holds = at_least(job, whole, bound, relation == EXPR_GREATER || relation == EXPR_AT_MOST);
    if (relation == EXPR_EQUAL || relation == EXPR_UNEQUAL)
        holds = join(job, EXPR_AND, SPAN_OF(holds, complement(job, at_least(job, whole, bound, true))));
    bool upright = relation == EXPR_EQUAL || relation == EXPR_AT_LEAST || relation == EXPR_GREATER;
    return upright ? holds : complement(job, holds);
}

static expr_id translate(translator *job, expr_id subject) {
    id_span parts = expr_arguments(job->table, subject);
    expr_kind kind = expr_kind_of(job->table, subject);
    expr_id result = parts.count ? map_get(&job->replaced, subject) : subject;
    if (result)
        return result;
    if (kind_is_comparison(kind) && expr_kind_of(job->table, parts.items[0]) == EXPR_DEGREE) {
        result = translate_threshold(job, kind, parts);
    } else {
        ids translated = {0};
        vec_each (part, parts)
            vec_push(job->arena, &translated, translate(job, *part));
        result = expr_make(job->table, kind, SPAN(translated));
    }
    map_put(job->arena, &job->replaced, subject, result);
    return result;
}

expr_id without_thresholds(patterns *all, expr_id subject, uint32_t size_limit, place where) {
    translator job = {.all = all,
                      .table = &patterns_kb(all)->exprs,
                      .arena = arena_child(patterns_arena(all)),
                      .where = where,
                      .size_limit = size_limit};
    expr_id result = translate(&job, subject);
    arena_free(job.arena);
    return result;
}
