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

expr_id parse_measure(document *document, const source *text) {
    return parse(document, text, READ_QUESTION, read_measure).body;
}

number parse_number(document *document, const source *text) {
    return expr_number(&document->kb->exprs, parse(document, text, READ_QUESTION, read_constant).body);
}

void parse_and_add_axiom(document *document, const source *text) {
    kb_add(document->kb, parse(document, text, READ_AXIOM, NULL));
}
