/* Concepts and data ranges. From loosest to tightest: `implies`, to the right; `or`; `and`; the rest.
 * `over` is the kind of role whose fillers are described: EXPR_DATA_ROLE makes it a data range. */
#include "frontends/formats/language/grammar/parser.h"

static expr_id read_tight(parser *p, expr_kind over);

static expr_id read_nested(parser *p, expr_kind over) {
    descend(p);
    expr_id nested = read_tight(p, over);
    ascend(p);
    return nested;
}

expr_id read_object(parser *p, expr_kind role_kind) {
    return role_kind == EXPR_DATA_ROLE ? read_literal(p) : read_individual(p);
}

static expr_id read_one_of(parser *p, expr_kind over) {
    uint32_t start = p->operands.count;
    do
        push_operand(p, read_object(p, over));
    while (accept_token(p, TOKEN_COMMA));
    expect_token(p, TOKEN_CLOSE_BRACE);
    return make_from(p, EXPR_ONE_OF, start);
}

/* Whether a number restriction is qualified. */
static bool starts_filler(const token *at) {
    if (is_name(at))
        return token_word(at) != WORD_THAT && !is_call(at, WORD_ANNOTATIONS);
    return token_word(at) == WORD_NOT || token_word(at) == WORD_INVERSE || at->kind == TOKEN_OPEN ||
           at->kind == TOKEN_OPEN_BRACE || at->kind == TOKEN_NUMBER || at->kind == TOKEN_MINUS;
}

static bool is_counting(expr_kind kind) {
    return kind == EXPR_MIN || kind == EXPR_MAX || kind == EXPR_EXACTLY;
}

static bool data_follows(parser *p, const token *word) {
    expr_kind kind = token_makes(word);
    if (kind == EXPR_VALUE)
        return looks_like_literal(word + 1);
    if (is_counting(kind))
        return word[1].kind != TOKEN_END && looks_like_range(p, word + 1 + word[1].span);
    return kind != EXPR_SELF && looks_like_range(p, word + 1);
}

static expr_id read_restriction(parser *p, const token *word) {
    expr_kind kind = token_makes(word);
    expr_kind over = kind == EXPR_SELF ? EXPR_ROLE : role_kind(p, p->at, word, data_follows(p, word));
    expr_id role = read_tight_role(p, over);
    p->at++;
    if (kind == EXPR_SELF)
        return MAKE(p, kind, role);
    if (kind == EXPR_SOME && token_makes(p->at) == EXPR_SELF && over == EXPR_ROLE) {
        p->at++; /* as older tools write it */
        return MAKE(p, EXPR_SELF, role);
    }
    if (!is_counting(kind)) {
        expr_id filler = kind == EXPR_VALUE ? read_object(p, over) : read_nested(p, over);
        return MAKE(p, kind, role, filler);
    }
    expr_id bound = read_cardinality(p);
    expr_id filler = starts_filler(p->at) ? read_nested(p, over) : over == EXPR_ROLE ? THING : ANY_LITERAL;
    return MAKE(p, kind, role, filler, bound);
}

static expr_id read_tight(parser *p, expr_kind over) {
    if (accept_word(p, WORD_NOT)) {
        expr_id negated = read_nested(p, over);
        return MAKE(p, EXPR_NOT, negated);
    }
    if (accept_token(p, TOKEN_OPEN_BRACE))
        return read_one_of(p, over);
    if (over == EXPR_ROLE) {
        const token *after_role = skip_tight_role(p->at);
        if (after_role != p->at && token_word(after_role) == WORD_RESTRICTION)
            return read_restriction(p, after_role);
        if (token_word(p->at) == WORD_INVERSE) {
            read_tight_role(p, EXPR_ROLE);
            unexpected(p, "`some`, `only`, `min` or another restriction");
        }
        if (looks_like_comparison(p->at))
            return read_comparison(p);
    }
    if (accept_token(p, TOKEN_OPEN)) {
        expr_id inner = read_filler(p, over);
        expect_token(p, TOKEN_CLOSE);
        return inner;
    }
    if (!is_name(p->at))
        unexpected(p, over == EXPR_ROLE ? "a concept" : "a data range");
    return over == EXPR_ROLE ? read_entity(p, EXPR_CLASS) : read_datatype_restriction(p);
}

static expr_id join(parser *p, expr_kind kind, uint32_t start) {
    return p->operands.count == start + 1 ? vec_pop(&p->operands) : make_from(p, kind, start);
}

static expr_id read_disjunction(parser *p, expr_kind over) {
    uint32_t disjuncts = p->operands.count;
    do {
        uint32_t conjuncts = p->operands.count;
        do
            push_operand(p, read_tight(p, over));
        while (accept_word(p, WORD_AND) || accept_word(p, WORD_THAT));
        push_operand(p, join(p, EXPR_AND, conjuncts));
    } while (accept_word(p, WORD_OR));
    return join(p, EXPR_OR, disjuncts);
}

expr_id read_filler(parser *p, expr_kind role_kind) {
    expr_id premise = read_disjunction(p, role_kind);
    if (role_kind != EXPR_ROLE || !accept_word(p, WORD_IMPLIES))
        return premise;
    descend(p);
    expr_id conclusion = read_concept(p);
    ascend(p);
    return MAKE(p, EXPR_IMPLIES, premise, conclusion);
}

expr_id read_concept(parser *p) {
    return read_filler(p, EXPR_ROLE);
}
