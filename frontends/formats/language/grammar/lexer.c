#include "frontends/formats/language/grammar/lexer.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/utf8.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { LONGEST_SHOWN = 200, LONGEST_CHARACTER = 4 };

typedef struct {
    arena *arena;
    const snippet *text;
    dialect dialect;
    bool has_rules;
} lexer;

/* A longer symbol stands before its own beginning, and a kind's usual spelling before its others. */
static const struct {
    const char *text;
    token_kind kind;
} symbols[] = {
    {"(", TOKEN_OPEN},        {")", TOKEN_CLOSE},       {",", TOKEN_COMMA},        {"{", TOKEN_OPEN_BRACE},
    {"}", TOKEN_CLOSE_BRACE}, {"[", TOKEN_OPEN_SQUARE}, {"]", TOKEN_CLOSE_SQUARE}, {"^^", TOKEN_CARETS},
    {"+", TOKEN_PLUS},        {"-", TOKEN_MINUS},       {"*", TOKEN_TIMES},        {"/", TOKEN_SLASH},
    {"<=", TOKEN_AT_MOST},    {">=", TOKEN_AT_LEAST},   {"!=", TOKEN_UNEQUAL},     {"<", TOKEN_LESS},
    {">", TOKEN_GREATER},     {"=", TOKEN_EQUAL},       {"≤", TOKEN_AT_MOST},      {"≥", TOKEN_AT_LEAST},
    {"≠", TOKEN_UNEQUAL},     {"−", TOKEN_MINUS},       {"×", TOKEN_TIMES},
};

/* Word processors turn straight quotes into curly ones. */
static const struct {
    const char *open, *close;
    token_kind kind;
} quotes[] = {
    {"\"", "\"", TOKEN_STRING}, {"'", "'", TOKEN_QUOTED}, {"“", "”", TOKEN_STRING}, {"‘", "’", TOKEN_QUOTED}};

const char *symbol_text(token_kind kind) {
    size_t i = 0;
    while (symbols[i].kind != kind)
        i++;
    return symbols[i].text;
}

int token_shown_length(const token *token) {
    uint32_t length = token->length < LONGEST_SHOWN ? token->length : LONGEST_SHOWN;
    while (length && utf8_continues(token_text(token)[length]))
        length--;
    return (int)length;
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/* Beyond ASCII, all but the blocks of spaces, punctuation, arrows and operators. */
bool is_name_character(uint32_t code) {
    if (code < 0x80)
        return is_digit((char)code) || ((code | 0x20U) >= 'a' && (code | 0x20U) <= 'z') || code == '_' ||
               code == '-';
    if (code < 0xC0)
        return code == 0xAA || code == 0xB2 || code == 0xB3 || code == 0xB5 || code == 0xB7 || code == 0xBA;
    if (code >= 0x2000 && code <= 0x206F)
        return code == 0x200C || code == 0x200D;
    return code != 0xD7 && code != 0xF7 && !(code >= 0x2190 && code <= 0x22FF) &&
           !(code >= 0x3000 && code <= 0x3002) && !(code >= 0xFF01 && code <= 0xFF0F) &&
           !is_control_character(code);
}

/* The text is terminated, and the terminator ends any malformed character. */
static size_t character_at(const char *at, uint32_t *code) {
    *code = (unsigned char)*at;
    size_t size = *code < 0x80 ? 1 : utf8_decode(at, at + strnlen(at, LONGEST_CHARACTER), code);
    if (!size)
        *code = 1;
    return size ? size : 1;
}

/* Skips name characters, and each of the `joiners` that stands between two of them. */
static const char *skip_name(const char *at, const char *joiners) {
    for (const char *start = at;;) {
        uint32_t code;
        const char *next =
            at + (at > start && *at && !is_name_character((unsigned char)*at) && strchr(joiners, *at));
        next += character_at(next, &code);
        if (!is_name_character(code))
            return at;
        at = next;
    }
}

/* The length of `12` or `0.8`, or 0. */
static size_t numeral_length(const char *at) {
    size_t length = is_digit(*at) ? strspn(at, DIGITS) : 0;
    return length && at[length] == '.' && is_digit(at[length + 1])
               ? length + 1 + strspn(at + length + 1, DIGITS)
               : length;
}

bool is_local_name(const char *text) {
    return *text && !*skip_name(text, ".");
}

bool is_word(const char *text) {
    return is_local_name(text) && *text != '-' && text[numeral_length(text)];
}

bool is_language_tag(const char *text) {
    return *text && strchr(LETTERS, *text) && !*skip_name(text, "");
}

bool has_scheme(const char *iri) {
    return *iri && strchr(LETTERS, *iri) && iri[strspn(iri, LETTERS DIGITS "+.-")] == ':';
}

static bool starts_with(const char *at, const char *start) {
    return *at == *start && strncmp(at, start, strlen(start)) == 0;
}

static place place_of(const lexer *lexer, const char *at) {
    return snippet_place(lexer->text, (size_t)(at - lexer->text->text));
}

static const char *skip_space(const lexer *lexer, const char *at) {
    for (;;) {
        uint32_t code;
        size_t size = character_at(at, &code);
        if (code == '#' && lexer->dialect == DIALECT_MANCHESTER)
            at = strchrnul(at, '\n');
        else if (is_space_character(code))
            at += size;
        else
            return at;
    }
}

/* The end of the IRI that starts at `<`, or NULL if that is a comparison. */
static const char *skip_iri(const char *at) {
    if (has_scheme(++at)) {
        at += strcspn(at, starts_with(strchr(at, ':'), "://") ? "<>\n" : "<>\n ");
    } else {
        for (at = skip_name(at, ""); *at && strchr("./#\\", *at);)
            at = skip_name(at + 1, "");
    }
    return *at == '>' ? at + 1 : NULL;
}

static const char *skip_quoted(const lexer *lexer, const char *start, const char *open, const char *close) {
    for (const char *at = start + strlen(open); *at; at += 1 + (at[0] == '\\' && at[1]))
        if (starts_with(at, close))
            return at + strlen(close);
    fail(arena_context(lexer->arena), STATUS_BAD_INPUT, place_of(lexer, start),
         "this quote is never closed with %s", close);
}

static const char *scan_number(const lexer *lexer, const char *at, size_t length, token *found) {
    if (length > DIGIT_LIMIT)
        fail(arena_context(lexer->arena), STATUS_BAD_INPUT, place_of(lexer, at),
             "this number has more digits than the limit of %d", DIGIT_LIMIT);
    found->kind = TOKEN_NUMBER;
    return at + length + (at[length] == '%');
}

/* Scans a number, a word, a prefixed name or a heading. */
static const char *scan_name(const lexer *lexer, const char *at, token *found) {
    const char *end = skip_name(at, ".");
    size_t length = (size_t)(end - at);
    size_t numeral = numeral_length(at);
    if (numeral && numeral == length)
        return scan_number(lexer, at, length, found);
    if (numeral && numeral + 1 == length && (at[numeral] | 0x20) == 'e' && *end == '+' && is_digit(end[1]))
        end = skip_name(end + 1, ""); /* 1.5e+3f */
    found->kind = TOKEN_WORD;
    found->keyword = keyword_find(at, length);
    if (*end != ':')
        return end;
    bool manchester = lexer->dialect == DIALECT_MANCHESTER;
    const char *local_end = skip_name(end + 1, manchester ? ".:%/#" : ".");
    bool reserved = word_is_reserved(token_word(found));
    if (local_end == end + 1 && !manchester && (reserved || token_word(found) == WORD_TYPE))
        return local_end; /* `A SubClassOf: B`, as in a Manchester document */
    found->keyword = 0;
    found->kind = local_end == end + 1 ? TOKEN_HEADING : TOKEN_PREFIXED;
    return local_end;
}

static _Noreturn void reject_character(const lexer *lexer, const char *at) {
    static const struct {
        const char *text, *hint;
    } hints[] = {
        {"?", "; a variable belongs in a rule, such as `A(?x) -> B(?x)`"},
        {"&", "; write `and`"},
        {"⊓", "; write `and`"},
        {"|", "; write `or`"},
        {"⊔", "; write `or`"},
        {"!", "; write `not`"},
        {"¬", "; write `not`"},
        {"⊑", "; write `SubClassOf`"},
        {"∃", "; write `r some C`"},
        {"∀", "; write `r only C`"},
        {"≡", "; write `EquivalentTo`"},
        {"–", "; write `-`"},
        {"—", "; write `-`"},
        {"%", "; it stands right after its number"},
        {"’", "; it is a curly quote that was never opened"},
        {"”", "; it is a curly quote that was never opened"},
    };
    const char *hint = "; a name with such a character stands in single quotes";
    for (size_t i = 0; i < COUNT_OF(hints); i++)
        if (starts_with(at, hints[i].text))
            hint = hints[i].hint;
    if (at[0] == '.' && is_digit(at[1]))
        hint = "; a number starts with a digit, as in 0.5";
    if ((at[0] == '.' || at[0] == ';') && !at[1])
        hint = "; leave it out";
    uint32_t code;
    int size = (int)character_at(at, &code);
    fail(arena_context(lexer->arena), STATUS_BAD_INPUT, place_of(lexer, at),
         "unexpected character `%.*s` (U+%04X)%s", size, at, code, hint);
}

/* Sets the token's kind, and gives its end. */
static const char *scan(const lexer *lexer, const char *at, token *found) {
    uint32_t code;
    character_at(at, &code);
    if ((is_name_character(code) && code != '-') || code == ':')
        return scan_name(lexer, at, found);
    const char *iri_end = code == '<' ? skip_iri(at) : NULL;
    if (iri_end) {
        found->kind = TOKEN_IRI;
        return iri_end;
    }
    if (code == '@' && at[1] && strchr(LETTERS, at[1])) {
        found->kind = TOKEN_LANGUAGE;
        return skip_name(at + 1, "");
    }
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (starts_with(at, symbols[i].text)) {
            found->kind = (uint8_t)symbols[i].kind;
            return at + strlen(symbols[i].text);
        }
    for (size_t i = 0; i < COUNT_OF(quotes); i++)
        if (starts_with(at, quotes[i].open)) {
            found->kind = (uint8_t)quotes[i].kind;
            return skip_quoted(lexer, at, quotes[i].open, quotes[i].close);
        }
    if (!lexer->has_rules || (code != '?' && code != '^'))
        reject_character(lexer, at);
    found->kind = TOKEN_RULE_MARK;
    return at + 1;
}

void lex(arena *arena, const snippet *text, dialect dialect, token_list *tokens) {
    lexer lexer = {arena, text, dialect, dialect == DIALECT_MANCHESTER || strstr(text->text, "->")};
    const char *end = text->text;
    tokens->count = 0;
    for (const char *at; (at = skip_space(&lexer, end)) < text->text + text->length;) {
        token found = {.from = text, .offset = (uint32_t)(at - text->text)};
        end = scan(&lexer, at, &found);
        found.length = (uint32_t)(end - at);
        vec_push(arena, tokens, found);
        tick(arena_context(arena));
    }
    vec_push(arena, tokens, (token){.from = text, .offset = (uint32_t)(end - text->text)});
    pair_brackets(arena, tokens);
}

void pair_brackets(arena *arena, token_list *tokens) {
    context *context = arena_context(arena);
    token *open[NESTING_LIMIT];
    uint32_t depth = 0;
    vec_each (next, *tokens) {
        next->span = 1;
        if (next->kind < TOKEN_OPEN || next->kind > TOKEN_CLOSE_SQUARE)
            continue;
        if ((next->kind - TOKEN_OPEN) % 2 == 0) {
            if (depth == NESTING_LIMIT)
                fail(context, STATUS_BAD_INPUT, token_place(next),
                     "brackets are nested deeper than the limit of %d", NESTING_LIMIT);
            open[depth++] = next;
            continue;
        }
        if (!depth)
            fail(context, STATUS_BAD_INPUT, token_place(next), "this `%s` closes nothing",
                 symbol_text(next->kind));
        token *partner = open[--depth];
        if (partner->kind + 1 != next->kind)
            fail(context, STATUS_BAD_INPUT, token_place(next), "expected `%s`, but found `%s`",
                 symbol_text(partner->kind + 1), symbol_text(next->kind));
        partner->span = (uint32_t)(next - partner) + 1;
    }
    if (depth)
        fail(context, STATUS_BAD_INPUT, token_place(open[depth - 1]), "this `%s` is never closed",
             symbol_text(open[depth - 1]->kind));
}

/* Appends what the escape at `at` stands for, and gives its end. An unknown one stands for itself, so that
 * the pattern "\d+" needs no second backslash. */
static const char *add_escape(text *out, const token *quoted, const char *at, dialect dialect) {
    if (strchr("\\\"'", at[1])) {
        text_add_char(out, at[1]);
        return at + 2;
    }
    if (dialect == DIALECT_DLC && strchr("ntr", at[1])) {
        text_add(out, at[1] == 'n' ? "\n" : at[1] == 't' ? "\t" : "\r");
        return at + 2;
    }
    if (dialect != DIALECT_DLC || at[1] != 'u' || strspn(at + 2, DIGITS "abcdefABCDEF") < 4) {
        text_add_char(out, '\\');
        return at + 1;
    }
    uint32_t code = (uint32_t)strtoul((char[]){at[2], at[3], at[4], at[5], 0}, NULL, 16);
    if (is_surrogate(code) || (!code && quoted->kind != TOKEN_STRING))
        fail(arena_context(out->arena), STATUS_BAD_INPUT,
             snippet_place(quoted->from, (size_t)(at - quoted->from->text)), "`%.6s` is not a character", at);
    utf8_add(out, code);
    return at + 6;
}

void unquote(text *out, const token *quoted, dialect dialect) {
    uint32_t code;
    size_t mark = character_at(token_text(quoted), &code);
    const char *end = token_text(quoted) + quoted->length - mark;
    for (const char *at = token_text(quoted) + mark; at < end;) {
        const char *escape = memchr(at, '\\', (size_t)(end - at));
        text_add_bytes(out, at, (size_t)((escape ? escape : end) - at));
        at = escape ? add_escape(out, quoted, escape, dialect) : end;
    }
}
