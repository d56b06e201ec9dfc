/* The three forms of query, and their solution modifiers. */
#include "frontends/sparql/read/reader.h"

#include <stdlib.h>

/* After the opening bracket. Without `needs_name`, `AS` may be left out. */
static assignment read_assignment(sparql_reader *in, bool needs_name) {
    assignment read = {.value = read_expression(in)};
    if (needs_name)
        expect_keyword(in, "AS");
    read.column = needs_name || accept_keyword(in, "AS") ? expect_variable(in) : 0;
    expect_symbol(in, ")");
    return read;
}

static const expression *accept_key(sparql_reader *in) {
    place where = place_here(in);
    return at_variable(in) ? node_expression(in, (pattern_node){.column = accept_variable(in)}, where)
                           : accept_constraint(in);
}

static void read_grouping(sparql_reader *in, solution_modifiers *into) {
    expect_keyword(in, "BY");
    for (;;) {
        assignment key =
            accept_symbol(in, "(") ? read_assignment(in, false) : (assignment){.value = accept_key(in)};
        if (!key.value)
            break;
        if (!key.column)
            key.column = key.value->op == OP_VARIABLE ? key.value->column : new_column(in);
        vec_push(in->arena, &into->group_keys, key);
    }
    if (!into->group_keys.count)
        fail_expecting(in, "a variable or an expression");
}

static void read_ordering(sparql_reader *in, solution_modifiers *into) {
    expect_keyword(in, "BY");
    for (;;) {
        bool descending = accept_keyword(in, "DESC");
        if ((descending || accept_keyword(in, "ASC")) && *upcoming(in) != '(')
            fail_expecting(in, "'('");
        const expression *key = accept_key(in);
        if (!key)
            break;
        vec_push(in->arena, &into->order, (ordering){key, descending});
    }
    if (!into->order.count)
        fail_expecting(in, "a variable or an expression");
}

static uint64_t read_amount(sparql_reader *in) {
    const char *digits = upcoming(in);
    char *end;
    uint64_t amount = strtoull(digits, &end, 10);
    if (!is_ascii_digit(*digits))
        fail_expecting(in, "a whole number");
    accept_symbol(in, arena_string(in->arena, digits, (size_t)(end - digits)));
    return amount;
}

static void read_modifiers(sparql_reader *in, solution_modifiers *into) {
    if (accept_keyword(in, "GROUP"))
        read_grouping(in, into);
    in->aggregates = &into->aggregates;
    if (accept_keyword(in, "HAVING")) {
        for (const expression *condition; (condition = accept_constraint(in));)
            vec_push(in->arena, &into->having, condition);
        if (!into->having.count)
            fail_expecting(in, "a condition in brackets");
    }
    if (accept_keyword(in, "ORDER"))
        read_ordering(in, into);
    in->aggregates = NULL;
    bool limited = accept_keyword(in, "LIMIT");
    into->limit = limited ? read_amount(in) : UINT64_MAX;
    into->offset = accept_keyword(in, "OFFSET") ? read_amount(in) : 0;
    if (!limited && accept_keyword(in, "LIMIT"))
        into->limit = read_amount(in);
    into->values = accept_keyword(in, "VALUES") ? read_values(in) : NULL;
    into->grouped = into->group_keys.count || into->aggregates.count;
}

static void refuse_dataset(sparql_reader *in) {
    place where = place_here(in);
    if (accept_keyword(in, "FROM"))
        refuse_query(in, where, "FROM is not supported: a query reads only the knowledge base");
}

static void read_where(sparql_reader *in, graph_pattern *select) {
    refuse_dataset(in);
    accept_keyword(in, "WHERE");
    vec_push(in->arena, &select->parts, read_group(in));
    read_modifiers(in, &select->modifiers);
}

/* The variables that the solutions have before the results are computed. */
static ids available_columns(sparql_reader *in, const graph_pattern *select) {
    const solution_modifiers *modifiers = &select->modifiers;
    ids columns = {0};
    if (!modifiers->grouped)
        ids_append(in->arena, &columns, SPAN(select->parts.items[0]->scope));
    vec_each (key, modifiers->group_keys)
        vec_push(in->arena, &columns, key->column);
    if (modifiers->values)
        ids_append(in->arena, &columns, SPAN(modifiers->values->scope));
    ids_sort(&columns);
    return columns;
}

static void project_all(sparql_reader *in, graph_pattern *select) {
    ids columns = available_columns(in, select);
    vec_each (column, columns)
        if (in->query->names.items[*column])
            vec_push(in->arena, &select->modifiers.projected, *column);
}

static void check_grouped(sparql_reader *in, const expression *result, id_span available) {
    const char *name = result->op == OP_VARIABLE ? in->query->names.items[result->column] : NULL;
    if (name && !set_has(available, result->column))
        reject_query(in, result->where, "?%s must be in GROUP BY, or inside an aggregate", name);
    vec_each (argument, result->arguments)
        check_grouped(in, *argument, available);
}

static void project(sparql_reader *in, graph_pattern *select, assignments selected) {
    solution_modifiers *modifiers = &select->modifiers;
    ids available = available_columns(in, select);
    ids projected = {0};
    vec_each (next, selected) {
        if (modifiers->grouped)
            check_grouped(in, next->value, SPAN(available));
        uint32_t column = next->column ? next->column : next->value->column;
        if (next->column && !set_add(in->arena, &available, column))
            reject_query(in, next->value->where, "AS needs a new variable, and ?%s is in use",
                         in->query->names.items[column]);
        if (next->column)
            vec_push(in->arena, &modifiers->results, *next);
        if (set_add(in->arena, &projected, column))
            vec_push(in->arena, &modifiers->projected, column);
    }
}

const graph_pattern *read_select(sparql_reader *in) {
    graph_pattern *select = new_pattern(in, PATTERN_SELECT);
    solution_modifiers *modifiers = &select->modifiers;
    modifiers->distinct = accept_keyword(in, "DISTINCT") || accept_keyword(in, "REDUCED");
    place where = place_here(in);
    bool all = accept_symbol(in, "*");
    assignments selected = {0};
    in->aggregates = &modifiers->aggregates;
    while (!all && (at_variable(in) || *upcoming(in) == '('))
        vec_push(in->arena, &selected,
                 accept_symbol(in, "(") ? read_assignment(in, true) : (assignment){.value = accept_key(in)});
    in->aggregates = NULL;
    if (!all && !selected.count)
        fail_expecting(in, "a variable, '(' or '*'");
    read_where(in, select);
    if (all && modifiers->grouped)
        reject_query(in, where, "SELECT * does not go with GROUP BY or an aggregate");
    if (all)
        project_all(in, select);
    project(in, select, selected);
    ids_append(in->arena, &select->scope, SPAN(modifiers->projected));
    ids_sort(&select->scope);
    return select;
}

static triple_block read_template(sparql_reader *in) {
    triple_block block = {.is_template = true};
    expect_symbol(in, "{");
    for (bool more = true; more && *upcoming(in) != '}'; more = accept_symbol(in, "."))
        read_triples(in, &block);
    expect_symbol(in, "}");
    return block;
}

/* In `CONSTRUCT WHERE { ... }` the template is the pattern as well. */
static void read_construct(sparql_reader *in, graph_pattern *select) {
    refuse_dataset(in);
    bool is_short = accept_keyword(in, "WHERE");
    triple_block block = read_template(in);
    in->query->template = block.triples;
    if (is_short) {
        graph_pattern *group = new_pattern(in, PATTERN_GROUP);
        add_block(in, group, &block);
        vec_push(in->arena, &select->parts, group);
        read_modifiers(in, &select->modifiers);
    } else {
        read_where(in, select);
    }
    project_all(in, select);
}

static _Noreturn void fail_at_form(sparql_reader *in) {
    static const char *const updates[] = {"INSERT", "DELETE", "LOAD", "CLEAR", "CREATE",
                                          "DROP",   "COPY",   "MOVE", "ADD",   "WITH"};
    place where = place_here(in);
    if (accept_keyword(in, "DESCRIBE"))
        refuse_query(in, where, "DESCRIBE is not supported; ask CONSTRUCT WHERE { <name> ?p ?o }");
    for (size_t i = 0; i < COUNT_OF(updates); i++)
        if (accept_keyword(in, updates[i]))
            refuse_query(in, where, "%s is not supported, nor is any other part of SPARQL Update",
                         updates[i]);
    fail_expecting(in, "SELECT, ASK or CONSTRUCT");
}

const sparql_query *read_sparql(arena *arena, document *document, const signature *names,
                                const source *text) {
    sparql_query *query = NEW(arena, sparql_query);
    sparql_reader *in = &(sparql_reader){arena, document, &document->kb->exprs, names, .query = query};
    graph_pattern *select = new_pattern(in, PATTERN_SELECT);
    query->pattern = select;
    start_scanner(in, text);
    new_column(in);
    read_prologue(in);
    if (accept_keyword(in, "SELECT")) {
        query->pattern = read_select(in);
    } else if (accept_keyword(in, "ASK")) {
        query->form = FORM_ASK;
        read_where(in, select);
    } else if (accept_keyword(in, "CONSTRUCT")) {
        query->form = FORM_CONSTRUCT;
        read_construct(in, select);
    } else {
        fail_at_form(in);
    }
    finish_scanner(in);
    return query;
}
