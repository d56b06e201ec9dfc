#include "frontends/formats/language/grammar/manchester_words.h"

#include <limits.h>

/* Without a colon, `SubClassOf` and its kin mean nothing in Manchester syntax. */
static bool is_axiom_word(const token *at) {
    return token_word(at) >= WORD_SUBCLASS_OF && token_word(at) <= WORD_RANGE;
}

static bool is_own_keyword(const token *at) {
    word_class word = token_word(at);
    return word == WORD_IMPLIES || word == WORD_EXCEPT || word >= WORD_FUNCTION ||
           keyword_at(at->keyword)->kind == EXPR_MOST;
}

static bool heads_frame(const token *at) {
    return at[-1].kind == TOKEN_HEADING && (at[1].kind == TOKEN_HEADING || at[1].kind == TOKEN_END) &&
           keyword_at(keyword_find(token_text(at - 1), at[-1].length - 1))->class == WORD_ENTITY_KIND;
}

static bool is_operator(const token *at) {
    word_class word = token_word(at);
    return word == WORD_AND || word == WORD_OR || word == WORD_THAT || word == WORD_CHAIN ||
           (word == WORD_RESTRICTION && keyword_at(at->keyword)->kind != EXPR_SELF);
}

static bool is_between_operands(const token *at) {
    const token *before = at - 1;
    const token *after = at + 1;
    bool follows = before->kind != TOKEN_HEADING && before->kind != TOKEN_COMMA &&
                   before->kind != TOKEN_OPEN && before->kind != TOKEN_OPEN_BRACE &&
                   token_word(before) != WORD_NOT && token_word(before) != WORD_INVERSE &&
                   !is_operator(before);
    return follows && !is_operator(after) && after->kind != TOKEN_END && after->kind != TOKEN_HEADING &&
           after->kind != TOKEN_COMMA && after->kind != TOKEN_CLOSE && after->kind != TOKEN_CLOSE_BRACE;
}

void free_own_keywords(token_list *tokens) {
    bool is_declared[UCHAR_MAX + 1] = {0};
    for (uint32_t i = 1; i + 1 < tokens->count; i++)
        is_declared[tokens->items[i].keyword] |=
            is_own_keyword(&tokens->items[i]) && heads_frame(&tokens->items[i]);
    for (uint32_t i = 1; i + 1 < tokens->count; i++) {
        token *at = &tokens->items[i];
        bool is_infix = is_own_keyword(at) && token_word(at) < WORD_FUNCTION;
        if (is_declared[at->keyword] || is_axiom_word(at) || (is_infix && !is_between_operands(at)))
            at->keyword = 0;
    }
}
