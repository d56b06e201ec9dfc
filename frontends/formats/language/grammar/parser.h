/* A recursive-descent parser over paired tokens, for YAML strings and Manchester documents alike.
 *
 * One syntax serves classes and data ranges, and object and data properties. So before a rule reads a
 * property, it looks ahead to settle which kind it is: from what the document knows of the name, or else from
 * whether a literal or a datatype follows. The `looks_like` and `skip` functions consume nothing. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_PARSER_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_PARSER_H

#include "frontends/formats/language/grammar/lexer.h"
#include "frontends/formats/language/names.h"

typedef enum {
    READ_QUESTION,   /* an unknown name earns a warning */
    READ_AXIOM,      /* an unknown name is a new one */
    READ_TRIAL,      /* also teaches the name index, and lets pass what a later lesson could mend */
    READ_MANCHESTER, /* a word is a name in the default namespace, never a short name or a label */
} reading_mode;

typedef struct {
    document *document;
    exprs *exprs;
    context *context;
    arena *scratch; /* lasts as long as the parser */
    reading_mode mode;
    bool learned, doubtful;  /* what a trial came to */
    kind_set sought_by_word; /* the kinds that a short name or a label has been looked up as */

    const snippet *text;
    token_list tokens;
    const token *at;
    uint32_t depth;
    ids operands; /* a stack for the expressions under construction */

    text buffer;
    map warned;
    size_t macro_tokens, folded_digits;
    const struct cell_source *cells; /* set while a template is read: see cells.h */
} parser;

/* The section that an axiom stands in, which settles what its words leave open. */
typedef enum {
    SECTION_ANY,
    SECTION_TBOX,
    SECTION_ROLES,
    SECTION_ABOX,
    SECTION_RULES,
    SECTION_ANNOTATIONS
} section;

/* parser.c: tokens, operands and errors. */

/* Runs `work` with a parser, whose memory is freed however that ends. */
void with_parser(document *document, reading_mode mode, void (*work)(parser *p, void *argument),
                 void *argument);

void parser_start(parser *p, const snippet *text);
void parser_finish(parser *p);

/* Reads all of a snippet by one rule. */
expr_id read_all(parser *p, const snippet *text, expr_id (*rule)(parser *p));

bool accept_token(parser *p, token_kind kind);
bool accept_word(parser *p, word_class word);
void expect_token(parser *p, token_kind kind);
bool is_call(const token *at, word_class word);
bool token_is(const token *at, const char *text);
const char *token_string(parser *p, const token *at); /* for a message */

static inline expr_kind token_makes(const token *at) {
    return keyword_at(at->keyword)->kind;
}

static inline dialect parser_dialect(const parser *p) {
    return p->mode == READ_MANCHESTER ? DIALECT_MANCHESTER : DIALECT_DLC;
}

/* Around a recursion that no bracket bounds. */
void descend(parser *p);
void ascend(parser *p);

void push_operand(parser *p, expr_id operand);
expr_id make_expr(parser *p, expr_kind kind, id_span arguments);
expr_id make_from(parser *p, expr_kind kind, uint32_t first_operand); /* pops the operands */
#define MAKE(p, kind, ...) make_expr(p, kind, SPAN_OF(__VA_ARGS__))

_Noreturn void parser_fail(parser *p, status status, const token *at, const char *format, ...) PRINTF_LIKE(4);

/* diagnostics.c */

_Noreturn void unexpected(parser *p, const char *wanted);

/* These fail if the token is a keyword in the wrong letter case; is near the keyword for one of some kinds;
 * or is a number such as `1e6`. */
void check_letter_case(parser *p, const token *at);
void check_spelling(parser *p, const token *at, expr_kind first, expr_kind last, size_t most_edits);
void check_exponent(parser *p, const token *at);

/* entities.c */

bool is_name(const token *at);
const token *skip_name_token(const token *at); /* with its mark, as in `Class(A)`; `at` if there is no name */
expr_kind marked_kind(const token *at);        /* or EXPR_NONE */

/* What the document knows about the name at `at`; a mark is certain. */
meaning look_up(parser *p, const token *at, kind_set wanted);

/* Whether the name is known as `kind`, and not for certain as one of the `others`. */
bool is_rather(parser *p, const token *at, expr_kind kind, kind_set others);

expr_id read_entity(parser *p, expr_kind kind);
expr_id read_individual(parser *p);
expr_id read_iri(parser *p); /* an IRI, or an anonymous individual */
expr_id read_measure(parser *p);

/* roles.c */

const token *skip_tight_role(const token *at); /* `at` if there is none */
const token *skip_role(const token *at);

/* EXPR_ROLE or EXPR_DATA_ROLE for the role terms in [from, to). */
expr_kind role_kind(parser *p, const token *from, const token *to, bool data_follows);

expr_id read_tight_role(parser *p, expr_kind kind);
expr_id read_role(parser *p, expr_kind kind);
expr_id read_key_property(parser *p); /* of either kind */

/* concepts.c */

expr_id read_concept(parser *p);
expr_id read_filler(parser *p, expr_kind role_kind); /* a concept or a data range */
expr_id read_object(parser *p, expr_kind role_kind); /* an individual or a literal */

/* data.c */

bool looks_like_literal(const token *at);
bool looks_like_range(parser *p, const token *at);
expr_id read_literal(parser *p);
expr_id read_datatype_restriction(parser *p);
expr_id string_literal(parser *p, const char *text, size_t length);
expr_id read_annotation_value(parser *p);

/* sums.c */

bool looks_like_comparison(const token *at);
expr_id read_comparison(parser *p);
expr_id read_sum(parser *p);
expr_id read_constant(parser *p);    /* a sum of numbers, as one NUMBER */
expr_id read_cardinality(parser *p); /* a whole NUMBER */

/* rules.c */

bool looks_like_rule(const token *at);
expr_id read_rule(parser *p);

/* axioms.c */

axiom read_axiom(parser *p, const snippet *text, section section);
axiom read_started_axiom(parser *p, section section); /* from `p->at` on */
expr_id read_annotation(parser *p);

#endif
