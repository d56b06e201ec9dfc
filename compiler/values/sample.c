/* Members of a set, for a model. Candidates come from the parts in a fixed order, and those that are not
 * members, or came before, are passed over. */
#include "compiler/values/map.h"

#include "compiler/values/literals/duration.h"
#include "compiler/values/numbers/numeric.h"
#include "compiler/values/words/enumerate.h"

typedef struct {
    datatypes *map;
    exprs *table;
    const value_set *set;
    value_visitor *visit;
    void *state;
    arena *scratch;
    bool wanted;
    uint32_t space;
    number months; /* in SPACE_DURATION, where the candidates are seconds */
    map taken;
} sampler;

/* These return whether more are wanted. */
static bool offer(sampler *out, expr_id literal) {
    tick(arena_context(out->scratch));
    if (out->wanted && !map_get(&out->taken, literal) &&
        value_set_has(out->set, value_of(out->map, literal, NOWHERE))) {
        map_put(out->scratch, &out->taken, literal, true);
        out->wanted = out->visit(out->state, literal);
    }
    return out->wanted;
}

static bool offer_word(void *state, const char *tag, id_span symbols) {
    sampler *out = state;
    return offer(out, literal_of_word(out->table, out->scratch, out->space, tag, symbols));
}

static bool offer_at(sampler *out, number position, uint32_t variant) {
    if (out->space == SPACE_DURATION)
        position = duration_position(out->scratch, (duration){out->months, position});
    return offer(out, literal_at(out->table, out->scratch, out->space, position, variant));
}

/* Offers the multiples of `step` from `first` to before `end`, either of which may be NULL for no bound.
 * They go upward from the one nearest to 0, and then downward. */
static void offer_multiples(sampler *out, const cut *first, const cut *end, number step, uint32_t skipped) {
    arena *scratch = out->scratch;
    number start = number_of(0);
    if (first && number_compare(start, first->at) < 0)
        start = first->at;
    if (end && number_compare(start, end->at) >= 0)
        start = number_subtract(scratch, end->at, number_of(1));
    for (int64_t direction = 1; direction >= -1; direction -= 2)
        for (number at = direction > 0 ? start : number_subtract(scratch, start, number_of(1));
             (!first || number_compare(at, first->at) >= 0) && (!end || number_compare(at, end->at) < 0);
             at = number_add(scratch, at, number_of(direction))) {
            bool skip = skipped && number_is_integer(number_divide(scratch, at, number_of(skipped)));
            if (!skip && !offer_at(out, number_multiply(scratch, at, step), 0))
                return;
        }
}

/* A dense interval is tried on ever finer grids, whose points all lie in the space. */
static void offer_dense(sampler *out, interval run) {
    arena *scratch = out->scratch;
    uint32_t base = out->space == SPACE_FRACTION ? 3 : out->space == SPACE_IRRATIONAL ? 2 : 10;
    bool is_time = out->space >= SPACE_LOCAL_INSTANT;
    number step = number_divide(scratch, number_of(1), number_of(is_time ? 1 : base));
    while (out->wanted) {
        tick(arena_context(scratch));
        cut ends[2] = {0};
        const cut *given[] = {run.low, run.high};
        for (size_t i = 0; i < 2; i++)
            if (given[i])
                ends[i] =
                    integer_cut(scratch, (cut){number_divide(scratch, given[i]->at, step), given[i]->after});
        offer_multiples(out, run.low ? &ends[0] : NULL, run.high ? &ends[1] : NULL, step, is_time ? 0 : base);
        step = number_divide(scratch, step, number_of(base == 2 ? 4 : base));
    }
}

/* The durations between two whole months are enough. The gap that is nearest to 0 is taken. */
static void offer_durations(sampler *out, interval run) {
    arena *scratch = out->scratch;
    bool negative = run.high && number_sign(run.high->at) <= 0;
    const cut *near = negative ? run.high : run.low;
    const cut *far = negative ? run.low : run.high;
    cut inner = {number_of(0), !negative};
    out->months = number_of(0);
    if (near && (negative || number_sign(near->at) > 0)) {
        duration start = duration_at(scratch, near->at);
        out->months = start.months;
        inner = number_sign(start.seconds) ? (cut){start.seconds, near->after} : inner;
    }
    duration end = duration_at(scratch, far ? far->at : number_of(0));
    const cut *outer =
        far && !number_compare(end.months, out->months) ? &(cut){end.seconds, far->after} : NULL;
    if (outer && !number_compare(outer->at, inner.at))
        offer_at(out, inner.at, 0);
    else
        offer_dense(out, negative ? (interval){outer, &inner} : (interval){&inner, outer});
}

static void offer_interval(sampler *out, interval run) {
    number size;
    if (space_is_discrete(out->space)) {
        offer_multiples(out, run.low, run.high, number_of(1), 0);
    } else if (out->space == SPACE_DURATION) {
        offer_durations(out, run);
    } else if (out->space >= SPACE_XML) {
        for (uint32_t variant = 0; offer_at(out, number_of(0), variant);)
            variant++;
    } else if (interval_size(out->scratch, out->space, run, &size)) {
        for (uint32_t variant = 0; variant < size.numerator && offer_at(out, run.low->at, variant);)
            variant++;
    } else {
        offer_dense(out, run);
    }
}

static void offer_parts(sampler *out, const value_set *set) {
    vec_each (part, set->parts) {
        out->space = part->space;
        if (space_has_words(part->space) && out->wanted)
            words_list(out->scratch, &part->words, offer_word, out);
        for (uint32_t i = 0; i < line_intervals(part->positions) && out->wanted; i++)
            offer_interval(out, line_interval(part->positions, i));
    }
}

/* A complement has values of every unheard-of datatype, but integers and strings read better. */
static void offer_outsiders(sampler *out) {
    static const char *const sources[] = {XSD_NAMESPACE "integer", XSD_NAMESPACE "string", UNNAMED_DATATYPE};
    for (size_t i = 0; i < COUNT_OF(sources) && out->wanted; i++) {
        expr_id datatype = datatype_named(out->map, sources[i]);
        offer_parts(out, values_intersect(out->scratch, out->set, values_of(out->map, datatype, NOWHERE)));
    }
}

void values_list(datatypes *map, const value_set *set, value_visitor *visit, void *state) {
    sampler out = {map,   &map->shop.kb->exprs,         set,           visit,
                   state, arena_child(map->shop.arena), .wanted = true};
    for (uint32_t i = 0; i < set->exceptions.count && out.wanted; i++)
        offer(&out, set->exceptions.items[i]->literal);
    if (set->complemented)
        offer_outsiders(&out);
    else
        offer_parts(&out, set);
    arena_free(out.scratch);
}
