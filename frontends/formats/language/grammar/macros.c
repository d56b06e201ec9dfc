#include "frontends/formats/language/grammar/macros.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

typedef struct macro {
    const token *name;
    token_list parameters;
    token_list body;
} macro;

/* A call whose body is being expanded. Its arguments are expanded already. */
typedef struct call {
    const macro *macro;
    const token_list *arguments;
    const struct call *caller;
} call;

typedef struct {
    arena *arena;
    const document *document;
    const token *outermost; /* the call that the user wrote */
    uint32_t depth;
    size_t made, made_before;
} expansion;

static bool same_word(const token *left, const token *right) {
    return left->length == right->length && memcmp(token_text(left), token_text(right), left->length) == 0;
}

static const macro *find_macro(const document *document, const token *name) {
    if (name->kind != TOKEN_WORD)
        return NULL;
    uint32_t hash = hash_bytes(token_text(name), name->length);
    table_each_match (slot, &document->macro_index, hash)
        if (same_word(document->macros.items[slot->id - 1]->name, name))
            return document->macros.items[slot->id - 1];
    return NULL;
}

bool is_macro_name(const document *document, const char *word) {
    return find_macro(
        document,
        &(token){.from = &(snippet){.text = word}, .length = (uint32_t)strlen(word), .kind = TOKEN_WORD});
}

static void add_macro(document *document, const macro *added) {
    vec_push(document->kb->arena, &document->macros, added);
    table_add(document->kb->arena, &document->macro_index,
              hash_bytes(token_text(added->name), added->name->length), document->macros.count);
}

static token_list lex_copy(arena *arena, const snippet *original) {
    snippet *copy = arena_copy(arena, original, 1, sizeof *original);
    copy->text = arena_string(arena, original->text, original->length);
    token_list tokens = {0};
    lex(arena, copy, DIALECT_DLC, &tokens);
    return tokens;
}

static void check_head(context *context, bool holds, const token *at) {
    if (!holds)
        fail(context, STATUS_BAD_INPUT, token_place(at),
             "a macro's head is a name, or `name(A, B)` with parameters");
}

static void add_parameter(arena *arena, macro *defined, const token *parameter) {
    context *context = arena_context(arena);
    check_head(context, parameter->kind == TOKEN_WORD && !word_is_reserved(token_word(parameter)), parameter);
    if (defined->parameters.count == MACRO_PARAMETER_LIMIT)
        fail(context, STATUS_BAD_INPUT, token_place(parameter),
             "a macro has more parameters than the limit of %d", MACRO_PARAMETER_LIMIT);
    vec_each (earlier, defined->parameters)
        if (same_word(earlier, parameter))
            fail(context, STATUS_BAD_INPUT, token_place(parameter), "the parameter `%.*s` is named twice",
                 TOKEN_SHOWN(parameter));
    vec_push(arena, &defined->parameters, *parameter);
}

void macro_define(document *document, const snippet *head, const snippet *body) {
    arena *arena = document->kb->arena;
    context *context = arena_context(arena);
    macro *defined = NEW(arena, macro);
    const token *at = defined->name = lex_copy(arena, head).items;
    check_head(context, at->kind == TOKEN_WORD, at);
    if (at->keyword || find_macro(document, at))
        fail(context, STATUS_BAD_INPUT, token_place(at), "`%.*s` is already a %s", TOKEN_SHOWN(at),
             at->keyword ? "keyword" : "macro");
    if ((++at)->kind == TOKEN_OPEN) {
        for (at++; at->kind != TOKEN_CLOSE; at += 1 + (at[1].kind == TOKEN_COMMA)) {
            add_parameter(arena, defined, at);
            check_head(context, at[1].kind == TOKEN_COMMA || at[1].kind == TOKEN_CLOSE, at + 1);
        }
        at++;
    }
    check_head(context, at->kind == TOKEN_END, at);
    defined->body = lex_copy(arena, body);
    if (!--defined->body.count)
        fail(context, STATUS_BAD_INPUT, head->where, "the macro `%.*s` has no body",
             TOKEN_SHOWN(defined->name));
    add_macro(document, defined);
}

void macros_adopt(document *importing, const document *imported) {
    vec_each (offered, imported->macros)
        if (!find_macro(importing, (*offered)->name))
            add_macro(importing, *offered);
}

const char *macros_hint(arena *arena, const document *document, const char *typed) {
    suggestion nearest = {.typed = typed};
    for (expr_kind function = EXPR_COUNT; function <= EXPR_DEGREE; function++)
        suggestion_consider(&nearest, keyword_for(function));
    vec_each (known, document->macros)
        suggestion_consider(&nearest,
                            arena_string(arena, token_text((*known)->name), (*known)->name->length));
    return suggestion_hint(arena, &nearest);
}

static void count_token(expansion *work) {
    bool too_many = ++work->made > MACRO_EXPANSION_LIMIT;
    tick(arena_context(work->arena));
    if (too_many || work->made_before + work->made > MACRO_TOTAL_LIMIT)
        fail(arena_context(work->arena), STATUS_BAD_INPUT, token_place(work->outermost),
             "macros expand to more than the limit of %d tokens %s",
             too_many ? MACRO_EXPANSION_LIMIT : MACRO_TOTAL_LIMIT, too_many ? "here" : "in this document");
}

static void emit(expansion *work, token_list *out, token next) {
    if (work->depth)
        count_token(work);
    vec_push(work->arena, out, next);
}

static void emit_bracket(expansion *work, token_list *out, const token *origin, token_kind kind) {
    emit(work, out,
         (token){.from = origin->from, .offset = origin->offset, .length = origin->length, .kind = kind});
}

static void emit_argument(expansion *work, token_list *out, token_list argument) {
    if (argument.count > 1)
        emit_bracket(work, out, argument.items, TOKEN_OPEN);
    vec_each (next, argument)
        emit(work, out, *next);
    if (argument.count > 1)
        emit_bracket(work, out, &vec_last(&argument), TOKEN_CLOSE);
}

static const token_list *argument_for(const call *scope, const token *name) {
    for (uint32_t i = 0; scope && name->kind == TOKEN_WORD && i < scope->macro->parameters.count; i++)
        if (same_word(&scope->macro->parameters.items[i], name))
            return &scope->arguments[i];
    return NULL;
}

static void expand(expansion *work, const token *at, const token *end, const call *scope, token_list *out);

static token_list *expand_arguments(expansion *work, const macro *called, const token *name, const token *end,
                                    const call *scope) {
    uint32_t wanted = called->parameters.count;
    token_list *arguments = NEW_ARRAY(work->arena, token_list, wanted);
    uint32_t given = 0;
    for (const token *at = name + 2; end - name > 3 && at < end; at++, given++) {
        const token *start = at;
        while (at->kind != TOKEN_COMMA && at->kind != TOKEN_CLOSE)
            at += at->span;
        if (at == start)
            fail(arena_context(work->arena), STATUS_BAD_INPUT, token_place(at),
                 "an argument is missing here");
        if (given < wanted)
            expand(work, start, at, scope, &arguments[given]);
    }
    if (given != wanted)
        fail(arena_context(work->arena), STATUS_BAD_INPUT, token_place(name),
             "the macro `%.*s` takes %u argument%s, not %u", TOKEN_SHOWN(name), wanted,
             wanted == 1 ? "" : "s", given);
    return arguments;
}

/* A call that stands alone needs no parentheses, so a macro may also be a whole axiom. */
static void expand_call(expansion *work, const macro *called, const token *name, const token *end, bool alone,
                        const call *scope, token_list *out) {
    context *context = arena_context(work->arena);
    if (!work->depth++)
        work->outermost = name;
    if (work->depth > NESTING_LIMIT)
        fail(context, STATUS_BAD_INPUT, token_place(work->outermost),
             "macros are nested deeper than the limit of %d", NESTING_LIMIT);
    for (const call *outer = scope; outer; outer = outer->caller)
        if (outer->macro == called)
            fail(context, STATUS_BAD_INPUT, token_place(name), "the macro `%.*s` is defined through itself",
                 TOKEN_SHOWN(name));
    count_token(work);
    token_list *arguments = expand_arguments(work, called, name, end, scope);
    bool wrapped = !alone && (called->body.count > 1 || find_macro(work->document, called->body.items));
    if (wrapped)
        emit_bracket(work, out, name, TOKEN_OPEN);
    expand(work, called->body.items, called->body.items + called->body.count,
           &(call){called, arguments, scope}, out);
    if (wrapped)
        emit_bracket(work, out, end - 1, TOKEN_CLOSE);
    for (uint32_t i = 0; i < called->parameters.count; i++)
        vec_release(work->arena, &arguments[i]);
    arena_release(work->arena, arguments, called->parameters.count * sizeof *arguments);
    work->depth--;
}

static void expand(expansion *work, const token *at, const token *end, const call *scope, token_list *out) {
    for (const token *start = at; at < end;) {
        const token_list *argument = argument_for(scope, at);
        const macro *called = argument ? NULL : find_macro(work->document, at);
        const token *next = at + 1;
        if (called && next->kind == TOKEN_OPEN && (called->parameters.count || next->span == 2))
            next += next->span;
        if (argument)
            emit_argument(work, out, *argument);
        else if (called && (next > at + 1 || !called->parameters.count))
            expand_call(work, called, at, next, at == start && next == end, scope, out);
        else
            emit(work, out, *at);
        at = next;
    }
}

void macros_expand(arena *arena, const document *document, token_list *tokens, size_t *total) {
    if (!document->macros.count)
        return;
    expansion work = {.arena = arena, .document = document, .made_before = *total};
    token_list expanded = {0};
    expand(&work, tokens->items, &vec_last(tokens), NULL, &expanded);
    vec_push(arena, &expanded, vec_last(tokens));
    vec_release(arena, tokens);
    *tokens = expanded;
    *total += work.made;
    pair_brackets(arena, tokens);
}
