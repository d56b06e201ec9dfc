#include "frontends/formats/language/grammar/parser.h"

#include "frontends/formats/language/grammar/macros.h"
#include "frontends/formats/limits.h"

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
    if (rule == read_concept && token_makes(p->at) >= AXIOM_SUBCLASS)
        parser_fail(p, STATUS_BAD_INPUT, p->at,
                    "a concept must stand here, and `%.*s` makes an axiom; ask about an axiom with `entails`",
                    TOKEN_SHOWN(p->at));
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

const char *token_string(parser *p, const token *at) {
    return arena_format(p->scratch, "%.*s", TOKEN_SHOWN(at));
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
