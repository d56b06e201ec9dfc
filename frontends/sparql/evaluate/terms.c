/* The parts of terms, and the functions on them. */
#include "frontends/formats/owl/iri.h"
#include "frontends/sparql/evaluate/evaluator.h"

#include <string.h>

bool term_is_literal(const sparql_evaluator *run, expr_id term) {
    return expr_kind_of(run->table, term) == EXPR_LITERAL;
}

bool term_is_blank(const sparql_evaluator *run, expr_id term) {
    return expr_kind_of(run->table, term) == EXPR_INDIVIDUAL && expr_is_anonymous(run->table, term);
}

const char *term_text_of(sparql_evaluator *run, expr_id term) {
    if (term_is_literal(run, term))
        return expr_text(run->table, expr_argument(run->table, term, 0));
    if (term_is_blank(run, term))
        return NULL;
    text iri = {.arena = run->calculator->scratch};
    iri_add_name(&iri, expr_text(run->table, term));
    return text_string(&iri);
}

const char *datatype_of(const sparql_evaluator *run, expr_id literal) {
    return language_of(run, literal) ? RDF_NAMESPACE "langString"
                                     : expr_text(run->table, expr_argument(run->table, literal, 1));
}

expr_id language_of(const sparql_evaluator *run, expr_id term) {
    return expr_arguments(run->table, term).count > 2 ? expr_argument(run->table, term, 2) : 0;
}

static bool is_simple_string(const sparql_evaluator *run, expr_id term) {
    return term_is_literal(run, term) && !strcmp(datatype_of(run, term), XSD_NAMESPACE "string");
}

bool term_is_string(const sparql_evaluator *run, expr_id term) {
    return language_of(run, term) || is_simple_string(run, term);
}

expr_id string_term(sparql_evaluator *run, const char *text, expr_id language) {
    expr_id plain =
        typed_literal(run->table, text, language ? RDF_NAMESPACE "PlainLiteral" : XSD_NAMESPACE "string");
    const expr_id *parts = expr_arguments(run->table, plain).items;
    return language ? EXPR(run->table, EXPR_LITERAL, parts[0], parts[1], language) : plain;
}

operand operand_for(sparql_evaluator *run, expr_id term) {
    bool has_value = term_is_literal(run, term) && literal_is_valid(run->facts->datatypes, term);
    return has_value ? operand_of(run->calculator, term) : NO_OPERAND;
}

static expr_id iri_term(sparql_evaluator *run, const char *iri) {
    slice name = iri_to_name(&(text){.arena = run->calculator->scratch}, slice_of(iri));
    return term_named(run->facts->names, name.bytes, name.length);
}

static expr_id make_iri(sparql_evaluator *run, expr_id term, expr_id base) {
    if (!is_simple_string(run, term))
        return term_is_literal(run, term) || term_is_blank(run, term) ? 0 : term;
    const char *reference = term_text_of(run, term);
    if (!*reference || reference[strcspn(reference, " <>\"{}|^`\\\t\r\n")] || !strncmp(reference, "_:", 2))
        return 0;
    return iri_term(run,
                    iri_resolved(run->calculator->scratch, expr_text(run->table, base), slice_of(reference)));
}

static expr_id make_literal(sparql_evaluator *run, sparql_operator op, const expr_id *terms) {
    const char *second = term_text_of(run, terms[1]);
    if (!is_simple_string(run, terms[0]) || !second)
        return 0;
    if (op == OP_STRDT)
        return term_is_literal(run, terms[1])
                   ? 0
                   : typed_literal(run->table, term_text_of(run, terms[0]), expr_text(run->table, terms[1]));
    bool is_tag = is_simple_string(run, terms[1]) && is_ascii_letter(*second);
    for (const char *at = second; *at; at++)
        is_tag = is_tag && (is_ascii_letter(*at) || is_ascii_digit(*at) || *at == '-');
    return is_tag ? string_term(run, term_text_of(run, terms[0]), expr_argument(run->table, terms[1], 0)) : 0;
}

expr_id term_function(sparql_evaluator *run, const expression *call, const expr_id *terms) {
    expr_id term = terms[0];
    bool literal = term_is_literal(run, term);
    operand value;
    switch (call->op) {
    case OP_SAMETERM:
        return run->truths[term == terms[1]];
    case OP_ISIRI:
    case OP_ISURI:
        return run->truths[!literal && !term_is_blank(run, term)];
    case OP_ISBLANK:
        return run->truths[term_is_blank(run, term)];
    case OP_ISLITERAL:
        return run->truths[literal];
    case OP_ISNUMERIC:
        value = operand_for(run, term);
        return run->truths[is_numeric(&value)];
    case OP_STR:
        return term_is_blank(run, term) ? 0 : string_term(run, term_text_of(run, term), 0);
    case OP_LANG:
        return literal
                   ? string_term(
                         run, language_of(run, term) ? expr_text(run->table, language_of(run, term)) : "", 0)
                   : 0;
    case OP_DATATYPE:
        return literal ? iri_term(run, datatype_of(run, term)) : 0;
    case OP_IRI:
    case OP_URI:
        return make_iri(run, term, call->term);
    default:
        return make_literal(run, call->op, terms);
    }
}
