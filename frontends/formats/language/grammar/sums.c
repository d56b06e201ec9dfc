/* Linear sums and their comparisons. Arithmetic on numbers alone is carried out, so `2/3` and `1 - 10%` are
 * each one NUMBER. Whatever is not linear is refused. */
#include "frontends/formats/language/grammar/cells.h"

#include "frontends/formats/limits.h"

#include <string.h>

typedef number (*operation)(arena *arena, number left, number right);

static bool is_number(const parser *p, expr_id id) {
    return expr_kind_of(p->exprs, id) == EXPR_NUMBER;
}

static number fold(parser *p, const token *at, operation apply, number left, number right) {
    number result = apply(p->scratch, left, right);
    int64_t small;
    if (number_to_int(number_numerator(p->scratch, result), &small) &&
        number_to_int(number_denominator(p->scratch, result), &small))
        return result;
    size_t digits = strlen(number_string(p->scratch, result));
    p->folded_digits += digits;
    if (digits > 2 * DIGIT_LIMIT + 2 || p->folded_digits > FOLDED_DIGIT_LIMIT)
        parser_fail(p, STATUS_BAD_INPUT, at, "this arithmetic makes more digits than the limit of %d",
                    digits > 2 * DIGIT_LIMIT + 2 ? DIGIT_LIMIT : FOLDED_DIGIT_LIMIT);
    return result;
}

static expr_id read_number(parser *p) {
    const token *at = p->at++;
    bool percent = token_text(at)[at->length - 1] == '%';
    number value = {0};
    number_parse(p->scratch, token_text(at), at->length - percent, &value);
    return expr_of_number(p->exprs, percent ? number_divide(p->scratch, value, number_of(100)) : value);
}

/* A feature, or a data property that stands for its one numeric value. */
static expr_id read_quantity(parser *p) {
    const token *at = p->at;
    if (!is_name(at))
        unexpected(p, "a number, a feature or a term such as count(r)");
    if (is_call(at, WORD_NONE)) {
        p->at++;
        unexpected(p, "an operator");
    }
    kind_set kinds = look_up(p, at, KIND(EXPR_FEATURE) | KIND(EXPR_DATA_ROLE)).kinds;
    if (kinds || p->mode == READ_TRIAL) {
        p->doubtful |= !kinds;
        return read_entity(p, kinds == KIND(EXPR_DATA_ROLE) ? EXPR_DATA_ROLE : EXPR_FEATURE);
    }
    check_exponent(p, at);
    const char *typed = token_string(p, at);
    const char *hint = names_hint(p->scratch, p->document, (suggestion){.typed = typed},
                                  KIND(EXPR_FEATURE) | KIND(EXPR_DATA_ROLE));
    if (strchr(typed, '-'))
        hint = "; a minus sign needs spaces around it";
    else if (look_up(p, at, KIND(EXPR_ROLE)).kinds)
        hint = arena_format(p->scratch, "; for the number of its fillers, write count(%s)", typed);
    parser_fail(p, STATUS_BAD_INPUT, at, "`%s` is not declared under `features`, nor is it a data property%s",
                typed, hint);
}

static expr_id read_degree(parser *p) {
    expr_id concept = read_concept(p);
    if (!accept_token(p, TOKEN_COMMA))
        return MAKE(p, EXPR_DEGREE, concept);
    expr_id measure = read_measure(p);
    return MAKE(p, EXPR_DEGREE, concept, measure);
}

/* The inside of `count(R, C)`, `share(R, C)` or `sum(f, R, C)`. */
static expr_id read_aggregate(parser *p, expr_kind kind) {
    expr_id quantity = kind >= EXPR_SUM ? read_quantity(p) : 0;
    if (quantity)
        expect_token(p, TOKEN_COMMA);
    const token *after = skip_role(p->at);
    expr_kind over =
        quantity ? EXPR_ROLE
                 : role_kind(p, p->at, after, after->kind == TOKEN_COMMA && looks_like_range(p, after + 1));
    expr_id role = read_role(p, over);
    if (kind == EXPR_SHARE && p->at->kind != TOKEN_COMMA)
        unexpected(p, "a comma and the concept whose share is meant");
    expr_id filler = accept_token(p, TOKEN_COMMA) ? read_filler(p, over)
                     : over == EXPR_ROLE          ? THING
                                                  : ANY_LITERAL;
    return quantity ? MAKE(p, kind, role, filler, quantity) : MAKE(p, kind, role, filler);
}

static expr_id read_factor(parser *p) {
    if (p->at->kind == TOKEN_NUMBER)
        return read_number(p);
    if (is_cell(p->at))
        return read_number_cell(p);
    expr_id factor;
    if (is_call(p->at, WORD_FUNCTION)) {
        expr_kind kind = token_makes(p->at);
        p->at += 2;
        factor = kind == EXPR_DEGREE ? read_degree(p) : read_aggregate(p, kind);
    } else if (accept_token(p, TOKEN_OPEN)) {
        factor = read_sum(p);
    } else {
        return read_quantity(p);
    }
    expect_token(p, TOKEN_CLOSE);
    return factor;
}

/* A share, an average or a degree is a quotient, so it is linear only when it stands alone. */
static bool is_quotient(const parser *p, expr_id term) {
    expr_kind kind = expr_kind_of(p->exprs, term);
    return kind == EXPR_SHARE || kind == EXPR_AVERAGE || kind == EXPR_DEGREE;
}

static void refuse_quotient(parser *p, const token *at, expr_id term) {
    if (is_quotient(p, term))
        parser_fail(p, STATUS_REFUSED, at,
                    "not linear: `%s(...)` can only be compared with a number, on its own",
                    keyword_for(expr_kind_of(p->exprs, term)));
}

static bool read_signs(parser *p) {
    bool negative = false;
    while (p->at->kind == TOKEN_MINUS || p->at->kind == TOKEN_PLUS)
        negative ^= (p->at++)->kind == TOKEN_MINUS;
    return negative;
}

/* Factors with their signs, of which at most one is not a number. */
static expr_id read_product(parser *p) {
    const token *start = p->at;
    number coefficient = number_of(1);
    expr_id term = 0;
    bool scaled = false;
    for (const token *sign = NULL;; sign = p->at++) {
        bool negative = read_signs(p);
        bool divides = sign && sign->kind == TOKEN_SLASH;
        expr_id factor = read_factor(p);
        if (!is_number(p, factor) && (term || divides))
            parser_fail(p, STATUS_REFUSED, sign, "not linear: %s",
                        divides ? "a division by a term" : "a product of two terms");
        number value = is_number(p, factor) ? expr_number(p->exprs, factor) : number_of(1);
        if (divides && !number_sign(value))
            parser_fail(p, STATUS_BAD_INPUT, sign, "division by zero");
        value = negative ? number_negate(p->scratch, value) : value;
        coefficient =
            sign ? fold(p, sign, divides ? number_divide : number_multiply, coefficient, value) : value;
        term = is_number(p, factor) ? term : factor;
        scaled |= negative || sign;
        if (p->at->kind != TOKEN_TIMES && p->at->kind != TOKEN_SLASH)
            break;
    }
    if (term && !scaled)
        return term;
    expr_id scale = expr_of_number(p->exprs, coefficient);
    if (!term)
        return scale;
    refuse_quotient(p, start, term);
    return MAKE(p, EXPR_TIMES, scale, term);
}

expr_id read_sum(parser *p) {
    const token *start = p->at;
    uint32_t first = p->operands.count;
    bool constant = true;
    do {
        push_operand(p, read_product(p));
        constant &= is_number(p, vec_last(&p->operands));
    } while (p->at->kind == TOKEN_PLUS || p->at->kind == TOKEN_MINUS);
    if (p->operands.count == first + 1)
        return vec_pop(&p->operands);
    if (!constant) {
        for (uint32_t i = first; i < p->operands.count; i++)
            refuse_quotient(p, start, p->operands.items[i]);
        return make_from(p, EXPR_PLUS, first);
    }
    number total = {0};
    while (p->operands.count > first)
        total = fold(p, start, number_add, total, expr_number(p->exprs, vec_pop(&p->operands)));
    return expr_of_number(p->exprs, total);
}

expr_id read_constant(parser *p) {
    const token *start = p->at;
    if ((is_name(start) && !is_cell(start)) || start->kind == TOKEN_END)
        unexpected(p, "a number");
    expr_id value = read_sum(p);
    if (!is_number(p, value))
        parser_fail(p, STATUS_BAD_INPUT, start, "expected a number");
    return value;
}

expr_id read_cardinality(parser *p) {
    const token *start = p->at;
    if (start->kind != TOKEN_NUMBER && start->kind != TOKEN_OPEN && !is_cell(start))
        unexpected(p, "a whole number, 0 or more");
    if (memchr(token_text(start), '.', start->length) && start->kind == TOKEN_NUMBER)
        parser_fail(p, STATUS_BAD_INPUT, start,
                    "expected a whole number, with no point and no thousands separator");
    expr_id bound = read_factor(p);
    if (!is_number(p, bound) || !number_is_integer(expr_number(p->exprs, bound)) ||
        number_sign(expr_number(p->exprs, bound)) < 0 || token_text(start)[start->length - 1] == '%')
        parser_fail(
            p, STATUS_BAD_INPUT, start,
            "expected a whole number, 0 or more; other bounds are written with count(...) or share(...)");
    return bound;
}

bool looks_like_comparison(const token *at) {
    if (at->kind == TOKEN_NUMBER || at->kind == TOKEN_MINUS || at->kind == TOKEN_PLUS ||
        is_call(at, WORD_FUNCTION))
        return true;
    const token *after = at->kind == TOKEN_OPEN ? at + at->span : skip_name_token(at);
    return after != at && after->kind >= TOKEN_PLUS;
}

expr_id read_comparison(parser *p) {
    const token *start = p->at;
    expr_id left = read_sum(p);
    if (p->at->kind < TOKEN_LESS)
        unexpected(p, "a comparison: <, <=, =, !=, >= or >");
    expr_kind kind = EXPR_LESS + (p->at->kind - TOKEN_LESS);
    const token *second = ++p->at;
    expr_id right = read_sum(p);
    if (p->at->kind >= TOKEN_LESS)
        parser_fail(p, STATUS_BAD_INPUT, p->at, "comparisons do not chain: join two of them with `and`");
    if (is_number(p, left) && is_quotient(p, right)) {
        expr_id quotient = right;
        right = left;
        left = quotient;
        second = start;
        kind = kind == EXPR_EQUAL || kind == EXPR_UNEQUAL ? kind : EXPR_LESS + (EXPR_GREATER - kind);
    }
    if (!is_number(p, right)) {
        refuse_quotient(p, start, left);
        refuse_quotient(p, second, right);
    } else if (expr_kind_of(p->exprs, left) == EXPR_DEGREE) {
        number threshold = expr_number(p->exprs, right);
        if (number_sign(threshold) < 0 || number_compare(threshold, number_of(1)) > 0)
            parser_fail(p, STATUS_BAD_INPUT, second, "a degree's threshold lies between 0 and 1");
    }
    return MAKE(p, kind, left, right);
}
