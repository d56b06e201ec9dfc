#include "frontends/formats/language/parse.h"

#include "frontends/formats/language/grammar/parser.h"

typedef struct {
    snippet text;
    expr_id (*rule)(parser *p); /* NULL for an axiom */
    axiom result;
} request;

static void serve(parser *p, void *argument) {
    request *asked = argument;
    if (asked->rule)
        asked->result.body = read_all(p, &asked->text, asked->rule);
    else
        asked->result = read_axiom(p, &asked->text, SECTION_ANY);
}

static axiom parse(document *document, const source *text, reading_mode mode, expr_id (*rule)(parser *p)) {
    request asked = {.text = snippet_of_source(text), .rule = rule};
    with_parser(document, mode, serve, &asked);
    return asked.result;
}

expr_id parse_concept(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, read_concept).body;
}

expr_id parse_axiom(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, NULL).body;
}

expr_id parse_sum(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, read_sum).body;
}

expr_id parse_individual(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, read_individual).body;
}

static expr_id read_property(parser *p) {
    if (is_rather(p, p->at, EXPR_FEATURE, KIND(EXPR_ROLE) | KIND(EXPR_DATA_ROLE)))
        return read_entity(p, EXPR_FEATURE);
    return read_role(p, role_kind(p, p->at, skip_role(p->at), false));
}

expr_id parse_property(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, read_property).body;
}

expr_id parse_measure(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, read_measure).body;
}

number parse_number(document *document, const source *text) {
    return expr_number(&document->kb->exprs, parse(document, text, READ_QUESTION, read_constant).body);
}

axiom parse_statement(document *document, const source *text) {
    return parse(document, text, READ_AXIOM, NULL);
}
