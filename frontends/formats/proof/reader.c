/* Each line is some words up to a colon, and after it text in dlc's language. */
#include "frontends/formats/proof/text.h"

#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

enum { MOST_DIGITS = 9, LONGEST_QUOTE = 40 };

typedef struct {
    arena *arena;
    document *document;
    locator locator;
    const char *at;
    proof *made;
    parser *parser;
} reader;

static const char *after_blanks(const char *at) {
    return at + strspn(at, " \t\r");
}

static const char *after_comments(const char *at) {
    for (at += strspn(at, " \t\r\n"); *at == '#'; at += strspn(at, " \t\r\n"))
        at = strchrnul(at, '\n');
    return at;
}

bool is_proof(const source *file) {
    return strncmp(after_comments(file->text), PROOF_HEADING, strlen(PROOF_HEADING)) == 0;
}

static place here(reader *from) {
    return locate(&from->locator, (size_t)(from->at - from->locator.source->text));
}

static _Noreturn void malformed(reader *from, const char *message) {
    fail(arena_context(from->arena), STATUS_BAD_INPUT, here(from), "%s", message);
}

static size_t word_length(const reader *from) {
    return strcspn(from->at, " \t\r\n:");
}

static bool take_word(reader *from, const char *word) {
    size_t length = word_length(from);
    if (length != strlen(word) || strncmp(from->at, word, length) != 0)
        return false;
    from->at = after_blanks(from->at + length);
    return true;
}

static bool at_number(const reader *from) {
    return *from->at >= '0' && *from->at <= '9';
}

static uint32_t take_number(reader *from) {
    size_t length = word_length(from);
    uint32_t value = 0;
    for (size_t i = 0; length <= MOST_DIGITS && strspn(from->at, "0123456789") == length && i < length; i++)
        value = 10 * value + (uint32_t)(from->at[i] - '0');
    if (!value)
        malformed(from, "expected a number from 1 to 999999999");
    from->at = after_blanks(from->at + length);
    return value;
}

static ids take_numbers(reader *from) {
    ids numbers = {0};
    while (at_number(from))
        vec_push(from->arena, &numbers, take_number(from));
    return numbers;
}

/* The colon, and the rest of the line. */
static snippet take_rest(reader *from) {
    if (*from->at != ':')
        malformed(from, "expected a colon");
    from->at = after_blanks(from->at + 1);
    size_t length = strcspn(from->at, "\n");
    snippet rest = {arena_string(from->parser->scratch, from->at, length), (uint32_t)length, STYLE_PLAIN,
                    here(from)};
    from->at += length;
    return rest;
}

static expr_id take_statement(reader *from) {
    snippet rest = take_rest(from);
    expr_id body = read_axiom(from->parser, &rest, SECTION_ANY).body;
    if (!kind_is_logical_axiom(expr_kind_of(from->parser->exprs, body)))
        fail(from->parser->context, STATUS_BAD_INPUT, rest.where,
             "a proof holds no declaration and no annotation");
    return body;
}

static ids take_individuals(reader *from) {
    ids individuals = {0};
    expect_token(from->parser, TOKEN_OPEN_BRACE);
    do
        vec_push(from->arena, &individuals, read_individual(from->parser));
    while (accept_token(from->parser, TOKEN_COMMA));
    expect_token(from->parser, TOKEN_CLOSE_BRACE);
    return individuals;
}

static void take_use_or_link(reader *from, bool is_use) {
    parser *parser = from->parser;
    if (!from->made->lines.count)
        malformed(from, "`use` and `link` stand after the step that they belong to");
    proof_line *step = &vec_last(&from->made->lines);
    ids premises = is_use ? take_numbers(from) : (ids){0};
    snippet rest = take_rest(from);
    parser_start(parser, &rest);
    ids first = take_individuals(from);
    if (is_use) {
        vec_push(from->arena, &step->uses, (proof_use){premises, first});
    } else {
        if (!token_is(parser->at, "to"))
            unexpected(parser, "`to`");
        parser->at++;
        vec_push(from->arena, &step->links, (proof_link){first, take_individuals(from)});
    }
    parser_finish(parser);
}

static proof_rule take_rule(reader *from) {
    size_t length = word_length(from);
    suggestion nearest = {
        .typed = arena_string(from->parser->scratch, from->at, length <= LONGEST_QUOTE ? length : 0)};
    for (proof_rule rule = 0; rule < PROOF_RULE_COUNT; rule++)
        if (take_word(from, proof_rule_name(rule)))
            return rule;
    for (proof_rule rule = 0; rule < PROOF_RULE_COUNT; rule++)
        suggestion_consider(&nearest, proof_rule_name(rule));
    malformed(from, arena_format(from->arena, "expected a rule, such as `axiom` or `local`%s",
                                 suggestion_hint(from->arena, &nearest)));
}

static void take_line(reader *from) {
    place where = here(from);
    if (take_word(from, "claim")) {
        vec_push(from->arena, &from->made->claims, (axiom){.body = take_statement(from), .where = where});
    } else if (take_word(from, "use")) {
        take_use_or_link(from, true);
    } else if (take_word(from, "link")) {
        take_use_or_link(from, false);
    } else if (at_number(from)) {
        proof_line line = {.number = take_number(from), .where = where};
        line.rule = take_rule(from);
        line.premises = take_numbers(from);
        line.with_self = take_word(from, "self");
        line.statement = take_statement(from);
        vec_push(from->arena, &from->made->lines, line);
    } else {
        malformed(from, "a line of a proof starts with a number, `claim`, `use` or `link`");
    }
}

static void take_proof(parser *parser, void *argument) {
    reader *from = argument;
    from->parser = parser;
    if (!take_word(from, PROOF_HEADING))
        malformed(from, "a proof starts with `" PROOF_HEADING " 1`");
    place where = here(from);
    uint32_t version = take_number(from);
    if (version != PROOF_VERSION)
        fail(parser->context, STATUS_BAD_INPUT, where, "this dlc reads proofs of version %d, not %u",
             PROOF_VERSION, version);
    if (*from->at && *from->at != '\n')
        malformed(from, "expected the end of the line");
    while (*(from->at = after_comments(from->at))) {
        tick(parser->context);
        take_line(from);
    }
}

static void take_with_parser(void *from) {
    with_parser(((reader *)from)->document, READ_QUESTION, take_proof, from);
}

/* Witnesses and the names of a question are new by right, so no name earns a warning. */
proof *read_proof(arena *arena, document *document, const source *file) {
    context *context = arena_context(arena);
    reader from = {arena, document, {.source = file}, after_comments(file->text), NEW(arena, proof), NULL};
    __typeof__(context->on_warning) on_warning = context->on_warning;
    context->on_warning = NULL;
    status outcome = guarded(context, take_with_parser, &from);
    context->on_warning = on_warning;
    if (outcome != STATUS_OK)
        fail_again(context);
    return from.made;
}
