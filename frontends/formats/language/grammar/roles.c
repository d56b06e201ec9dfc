/* Role terms. From loosest to tightest: `or`; `and` and `except`, from the left; `o`; `inverse`. */
#include "frontends/formats/language/grammar/parser.h"

static bool is_role_operator(const token *at) {
    word_class word = token_word(at);
    return word == WORD_OR || word == WORD_AND || word == WORD_EXCEPT || word == WORD_CHAIN;
}

const token *skip_tight_role(const token *at) {
    const token *operand = at;
    while (token_word(operand) == WORD_INVERSE)
        operand++;
    const token *end = operand->kind == TOKEN_OPEN ? operand + operand->span : skip_name_token(operand);
    return end == operand ? at : end;
}

const token *skip_role(const token *at) {
    const token *end = skip_tight_role(at);
    while (end != at && is_role_operator(end) && skip_tight_role(end + 1) != end + 1)
        end = skip_tight_role(end + 1);
    return end;
}

expr_kind role_kind(parser *p, const token *from, const token *to, bool data_follows) {
    bool object = false;
    for (const token *at = from; at < to; at = is_name(at) ? skip_name_token(at) : at + 1) {
        if (token_word(at) == WORD_INVERSE)
            return EXPR_ROLE;
        if (at > from && at + 1 < to && is_role_operator(at))
            continue;
        if (is_rather(p, at, EXPR_DATA_ROLE, data_follows ? 0 : KIND(EXPR_ROLE)))
            return EXPR_DATA_ROLE;
        object |= data_follows && look_up(p, at, KIND(EXPR_ROLE)).certain;
    }
    return data_follows && !object ? EXPR_DATA_ROLE : EXPR_ROLE;
}

expr_id read_tight_role(parser *p, expr_kind kind) {
    if (accept_word(p, WORD_INVERSE)) {
        descend(p);
        expr_id role = read_tight_role(p, EXPR_ROLE);
        ascend(p);
        return MAKE(p, EXPR_INVERSE, role);
    }
    if (token_word(p->at) == WORD_NOT)
        parser_fail(p, STATUS_BAD_INPUT, p->at,
                    "a role has no complement, since that would reach the whole domain; write `r except s`");
    if (!accept_token(p, TOKEN_OPEN))
        return read_entity(p, kind);
    expr_id role = read_role(p, kind);
    expect_token(p, TOKEN_CLOSE);
    return role;
}

static expr_id read_joined(parser *p, expr_kind kind, expr_id first, word_class joiner,
                           expr_id (*rule)(parser *p, expr_kind kind)) {
    if (token_word(p->at) != joiner)
        return first;
    expr_kind joined = token_makes(p->at);
    uint32_t start = p->operands.count;
    push_operand(p, first);
    while (accept_word(p, joiner))
        push_operand(p, rule(p, kind));
    return make_from(p, joined, start);
}

static expr_id read_chain(parser *p, expr_kind kind) {
    expr_id first = read_tight_role(p, kind);
    if (kind == EXPR_DATA_ROLE && token_word(p->at) == WORD_CHAIN)
        parser_fail(p, STATUS_BAD_INPUT, p->at, "a chain cannot hold a data property");
    return read_joined(p, kind, first, WORD_CHAIN, read_tight_role);
}

static expr_id read_intersection(parser *p, expr_kind kind) {
    expr_id role = read_chain(p, kind);
    for (;;) {
        role = read_joined(p, kind, role, WORD_AND, read_chain);
        if (!accept_word(p, WORD_EXCEPT))
            return role;
        expr_id excepted = read_chain(p, kind);
        role = MAKE(p, EXPR_EXCEPT, role, excepted);
    }
}

expr_id read_role(parser *p, expr_kind kind) {
    return read_joined(p, kind, read_intersection(p, kind), WORD_OR, read_intersection);
}

expr_id read_key_property(parser *p) {
    return read_tight_role(p, role_kind(p, p->at, skip_tight_role(p->at), false));
}
