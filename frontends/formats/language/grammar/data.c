/* Literals, datatypes and facets. */
#include "frontends/formats/language/grammar/cells.h"

#include <ctype.h>
#include <string.h>

static expr_id leaf_of(parser *p, expr_kind kind, const char *text) {
    return expr_leaf(p->exprs, kind, text, strlen(text));
}

static expr_id literal_of(parser *p, const char *text, size_t length, const char *datatype) {
    expr_id lexical = expr_leaf(p->exprs, EXPR_TEXT, text, length);
    return MAKE(p, EXPR_LITERAL, lexical, leaf_of(p, EXPR_DATATYPE, datatype));
}

expr_id string_literal(parser *p, const char *text, size_t length) {
    return literal_of(p, text, length, XSD_NAMESPACE "string");
}

/* Manchester's `1.5f` or `2e-3f`. */
static bool is_float(const token *at) {
    const char *text = token_text(at);
    return at->kind == TOKEN_WORD && isdigit((unsigned char)text[0]) && at->length > 1 &&
           tolower((unsigned char)text[at->length - 1]) == 'f' &&
           strspn(text, "0123456789.eE+-") == at->length - 1;
}

bool looks_like_literal(const token *at) {
    while (at->kind == TOKEN_OPEN)
        at++;
    return at->kind == TOKEN_STRING || at->kind == TOKEN_NUMBER || at->kind == TOKEN_MINUS ||
           at->kind == TOKEN_PLUS || token_word(at) == WORD_BOOLEAN || is_float(at) ||
           (is_cell(at) && (at[1].kind == TOKEN_CARETS || at[1].kind == TOKEN_LANGUAGE));
}

/* The datatype that a word such as `integer` is short for, or NULL. */
static const char *usual_datatype(const token *at) {
    static const char *const usual[] = {
        XSD_NAMESPACE "integer", XSD_NAMESPACE "decimal", XSD_NAMESPACE "float",   XSD_NAMESPACE "string",
        XSD_NAMESPACE "double",  XSD_NAMESPACE "boolean", XSD_NAMESPACE "dateTime"};
    for (size_t i = 0; at->kind == TOKEN_WORD && i < COUNT_OF(usual); i++)
        if (token_is(at, usual[i] + strlen(XSD_NAMESPACE)))
            return usual[i];
    return NULL;
}

bool looks_like_range(parser *p, const token *at) {
    while (at->kind == TOKEN_OPEN || token_word(at) == WORD_NOT)
        at++;
    if (at->kind == TOKEN_OPEN_BRACE)
        return looks_like_literal(at + 1);
    if (!is_name(at))
        return false;
    const token *after = skip_name_token(at);
    if (after->kind == TOKEN_OPEN_SQUARE ||
        (p->mode == READ_MANCHESTER && usual_datatype(at) && !look_up(p, at, KIND(EXPR_CLASS)).certain))
        return true;
    if (token_word(after) == WORD_RESTRICTION || looks_like_comparison(at) || after->kind == TOKEN_OPEN ||
        !is_rather(p, at, EXPR_DATATYPE, KIND(EXPR_CLASS)))
        return false;

    /* `string` and `date` are good names for classes, even where some literal has such a type. */
    expr_id known = look_up(p, at, KIND(EXPR_DATATYPE)).candidates[0];
    return at->kind != TOKEN_WORD || !known || !is_standard_iri(expr_text(p->exprs, known));
}

static expr_id read_datatype(parser *p) {
    const token *at = p->at;
    bool bare = (at->kind == TOKEN_WORD || at->kind == TOKEN_QUOTED) && !marked_kind(at);
    if (!bare || !is_name(at) || look_up(p, at, KIND(EXPR_DATATYPE)).kinds)
        return read_entity(p, EXPR_DATATYPE);
    if (usual_datatype(at))
        return leaf_of(p, EXPR_DATATYPE, usual_datatype(p->at++));
    if (p->mode == READ_MANCHESTER)
        return read_entity(p, EXPR_DATATYPE);
    if (p->mode != READ_TRIAL)
        parser_fail(
            p, STATUS_BAD_INPUT, at,
            "a data property's values are described by a datatype such as `xsd:integer`, and `%.*s` is none",
            TOKEN_SHOWN(at));
    p->doubtful = true;
    p->at++;
    return ANY_LITERAL;
}

static expr_id tagged_literal(parser *p, expr_id lexical, const char *language, size_t length) {
    if (!length)
        return MAKE(p, EXPR_LITERAL, lexical, leaf_of(p, EXPR_DATATYPE, XSD_NAMESPACE "string"));
    expr_id datatype = leaf_of(p, EXPR_DATATYPE, RDF_NAMESPACE "PlainLiteral");
    return MAKE(p, EXPR_LITERAL, lexical, datatype, expr_leaf(p->exprs, EXPR_TEXT, language, length));
}

/* `"text@en"^^rdf:PlainLiteral` is `"text"@en`. */
static expr_id typed_literal(parser *p, expr_id lexical, expr_id datatype) {
    if (strcmp(expr_text(p->exprs, datatype), RDF_NAMESPACE "PlainLiteral") != 0)
        return MAKE(p, EXPR_LITERAL, lexical, datatype);
    const char *text = expr_text(p->exprs, lexical);
    const char *mark = memrchr(text, '@', expr_text_length(p->exprs, lexical));
    if (!mark)
        return tagged_literal(p, lexical, "", 0);
    return tagged_literal(p, expr_leaf(p->exprs, EXPR_TEXT, text, (size_t)(mark - text)), mark + 1,
                          strlen(mark + 1));
}

static expr_id read_string(parser *p) {
    p->buffer.length = 0;
    if (is_cell(p->at))
        text_add_bytes(&p->buffer, token_text(p->at), p->at->length);
    else
        unquote(&p->buffer, p->at, parser_dialect(p));
    p->at++;
    expr_id lexical = expr_leaf(p->exprs, EXPR_TEXT, text_string(&p->buffer), p->buffer.length);
    const token *tag = p->at;
    if (accept_token(p, TOKEN_CARETS))
        return typed_literal(p, lexical, read_datatype(p));
    return tagged_literal(p, lexical, token_text(tag) + 1,
                          accept_token(p, TOKEN_LANGUAGE) ? tag->length - 1 : 0);
}

static void add_numeral(parser *p) {
    if (p->at->kind != TOKEN_NUMBER || memchr(token_text(p->at), '%', p->at->length))
        unexpected(p, "a literal, such as 5, 0.5, true or \"text\"");
    text_add_bytes(&p->buffer, token_text(p->at), p->at->length);
    p->at++;
}

static expr_id read_numeric_literal(parser *p) {
    text *lexical = &p->buffer;
    lexical->length = 0;
    if (p->at->kind == TOKEN_MINUS || p->at->kind == TOKEN_PLUS)
        text_add(lexical, symbol_text((p->at++)->kind));
    const char *datatype = XSD_NAMESPACE "float";
    if (is_float(p->at)) {
        text_add_bytes(lexical, token_text(p->at), p->at->length - 1);
        p->at++;
    } else {
        add_numeral(p);
        datatype = strchr(text_string(lexical), '.') ? XSD_NAMESPACE "decimal" : XSD_NAMESPACE "integer";
        if (accept_token(p, TOKEN_SLASH)) {
            text_add_char(lexical, '/');
            add_numeral(p);
            datatype = OWL_NAMESPACE "rational";
        }
    }
    return literal_of(p, lexical->bytes, lexical->length, datatype);
}

expr_id read_literal(parser *p) {
    const token *at = p->at;
    if (accept_token(p, TOKEN_OPEN)) {
        expr_id literal = read_literal(p);
        expect_token(p, TOKEN_CLOSE);
        return literal;
    }
    if (accept_word(p, WORD_BOOLEAN))
        return literal_of(p, token_text(at), at->length, XSD_NAMESPACE "boolean");
    if (is_cell(at) && !looks_like_literal(at)) /* its datatype is chosen later */
        return literal_of(p, token_text(p->at++), at->length, RDFS_NAMESPACE "Literal");
    return at->kind == TOKEN_STRING || is_cell(at) ? read_string(p) : read_numeric_literal(p);
}

expr_id read_annotation_value(parser *p) {
    return looks_like_literal(p->at) || is_cell(p->at) ? read_literal(p) : read_iri(p);
}

static expr_id read_facet(parser *p) {
    const token *at = p->at;
    const char *symbol = at->kind >= TOKEN_LESS ? symbol_text(at->kind) : NULL;
    const char *iri = symbol ? facet_iri(symbol, strlen(symbol)) : facet_iri(token_text(at), at->length);
    if (!iri && at->kind != TOKEN_PREFIXED && at->kind != TOKEN_IRI)
        unexpected(p, "a facet: <, <=, >=, >, length, minLength, maxLength, pattern or langRange");
    p->at += iri != NULL;
    expr_id facet = iri ? leaf_of(p, EXPR_IRI, iri) : read_iri(p);
    if (expr_kind_of(p->exprs, facet) != EXPR_IRI)
        parser_fail(p, STATUS_BAD_INPUT, at, "an anonymous individual is not a facet");
    expr_id value = read_literal(p);
    return MAKE(p, EXPR_FACET, facet, value);
}

expr_id read_datatype_restriction(parser *p) {
    expr_id datatype = read_datatype(p);
    if (!accept_token(p, TOKEN_OPEN_SQUARE))
        return datatype;
    uint32_t start = p->operands.count;
    push_operand(p, datatype);
    do
        push_operand(p, read_facet(p));
    while (p->at[p->at->kind == TOKEN_COMMA].kind != TOKEN_NUMBER && accept_token(p, TOKEN_COMMA));
    expect_token(p, TOKEN_CLOSE_SQUARE);
    return make_from(p, EXPR_RESTRICTED, start);
}
