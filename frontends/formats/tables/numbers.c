#include "frontends/formats/tables/numbers.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/tables/header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { EXPONENT_LIMIT = 1000, SIGNIFICANT_DIGITS = 15 };

/* A number without what stands around its digits. */
typedef struct {
    char *digits; /* with separators and any exponent */
    bool negative, percent;
    const char *currency; /* or NULL */
} numeral;

static bool take_start(char **at, const char *mark) {
    bool found = strncmp(*at, mark, strlen(mark)) == 0;
    *at += found ? strlen(mark) : 0;
    return found;
}

static bool take_end(char *text, const char *mark) {
    size_t length = strlen(text), size = strlen(mark);
    bool found = length >= size && strcmp(text + length - size, mark) == 0;
    if (found)
        text[length - size] = '\0';
    return found;
}

static bool take_space(char **at) {
    return take_start(at, " ") || take_start(at, "\u00A0") || take_start(at, "\u202F") ||
           take_start(at, "\u2009");
}

static void take_spaces_around(char **at) {
    while (take_space(at) || take_end(*at, " ") || take_end(*at, "\u00A0") || take_end(*at, "\u202F"))
        continue;
}

static void take_sign(numeral *read) {
    char **at = &read->digits;
    if (!read->negative)
        read->negative = take_start(at, "-") || take_start(at, "−") ||
                         (!take_start(at, "+") && (take_end(*at, "-") || take_end(*at, "−")));
    if (!read->negative && **at == '(' && take_end(*at, ")"))
        read->negative = take_start(at, "(");
    take_spaces_around(at);
}

static numeral numeral_of(arena *arena, const cell_value *value) {
    static const char *const currencies[] = {"$", "€", "£", "¥", "₹"};
    text folded = {.arena = arena};
    add_folded(&folded, (slice){value->text, value->length <= DIGIT_LIMIT ? value->length : 0}, false);
    text_string(&folded);
    numeral read = {.digits = folded.bytes};
    take_sign(&read);
    for (size_t i = 0; i < COUNT_OF(currencies) && !read.currency; i++)
        if (take_start(&read.digits, currencies[i]) || take_end(read.digits, currencies[i]))
            read.currency = currencies[i];
    read.percent = !read.currency && take_end(read.digits, "%");
    take_spaces_around(&read.digits);
    if (read.currency)
        take_sign(&read);
    return read;
}

static size_t copy_digits(char **at, text *out) {
    size_t count = strspn(*at, DIGITS);
    text_add_bytes(out, *at, count);
    *at += count;
    return count;
}

static bool take_grouping(char **at, char decimal) {
    return take_start(at, decimal == '.' ? "," : ".") || take_space(at) || take_start(at, "'") ||
           take_start(at, "’");
}

/* Groups have three digits. In India those before the last have two, with commas between them. */
static bool copy_whole_part(char **at, char decimal, text *out) {
    bool may_group = **at != '0';
    size_t group = copy_digits(at, out);
    bool indian = decimal == '.' && **at == ',' && group <= 2 && strspn(*at + 1, DIGITS) == 2;
    may_group &= group >= 1 && group <= 3;
    bool grouped = false;
    for (; take_grouping(at, decimal); grouped = true) {
        group = copy_digits(at, out);
        if (!may_group || (group != 3 && (group != 2 || !indian)))
            return false;
    }
    return !grouped || group == 3;
}

static bool apply_exponent(arena *arena, const char *at, number *value) {
    if (!*at)
        return true;
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    if (*at != 'e' || !*digits || digits[strspn(digits, DIGITS)])
        return false;
    unsigned long size = strtoul(digits, NULL, 10);
    if (size > EXPONENT_LIMIT)
        return false;
    number scale = number_power(arena, number_of(10), (uint32_t)size);
    *value = (at[1] == '-' ? number_divide : number_multiply)(arena, *value, scale);
    return true;
}

static bool read_size(arena *arena, char *at, char decimal, number *value) {
    if (isdigit((unsigned char)*at) && at[strspn(at, DIGITS)] == '/')
        return number_parse(arena, at, strlen(at), value);
    text plain = {.arena = arena};
    text_add_char(&plain, '0');
    if (!copy_whole_part(&at, decimal, &plain))
        return false;
    if (*at == decimal) {
        at++;
        text_add_char(&plain, '.');
        if (!copy_digits(&at, &plain))
            return false;
    }
    return plain.length > 1 && number_parse(arena, plain.bytes, plain.length, value) &&
           apply_exponent(arena, at, value);
}

static bool read_with(arena *arena, numeral written, char decimal, number *value) {
    if (!read_size(arena, written.digits, decimal, value))
        return false;
    if (written.percent)
        *value = number_divide(arena, *value, number_of(100));
    if (written.negative)
        *value = number_negate(arena, *value);
    return true;
}

/* What a value is with a decimal point, and with a decimal comma. */
typedef struct {
    bool with_point, with_comma;
    number by_point, by_comma;
    const char *currency;
} readings;

static readings readings_of(arena *arena, const cell_value *value) {
    numeral written = numeral_of(arena, value);
    readings found = {.currency = written.currency};
    found.with_point = read_with(arena, written, '.', &found.by_point);
    found.with_comma = read_with(arena, written, ',', &found.by_comma);
    return found;
}

bool looks_like_number(const sheet *sheet, const cell_value *value) {
    arena *scratch = arena_child(sheet->arena);
    readings found = readings_of(scratch, value);
    arena_free(scratch);
    return (found.with_point || found.with_comma) &&
           !(value->text[0] == '0' && isdigit((unsigned char)value->text[1]));
}

/* The first value that can be read in only one way settles its column. */
static void study_column(const sheet *sheet, column *column) {
    arena *scratch = arena_child(sheet->arena);
    const char *currency = NULL;
    column->decimal = sheet->format.decimal;
    for (uint32_t value = 1; value < column->values.count; value++) {
        tick(arena_context(scratch));
        readings found = readings_of(scratch, &column->values.items[value]);
        if (!column->decimal && found.with_point != found.with_comma)
            column->decimal = found.with_point ? '.' : ',';
        if (currency && found.currency && strcmp(currency, found.currency) != 0)
            reject_value(sheet, column, value, "is in another currency than the amounts in %s above it",
                         currency);
        currency = currency ? currency : found.currency;
        arena_clear(scratch);
    }
    arena_free(scratch);
    column->knows_decimal = true;
}

/* Where the decimal mark is a comma, spreadsheets do not separate cells by one. */
static char decimal_for(const sheet *sheet, const column *column, uint32_t value, readings found) {
    if (column->decimal)
        return column->decimal;
    if (number_compare(found.by_point, found.by_comma) != 0 &&
        (sheet->format.separator != ',' || strchr(column->values.items[value].text, ','))) {
        bool exact;
        reject_value(sheet, column, value,
                     "is %s with `decimal: point`, and %s with `decimal: comma`; say which",
                     decimal_digits(sheet->arena, found.by_point, &exact),
                     decimal_digits(sheet->arena, found.by_comma, &exact));
    }
    return '.';
}

number number_of_value(const sheet *sheet, column *column, uint32_t value) {
    if (!column->knows_decimal)
        study_column(sheet, column);
    arena *scratch = arena_child(sheet->arena);
    readings found = readings_of(scratch, &column->values.items[value]);
    if (!found.with_point && !found.with_comma)
        reject_value(sheet, column, value,
                     "is not a number; if it stands for no value, list it under `missing`");
    bool point = decimal_for(sheet, column, value, found) == '.';
    if (!(point ? found.with_point : found.with_comma))
        reject_value(sheet, column, value, "does not fit the decimal %s %s", point ? "point" : "comma",
                     sheet->format.decimal ? "that `decimal` states" : "of the numbers above it");
    number result = number_copy(sheet->arena, point ? found.by_point : found.by_comma);
    arena_free(scratch);
    return result;
}

/* Writing */

static uint32_t divide_out(arena *arena, number *whole, int64_t factor) {
    uint32_t times = 0;
    for (number less; number_is_integer(less = number_divide(arena, *whole, number_of(factor))); times++)
        *whole = less;
    return times;
}

const char *decimal_digits(arena *arena, number value, bool *exact) {
    number size = number_abs(arena, value), rest = number_denominator(arena, value);
    uint32_t twos = divide_out(arena, &rest, 2), fives = divide_out(arena, &rest, 5);
    uint32_t places = twos > fives ? twos : fives;
    *exact = number_is(rest, 1);
    if (!*exact) {
        number least = number_power(arena, number_of(10), SIGNIFICANT_DIGITS - 1);
        number scaled = number_multiply(arena, size, number_of(10));
        for (places = 1; number_compare(scaled, least) < 0; places++)
            scaled = number_multiply(arena, scaled, number_of(10));
    }
    number shifted = number_multiply(arena, size, number_power(arena, number_of(10), places));
    number half = number_divide(arena, number_of(1), number_of(2));
    const char *digits = number_string(arena, number_floor(arena, number_add(arena, shifted, half)));
    size_t length = strlen(digits), whole = length > places ? length - places : 0;
    text out = {.arena = arena};
    text_format(&out, "%s%.*s%s", number_sign(value) < 0 ? "-" : "", whole ? (int)whole : 1,
                whole ? digits : "0", places ? "." : "");
    for (size_t i = length; i < places; i++)
        text_add_char(&out, '0');
    text_add(&out, digits + whole);
    return text_string(&out);
}
