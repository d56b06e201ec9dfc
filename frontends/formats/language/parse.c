#include "frontends/formats/language/parse.h"

#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/language/lessons.h"

typedef struct {
    document *document;
    reading_mode mode;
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

static bool read_request(void *state) {
    request *asked = state;
    with_parser(asked->document, asked->mode, serve, asked);
    return learn_data_roles(asked->document, SPAN_OF(asked->result.body));
}

static axiom parse(document *document, const source *text, reading_mode mode, expr_id (*rule)(parser *p)) {
    request asked = {document, mode, snippet_of_source(text), .rule = rule};
    read_with_lessons(document, read_request, &asked);
    return asked.result;
}

static bool read_pair(void *state) {
    request *pair = state;
    bool learned = read_request(&pair[0]);
    learned |= read_request(&pair[1]);
    return learn_data_roles(pair->document, SPAN_OF(pair[0].result.body, pair[1].result.body)) || learned;
}

expr_id parse_sum_over(document *document, const source *sum, const source *members, expr_id *concept) {
    request pair[] = {{document, READ_QUESTION, snippet_of_source(sum), .rule = read_sum},
                      {document, READ_QUESTION, snippet_of_source(members), .rule = read_concept}};
    read_with_lessons(document, read_pair, pair);
    *concept = pair[1].result.body;
    return pair[0].result.body;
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
