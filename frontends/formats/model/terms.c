#include "frontends/formats/model/terms.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/escape.h"

#include <string.h>

/* Sorts are letters:
 *
 *     C concept       R role term    P data role   D data range   S sum     n number   a individual
 *     l literal       d datatype     t text        i IRI          F facet   v what can be aggregated
 *     Q what may stand only on the left of a number
 *
 * In `arguments`, a star lets the sort before it stand any number of times. */
typedef struct {
    const char *name;
    expr_kind kind;
    const char *sorts, *arguments;
} term_form;

static const term_form forms[] = {
    {"class", EXPR_CLASS, "C", NULL},
    {"role", EXPR_ROLE, "R", NULL},
    {"data-role", EXPR_DATA_ROLE, "PSv", NULL},
    {"individual", EXPR_INDIVIDUAL, "a", NULL},
    {"datatype", EXPR_DATATYPE, "Dd", NULL},
    {"feature", EXPR_FEATURE, "Sv", NULL},
    {"iri", EXPR_IRI, "i", NULL},
    {"text", EXPR_TEXT, "t", NULL},
    {"number", EXPR_NUMBER, "nS", NULL},
    {"literal", EXPR_LITERAL, "l", "td|tdt"},
    {"not", EXPR_NOT, "C", "C"},
    {"not", EXPR_NOT, "D", "D"},
    {"and", EXPR_AND, "C", "C*"},
    {"and", EXPR_AND, "D", "DD*"},
    {"and", EXPR_AND, "R", "RR*"},
    {"and", EXPR_AND, "P", "PP*"},
    {"or", EXPR_OR, "C", "C*"},
    {"or", EXPR_OR, "D", "DD*"},
    {"or", EXPR_OR, "R", "RR*"},
    {"or", EXPR_OR, "P", "PP*"},
    {"implies", EXPR_IMPLIES, "C", "CC"},
    {"one-of", EXPR_ONE_OF, "C", "a*"},
    {"one-of", EXPR_ONE_OF, "D", "ll*"},
    {"some", EXPR_SOME, "C", "RC|PD"},
    {"only", EXPR_ONLY, "C", "RC|PD"},
    {"most", EXPR_MOST, "C", "RC|PD"},
    {"min", EXPR_MIN, "C", "RCn|PDn"},
    {"max", EXPR_MAX, "C", "RCn|PDn"},
    {"exactly", EXPR_EXACTLY, "C", "RCn|PDn"},
    {"value", EXPR_VALUE, "C", "Ra|Pl"},
    {"self", EXPR_SELF, "C", "R"},
    {"<", EXPR_LESS, "C", "SS|Qn"},
    {"<=", EXPR_AT_MOST, "C", "SS|Qn"},
    {"=", EXPR_EQUAL, "C", "SS|Qn"},
    {"!=", EXPR_UNEQUAL, "C", "SS|Qn"},
    {">=", EXPR_AT_LEAST, "C", "SS|Qn"},
    {">", EXPR_GREATER, "C", "SS|Qn"},
    {"+", EXPR_PLUS, "S", "S*"},
    {"*", EXPR_TIMES, "S", "nS"},
    {"count", EXPR_COUNT, "S", "RC|PD"},
    {"share", EXPR_SHARE, "Q", "RC|PD"},
    {"sum", EXPR_SUM, "S", "RCv"},
    {"minimum", EXPR_MINIMUM, "S", "RCv"},
    {"maximum", EXPR_MAXIMUM, "S", "RCv"},
    {"average", EXPR_AVERAGE, "S", "RCv"},
    {"degree", EXPR_DEGREE, "Q", "C|Ct"},
    {"inverse", EXPR_INVERSE, "R", "R"},
    {"except", EXPR_EXCEPT, "R", "RR"},
    {"except", EXPR_EXCEPT, "P", "PP"},
    {"chain", EXPR_CHAIN, "R", "RR*"},
    {"restricted", EXPR_RESTRICTED, "D", "dF*"},
    {"facet", EXPR_FACET, "F", "il"},
};

/* Writing */

void write_json_leaf(text *out, const exprs *exprs, expr_id leaf) {
    text_add_char(out, '"');
    if (expr_kind_of(exprs, leaf) == EXPR_NUMBER)
        text_add(out, number_string(out->arena, expr_number(exprs, leaf)));
    else
        text_add_escaped_bytes(out, FOR_QUOTES, expr_text(exprs, leaf), expr_text_length(exprs, leaf));
    text_add_char(out, '"');
}

void write_json_term(text *out, const exprs *exprs, expr_id term) {
    tick(arena_context(out->arena));
    const term_form *form = forms;
    while (form->kind != expr_kind_of(exprs, term))
        if (++form == forms + COUNT_OF(forms))
            fail(arena_context(out->arena), STATUS_BUG, NOWHERE, "a model holds what is not a concept");
    text_format(out, "[\"%s\"", form->name);
    if (!form->arguments) {
        text_add(out, ", ");
        write_json_leaf(out, exprs, term);
    }
    id_span arguments = expr_arguments(exprs, term);
    vec_each (argument, arguments) {
        text_add(out, ", ");
        write_json_term(out, exprs, *argument);
    }
    text_add_char(out, ']');
}

/* Reading. jansson nests at most 2048 deep, which bounds the recursion. */

typedef struct {
    expr_id id;
    const char *sorts;
} sorted_term;

typedef VEC(sorted_term) sorted_terms;

bool read_json_number(arena *arena, const json_t *value, number *result) {
    if (!json_is_integer(value))
        return json_is_string(value) && json_string_length(value) <= DIGIT_LIMIT &&
               number_parse(arena, json_string_value(value), json_string_length(value), result);
    const char *digits = arena_format(arena, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    return number_parse(arena, digits, strlen(digits), result);
}

/* Whether the arguments fit one of the alternatives, which bars separate. */
static bool arguments_fit(const char *sort, sorted_terms arguments) {
    const char *other = strchr(sort, '|');
    uint32_t at = 0;
    for (; *sort && *sort != '|'; sort++) {
        bool starred = sort[1] == '*';
        uint32_t first = at;
        while (at < arguments.count && (starred || at == first) && strchr(arguments.items[at].sorts, *sort))
            at++;
        if (!starred && at == first)
            break;
        sort += starred;
    }
    if ((!*sort || *sort == '|') && at == arguments.count)
        return true;
    return other && arguments_fit(other + 1, arguments);
}

static expr_id read_leaf(kb *kb, expr_kind kind, const json_t *value) {
    number amount;
    if (kind == EXPR_NUMBER)
        return read_json_number(kb->arena, value, &amount) ? expr_of_number(&kb->exprs, amount) : 0;
    return json_is_string(value)
               ? expr_leaf(&kb->exprs, kind, json_string_value(value), json_string_length(value))
               : 0;
}

static const term_form *find_form(const term_form *from, const char *name) {
    for (; name && from < forms + COUNT_OF(forms); from++)
        if (strcmp(from->name, name) == 0)
            return from;
    return NULL;
}

static sorted_term read_term(kb *kb, arena *scratch, const json_t *value) {
    const term_form *form = find_form(forms, json_string_value(json_array_get(value, 0)));
    if (!form || (!form->arguments && json_array_size(value) != 2))
        return (sorted_term){0};
    if (!form->arguments)
        return (sorted_term){read_leaf(kb, form->kind, json_array_get(value, 1)), form->sorts};
    sorted_terms arguments = {0};
    ids parts = {0};
    for (size_t i = 1; i < json_array_size(value); i++) {
        vec_push(scratch, &arguments, read_term(kb, scratch, json_array_get(value, i)));
        if (!vec_last(&arguments).id)
            return (sorted_term){0};
        vec_push(scratch, &parts, vec_last(&arguments).id);
    }
    for (; form; form = find_form(form + 1, form->name))
        if (arguments_fit(form->arguments, arguments))
            return (sorted_term){expr_make(&kb->exprs, form->kind, SPAN(parts)), form->sorts};
    return (sorted_term){0};
}

expr_id read_json_term(kb *kb, arena *scratch, const json_t *value, term_sort sort) {
    sorted_term term = read_term(kb, scratch, value);
    return term.id && strchr(term.sorts, sort) ? term.id : 0;
}
