/* What to say when the parser meets a token that it cannot use: the cause, if it is a common mistake. */
#include "frontends/formats/language/grammar/macros.h"
#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

void check_letter_case(parser *p, const token *at) {
    const keyword *meant =
        keyword_at(at->kind == TOKEN_WORD ? keyword_find_any_case(token_text(at), at->length) : 0);
    bool likely_name = meant->class >= WORD_CHAIN && meant->class != WORD_BOOLEAN &&
                       at[at->kind != TOKEN_END].kind != TOKEN_OPEN;
    if (meant->class != WORD_NONE && !at->keyword && !likely_name)
        parser_fail(p, STATUS_BAD_INPUT, at, "keywords are case-sensitive: write `%s`, not `%.*s`",
                    meant->text, TOKEN_SHOWN(at));
}

void check_spelling(parser *p, const token *at, expr_kind first, expr_kind last, size_t most_edits) {
    if (at->kind != TOKEN_WORD || at->keyword)
        return;
    suggestion nearest = {.typed = token_string(p, at), .most_edits = most_edits};
    for (expr_kind kind = first; kind <= last; kind++)
        if (keyword_for(kind))
            suggestion_consider(&nearest, keyword_for(kind));
    if (nearest.best)
        parser_fail(p, STATUS_BAD_INPUT, at, "`%s` is not a keyword%s", nearest.typed,
                    suggestion_hint(p->scratch, &nearest));
    tick(p->context);
}

/* `0,5` or `1 000`, from the token after the first numeral. */
static void check_separator(parser *p, const token *at) {
    if (at == p->tokens.items || at[-1].kind != TOKEN_NUMBER)
        return;
    if ((at->kind == TOKEN_COMMA && at[1].kind == TOKEN_NUMBER && at[1].offset == at->offset + 1) ||
        (at->kind == TOKEN_NUMBER && at->length == 3))
        parser_fail(p, STATUS_BAD_INPUT, at, SEPARATOR_MESSAGE);
}

static void check_operator(parser *p, const token *at) {
    static const struct {
        const char *text, *meant;
    } foreign[] = {
        {"==", "`=`"}, {"<>", "`!=`"}, {"=<", "`<=`"}, {"=>", "`>=` or `implies`"}, {"->", "`implies`"}};
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (strncmp(token_text(at), foreign[i].text, 2) == 0)
            parser_fail(p, STATUS_BAD_INPUT, at, "`%s` is not an operator; write %s", foreign[i].text,
                        foreign[i].meant);
}

void check_exponent(parser *p, const token *at) {
    const char *text = token_text(at);
    size_t mantissa = strspn(text, "0123456789.");
    if (at->kind == TOKEN_WORD && mantissa && (text[mantissa] | 0x20) == 'e' && mantissa + 1 < at->length &&
        mantissa + 1 + strspn(text + mantissa + 1, "+-0123456789") >= at->length)
        parser_fail(p, STATUS_BAD_INPUT, at, "a number has no exponent: write its digits out");
}

static void diagnose(parser *p) {
    const token *at = p->at;
    const token *before = at > p->tokens.items ? at - 1 : at;
    check_separator(p, at);
    check_separator(p, before);
    check_operator(p, before);
    check_operator(p, at);
    check_exponent(p, at);
    check_letter_case(p, at);
    check_letter_case(p, before);
    if (before == at || !is_name(before))
        return;
    if (at->length > 2 && at[1].kind != TOKEN_END)
        check_spelling(p, at, EXPR_AND, EXPR_SELF, 1);
    if (is_call(before, WORD_NONE) && p->mode != READ_MANCHESTER)
        parser_fail(p, STATUS_BAD_INPUT, before, "there is no macro or function `%.*s`%s",
                    TOKEN_SHOWN(before), macros_hint(p->scratch, p->document, token_string(p, before)));
}

void unexpected(parser *p, const char *wanted) {
    diagnose(p);
    if (p->at->kind == TOKEN_END)
        parser_fail(p, STATUS_BAD_INPUT, p->at, "expected %s, but the text ends", wanted);
    bool curly = p->at->kind == TOKEN_STRING && *token_text(p->at) != '"';
    parser_fail(p, STATUS_BAD_INPUT, p->at, "expected %s, but found `%.*s`%s", wanted, TOKEN_SHOWN(p->at),
                curly ? "; these curly quotes are not YAML's, so write straight ones" : "");
}
