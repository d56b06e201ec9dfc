/* Expressions. From loosest to tightest: `||`; `&&`; comparisons and IN; `+` and `-`; `*` and `/`; signs. */
#include "frontends/sparql/read/reader.h"

#include "frontends/formats/text/spelling.h"

#include <string.h>

typedef struct {
    const char *name;
    sparql_operator op;
    int least, most;
} function;

#define FUNCTION_ROW(name, least, most) {#name, OP_##name, least, most},
static const function functions[] = {SPARQL_FUNCTIONS(FUNCTION_ROW)};

typedef struct {
    const char *symbol;
    sparql_operator op;
} infix;

expression *new_expression(sparql_reader *in, sparql_operator op, place where) {
    expression *made = NEW(in->arena, expression);
    *made = (expression){.op = op, .where = where};
    return made;
}

const expression *node_expression(sparql_reader *in, pattern_node node, place where) {
    expression *made = new_expression(in, node.term ? OP_TERM : OP_VARIABLE, where);
    made->term = node.term;
    made->column = node.column;
    return made;
}

void add_argument(sparql_reader *in, expression *call, const expression *argument) {
    vec_push(in->arena, &call->arguments, argument);
    call->depth = argument->depth < call->depth ? call->depth : argument->depth + 1;
    if (call->depth > EXPR_DEPTH_LIMIT)
        reject_query(in, call->where, "an expression is nested more than %d deep", EXPR_DEPTH_LIMIT);
}

static expression *applied(sparql_reader *in, sparql_operator op, place where, const expression *first) {
    expression *made = new_expression(in, op, where);
    add_argument(in, made, first);
    return made;
}

static void read_arguments(sparql_reader *in, expression *call) {
    expect_symbol(in, "(");
    if (accept_symbol(in, ")"))
        return;
    do
        add_argument(in, call, read_expression(in));
    while (accept_symbol(in, ","));
    expect_symbol(in, ")");
}

/* It stands for the column that gets its value. */
static const expression *read_aggregate(sparql_reader *in, expression *call) {
    expressions *aggregates = in->aggregates;
    if (!aggregates)
        reject_query(in, call->where,
                     "an aggregate can stand only in SELECT, HAVING and ORDER BY, and not in another");
    in->aggregates = NULL;
    expect_symbol(in, "(");
    call->distinct = accept_keyword(in, "DISTINCT");
    if (call->op != OP_COUNT || !accept_symbol(in, "*"))
        add_argument(in, call, read_expression(in));
    if (call->op == OP_GROUP_CONCAT && accept_symbol(in, ";")) {
        expect_keyword(in, "SEPARATOR");
        expect_symbol(in, "=");
        if (*upcoming(in) != '"' && *upcoming(in) != '\'')
            fail_expecting(in, "a string");
        call->term = accept_term(in);
    }
    expect_symbol(in, ")");
    in->aggregates = aggregates;
    call->column = new_column(in);
    vec_push(in->arena, aggregates, call);
    return node_expression(in, (pattern_node){.column = call->column}, call->where);
}

static const expression *read_function(sparql_reader *in, const function *known, place where) {
    expression *call = new_expression(in, known->op, where);
    if (known->op >= OP_COUNT)
        return read_aggregate(in, call);
    read_arguments(in, call);
    int count = (int)call->arguments.count;
    if (count < known->least || (known->most >= 0 && count > known->most))
        reject_query(in, where, "%s takes %d%s argument%s", known->name, known->least,
                     known->most > known->least ? arena_format(in->arena, " or %d", known->most) : "",
                     known->most == 1 ? "" : "s");
    if (known->op == OP_BOUND && count && call->arguments.items[0]->op != OP_VARIABLE)
        reject_query(in, where, "BOUND takes a variable");
    if (known->op == OP_IRI || known->op == OP_URI)
        call->term = base_term(in);
    return call;
}

static const expression *read_exists(sparql_reader *in, place where) {
    expression *test = new_expression(in, OP_EXISTS, where);
    expressions *aggregates = in->aggregates;
    in->aggregates = NULL;
    test->pattern = read_group(in);
    in->aggregates = aggregates;
    return test;
}

static void refuse_if_random(sparql_reader *in) {
    static const char *const random[] = {"RAND", "UUID", "STRUUID", "BNODE"};
    for (size_t i = 0; i < COUNT_OF(random); i++)
        if (slice_is_any_case(upcoming_keyword(in), random[i]))
            refuse_query(in, place_here(in),
                         "the function %s is not supported, since it would make the answer vary", random[i]);
}

static const expression *accept_built_in(sparql_reader *in) {
    place where = place_here(in);
    if (accept_keyword(in, "EXISTS"))
        return read_exists(in, where);
    if (accept_keyword(in, "NOT")) {
        expect_keyword(in, "EXISTS");
        return applied(in, OP_NOT, where, read_exists(in, where));
    }
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (accept_keyword(in, functions[i].name))
            return read_function(in, &functions[i], where);
    refuse_if_random(in);
    return NULL;
}

static const expression *read_cast(sparql_reader *in, expr_id name, place where) {
    const char *iri = expr_text(in->table, name);
    expression *cast = new_expression(in, OP_CAST, where);
    if (strncmp(iri, XSD_NAMESPACE, strlen(XSD_NAMESPACE)) != 0)
        refuse_query(in, where, "the function <%.300s> is not supported", iri);
    cast->term = name;
    read_arguments(in, cast);
    if (cast->arguments.count != 1)
        reject_query(in, where, "a cast takes 1 argument");
    return cast;
}

const expression *accept_constraint(sparql_reader *in) {
    place where = place_here(in);
    if (accept_symbol(in, "(")) {
        const expression *inner = read_expression(in);
        expect_symbol(in, ")");
        return inner;
    }
    const expression *call = accept_built_in(in);
    expr_id name = call ? 0 : accept_iri(in);
    return name ? read_cast(in, name, where) : call;
}

static _Noreturn void fail_at_word(sparql_reader *in) {
    slice word = upcoming_keyword(in);
    suggestion nearest = {.typed = arena_string(in->arena, word.bytes, word.length)};
    for (size_t i = 0; word.length && i < COUNT_OF(functions); i++)
        suggestion_consider(&nearest, functions[i].name);
    if (nearest.best)
        reject_query(in, place_here(in), "there is no function `%s`%s", nearest.typed,
                     suggestion_hint(in->arena, &nearest));
    fail_expecting(in, "an expression");
}

static const expression *read_primary(sparql_reader *in) {
    place where = place_here(in);
    pattern_node node = {.column = accept_variable(in)};
    node.term = node.column ? 0 : accept_term(in);
    if (node.term && expr_kind_of(in->table, node.term) != EXPR_LITERAL && *upcoming(in) == '(')
        return read_cast(in, node.term, where);
    const expression *read =
        node.term || node.column ? node_expression(in, node, where) : accept_constraint(in);
    if (!read)
        fail_at_word(in);
    return read;
}

/* A sign before a number is the number's. */
static const expression *read_unary(sparql_reader *in) {
    static const infix prefixes[] = {{"!", OP_NOT}, {"+", OP_PLUS}, {"-", OP_MINUS}};
    place where = place_here(in);
    const char *at = upcoming(in);
    bool signs_number = (*at == '+' || *at == '-') && is_ascii_digit(at[1]);
    for (size_t i = 0; !signs_number && i < COUNT_OF(prefixes); i++)
        if (accept_symbol(in, prefixes[i].symbol))
            return applied(in, prefixes[i].op, where, read_primary(in));
    return read_primary(in);
}

/* Operands that are joined from the left, by operators that end with a zeroed one. */
static const expression *read_chain(sparql_reader *in, const infix *operators,
                                    const expression *(*operand)(sparql_reader *)) {
    const expression *left = operand(in);
    for (const infix *next = operators; next->symbol;) {
        place where = place_here(in);
        if (!accept_symbol(in, next->symbol)) {
            next++;
            continue;
        }
        expression *both = applied(in, next->op, where, left);
        add_argument(in, both, operand(in));
        left = both;
        next = operators;
    }
    return left;
}

static const expression *read_product(sparql_reader *in) {
    return read_chain(in, (const infix[]){{"*", OP_MULTIPLY}, {"/", OP_DIVIDE}, {0}}, read_unary);
}

static const expression *read_sum_of_products(sparql_reader *in) {
    return read_chain(in, (const infix[]){{"+", OP_ADD}, {"-", OP_SUBTRACT}, {0}}, read_product);
}

static const expression *read_relation(sparql_reader *in) {
    static const infix comparisons[] = {{"<=", OP_AT_MOST}, {">=", OP_AT_LEAST}, {"!=", OP_UNEQUAL},
                                        {"<", OP_LESS},     {">", OP_GREATER},   {"=", OP_EQUAL}};
    const expression *left = read_sum_of_products(in);
    place where = place_here(in);
    for (size_t i = 0; i < COUNT_OF(comparisons); i++)
        if (accept_symbol(in, comparisons[i].symbol)) {
            expression *comparison = applied(in, comparisons[i].op, where, left);
            add_argument(in, comparison, read_sum_of_products(in));
            return comparison;
        }
    bool negated = accept_keyword(in, "NOT");
    if (negated)
        expect_keyword(in, "IN");
    else if (!accept_keyword(in, "IN"))
        return left;
    expression *among = applied(in, OP_IN, where, left);
    read_arguments(in, among);
    return negated ? applied(in, OP_NOT, where, among) : among;
}

static const expression *read_conjunction(sparql_reader *in) {
    return read_chain(in, (const infix[]){{"&&", OP_AND}, {0}}, read_relation);
}

const expression *read_expression(sparql_reader *in) {
    go_deeper(in);
    const expression *read = read_chain(in, (const infix[]){{"||", OP_OR}, {0}}, read_conjunction);
    come_back(in);
    return read;
}
