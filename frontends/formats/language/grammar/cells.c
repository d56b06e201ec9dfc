#include "frontends/formats/language/grammar/cells.h"

#include "compiler/base/utf8.h"
#include "frontends/formats/language/grammar/macros.h"

#include <string.h>

/* In `$first-$last` and `$first_$last`, the sign in the middle joins two cells. */
static size_t bare_column_length(slice text) {
    size_t length = 0;
    for (uint32_t code; length < text.length;) {
        size_t size = utf8_decode(text.bytes + length, text.bytes + text.length, &code);
        if (!size || !is_name_character(code))
            break;
        length += size;
    }
    bool joins = length < text.length && text.bytes[length] == '$';
    while (length && (text.bytes[length - 1] == '-' || (joins && text.bytes[length - 1] == '_')))
        length--;
    return length;
}

bool find_placeholder(slice text, size_t from, placeholder *found) {
    for (size_t at = from; at + 1 < text.length; at++) {
        if (text.bytes[at] != '$')
            continue;
        slice rest = slice_after(text, at + 1);
        const char *brace = *rest.bytes == '{' ? memchr(rest.bytes, '}', rest.length) : NULL;
        size_t length = brace ? (size_t)(brace - rest.bytes) - 1 : bare_column_length(rest);
        if (*rest.bytes == '$')
            *found = (placeholder){at, at + 2, {rest.bytes, 0}};
        else if (length)
            *found = (placeholder){at, at + length + (brace ? 3 : 1), {rest.bytes + (brace != NULL), length}};
        else
            continue;
        return true;
    }
    return false;
}

/* The lexer gets a copy with letters in place of each placeholder. Its tokens then fit the original. */
void parser_start_template(parser *p, const snippet *text) {
    char *letters = arena_string(p->scratch, text->text, text->length);
    slice whole = {text->text, text->length};
    for (placeholder next = {0}; find_placeholder(whole, next.end, &next);)
        memset(letters + next.start, 'x', next.end - next.start);
    snippet masked = *text;
    masked.text = letters;
    p->text = text;
    p->depth = p->operands.count = 0;
    p->folded_digits = 0;
    lex(p->scratch, &masked, DIALECT_DLC, &p->tokens);
    vec_each (lexed, p->tokens)
        lexed->from = text;
    macros_expand(p->scratch, p->document, &p->tokens, &p->macro_tokens);
    p->at = p->tokens.items;
}

static bool is_placeholder(const token *at, placeholder *found) {
    return at->kind == TOKEN_WORD && *token_text(at) == '$' &&
           find_placeholder((slice){token_text(at), at->length}, 0, found) && found->column.length &&
           found->end - found->start == at->length;
}

bool is_cell(const token *at) {
    return is_placeholder(at, &(placeholder){0});
}

bool has_cells(const parser *p, const token *at) {
    return p->cells && at->from == p->text && memchr(token_text(at), '$', at->length);
}

expr_id read_number_cell(parser *p) {
    placeholder found = {0};
    is_placeholder(p->at++, &found);
    return expr_of_number(p->exprs, p->cells->number(p->cells->state, found.column));
}
