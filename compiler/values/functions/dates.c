/* Dates, times of day and durations. */
#include "compiler/values/functions/operand.h"
#include "compiler/values/literals/numerals.h"

#include <stdlib.h>
#include <string.h>

enum { FIELD_YEAR, FIELD_MONTH, FIELD_DAY, FIELD_HOUR, FIELD_MINUTE, FIELD_SECOND, FIELD_COUNT };

/* In months, and then in seconds. */
static const int units[FIELD_COUNT] = {YEAR_MONTHS, 1, DAY, 3600, 60, 1};

static uint32_t first_field(operand_sort sort) {
    return sort == OPERAND_TIME ? FIELD_HOUR : FIELD_YEAR;
}

static uint32_t end_field(operand_sort sort) {
    return sort == OPERAND_DATE ? FIELD_HOUR : FIELD_COUNT;
}

/* The date on a moment's own clock, and the seconds into that day. */
static civil_date local_date(arena *scratch, moment time, number *clock) {
    *clock = number_add(scratch, time.seconds, number_of(60 * (int64_t)time.offset));
    return date_after(scratch, take_units(scratch, clock, DAY));
}

/* In the sort and the time zone of `like`. */
static operand moment_like(arena *scratch, const operand *like, civil_date date, number clock) {
    operand made = {.sort = like->sort, .time = like->time};
    number days = made.sort == OPERAND_TIME ? number_of(0) : days_until(scratch, date);
    made.time.seconds = number_add(scratch, scaled_plus(scratch, days, DAY, -60 * (int64_t)made.time.offset),
                                   made.sort == OPERAND_DATE ? number_of(0) : clock);
    return made;
}

static bool is_decimal(arena *scratch, number value) {
    return rational_space(scratch, value) != SPACE_FRACTION;
}

static void add_field(text *out, number field, size_t width) {
    const char *digits = decimal_string(out->arena, number_abs(out->arena, field));
    size_t whole = strcspn(digits, ".");
    text_format(out, "%s%.*s%s", number_sign(field) < 0 ? "-" : "", whole < width ? (int)(width - whole) : 0,
                "0000", digits);
}

/* The time zone may be left out. */
operand join_moment(const call *call) {
    operand made = {.sort = (operand_sort)call->variant};
    const operand *next = call->inputs;
    text out = {.arena = call->scratch};
    for (uint32_t i = first_field(made.sort); i < end_field(made.sort); i++, next++) {
        if (next->sort != OPERAND_RATIONAL || !is_decimal(call->scratch, next->exact))
            return NO_OPERAND;
        if (out.length)
            text_add_char(&out, " --T::"[i]);
        add_field(&out, next->exact, i == FIELD_YEAR ? 4 : 2);
    }
    if (next < call->inputs + call->count) {
        if (next->sort != OPERAND_STRING || !strchr("Z+-", *next->text))
            return NO_OPERAND;
        text_add(&out, next->text);
    }
    return read_time(call->scratch, space_of_moment(made.sort), text_string(&out), &made.time) ? made
                                                                                               : NO_OPERAND;
}

static const char *zone_string(arena *scratch, moment time) {
    if (!time.offset)
        return time.zoned ? "Z" : "";
    return arena_format(scratch, "%c%02d:%02d", time.offset < 0 ? '-' : '+', abs(time.offset) / 60,
                        abs(time.offset) % 60);
}

operands split_moment(const call *call) {
    arena *scratch = call->scratch;
    const operand *whole = call->inputs;
    operands parts = {0};
    if (whole->sort != (operand_sort)call->variant)
        return parts;
    number clock;
    civil_date date = local_date(scratch, whole->time, &clock);
    number fields[FIELD_COUNT] = {date.year, number_of(date.month), number_of(date.day)};
    fields[FIELD_HOUR] = take_units(scratch, &clock, units[FIELD_HOUR]);
    fields[FIELD_MINUTE] = take_units(scratch, &clock, units[FIELD_MINUTE]);
    fields[FIELD_SECOND] = clock;
    for (uint32_t i = first_field(whole->sort); i < end_field(whole->sort); i++)
        vec_push(scratch, &parts, rational_operand(fields[i]));
    vec_push(scratch, &parts, string_operand(zone_string(scratch, whole->time)));
    return parts;
}

/* Durations. A `kind` is `Y` for one of months, and `D` for one of seconds. */

static operand duration_operand(arena *scratch, int kind, number amount) {
    operand made = {.sort = OPERAND_DURATION};
    *(kind == 'Y' ? &made.length.months : &made.length.seconds) = amount;
    return (kind == 'Y' ? number_is_integer(amount) : is_decimal(scratch, amount)) ? made : NO_OPERAND;
}

static number amount_of(const operand *value, int kind) {
    return kind == 'Y' ? value->length.months : kind == 'D' ? value->length.seconds : value->exact;
}

static bool has_kind(const operand *value, int kind) {
    switch (kind) {
    case 'Y':
    case 'D':
        return value->sort == OPERAND_DURATION && !number_sign(amount_of(value, kind == 'Y' ? 'D' : 'Y'));
    case 'n':
        return is_numeric(value);
    default:
        return value->sort == (kind == 'd' ? OPERAND_DATE : kind == 't' ? OPERAND_TIME : OPERAND_DATE_TIME);
    }
}

operand join_duration(const call *call) {
    arena *scratch = call->scratch;
    const int *unit = units + (call->variant == 'Y' ? FIELD_YEAR : FIELD_DAY);
    number total = number_of(0);
    for (uint32_t i = 0; i < call->count; i++) {
        if (call->inputs[i].sort != OPERAND_RATIONAL)
            return NO_OPERAND;
        total = number_add(scratch, total, scaled_plus(scratch, call->inputs[i].exact, unit[i], 0));
    }
    return duration_operand(scratch, call->variant, total);
}

/* Each part has the duration's sign. */
operands split_duration(const call *call) {
    arena *scratch = call->scratch;
    operands parts = {0};
    if (!has_kind(call->inputs, call->variant))
        return parts;
    number amount = amount_of(call->inputs, call->variant);
    number rest = number_abs(scratch, amount);
    for (const int *unit = units + (call->variant == 'Y' ? FIELD_YEAR : FIELD_DAY);; unit++) {
        number part = *unit == 1 ? rest : take_units(scratch, &rest, *unit);
        vec_push(scratch, &parts,
                 rational_operand(number_sign(amount) < 0 ? number_negate(scratch, part) : part));
        if (*unit == 1)
            return parts;
    }
}

/* Arithmetic */

typedef struct {
    int left, symbol, right;
    bool fits; /* the inputs are of those kinds */
} signature;

static signature signature_of(const call *call) {
    signature found = {call->variant / 0x10000, call->variant / 0x100 % 0x100, call->variant % 0x100, true};
    for (uint32_t i = 0; i < call->count; i++)
        found.fits = found.fits && has_kind(&call->inputs[i], i ? found.right : found.left);
    return found;
}

operand combine_durations(const call *call) {
    signature form = signature_of(call);
    if (!form.fits)
        return NO_OPERAND;
    operand *amounts = NEW_ARRAY(call->scratch, operand, call->count);
    for (uint32_t i = 0; i < call->count; i++) {
        amounts[i] = rational_operand(amount_of(&call->inputs[i], i ? form.right : form.left));
        if (call->inputs[i].sort == OPERAND_FLOAT || call->inputs[i].sort == OPERAND_DOUBLE)
            if (!literal_number(call->calculator->map, call->inputs[i].literal, &amounts[i].exact))
                return NO_OPERAND;
    }
    operand total =
        combine_numbers(&(struct call){call->calculator, call->scratch, form.symbol, amounts, call->count});
    if (!total.sort)
        return total;
    operand made =
        duration_operand(call->scratch, form.left,
                         form.left == 'Y' ? rounded_number(call->scratch, total.exact, '~') : total.exact);
    if (!made.sort)
        cannot_compute(call->calculator, "the seconds of its result are no decimal number");
    return made;
}

static number months_until(arena *scratch, civil_date date) {
    return scaled_plus(scratch, date.year, YEAR_MONTHS, date.month - 1);
}

/* A day that the new month lacks becomes its last. */
static operand add_months(arena *scratch, const operand *start, number months) {
    number clock;
    civil_date from = local_date(scratch, start->time, &clock);
    civil_date to = date_after(
        scratch, days_until_month(scratch, number_add(scratch, months, months_until(scratch, from))));
    int last = days_in_month(scratch, to.year, to.month);
    to.day = from.day < last ? from.day : last;
    return moment_like(scratch, start, to, clock);
}

operand shift_moment(const call *call) {
    arena *scratch = call->scratch;
    signature form = signature_of(call);
    if (!form.fits)
        return NO_OPERAND;
    number amount = amount_of(&call->inputs[1], form.right);
    amount = form.symbol == '-' ? number_negate(scratch, amount) : amount;
    if (form.right == 'Y')
        return add_months(scratch, call->inputs, amount);
    moment moved = call->inputs[0].time;
    moved.seconds = number_add(scratch, moved.seconds, amount);
    number clock;
    civil_date date = local_date(scratch, moved, &clock);
    return moment_like(scratch, call->inputs, date, clock);
}

/* The most months that can be added to `start` without passing `end`. */
static number months_between(arena *scratch, const operand *start, const operand *end) {
    number clock;
    civil_date from = local_date(scratch, start->time, &clock);
    civil_date to =
        local_date(scratch, (moment){end->time.seconds, start->time.zoned, start->time.offset}, &clock);
    number months = number_subtract(scratch, months_until(scratch, to), months_until(scratch, from));
    int beyond = number_compare(add_months(scratch, start, months).time.seconds, end->time.seconds);
    return beyond * number_sign(months) > 0 ? number_subtract(scratch, months, number_of(number_sign(months)))
                                            : months;
}

operand subtract_moments(const call *call) {
    arena *scratch = call->scratch;
    const operand *ends = call->inputs;
    signature form = signature_of(call);
    if (!form.fits)
        return NO_OPERAND;
    if (ends[0].time.zoned != ends[1].time.zoned)
        cannot_compute(call->calculator, "only one of its two moments has a time zone");
    if (form.symbol == 'y')
        return duration_operand(scratch, 'Y', months_between(scratch, &ends[1], &ends[0]));
    return duration_operand(scratch, 'D',
                            number_subtract(scratch, ends[0].time.seconds, ends[1].time.seconds));
}
