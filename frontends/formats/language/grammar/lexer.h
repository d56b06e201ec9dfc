/* Splits a snippet into tokens. A token list always ends in TOKEN_END, and its brackets are balanced and
 * paired, so the parser can look past a bracket in one step. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_LEXER_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_LEXER_H

#include "compiler/base/text.h"
#include "frontends/formats/language/grammar/keywords.h"
#include "frontends/formats/language/grammar/snippet.h"

typedef enum {
    TOKEN_END,

    TOKEN_WORD,
    TOKEN_PREFIXED, /* ex:name */
    TOKEN_IRI,      /* <...> */
    TOKEN_QUOTED,   /* '...' */

    TOKEN_HEADING, /* `Class:` or `ex:` */
    TOKEN_NUMBER,  /* 12, 0.8 or 60% */
    TOKEN_STRING,
    TOKEN_LANGUAGE, /* @en */
    TOKEN_CARETS,
    TOKEN_COMMA,
    TOKEN_RULE_MARK, /* `?` or `^`, in a rule */

    /* Each opening bracket is followed by its closing one. */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_OPEN_SQUARE,
    TOKEN_CLOSE_SQUARE,

    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_SLASH,

    /* In the order of the comparisons in expr_kind. */
    TOKEN_LESS,
    TOKEN_AT_MOST,
    TOKEN_EQUAL,
    TOKEN_UNEQUAL,
    TOKEN_AT_LEAST,
    TOKEN_GREATER,
} token_kind;

typedef struct {
    const snippet *from;
    uint32_t offset, length;
    uint32_t span;   /* how many tokens to skip: for an opening bracket, all up to and with the closing one */
    uint8_t kind;    /* a token_kind */
    uint8_t keyword; /* of a word */
} token;

typedef VEC(token) token_list;

/* A Manchester document has `#` comments, headings, and no escapes other than for quotes and backslashes. */
typedef enum { DIALECT_DLC, DIALECT_MANCHESTER } dialect;

/* Replaces the content of `tokens`. */
void lex(arena *arena, const snippet *text, dialect dialect, token_list *tokens);
void pair_brackets(arena *arena, token_list *tokens);

/* Appends the content of a string, a quoted name or an IRI. */
void unquote(text *out, const token *quoted, dialect dialect);

const char *symbol_text(token_kind kind);

#define SEPARATOR_MESSAGE "a number has no decimal comma and no thousands separator: write 0.5, or 1000"

/* Whether all of the text would be one word; or could follow a prefix. */
bool is_word(const char *text);
bool is_local_name(const char *text);
bool is_name_character(uint32_t code);
bool is_language_tag(const char *text);
bool has_scheme(const char *iri);

static inline const char *token_text(const token *token) {
    return token->from->text + token->offset;
}

static inline place token_place(const token *token) {
    return snippet_place(token->from, token->offset);
}

static inline word_class token_word(const token *token) {
    return keyword_at(token->keyword)->class;
}

/* The arguments for "%.*s", cut to a length that suits a message. */
#define TOKEN_SHOWN(token) token_shown_length(token), token_text(token)
int token_shown_length(const token *token);

#endif
