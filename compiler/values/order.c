#include "compiler/values/order.h"

#include "compiler/values/literals/duration.h"
#include "compiler/values/literals/time.h"

enum { SHORTEST_MONTH = 28 * DAY, MOST_MONTHS = 10000 * YEAR_MONTHS };

/* The bound as a cut at some number. */
static cut cut_at(order_bound bound, number at) {
    return (cut){at, bound.from_below == bound.strict};
}

/* Builds a line from left to right. */
typedef struct {
    arena *arena;
    VEC(cut) cuts;
} line_builder;

static void add_run(line_builder *out, cut low, cut high) {
    if (compare_cuts(low, high) >= 0)
        return;
    if (out->cuts.count && compare_cuts(vec_last(&out->cuts), low) == 0)
        out->cuts.count--;
    else
        vec_push(out->arena, &out->cuts, (cut){number_copy(out->arena, low.at), low.after});
    vec_push(out->arena, &out->cuts, (cut){number_copy(out->arena, high.at), high.after});
}

/* The runs, and all from `rest` on. */
static line finish_line(const workshop *shop, const line_builder *out, cut rest) {
    return line_combine(shop->arena, (line){out->cuts.items, out->cuts.count, false}, line_beyond(shop, rest),
                        KEEP_EITHER);
}

static cut later_cut(cut first, cut second) {
    return compare_cuts(first, second) > 0 ? first : second;
}

/* Each of the next functions gives the positions above the bound's cut. */

static line numbers_above(const workshop *shop, value_space space, order_bound bound) {
    arena *scratch = shop->scratch;
    cut low = cut_at(bound, bound.value->position);
    bool is_float = space == SPACE_FLOAT || space == SPACE_DOUBLE;
    if (space == SPACE_IRRATIONAL)
        low = (cut){number_multiply(scratch, low.at, number_abs(scratch, low.at)), false};
    else if (is_float && (number_is(low.at, 0) || number_is(low.at, -1)))
        low = (cut){number_of(low.after ? 1 : -1), false}; /* the two zeros compare as equal */
    else if (space_is_discrete(space))
        low = integer_cut(scratch, low);
    return line_beyond(shop, low);
}

/* Dates and times */

static line zoned_clocks_above(const workshop *shop, cut instant) {
    line_builder out = {.arena = shop->arena};
    for (int64_t offset = -WIDEST_ZONE / 60; offset <= WIDEST_ZONE / 60; offset++) {
        cut low = {number_add(shop->scratch, instant.at, number_of(offset * (60 + DAY))), instant.after};
        add_run(&out, later_cut(low, (cut){number_of(offset * DAY), false}),
                (cut){number_of((offset + 1) * DAY), false});
    }
    return (line){out.cuts.items, out.cuts.count, false};
}

/* No zone moves a period's start by as much as a day, so only three periods can lie on both sides. */
static line periods_above(const workshop *shop, value_space space, cut instant) {
    arena *scratch = shop->scratch;
    int64_t widest = space_is_zoned(space) ? WIDEST_ZONE : 0;
    int64_t zones = space_is_zoned(space) ? ZONE_COUNT : 1;
    number middle = period_around(scratch, space, instant.at);
    line_builder out = {.arena = shop->arena};
    cut end = {0};
    for (int64_t step = -1; step <= 1; step++) {
        number index = number_add(scratch, middle, number_of(step));
        number earliest = number_subtract(scratch, period_start(scratch, space, index), number_of(widest));
        number minutes =
            number_divide(scratch, number_subtract(scratch, instant.at, earliest), number_of(60));
        cut first = {scaled_plus(scratch, index, zones, 0), false};
        cut low = integer_cut(scratch, (cut){number_add(scratch, first.at, minutes), instant.after});
        end = (cut){scaled_plus(scratch, index, zones, zones), false};
        add_run(&out, later_cut(first, low), end);
    }
    return finish_line(shop, &out, end);
}

/* A local and a zoned time are in order only if they are so in every time zone. */
static line times_above(const workshop *shop, value_space space, order_bound bound) {
    cut instant = cut_at(bound, time_at(shop->scratch, bound.value->space, bound.value->position).seconds);
    if (space != bound.value->space)
        instant = (cut){
            number_add(shop->scratch, instant.at, number_of(bound.from_below ? WIDEST_ZONE : -WIDEST_ZONE)),
            bound.from_below};
    if (space_is_period(space))
        return periods_above(shop, space, instant);
    return space_is_clock(space) && space_is_zoned(space) ? zoned_clocks_above(shop, instant)
                                                          : line_beyond(shop, instant);
}

/* Durations */

/* The bound as a cut among the seconds that go with some months. Those that are neither shorter nor longer
 * than the bound do not meet it. */
static cut seconds_cut(arena *scratch, order_bound bound, number months) {
    number least;
    number most;
    seconds_to_match(scratch, months, duration_at(scratch, bound.value->position), &least, &most);
    if (!number_compare(least, most))
        return cut_at(bound, least);
    return (cut){bound.from_below ? most : least, bound.from_below};
}

/* The months alone are below the bound up to `low`, and above it from `high` on. */
static void months_around(arena *scratch, order_bound bound, number *low, number *high) {
    duration length = duration_at(scratch, bound.value->position);
    number most = number_floor(scratch, number_divide(scratch, length.seconds, number_of(SHORTEST_MONTH)));
    number far = number_add(scratch, length.months, most);
    bool negative = number_sign(bound.value->position) < 0;
    *low = number_subtract(scratch, negative ? far : number_of(0), number_of(1));
    *high = number_add(scratch, negative ? number_of(0) : far, number_of(2));
}

static line whole_months_above(const workshop *shop, order_bound bound) {
    arena *scratch = shop->scratch;
    number low;
    number high;
    months_around(scratch, bound, &low, &high);
    while (!number_is(number_subtract(scratch, high, low), 1)) {
        number sum = number_add(scratch, low, high);
        number middle = take_units(scratch, &sum, 2);
        *(compare_cuts(seconds_cut(scratch, bound, middle), (cut){0}) <= 0 ? &high : &low) = middle;
    }
    return line_beyond(shop, (cut){high, false});
}

/* Adds what is above the bound in the gap between a whole number of months and the next. */
static void add_gap(line_builder *out, arena *scratch, order_bound bound, number gap) {
    bool negative = number_sign(gap) < 0;
    cut low = {gap, true};
    cut high = {number_add(scratch, gap, number_of(1)), false};
    number months = negative ? high.at : gap;
    cut seconds = seconds_cut(scratch, bound, months);
    if (number_sign(seconds.at) == (negative ? -1 : 1))
        low = (cut){duration_position(scratch, (duration){months, seconds.at}), seconds.after};
    else if (negative)
        return;
    add_run(out, low, high);
}

static line durations_above(const workshop *shop, line base, order_bound bound) {
    arena *scratch = shop->scratch;
    number low;
    number high;
    months_around(scratch, bound, &low, &high);
    interval ends = {line_interval(base, 0).low, line_interval(base, line_intervals(base) - 1).high};
    if (ends.low && number_compare(ends.low->at, low) > 0)
        low = number_floor(scratch, ends.low->at);
    if (ends.high && number_compare(ends.high->at, high) < 0)
        high = number_ceiling(scratch, ends.high->at);
    if (number_compare(number_subtract(scratch, high, low), number_of(MOST_MONTHS)) > 0)
        fail(kb_context(shop->kb), STATUS_REFUSED, shop->where,
             "a bound of over %d years on xsd:duration is too large; use xsd:yearMonthDuration or "
             "xsd:dayTimeDuration",
             MOST_MONTHS / YEAR_MONTHS);
    line_builder out = {.arena = shop->arena};
    for (; number_compare(low, high) < 0; low = number_add(scratch, low, number_of(1))) {
        tick(arena_context(scratch));
        add_gap(&out, scratch, bound, low);
    }
    return finish_line(shop, &out, (cut){high, true});
}

line positions_within(const workshop *shop, const set_part *part, order_bound bound) {
    value_space space = part->space;
    line positions = part->positions;
    if (space == SPACE_FLOAT || space == SPACE_DOUBLE) { /* NaN is in no order */
        line ordered = float_ranks(shop, space, false);
        if (!line_has(ordered, bound.value->position))
            return (line){0};
        positions = line_combine(shop->arena, positions, ordered, KEEP_BOTH);
    }
    line above = space_is_time(space)          ? times_above(shop, space, bound)
                 : space == SPACE_WHOLE_MONTHS ? whole_months_above(shop, bound)
                 : space == SPACE_DURATION     ? durations_above(shop, positions, bound)
                                               : numbers_above(shop, space, bound);
    return line_combine(shop->arena, positions, above, bound.from_below ? KEEP_BOTH : KEEP_DIFFERENCE);
}
