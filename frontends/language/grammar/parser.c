#include "frontends/language/grammar/parser.h"

#include "frontends/language/grammar/macros.h"
#include "frontends/limits.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    parser parser;
    void (*work)(parser *p, void *argument);
    void *argument;
} parser_job;

static void run_job(void *argument) {
    parser_job *job = argument;
    job->work(&job->parser, job->argument);
}

void with_parser(document *document, reading_mode mode, void (*work)(parser *p, void *argument),
                 void *argument) {
    context *context = kb_context(document->kb);
    arena *scratch = arena_child(document->kb->arena);
    parser_job job = {.work = work, .argument = argument};
    job.parser = (parser){.document = document,
                          .exprs = &document->kb->exprs,
                          .context = context,
                          .scratch = scratch,
                          .mode = mode,
                          .buffer = {.arena = scratch}};
    status outcome = guarded(context, run_job, &job);
    arena_free(scratch);
    if (outcome != STATUS_OK)
        fail_again(context);
}

void parser_start(parser *p, const snippet *text) {
    p->text = text;
    p->depth = p->operands.count = 0;
    p->folded_digits = 0;
    lex(p->scratch, text, parser_dialect(p), &p->tokens);
    if (p->mode != READ_MANCHESTER)
        macros_expand(p->scratch, p->document, &p->tokens, &p->macro_tokens);
    p->at = p->tokens.items;
}

void parser_finish(parser *p) {
    if (p->at->kind != TOKEN_END)
        unexpected(p, "the end");
}

expr_id read_all(parser *p, const snippet *text, expr_id (*rule)(parser *p)) {
    parser_start(p, text);
    expr_id result = rule(p);
    parser_finish(p);
    return result;
}

bool accept_token(parser *p, token_kind kind) {
    bool found = p->at->kind == kind;
    p->at += found;
    return found;
}

bool accept_word(parser *p, word_class word) {
    bool found = token_word(p->at) == word;
    p->at += found;
    return found;
}

void expect_token(parser *p, token_kind kind) {
    if (!accept_token(p, kind))
        unexpected(p, arena_format(p->scratch, "`%s`", symbol_text(kind)));
}

bool is_call(const token *at, word_class word) {
    return at->kind == TOKEN_WORD && token_word(at) == word && at[1].kind == TOKEN_OPEN;
}

bool token_is(const token *at, const char *text) {
    return strlen(text) == at->length && memcmp(token_text(at), text, at->length) == 0;
}

static _Noreturn void too_deep(parser *p, int limit) {
    parser_fail(p, STATUS_BAD_INPUT, p->at, "this is nested deeper than the limit of %d", limit);
}

void descend(parser *p) {
    if (++p->depth > NESTING_LIMIT)
        too_deep(p, NESTING_LIMIT);
}

void ascend(parser *p) {
    p->depth--;
}

void push_operand(parser *p, expr_id operand) {
    vec_push(p->scratch, &p->operands, operand);
}

expr_id make_expr(parser *p, expr_kind kind, id_span arguments) {
    vec_each (argument, arguments)
        if (p->exprs->all.items[*argument].depth >= EXPR_DEPTH_LIMIT)
            too_deep(p, EXPR_DEPTH_LIMIT);
    return expr_make(p->exprs, kind, arguments);
}

expr_id make_from(parser *p, expr_kind kind, uint32_t first_operand) {
    uint32_t count = p->operands.count - first_operand;
    expr_id made = make_expr(p, kind, (id_span){p->operands.items + first_operand, count});
    p->operands.count = first_operand;
    return made;
}

void parser_fail(parser *p, status status, const token *at, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (at->from == p->text)
        fail(p->context, status, token_place(at), "%s", message);
    fail(p->context, status, token_place(at), "%s (in a macro used at %s:%u)", message,
         p->text->where.source->name, p->text->where.line);
}

void check_letter_case(parser *p, const token *at) {
    const keyword *meant =
        keyword_at(at->kind == TOKEN_WORD ? keyword_find_any_case(token_text(at), at->length) : 0);
    bool likely_name = meant->class >= WORD_CHAIN && meant->class != WORD_BOOLEAN &&
                       at[at->kind != TOKEN_END].kind != TOKEN_OPEN;
    if (meant->class != WORD_NONE && !at->keyword && !likely_name)
        parser_fail(p, STATUS_BAD_INPUT, at, "keywords are case-sensitive: write `%s`, not `%.*s`",
                    meant->text, TOKEN_SHOWN(at));
}

static bool is_decimal_comma(const parser *p, const token *at) {
    return at > p->tokens.items && at->kind == TOKEN_COMMA && at[-1].kind == TOKEN_NUMBER &&
           at[1].kind == TOKEN_NUMBER && at[1].offset == at->offset + 1;
}

/* Fails with the cause of the surprise at the current token, if it is a common slip. */
static void explain_slip(parser *p) {
    const token *at = p->at;
    const token *before = at > p->tokens.items ? at - 1 : at;
    if (is_decimal_comma(p, at))
        parser_fail(p, STATUS_BAD_INPUT, at,
                    "a number has no decimal comma and no thousands separator: write 0.5, or 1000");
    check_letter_case(p, at);
    check_letter_case(p, before);
    if (before != at && is_call(before, WORD_NONE) && p->mode != READ_MANCHESTER)
        parser_fail(
            p, STATUS_BAD_INPUT, before, "there is no macro or function `%.*s`%s", TOKEN_SHOWN(before),
            macros_hint(p->scratch, p->document, arena_format(p->scratch, "%.*s", TOKEN_SHOWN(before))));
}

void unexpected(parser *p, const char *wanted) {
    explain_slip(p);
    if (p->at->kind == TOKEN_END)
        parser_fail(p, STATUS_BAD_INPUT, p->at, "expected %s, but the text ends", wanted);
    bool curly = p->at->kind == TOKEN_STRING && *token_text(p->at) != '"';
    parser_fail(p, STATUS_BAD_INPUT, p->at, "expected %s, but found `%.*s`%s", wanted, TOKEN_SHOWN(p->at),
                curly ? "; these curly quotes are not YAML's, so write straight ones" : "");
}
